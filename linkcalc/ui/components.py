"""Our browser components, whose scripts are in web/."""

from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

_WEB_DIR = Path(__file__).parent / "web"


@cache
def web_file(name: str) -> str:
    return (_WEB_DIR / name).read_text(encoding="utf-8")


def component(name: str) -> Callable[..., Any]:
    """The function that mounts web/<name>.js. Registered for each session: the registry is the server's."""
    key = f"component.{name}"
    if key not in st.session_state:
        st.session_state[key] = st.components.v2.component(
            f"linkcalc_{name}", js=web_file(f"{name}.js"), isolate_styles=False
        )
    mount: Callable[..., Any] = st.session_state[key]
    return mount


def plotly_url() -> str:
    """Has the server serve the plotly.js inside the plotly package, and gives its relative address."""
    if "plotly_url" not in st.session_state:
        spec = find_spec("plotly")
        assert spec is not None and spec.origin is not None
        folder = declare_component("plotly", path=Path(spec.origin).parent / "package_data")
        st.session_state["plotly_url"] = f"component/{folder.name}/plotly.min.js"
    return str(st.session_state["plotly_url"])


def ignore() -> None:
    """Streamlit keeps only the state that has a callback."""
