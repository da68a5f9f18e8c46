"""The home page: which question each study answers."""

import threading
from functools import cache

import streamlit as st

from linkcalc.frame.version import __version__
from linkcalc.studies import CATALOGUE, get_study
from linkcalc.ui.handover import show_scenario_opener
from linkcalc.ui.navigation import page_file

_CARDS_IN_A_ROW = 3


def show_home() -> None:
    st.title("linkcalc", anchor=False)
    st.write("ITU-R satellite studies with live curves, every step shown, and figures fit for a report.")
    keys = list(CATALOGUE)
    for first in range(0, len(keys), _CARDS_IN_A_ROW):
        for key, column in zip(
            keys[first:], st.columns(_CARDS_IN_A_ROW, border=True, gap="xsmall"), strict=False
        ):
            about = CATALOGUE[key]
            column.page_link(page_file(key), label=f"**{about.title}**", icon=":material/arrow_forward:")
            column.write(about.question)
            column.caption(about.recommendation)
    opener, trust = st.columns(2, gap="large", vertical_alignment="center")
    with opener:
        show_scenario_opener()
    trust.page_link(
        page_file("validation"), label="Why the numbers can be trusted", icon=":material/fact_check:"
    )
    trust.caption(f"Version {__version__}. Nothing that you enter is sent to the internet.")
    _start_warming_up()


@cache
def _start_warming_up() -> None:
    threading.Thread(target=_warm_up, name="warm-up", daemon=True).start()


def _warm_up() -> None:
    """Loads itur's maps and the studies while the user reads."""
    from linkcalc.propagation.climate import warm_up  # even its imports would delay the page

    warm_up()
    for key in CATALOGUE:
        get_study(key)
