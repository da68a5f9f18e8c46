"""Multipath fading of a line-of-sight hop in the worst month, at every depth (P.530, section 2.3.2)."""

import math

import numpy as np

from linkcalc.frame.arrays import Floats
from linkcalc.frame.errors import InputError

#: The curve is monotonic only for an occurrence factor under this.
MAX_OCCURRENCE_PERCENT = 2000.0
#: Far below any real hop. Under it the interpolation for shallow fades breaks down, so nothing fades.
MIN_OCCURRENCE_PERCENT = 1e-6


def transition_depth_db(occurrence_percent: float) -> float:
    """At: fades deeper than this follow the Rayleigh slope of 10 dB a decade."""
    return 25 + 1.2 * math.log10(occurrence_percent)


def fade_exceeded_percent(occurrence_percent: float, depth_db: Floats) -> Floats:
    """The share of the worst month in which the fade is deeper than `depth_db` (0 or more).

    `occurrence_percent` is p0, where the deep-fade line meets 0 dB.
    """
    if not 0 <= occurrence_percent < MAX_OCCURRENCE_PERCENT:
        raise InputError(
            f"The multipath occurrence factor is {occurrence_percent:.0f} %, and P.530's fade curve "
            f"holds only from 0 to under {MAX_OCCURRENCE_PERCENT:.0f} %."
        )
    depth_db = np.asarray(depth_db, dtype=float)
    if occurrence_percent < MIN_OCCURRENCE_PERCENT:
        return np.zeros_like(depth_db)[()]
    transition_db = transition_depth_db(occurrence_percent)
    deep = occurrence_percent * 10 ** (-depth_db / 10)
    shallow = _shallow_percent(occurrence_percent, transition_db, np.minimum(depth_db, transition_db))
    return np.where(depth_db >= transition_db, deep, shallow)[()]


def _shallow_percent(occurrence_percent: float, transition_db: float, depth_db: Floats) -> Floats:
    transition_percent = occurrence_percent * 10 ** (-transition_db / 10)
    q_at_transition = -20 * math.log10(-math.log1p(-transition_percent / 100)) / transition_db
    q_t = (q_at_transition - 2) / _scale(transition_db) - _offset(transition_db)
    q_a = 2 + _scale(depth_db) * (q_t + _offset(depth_db))
    return -100 * np.expm1(-(10 ** (-q_a * depth_db / 20)))


def _scale(depth_db: Floats) -> Floats:
    return (1 + 0.3 * 10 ** (-depth_db / 20)) * 10 ** (-0.016 * depth_db)


def _offset(depth_db: Floats) -> Floats:
    return 4.3 * (10 ** (-depth_db / 20) + depth_db / 800)
