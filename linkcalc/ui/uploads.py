"""Loading a file into the page."""

from collections.abc import Callable

import streamlit as st

from linkcalc.frame.errors import InputError
from linkcalc.frame.kinds import File
from linkcalc.frame.loaded_file import LoadedFile, example_file
from linkcalc.frame.result import Note
from linkcalc.ui.markup import notes_html, paragraph
from linkcalc.ui.workspace import Workspace


def uploader(label: str, key: str, take: Callable[[LoadedFile], object], help: str = "") -> None:
    """Hands each upload to `take` and empties itself. An InputError from `take` is shown beneath."""
    uploads = st.session_state.setdefault(f"uploads.{key}", 0)
    widget_key, refusal_key = f"upload-{key}-{uploads}", f"refusal.{key}"

    def on_upload() -> None:
        upload = st.session_state[widget_key]
        if upload is None:
            return
        st.session_state[f"uploads.{key}"] = uploads + 1
        try:
            take(LoadedFile(upload.name, upload.getvalue()))
            st.session_state.pop(refusal_key, None)
        except InputError as error:
            st.session_state[refusal_key] = str(error)

    st.file_uploader(label, key=widget_key, on_change=on_upload, help=help or None)
    if refusal_key in st.session_state:
        st.html(notes_html([Note(st.session_state[refusal_key], "caution")]))


def show_file_input(space: Workspace, name: str, kind: File) -> None:
    key = f"{space.study.key}-{name}"

    def load(file: LoadedFile | None) -> None:
        space.change({name: file})

    if loaded := getattr(space.inputs, name):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.html(paragraph(f"{kind.label}: {loaded.name}", "lc-block-title"), width="content")
            st.button("Remove", key=f"remove-{key}", icon=":material/close:", on_click=load, args=(None,))
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        uploader(kind.label, key, load, kind.help)
        if kind.examples:
            with st.popover("Examples", type="tertiary"):
                for example, label in kind.examples.items():
                    _show_example(f"{key}-{example}", example, label, load)


def _show_example(key: str, name: str, label: str, load: Callable[[LoadedFile], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(paragraph(label, "lc-caption"))
        st.button("Load it", key=f"example-{key}", on_click=lambda: load(example_file(name)))
        st.download_button(
            "Download",
            lambda: example_file(name).content,
            name,
            key=f"download-{key}",
            type="tertiary",
            icon=":material/download:",
            on_click="ignore",
        )
