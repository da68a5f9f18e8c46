"""Downloads: each chart and table, and the whole study as a report.

A file is made only when its button is clicked. For a report that happens outside the script, where
session state is empty, so each button holds all that it needs.
"""

import time
from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from linkcalc.frame.charts import Chart
from linkcalc.frame.result import Block, Result, Table
from linkcalc.frame.scenario import Scenario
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
from linkcalc.ui.downloads import show_download_row
from linkcalc.ui.markup import paragraph
from linkcalc.ui.workspace import Workspace

_SIZE_KEY, _FOOTER_KEY = "figure-size", "figure-footer"
_COMMIT_WAIT_S = 0.4
_OFFICE = "application/vnd.openxmlformats-officedocument"
_MEDIA_TYPES = {
    "zip": "application/zip",
    "docx": f"{_OFFICE}.wordprocessingml.document",
    "xlsx": f"{_OFFICE}.spreadsheetml.sheet",
}


def show_downloads(
    space: Workspace, result: Result | None, block: Chart | Table, view: Sequence[Block]
) -> None:
    """The caption and buttons under a chart or table. The stand-ins in its `view` go on its files."""
    study, scenario, (size, footer) = space.study.key, space.scenario, _figure_settings()

    def make(ending: str) -> bytes:
        imprint = Imprint(PRODUCT) if result is None else imprint_of(result, view, scenario)
        imprint = imprint if footer else imprint.without_footer()
        if isinstance(block, Chart):
            return chart_bytes(block, ending, size, imprint)
        return table_bytes(block, ending, imprint)

    if isinstance(block, Chart):
        names = {ending: chart_file_name(study, block, ending, size) for ending in CHART_FORMATS}
        show_download_row(f"{study}-chart-{block.key}", names, make, block.caption)
    else:
        names = {ending: file_name(study, block.key, ending=ending) for ending in TABLE_FORMATS}
        show_download_row(f"{study}-table-{block.key}", names, make, block.caption)


def scenario_at_click(space: Workspace) -> Scenario:
    """For a download: the click that asks for it may also be the one that commits a typed title."""
    time.sleep(_COMMIT_WAIT_S)
    return space.scenario


def show_report_downloads(space: Workspace, result: Result | None) -> None:
    """The right half of the Export tab."""
    study, (size, footer) = space.study.key, _figure_settings()

    def report(ending: str) -> bytes:
        return report_bytes(scenario_at_click(space), ending)

    def figures(ending: str) -> bytes:
        return figures_zip_bytes(scenario_at_click(space), ending, size, footer)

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


def _button(label: str, make: Callable[[], bytes], name: str, key: str, *, disabled: bool) -> None:
    st.download_button(
        label,
        make,
        name,
        _MEDIA_TYPES[name.rpartition(".")[2]],
        key=key,
        icon=":material/download:",
        on_click="ignore",
        disabled=disabled,
    )
