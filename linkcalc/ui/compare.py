"""The Compare tab, and pinned cases behind the live curves."""

from collections.abc import Sequence

from linkcalc.frame.result import Block, Result
from linkcalc.ui.workspace import Workspace


def with_pinned(space: Workspace, tab: str, blocks: Sequence[Block]) -> Sequence[Block]:
    """The live blocks of `tab`, with the pinned cases' curves behind each chart."""
    return blocks


def show_compare(space: Workspace, result: Result | None) -> None:
    """`result` is None while the live inputs cannot be computed."""
