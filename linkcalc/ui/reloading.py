"""Keeping a tab's work through a reload, which Streamlit treats as a new visitor.

The address restores one page's numbers. Loaded tables, pinned cases and the other pages come from here:
the tab remembers a secret token, and hands it back after a reload.
"""

import secrets
import threading
from collections import OrderedDict

import streamlit as st

from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.ui.workspace import Workspace, workspaces

MAX_KEPT_TABS = 50
MAX_KEPT_FILES_MB = 500

_kept: OrderedDict[str, dict[str, Workspace]] = OrderedDict()
_lock = threading.Lock()


def keep_for_reload() -> str:
    """Gives the token for the browser to remember."""
    token: str = st.session_state.setdefault("tab_token", secrets.token_urlsafe(24))
    with _lock:
        _kept[token] = workspaces()
        _kept.move_to_end(token)
        while len(_kept) > 1 and (len(_kept) > MAX_KEPT_TABS or _file_bytes() > MAX_KEPT_FILES_MB * 1e6):
            _kept.popitem(last=False)
    return token


def resume(token: str) -> None:
    with _lock:
        earlier = _kept.pop(token, None)
    if earlier is not None:
        st.session_state["workspaces"] = earlier


def _file_bytes() -> int:
    cases = [
        inputs
        for tab in _kept.values()
        for space in list(tab.values())
        for inputs in (space.inputs, *(case.inputs for case in (*space.pinned, space.replaced) if case))
    ]
    files = {
        id(value): value
        for inputs in cases
        for value in vars(inputs).values()
        if isinstance(value, LoadedFile)
    }
    return sum(len(file.content) for file in files.values())
