"""Downloads: each chart and table, and the whole study as a report."""

from linkcalc.frame.charts import Chart
from linkcalc.frame.result import Result, Table
from linkcalc.ui.workspace import Workspace


def chart_downloads(space: Workspace, result: Result | None, chart: Chart) -> None:
    """One row of buttons, at most 36 px high, under a chart."""


def table_downloads(file_prefix: str, table: Table) -> None:
    """One row of buttons under a table."""


def show_report_downloads(space: Workspace, result: Result | None) -> None:
    """The right half of the Export tab."""
