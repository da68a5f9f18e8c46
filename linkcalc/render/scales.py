"""Axes: from a study's units to distance along the page, with a range and ticks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.frame.charts import Axis
from linkcalc.frame.numbers import format_value, titled

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# Most wanted first: a tick is dropped when it would crowd one before it.
_TAIL_PERCENTS = (1, 0.01, 10, 0.1, 1e-3, 1e-4, 1e-5, 1e-6, 30, 5, 20, 2, 0.5, 40, 0.2, 0.05, 0.02)
_PROBABILITY_TICKS = (50, *(tick for tail in _TAIL_PERCENTS for tick in (tail, 100 - tail)))


@dataclass(frozen=True)
class Scale:
    """An axis ready to draw. Positions are linear on the page; no ticks means the usual ones."""

    axis: Axis
    start: float
    end: float
    tick_positions: Sequence[float] = ()
    tick_labels: Sequence[str] = ()

    @property
    def title(self) -> str:
        return titled(self.axis.title, self.axis.unit)

    def fraction(self, position: Floats) -> Floats:
        return (position - self.start) / (self.end - self.start)

    def at_fraction(self, fraction: Floats) -> Floats:
        return self.start + fraction * (self.end - self.start)


def to_position(axis: Axis, values: Floats) -> FloatArray:
    """Values that the scale cannot show, such as 0 on a log axis, become gaps."""
    positions = np.asarray(values, dtype=float)
    if axis.scale == "log":
        positions = np.log10(np.where(positions > 0, positions, np.nan))
    elif axis.scale == "probability":
        from scipy.special import ndtri  # slow to import, and the home page draws nothing

        positions = ndtri(positions / 100)
    return np.where(np.isfinite(positions), positions, np.nan)


def to_value(axis: Axis, positions: Floats) -> Floats:
    if axis.scale == "log":
        return np.power(10.0, np.clip(positions, -300, 300))
    if axis.scale == "probability":
        from scipy.special import ndtr

        return 100 * ndtr(positions)
    return positions


def fit_scale(axis: Axis, positions: Sequence[FloatArray], max_ticks: int, *, tight: bool = False) -> Scale:
    """The axis over its own span, or else over `positions`, with some room unless `tight`."""
    if axis.scale == "category":
        count = len(axis.categories)
        return Scale(axis, max(count, 1) - 0.5, -0.5, range(count), axis.categories)
    start, end = to_position(axis, axis.span or (np.nan, np.nan))
    if not abs(end - start) > 0:
        start, end = _span_of(axis, positions, tight)
    low, high = sorted((start, end))
    ticks = list(axis.ticks) or _ticks(axis, low, high, max_ticks)
    return Scale(axis, float(start), float(end), to_position(axis, ticks).tolist(), tick_labels(axis, ticks))


def _span_of(axis: Axis, positions: Sequence[FloatArray], tight: bool) -> tuple[float, float]:
    known = np.concatenate([np.empty(0), *(np.ravel(each) for each in positions)])
    known = known[np.isfinite(known)]
    low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)
    if high - low <= 1e-12 * abs(high):
        room = 60.0 if axis.scale == "time" else max(abs(high) * 0.05, 0.5)
        return low - room, high + room
    room = 0.0 if tight else 0.04 * (high - low)
    return (0.0 if low == 0 and axis.scale == "linear" else low - room), high + room


def _ticks(axis: Axis, low: float, high: float, max_ticks: int) -> list[float]:
    if axis.scale == "log":
        return _log_ticks(low, high, max_ticks)
    if axis.scale == "longitude" and high > 180:
        return even_ticks(low, high, max_ticks)
    if axis.scale != "probability":
        return []
    kept: dict[float, float] = {}
    for percent, position in zip(_PROBABILITY_TICKS, to_position(axis, _PROBABILITY_TICKS), strict=True):
        inside = low - 1e-9 <= position <= high + 1e-9
        if inside and all(abs(position - other) >= (high - low) / (max_ticks + 4) for other in kept.values()):
            kept[percent] = position
    return sorted(kept) if len(kept) > 2 else even_ticks(*to_value(axis, np.array([low, high])))


def _log_ticks(low: float, high: float, max_ticks: int) -> list[float]:
    decades = high - low
    if decades < 1:
        return even_ticks(10**low, 10**high)
    multiples = (1, 2, 5) if decades * 3 <= max_ticks else (1,)
    stride = math.ceil(decades / max_ticks)
    exponents = [
        e for e in range(max(math.floor(low), -300), min(math.ceil(high), 300) + 1) if e % stride == 0
    ]
    ticks = [float(f"{multiple}e{exponent}") for exponent in exponents for multiple in multiples]
    return [tick for tick in ticks if low - 1e-9 <= math.log10(tick) <= high + 1e-9]


def even_ticks(low: float, high: float, max_ticks: int = 6) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten."""
    rough_step = (high - low) / max_ticks
    if not rough_step > 0:
        return [low]
    decade = 10.0 ** math.floor(math.log10(rough_step))
    step = next(multiple * decade for multiple in (1, 2, 5, 10) if multiple * decade >= rough_step * 0.999)
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [index * step for index in range(first, last + 1)]


def tick_labels(axis: Axis, ticks: Sequence[float]) -> list[str]:
    if axis.scale == "log" and any(tick < 0.9e-4 or tick > 1e6 for tick in ticks):
        return [_power_label(tick) for tick in ticks]
    if axis.scale == "longitude":
        ticks = [tick - 360 if tick > 180 else tick for tick in ticks]
    return [format_value(float(tick), ".10g") for tick in ticks]


def _power_label(tick: float) -> str:
    mantissa, _, exponent = f"{tick:.3e}".partition("e")
    power = "10" + str(int(exponent)).translate(_SUPERSCRIPTS)
    return power if float(mantissa) == 1 else f"{float(mantissa):g}×{power}"
