"""The Explore tab: sweep, solve and what matters most."""

from linkcalc.frame.result import Result
from linkcalc.ui.workspace import Workspace


def show_explore(space: Workspace, result: Result | None) -> None:
    """`result` is None while the live inputs cannot be computed."""
