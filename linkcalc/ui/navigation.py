"""The pages, and what every page shares."""

from contextvars import ContextVar

import streamlit as st

from linkcalc.frame.assets import APP_DIR, ASSETS_DIR
from linkcalc.studies import CATALOGUE
from linkcalc.ui.components import web_file
from linkcalc.ui.reloading import survive_reload

_navigating = ContextVar("navigating", default=False)
_SIDEBAR_WIDTH_PX = 330
_LOGO = (ASSETS_DIR / "logo.svg").read_text(encoding="utf-8")


def page_file(name: str) -> str:
    return str(APP_DIR / "pages" / f"{name}.py")


def navigate() -> None:
    st.set_page_config(page_icon=_LOGO, layout="wide", initial_sidebar_state=_SIDEBAR_WIDTH_PX)
    st.html(f"<style>{web_file('page.css')}{web_file('controls.css')}</style>")
    pages = [
        st.Page(page_file("home"), title="linkcalc", default=True),
        *(st.Page(page_file(key), title=about.short_title) for key, about in CATALOGUE.items()),
        st.Page(page_file("validation"), title="Validation"),
    ]
    page = st.navigation(pages, position="top")
    survive_reload()
    token = _navigating.set(True)
    try:
        page.run()
    finally:
        _navigating.reset(token)


def enter_page() -> None:
    """On a cold server, a deep link runs the page's script without app.py. Then do app.py's work."""
    if not _navigating.get():
        navigate()
        st.stop()
