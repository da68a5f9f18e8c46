"""A study's page: controls in the sidebar; verdict, numbers and tabs beside them.

The browser redraws every element on every slider step, containers and placeholders too, so there are few.
"""

from html import escape

import streamlit as st

from linkcalc.files.links import read_link
from linkcalc.frame.errors import InputError
from linkcalc.frame.kinds import File, Rows
from linkcalc.frame.result import Result
from linkcalc.frame.version import __version__
from linkcalc.render.imprint import cited
from linkcalc.studies import CATALOGUE, get_study
from linkcalc.ui.blocks import show_blocks
from linkcalc.ui.compare import show_compare, with_pinned
from linkcalc.ui.controls import apply_edits, show_controls
from linkcalc.ui.explore import show_explore
from linkcalc.ui.export import show_report_downloads
from linkcalc.ui.handover import show_handover
from linkcalc.ui.markup import notes_html, numbers_html, paragraph, refusal_html, verdicts_html
from linkcalc.ui.presentation import show_picker, show_presentation
from linkcalc.ui.progress import progress_shown
from linkcalc.ui.row_editor import show_row_editor
from linkcalc.ui.tabs import show_tabs
from linkcalc.ui.uploads import show_file_input
from linkcalc.ui.workspace import Workspace, workspace_of, workspaces


def show_study(key: str) -> None:
    about = CATALOGUE[key]
    st.sidebar.html(
        f'<div class="lc-study"><h1>{escape(about.title)}</h1>{paragraph(about.recommendation)}</div>'
    )
    with progress_shown("" if key in workspaces() else "Loading the models…"):
        space = _open_workspace(key)
        apply_edits(space)
        result, refusal = _compute(space)
        st.html(_summary_html(space, result, refusal))
        if space.presenting:
            show_presentation(space, result)
        else:
            _show_open_tab(space, result, refusal)
    # Last, because these acknowledge the edit: the browser then sends the next step of a drag.
    with st.sidebar:
        show_controls(
            space, at_fault=refusal.fields if refusal else (), computed=result.values if result else {}
        )
        if space.presenting:
            show_picker(space)


def _open_workspace(key: str) -> Workspace:
    """A link can only come with a page load, so it is read once, before the tab holds anything."""
    is_page_load = not workspaces()
    space = workspace_of(get_study(key))
    if is_page_load:
        parameters = {name: st.query_params.get_all(name) for name in st.query_params}
        space.inputs, space.messages = read_link(space.study, parameters)
    return space


def _compute(space: Workspace) -> tuple[Result | None, InputError | None]:
    try:
        return space.study.run(space.inputs), None
    except InputError as refusal:
        return None, refusal


def _summary_html(space: Workspace, result: Result | None, refusal: InputError | None) -> str:
    parts = [paragraph(space.title, "lc-case-title")]
    if result is None:
        parts.append(refusal_html(str(refusal)))
    else:
        parts.append(verdicts_html(result.verdicts))
        parts.append(numbers_html(map(result.quantity, result.headline)))
        parts.append(notes_html(note for note in result.notes if note.kind != "info"))
    parts.append(notes_html(space.messages))
    return f'<div class="lc-summary">{"".join(parts)}</div>'


def _show_open_tab(space: Workspace, result: Result | None, refusal: InputError | None) -> None:
    tools = {"Compare": show_compare, "Explore": show_explore, "Export": _show_export}
    title = show_tabs(space, [*space.study.tabs, *tools])
    if title in tools:
        tools[title](space, result)
    else:
        _show_view(space, result, title, refusal.fields if refusal else ())
    if result is not None:
        notes = [note.text for note in result.notes if note.kind == "info"]
        revisions = f"Computed by linkcalc {__version__} with {cited(result.revisions)}."
        st.html(f'<div class="lc-footnotes">{"".join(map(paragraph, [*notes, revisions]))}</div>')


def _show_view(space: Workspace, result: Result | None, tab: str, at_fault: tuple[str, ...]) -> None:
    """The tab's own inputs come first, and stay when the study cannot be computed, to mend the cause."""
    for name, kind in space.inputs.kinds().items():
        if kind.tab == tab and space.inputs.is_used(name):
            if isinstance(kind, File):
                show_file_input(space, name, kind)
            elif isinstance(kind, Rows):
                show_row_editor(space, name, kind)
    show_controls(space, tab, at_fault)
    if result is not None:
        show_blocks(space, result, with_pinned(space, tab, result.view(tab)), main=tab == space.study.tabs[0])


def _show_export(space: Workspace, result: Result | None) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        show_handover(space)
    with right:
        show_report_downloads(space, result)
