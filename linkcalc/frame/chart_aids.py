"""What studies share when they describe a chart: a span that holds still, and thinning a long trace."""

import math

import numpy as np

from linkcalc.frame.arrays import FloatArray, IndexArray


def steady_span(*values: float, step: float = 10) -> tuple[float, float]:
    """The multiples of `step` that enclose `values`, so that curves move and the axis seldom does."""
    return step * math.floor(min(values) / step), step * math.ceil(max(values) / step)


def extreme_indices(values: FloatArray, most_points: int) -> IndexArray:
    """Thins a trace to the highest and the lowest value of each stretch. A gap counts as the lowest."""
    width = math.ceil(2 * len(values) / most_points)
    if width <= 2:
        return np.arange(len(values))
    padded = np.pad(np.nan_to_num(values, nan=-np.inf), (0, -len(values) % width), mode="edge")
    stretches, starts = padded.reshape(-1, width), np.arange(0, len(padded), width)
    return np.union1d(starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1))
