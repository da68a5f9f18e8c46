"""What an exported figure or table says about where it came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from linkcalc.frame.result import Block, Note, Result
from linkcalc.frame.version import __version__
from linkcalc.render.text import one_line
from linkcalc.studies import CATALOGUE

PRODUCT = f"linkcalc {__version__}"


@dataclass(frozen=True)
class Imprint:
    """The footer may be left off. The stand-ins never are."""

    footer: str = ""
    stand_ins: Sequence[str] = ()

    def without_footer(self) -> "Imprint":
        return replace(self, footer="")


def imprint_of(result: Result, beside: Iterable[Block] = (), title: str = "") -> Imprint:
    """For a chart or table of `result`. `beside` is the rest of its view, and `title` the user's own."""
    about = CATALOGUE.get(result.study)
    name = ": ".join(part for part in (about.title if about else "", one_line(title)) if part)
    parts = (name, cited(", ".join(result.revisions)), PRODUCT)
    notes = [block for block in (*result.notes, *beside) if isinstance(block, Note)]
    stand_ins = dict.fromkeys(labelled(note) for note in notes if note.kind == "stand-in")
    return Imprint("  ·  ".join(part for part in parts if part), tuple(stand_ins))


def cited(revision: str) -> str:
    """ "ITU-R P.618-13" for "P.618-13". Other sources already carry their publisher's name."""
    series, dot, number = revision.partition(".")
    is_recommendation = dot and len(series) <= 3 and series.isupper() and number[:1].isdigit()
    return f"ITU-R {revision}" if is_recommendation else revision


def labelled(note: Note) -> str:
    """A note's text, led by its kind: on paper there is no coloured box to tell it."""
    if note.kind == "info" or note.text.lower().startswith(note.kind):
        return note.text
    return f"{note.kind.capitalize()}: {note.text}"
