"""Charts, tables and notes on the page."""

from collections.abc import Sequence

import streamlit as st
from pydantic_core import to_json

from linkcalc.frame.charts import Chart
from linkcalc.frame.numbers import NO_VALUE, format_value, titled
from linkcalc.frame.result import Block, Note, Result, Table
from linkcalc.radio.geometry import wrap_longitude_deg
from linkcalc.render.plotly_figure import plotly_figure
from linkcalc.render.style import DARK_BY_LIGHT
from linkcalc.ui.components import component, plotly_url
from linkcalc.ui.export import show_downloads
from linkcalc.ui.markup import notes_html, paragraph, table_html
from linkcalc.ui.workspace import Workspace

GRID_ROW_PX = 28
_MAX_PLAIN_TABLE_ROWS = 90


def show_blocks(
    space: Workspace, result: Result | None, blocks: Sequence[Block], *, main: bool = False
) -> None:
    """With `main`, a leading chart fills what is left of the window."""
    for index, block in enumerate(blocks):
        if isinstance(block, Chart):
            show_chart(space, block, fill_window=main and index == 0)
            show_downloads(space, result, block, blocks)
        elif isinstance(block, Table):
            _show_table(block)
            show_downloads(space, result, block, blocks)
        else:
            show_notes([block])


def show_notes(notes: Sequence[Note]) -> None:
    if notes:
        st.html(notes_html(notes))


def show_caption(text: str) -> None:
    if text:
        st.html(paragraph(text, "lc-caption"))


def show_title(text: str) -> None:
    st.html(paragraph(text, "lc-block-title"))


def show_chart(space: Workspace, chart: Chart, *, fill_window: bool = False, magnify: float = 1.0) -> None:
    name = f"{space.study.key}-{chart.key}"
    key = f"chart-{name}".replace("__", "_")  # Streamlit reserves a double underscore

    def move_to_click() -> None:
        click = st.session_state[key].get("click")
        if chart.click_sets and click:
            x, y = click
            x = wrap_longitude_deg(x) if chart.x.scale == "longitude" else x
            space.change(dict(zip(chart.click_sets, (round(x, 2), round(y, 2)), strict=True)))

    def keep_width() -> None:
        st.session_state["chart_width"] = st.session_state[key].get("width")

    width = st.session_state.get("chart_width") or "wide"
    figure = plotly_figure(chart, magnify, narrow=width == "narrow")
    data = {
        "name": name,
        "width": width,
        "title": chart.title,
        "figure": to_json(figure, inf_nan_mode="null").decode(),  # quicker than json
        "dark_by_light": DARK_BY_LIGHT,
        "plotly_url": plotly_url(),
        "fill_window": fill_window,
        "clickable": chart.click_sets is not None,
    }
    component("chart")(key=key, data=data, on_click_change=move_to_click, on_width_change=keep_width)


def _show_table(table: Table) -> None:
    title = paragraph(table.title, "lc-block-title")
    if not table.sortable and len(table.rows) <= _MAX_PLAIN_TABLE_ROWS:
        st.html(title + table_html(table))
        return
    st.html(title)
    _show_grid(table)


def _show_grid(table: Table) -> None:
    import pandas as pd  # most views never need it, and it is slow to import

    frame = pd.DataFrame(list(table.values()), columns=[f"c{index}" for index in range(len(table.columns))])
    config = {}
    for name, column in zip(frame.columns, table.columns, strict=True):
        label = titled(column.label, column.unit)
        if pd.api.types.is_numeric_dtype(frame[name]) and not pd.api.types.is_bool_dtype(frame[name]):
            whole = pd.api.types.is_integer_dtype(frame[name])
            config[name] = st.column_config.NumberColumn(label, format="%d" if whole else f"%{column.digits}")
        else:
            frame[name] = frame[name].map(lambda cell: format_value(cell, column.digits), na_action="ignore")  # noqa: B023
            config[name] = st.column_config.TextColumn(label)
    st.dataframe(frame, hide_index=True, column_config=config, placeholder=NO_VALUE, row_height=GRID_ROW_PX)
