"""A case as it is handed over: inputs, the user's own words, and the cases pinned beside it."""

from collections.abc import Sequence
from dataclasses import dataclass

from linkcalc.frame.inputs import Inputs

MAX_PINNED_CASES = 4
MAX_CASE_NAME_CHARS = 60
MAX_TITLE_CHARS = 300
MAX_NOTES_CHARS = 20_000


@dataclass(frozen=True)
class PinnedCase:
    name: str
    inputs: Inputs


@dataclass(frozen=True)
class Scenario:
    study: str
    inputs: Inputs
    title: str = ""
    notes: str = ""
    pinned: Sequence[PinnedCase] = ()
