"""What matters most: how far one result moves when each input in turn is lowered and raised."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from numbers import Real
from typing import NamedTuple

import numpy as np

from linkcalc.analysis.trial import Trial, named_result, numeric_inputs, try_inputs
from linkcalc.analysis.wording import in_sentence, shown
from linkcalc.frame.charts import Axis, Bars, Chart, Rule
from linkcalc.frame.errors import InputError, quoted
from linkcalc.frame.inputs import Inputs
from linkcalc.frame.kinds import Number
from linkcalc.frame.numbers import format_value
from linkcalc.frame.progress import report_progress
from linkcalc.frame.result import Block, Column, Note, Quantity, Table
from linkcalc.frame.study import Study

SCALE_RANGE = (0.01, 10.0)
MOVE_RULE = (
    "Each input is moved alone, by about as much as it might be in doubt: 1 dB, 1°, or a tenth of its value "
    "(for a percentage, of its distance from 0 or 100)."
)
_MAX_BARS = 10
_ANGLE_UNITS = ("°", "°N", "°E")


def usual_move(kind: Number, value: float) -> float:
    slider_span = kind.span[1] - kind.span[0]
    if kind.whole:
        return max(1, abs(value) / 10)
    if kind.unit.startswith("dB"):
        return 1.0
    if kind.unit in _ANGLE_UNITS and not kind.log:
        return min(1.0, slider_span / 10)  # a pointing error's whole range is about a degree
    size = min(value, 100 - value) if kind.unit == "%" and kind.high <= 100 else abs(value)
    # A tenth of nothing is no move, and a tenth of a temperature in °C depends on where its zero is put.
    return slider_span / 20 if size == 0 or kind.unit == "°C" else size / 10


class Move(NamedTuple):
    """One input at its lowered and its raised value, which stop at the ends of its range."""

    name: str
    kind: Number
    values: tuple[float, float]
    trials: tuple[Trial, Trial]


@dataclass(frozen=True, eq=False)
class Moves:
    inputs: Inputs
    scale: float
    present: Trial
    moves: Sequence[Move]
    #: The labels of inputs that are unset, and so have no value to move from.
    unset: Sequence[str]


def move_each_input(study: Study, inputs: Inputs, scale: float = 1.0) -> Moves:
    """`scale` multiplies every move."""
    if not isinstance(scale, Real) or not SCALE_RANGE[0] <= scale <= SCALE_RANGE[1]:
        raise InputError(
            f"The scale of the moves is from {SCALE_RANGE[0]:g} to {SCALE_RANGE[1]:g}, not {quoted(scale)}."
        )
    present = try_inputs(study, inputs, {})
    if present.problem:
        raise InputError(present.problem)
    kinds, moves, unset = numeric_inputs(study, inputs), [], []
    for done, (name, kind) in enumerate(kinds.items(), start=1):
        if (value := getattr(inputs, name)) is None:
            unset.append(kind.label)
        else:
            low, high = _moved_values(kind, value, scale)
            lowered, raised = (
                present if v == value else try_inputs(study, inputs, {name: v}) for v in (low, high)
            )
            moves.append(Move(name, kind, (low, high), (lowered, raised)))
        report_progress(done / len(kinds), f"Moving {len(kinds)} inputs")
    return Moves(inputs, scale, present, moves, unset)


def _moved_values(kind: Number, value: float, scale: float) -> list[float]:
    move = scale * usual_move(kind, value)
    move = max(1, round(move)) if kind.whole else float(f"{move:.2g}")
    return [min(max(float(f"{value + sign * move:.12g}"), kind.low), kind.high) for sign in (-1, 1)]


class Effect(NamedTuple):
    """The change in the result with one input lowered and raised. None where it cannot be computed."""

    name: str
    lowered_to: float
    raised_to: float
    change_lowered: float | None
    change_raised: float | None

    @property
    def size(self) -> float:
        return max(abs(self.change_lowered or 0), abs(self.change_raised or 0))


@dataclass(frozen=True, eq=False)
class Ranking:
    moves: Moves
    result_name: str

    def __post_init__(self) -> None:
        if self._quantity.value is None:
            raise InputError(f"{self._quantity.label} has no value for these inputs. Choose another result.")

    @property
    def effects(self) -> list[Effect]:
        """The largest first."""
        effects = [
            Effect(move.name, *move.values, *map(self._change, move.trials)) for move in self.moves.moves
        ]
        return sorted(effects, key=lambda effect: -effect.size)

    def blocks(self) -> list[Block]:
        return [*([self.chart] if self._drawn else []), *self.notes, self.table]

    @property
    def chart(self) -> Chart:
        quantity, drawn = self._quantity, self._drawn
        sides = (
            ("Input lowered", [effect.change_lowered for effect in drawn]),
            ("Input raised", [effect.change_raised for effect in drawn]),
        )
        bars = [
            Bars(name, np.array(changes, float), style=style, labels=[_signed(change) for change in changes])
            for style, (name, changes) in enumerate(sides)
        ]
        times = "" if self.moves.scale == 1 else f" Here every move is {self.moves.scale:g} times that."
        return Chart(
            f"ranking_{self.result_name}",
            f"{quantity.label}, now {quantity.text}: what matters most",
            Axis(f"Change in {in_sentence(quantity.label)}", _unit_of_difference(self._quantity.unit)),
            Axis("", scale="category", categories=[self._category(effect) for effect in drawn]),
            [*bars, Rule("", "x", 0.0, "faint")],
            MOVE_RULE + times,
        )

    @property
    def table(self) -> Table:
        unit, kinds = _unit_of_difference(self._quantity.unit), self.moves.inputs.kinds()
        columns = [
            Column("Input"),
            Column("Unit"),
            *(Column(label, digits=".8g") for label in ("Present", "Lowered to", "Raised to")),
            *(Column(label, unit, "+z.3g") for label in ("Change when lowered", "Change when raised")),
        ]
        rows = [
            (kinds[name].label, kinds[name].unit, getattr(self.moves.inputs, name), *figures)
            for name, *figures in self.effects
        ]
        return Table("ranking", f"Each input's effect on {in_sentence(self._quantity.label)}", columns, rows)

    @property
    def notes(self) -> list[Note]:
        notes = [Note(text, "caution") for text in self._cautions()]
        if self.moves.unset:
            notes.append(Note(f"Not moved, because they are unset: {', '.join(self.moves.unset)}."))
        return notes

    def _cautions(self) -> Iterator[str]:
        quantity = self._quantity
        if not self._drawn:
            yield f"None of these moves changes {in_sentence(quantity.label)} ({quantity.text})."
        trials = [self.moves.present, *(trial for move in self.moves.moves for trial in move.trials)]
        if any(trial.is_bound(quantity.name) for trial in trials):
            yield "The result reaches a limit of the method, so the true changes may be larger than these."
        for move in self.moves.moves:
            for value, trial in zip(move.values, move.trials, strict=True):
                if reason := trial.why_no(self.result_name):
                    label = in_sentence(move.kind.label)
                    yield f"No value with {label} at {shown(move.kind, value)}. {reason}"

    @property
    def _quantity(self) -> Quantity:
        return named_result(self.moves.present.quantities, self.result_name)

    @property
    def _drawn(self) -> list[Effect]:
        rounding = 1e-9 * abs(self.moves.present.value(self.result_name) or 0)
        return [effect for effect in self.effects[:_MAX_BARS] if effect.size > rounding]

    def _change(self, trial: Trial) -> float | None:
        value, present = trial.value(self.result_name), self.moves.present.value(self.result_name)
        return None if value is None or present is None else value - present

    def _category(self, effect: Effect) -> str:
        kind = next(move.kind for move in self.moves.moves if move.name == effect.name)
        value = getattr(self.moves.inputs, effect.name)
        down, up = value - effect.lowered_to, effect.raised_to - value
        sign = "±" if math.isclose(down, up, rel_tol=1e-6) else f"−{format_value(float(down), '.3g')}/+"
        size = shown(replace(kind, unit=_unit_of_difference(kind.unit)), float(f"{up:.3g}"))
        return f"{kind.label} {sign}{size}"


def _unit_of_difference(unit: str) -> str:
    """Two levels differ by dB, and two latitudes by degrees with no direction."""
    return "dB" if unit.startswith("dB") else "°" if unit in _ANGLE_UNITS else unit


def _signed(change: float | None) -> str:
    return format_value(change, "+.2g") if change else ""
