"""Placing labels so that they stay inside the chart, clear of each other and, if they can, of the curves."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.render.marks import Label, Trace
from linkcalc.render.scales import Scale

_SHARE_BEFORE_ANCHOR = {"left": 0.0, "bottom": 0.0, "center": 0.5, "middle": 0.5, "right": 1.0, "top": 1.0}
_SAMPLES_PER_CURVE = 160


class Room(NamedTuple):
    """The plot area's size in units of the labels' font size."""

    width_em: float
    height_em: float


class Spot(NamedTuple):
    """A place for a label, as fractions of the plot area."""

    x: float
    y: float
    x_anchor: Literal["left", "center", "right"]
    y_anchor: Literal["bottom", "middle", "top"]


@dataclass(frozen=True)
class Wish:
    """A label and its possible places, best first. One that is not `needed` is left out when crowded."""

    text: str
    colour: str
    spots: Sequence[Spot]
    needed: bool = True


def spots_along_rule(axis: str, fraction: float, room: Room) -> list[Spot]:
    x_gap, y_gap = 0.3 / room.width_em, 0.15 / room.height_em
    if axis == "x":
        rows = np.arange(0.99, 0.1, -1.5 / room.height_em)
        sides = (Spot(fraction + x_gap, 0, "left", "top"), Spot(fraction - x_gap, 0, "right", "top"))
        return [side._replace(y=float(row)) for row in rows for side in sides]
    places = (Spot(0.99, 0, "right", "top"), Spot(0.01, 0, "left", "top"))
    places_between = [Spot(x, 0, "center", "top") for x in (0.5, 0.7, 0.3)]
    return [
        spot
        for place in (*places, *places_between)
        for spot in (
            place._replace(y=fraction + y_gap, y_anchor="bottom"),
            place._replace(y=fraction - y_gap),
        )
    ]


def spots_around(x: float, y: float, room: Room) -> list[Spot]:
    x_gap, y_gap = 0.55 / room.width_em, 0.3 / room.height_em
    near, far = (
        [
            Spot(x + x_gap, y + rise, "left", "bottom"),
            Spot(x + x_gap, y - rise, "left", "top"),
            Spot(x - x_gap, y + rise, "right", "bottom"),
            Spot(x - x_gap, y - rise, "right", "top"),
        ]
        for rise in (y_gap, 3 * y_gap)
    )
    return [*near, *spots_beside(x, y, room), *far]


def spots_beside(x: float, y: float, room: Room) -> list[Spot]:
    """To the right, then to the left."""
    x_gap = 0.55 / room.width_em
    return [Spot(x + x_gap, y, "left", "middle"), Spot(x - x_gap, y, "right", "middle")]


def spots_on_curve(x: FloatArray, y: FloatArray) -> list[Spot]:
    """On the visible part of a curve, from its right-hand end backwards."""
    along_x, along_y = _resample(x, y)
    if along_x.size and along_x[0] > along_x[-1]:
        along_x, along_y = along_x[::-1], along_y[::-1]
    inside = np.flatnonzero((np.abs(along_x - 0.5) < 0.49) & (np.abs(along_y - 0.5) < 0.48))[::-1]
    chosen = inside[:: max(1, inside.size // 24)]
    return [Spot(float(along_x[i]), float(along_y[i]), "center", "middle") for i in chosen]


def place_labels(
    wishes: Sequence[Wish], curves: Sequence[Trace], x: Scale, y: Scale, room: Room
) -> list[Label]:
    if not wishes:
        return []
    samples = [_resample(x.fraction(curve.x), y.fraction(curve.y)) for curve in curves]
    ink_x, ink_y = np.concatenate([np.empty((2, 0)), *map(np.array, samples)], axis=1)
    # Hiding a bold curve costs more than hiding a thin rule.
    ink_weight = np.repeat([curve.pen.width_px**2 for curve in curves], [each.size for each, _ in samples])
    taken = np.empty((4, 0))
    labels = []
    for wish in sorted((wish for wish in wishes if wish.spots), key=lambda wish: not wish.needed):
        boxes = _boxes(wish, room)
        left, right, bottom, top = boxes[:, :, None]
        overlaps = ((left < taken[1]) & (right > taken[0]) & (bottom < taken[3]) & (top > taken[2])).sum(
            axis=1
        )
        outside = ((left < 0) | (right > 1) | (bottom < 0) | (top > 1))[:, 0]
        hides_ink = ((left < ink_x) & (ink_x < right) & (bottom < ink_y) & (ink_y < top)) @ ink_weight
        # A later spot must be clearly better, or labels would hop about as a slider moves.
        lateness = np.arange(len(wish.spots)) * (3 if wish.needed else 1)
        best = int(np.argmin(1e8 * overlaps + 1e6 * outside + hides_ink + lateness))
        if not wish.needed and (overlaps[best] or outside[best]):
            continue
        taken = np.column_stack([taken, boxes[:, best]])
        spot = wish.spots[best]
        at_x, at_y = float(x.at_fraction(spot.x)), float(y.at_fraction(spot.y))
        labels.append(Label(wish.text, at_x, at_y, spot.x_anchor, spot.y_anchor, wish.colour))
    return labels


def _boxes(wish: Wish, room: Room) -> FloatArray:
    """Rows of left, right, bottom and top, with a column for each spot."""
    width, height = (0.56 * len(wish.text) + 0.4) / room.width_em, 1.4 / room.height_em
    left = np.array([spot.x - width * _SHARE_BEFORE_ANCHOR[spot.x_anchor] for spot in wish.spots])
    bottom = np.array([spot.y - height * _SHARE_BEFORE_ANCHOR[spot.y_anchor] for spot in wish.spots])
    return np.array([left, left + width, bottom, bottom + height])


def _resample(x: FloatArray, y: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Evenly spaced points along the part of a curve near the plot area."""
    x, y = np.clip(x, -0.1, 1.1), np.clip(y, -0.1, 1.1)
    known = np.isfinite(x + y)
    if known.sum() < 2:
        return x[known], y[known]
    steps = np.hypot(np.diff(x), np.diff(y))
    distance = np.concatenate([[0], np.cumsum(np.where(np.isfinite(steps), steps, 0))])[known]
    if distance[-1] == 0:
        return x[known], y[known]
    even = np.linspace(0, distance[-1], _SAMPLES_PER_CURVE)
    return np.interp(even, distance, x[known]), np.interp(even, distance, y[known])
