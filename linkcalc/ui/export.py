"""Downloads: each chart and table, and the whole study as a report.

A file is made only when its button is clicked. That happens outside the script, where session state
is empty, so each button holds all that it needs.
"""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from linkcalc.frame.charts import Chart
from linkcalc.frame.result import Block, Result, Table
from linkcalc.render.export import (
    CHART_FORMATS,
    TABLE_FORMATS,
    chart_bytes,
    chart_file_name,
    figures_zip_bytes,
    report_bytes,
    table_bytes,
)
from linkcalc.render.imprint import PRODUCT, Imprint, imprint_of
from linkcalc.render.paper import FIGURE_FORMATS, PAPER_BY_SIZE
from linkcalc.render.text import file_name
from linkcalc.ui.markup import paragraph
from linkcalc.ui.workspace import Workspace

_SIZE_KEY, _FOOTER_KEY = "figure-size", "figure-footer"
_OFFICE = "application/vnd.openxmlformats-officedocument"
_MEDIA_TYPES = {
    "png": "image/png",
    "svg": "image/svg+xml",
    "pdf": "application/pdf",
    "csv": "text/csv",
    "zip": "application/zip",
    "docx": f"{_OFFICE}.wordprocessingml.document",
    "xlsx": f"{_OFFICE}.spreadsheetml.sheet",
}


def show_downloads(
    space: Workspace, result: Result | None, block: Chart | Table, view: Sequence[Block]
) -> None:
    """One row of buttons under a chart or table. The stand-ins in `view`, which holds it, go on its files."""
    study, (size, footer) = space.study.key, _figure_settings()
    imprint = Imprint(PRODUCT) if result is None else imprint_of(result, view, space.title)
    imprint = imprint if footer else imprint.without_footer()
    is_chart = isinstance(block, Chart)
    key = f"downloads-{'chart' if is_chart else 'table'}-{block.key}"
    with st.container(key=key, horizontal=True, horizontal_alignment="right", gap="small"):
        for ending in CHART_FORMATS if is_chart else TABLE_FORMATS:
            if isinstance(block, Chart):
                make = partial(chart_bytes, block, ending, size, imprint)
                name = chart_file_name(study, block, ending, size)
            else:
                make = partial(table_bytes, block, ending, imprint)
                name = file_name(study, block.key, ending=ending)
            _button(
                "Excel" if ending == "xlsx" else ending.upper(), make, name, f"{key}-{ending}", quiet=True
            )


def chart_downloads(space: Workspace, result: Result | None, chart: Chart) -> None:
    show_downloads(space, result, chart, ())


def table_downloads(file_prefix: str, table: Table) -> None:
    pass


def show_report_downloads(space: Workspace, result: Result | None) -> None:
    """The right half of the Export tab."""
    study, (size, footer) = space.study.key, _figure_settings()

    # These read the case at the click, so that they have a title that was typed just before it.
    def report(ending: str) -> bytes:
        return report_bytes(space.scenario, ending, footer)

    def figures(ending: str) -> bytes:
        return figures_zip_bytes(space.scenario, ending, size, footer)

    _explain("Report", "The verdict, inputs, calculation, figures, tables and pinned cases of this study.")
    with st.container(horizontal=True):
        for label, ending in (("Word report", "docx"), ("Excel workbook", "xlsx")):
            name = file_name(study, space.title or "report", ending=ending)
            _button(label, partial(report, ending), name, f"report-{ending}", disabled=result is None)
    _explain("Figures", "The size and footer also apply to the buttons under each chart.")
    _show_figure_settings()
    with st.container(horizontal=True):
        for ending in FIGURE_FORMATS:
            label, name = f"All as {ending.upper()}", file_name(study, "figures", ending, ending="zip")
            _button(label, partial(figures, ending), name, f"figures-{ending}", disabled=result is None)
    st.html(paragraph("A zip file of every chart, each with its data as CSV.", "lc-caption"))


def _explain(title: str, text: str) -> None:
    st.html(paragraph(title, "lc-block-title") + paragraph(text, "lc-caption"))


def _figure_settings() -> tuple[str, bool]:
    return st.session_state.get(_SIZE_KEY, "column"), st.session_state.get(_FOOTER_KEY, True)


def _show_figure_settings() -> None:
    st.radio(
        "Size",
        PAPER_BY_SIZE,
        format_func=lambda size: PAPER_BY_SIZE[size].label,
        key=_SIZE_KEY,
        horizontal=True,
        persist_state="session",
    )
    st.checkbox(
        "Footer with the study, revisions and version",
        value=True,
        key=_FOOTER_KEY,
        help="A stand-in is printed on each figure that it concerns, with or without the footer.",
        persist_state="session",
    )


def _button(
    label: str, make: Callable[[], bytes], name: str, key: str, *, quiet: bool = False, disabled: bool = False
) -> None:
    st.download_button(
        label,
        make,
        name,
        _MEDIA_TYPES[name.rpartition(".")[2]],
        key=key,
        icon=":material/download:",
        on_click="ignore",
        type="tertiary" if quiet else "secondary",
        disabled=disabled,
    )
