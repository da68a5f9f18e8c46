"""A progress bar that appears only when the work turns out to be long."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from linkcalc.frame.progress import progress_to

_QUIET_S = 0.4
_UPDATE_EVERY_S = 0.15


@contextmanager
def progress_shown(waiting_text: str = "") -> Iterator[None]:
    """Each update is also where Streamlit can drop the work for a newer request.

    `waiting_text` is shown at once, for work that cannot report its progress.
    """
    place = st.progress(0.0, waiting_text) if waiting_text else st.empty()
    next_update_s = time.monotonic() + _QUIET_S
    shown = bool(waiting_text)

    def show(fraction_done: float, activity: str) -> None:
        nonlocal next_update_s, shown
        if time.monotonic() >= next_update_s:
            place.progress(min(max(float(fraction_done), 0.0), 1.0), activity)
            next_update_s, shown = time.monotonic() + _UPDATE_EVERY_S, True

    try:
        with progress_to(show):
            yield
    finally:
        if shown:
            place.empty()
