"""The pages, and what every page shares."""

from contextvars import ContextVar

import streamlit as st

from linkcalc.frame.assets import APP_DIR, ASSETS_DIR
from linkcalc.studies import CATALOGUE
from linkcalc.ui.components import component, ignore, web_file
from linkcalc.ui.reloading import keep_for_reload, resume

_navigating = ContextVar("navigating", default=False)
_SIDEBAR_WIDTH_PX = 330
#: Each page's name in the bar, and its title in the browser.
_PAGES = {
    "home": ("linkcalc", "linkcalc"),
    **{key: (about.short_title, f"{about.title} · linkcalc") for key, about in CATALOGUE.items()},
    "validation": ("Validation", "Validation · linkcalc"),
}
_LOGO = (ASSETS_DIR / "logo.svg").read_text(encoding="utf-8")


def page_file(name: str) -> str:
    return str(APP_DIR / "pages" / f"{name}.py")


def navigate() -> None:
    st.set_page_config(page_icon=_LOGO, layout="wide", initial_sidebar_state=_SIDEBAR_WIDTH_PX)
    st.html(f"<style>{web_file('page.css')}{web_file('controls.css')}</style>")
    pages = [
        st.Page(page_file(name), title=title, default=name == "home") for name, (_, title) in _PAGES.items()
    ]
    page = st.navigation(pages, position="hidden")
    _show_bar(page.url_path or "home")
    token = _navigating.set(True)
    try:
        page.run()
    finally:
        _navigating.reset(token)


def _show_bar(open_page: str) -> None:
    """Our own, because Streamlit's is redrawn several times on every slider step."""
    links = [(name, label) for name, (label, _) in _PAGES.items()]
    bar = component("navigation")(
        key="navigation",
        data={"links": links, "open": open_page, "token": keep_for_reload()},
        on_go_change=ignore,
        on_resume_change=lambda: resume(str(st.session_state["navigation"].get("resume"))),
    )
    if bar.get("go") in _PAGES:
        st.switch_page(page_file(bar["go"]))


def enter_page() -> None:
    """On a cold server, a deep link runs the page's script without app.py. Then do app.py's work."""
    if not _navigating.get():
        navigate()
        st.stop()
