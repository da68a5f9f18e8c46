"""What a study returns: named numbers, verdicts and notes at once; tables and charts on demand."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from linkcalc.frame.charts import Chart
from linkcalc.frame.errors import InputError
from linkcalc.frame.inputs import Inputs
from linkcalc.frame.numbers import Value, format_value, with_unit


@dataclass(frozen=True)
class Quantity:
    """A named result. None means undefined for these inputs, and a note says why."""

    name: str
    label: str
    value: Value
    unit: str = ""
    digits: str = ".2f"
    #: Put before the number when it is only a limit: "better than".
    bound: str = ""
    #: A few words under the number when it is a headline: "objective 99.5 %".
    detail: str = ""

    def __post_init__(self) -> None:
        if isinstance(self.value, np.generic | np.ndarray):
            object.__setattr__(self, "value", self.value.item())
        if isinstance(self.value, float) and not math.isfinite(self.value):
            raise InputError(f"{self.label} has no finite value for these inputs.")

    @property
    def text(self) -> str:
        number = format_value(self.value, self.digits)
        return number if self.value is None else with_unit(f"{self.bound} {number}".strip(), self.unit)


@dataclass(frozen=True)
class Verdict:
    """One short sentence that stands without its colour. `passed` is None when there is nothing to judge.

    `margin` is any smooth measure that is positive on passing; sweeps draw the pass/fail line from it.
    """

    passed: bool | None
    text: str
    detail: str = ""
    margin: float | None = None

    def __post_init__(self) -> None:
        if self.passed is not None:
            object.__setattr__(self, "passed", bool(self.passed))

    @property
    def word(self) -> str:
        return {True: "Pass", False: "Fail", None: "No verdict"}[self.passed]


@dataclass(frozen=True)
class Note:
    """Cautions and stand-ins are shown beside the result, and a stand-in also on every exported figure."""

    text: str
    kind: Literal["info", "caution", "stand-in"] = "info"


@dataclass(frozen=True)
class Column:
    label: str
    unit: str = ""
    digits: str = ".4g"


@dataclass(frozen=True)
class Figure:
    """A number in a cell with digits of its own, for columns that mix quantities."""

    value: float | None
    digits: str


Cell: TypeAlias = Value | Figure


@dataclass(frozen=True)
class Table:
    """Cells hold numbers as numbers, and None where there is none. `key` names the exported file."""

    key: str
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    #: Shown as a scrolling grid that sorts; long tables always are.
    sortable: bool = False

    def values(self) -> Iterator[list[Value]]:
        for row in self.rows:
            yield [_cell_value(cell) for cell in row]

    def texts(self) -> Iterator[list[str]]:
        for row in self.rows:
            yield [
                format_value(_cell_value(cell), cell.digits if isinstance(cell, Figure) else column.digits)
                for cell, column in zip(row, self.columns, strict=True)
            ]


def _cell_value(cell: Cell) -> Value:
    value = cell.value if isinstance(cell, Figure) else cell
    return value.item() if isinstance(value, np.generic | np.ndarray) else value


@dataclass(frozen=True)
class Step:
    """One line of a calculation. `source` is the equation or section: "eq. 3"."""

    label: str
    value: float | None
    unit: str = ""
    source: str = ""
    formula: str = ""
    digits: str = ".2f"


def calculation(key: str, title: str, steps: Sequence[Step], caption: str = "") -> Table:
    """The line-by-line table that the other side checks."""
    columns = [Column("Quantity"), Column("Value"), Column("Unit"), Column("How"), Column("Source")]
    rows = [(s.label, Figure(s.value, s.digits), s.unit, s.formula, s.source) for s in steps]
    return Table(key, title, columns, rows, caption)


Block: TypeAlias = Chart | Table | Note


@dataclass(frozen=True)
class Result:
    """`views` builds each tab's blocks, by the tab's title, only when asked: keep slow work in there."""

    inputs: Inputs
    quantities: Sequence[Quantity]
    #: The names of the three or four quantities shown large.
    headline: Sequence[str]
    verdicts: Sequence[Verdict]
    notes: Sequence[Note]
    views: Mapping[str, Callable[[], Sequence[Block]]] = field(repr=False)
    #: The Recommendations used, with their revisions: "BO.1696", "P.618-13".
    revisions: Sequence[str]
    #: Filled in by Study.run.
    study: str = ""

    @cached_property
    def values(self) -> dict[str, Value]:
        return {quantity.name: quantity.value for quantity in self.quantities}

    def quantity(self, name: str) -> Quantity:
        return {quantity.name: quantity for quantity in self.quantities}[name]

    @property
    def passed(self) -> bool | None:
        """Whether every verdict that was given is a pass; None when none was."""
        judged = [verdict.passed for verdict in self.verdicts if verdict.passed is not None]
        return all(judged) if judged else None

    def view(self, title: str) -> Sequence[Block]:
        """One tab's blocks. A view that cannot be computed is a note that says why."""
        try:
            return self.views[title]()
        except InputError as error:
            return [Note(str(error), "caution")]

    def blocks(self) -> list[Block]:
        """Every tab's blocks, in order."""
        return [block for title in self.views for block in self.view(title)]

    @property
    def charts(self) -> dict[str, Chart]:
        return {block.key: block for block in self.blocks() if isinstance(block, Chart)}

    @property
    def tables(self) -> dict[str, Table]:
        return {block.key: block for block in self.blocks() if isinstance(block, Table)}
