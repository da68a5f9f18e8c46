"""The row of tabs. Streamlit's own costs more on every slider step than the study and its chart."""

from collections.abc import Sequence

import streamlit as st

from linkcalc.ui.components import component
from linkcalc.ui.workspace import Workspace


def show_tabs(space: Workspace, titles: Sequence[str]) -> str:
    """Gives the title of the open tab."""
    key = f"tabs-{space.study.key}"

    def keep() -> None:
        space.tab = st.session_state[key].get("open")

    open_title = space.tab if space.tab in titles else titles[0]
    component("tabs")(key=key, data={"titles": titles, "open": open_title}, on_open_change=keep)
    return open_title
