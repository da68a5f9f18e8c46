"""The exact method (section 2.3.2): the distribution of the sum of two links' w = (n+i)/c.

A link's curve of w against the percentage of the year is its distribution. The best 95 % of the time
counts at the 5 % value, and the worst 0.001 % at the 0.001 % value. One uplink meets the downlinks
of any number of sites, so the single-site study and the coverage map share all of this.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.optimize import brentq
from scipy.optimize.elementwise import find_root

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.propagation.slant_path import LEAST_PERCENT, MOST_PERCENT, PERCENTS

_ROOT_TOLERANCE = 2e-4  # in ln w, so 0.001 dB
_MOST_EXTRA_POWER = 1e6
_TINY = 1e-300


@dataclass(frozen=True, eq=False)
class Uplink:
    """The uplink's w at PERCENTS."""

    w: FloatArray

    def percent_above(self, level: Floats) -> Floats:
        """For levels from the 5 % value up."""
        return np.interp(level, *self._rising, right=0)

    def w_at(self, percent: float) -> float:
        return float(np.interp(np.log(percent), np.log(PERCENTS), self.w))

    @cached_property
    def _rising(self) -> tuple[FloatArray, FloatArray]:
        return self.w[::-1].copy(), PERCENTS[::-1].copy()


NO_UPLINK = Uplink(np.zeros_like(PERCENTS))


def percent_above(percents: FloatArray, w: FloatArray, level: Floats) -> FloatArray:
    """How long each site's w[percentage, site] is above its level: 0 beyond the curve, 100 before it."""
    nodes_above = (w > level).sum(axis=0)
    after = np.minimum(np.maximum(nodes_above, 1), len(percents) - 1)
    sites = np.arange(w.shape[1])
    higher, lower = w[after - 1, sites], w[after, sites]
    between = np.minimum(np.maximum(level, lower), higher)
    share = np.log(higher / between) / np.maximum(np.log(higher / lower), _TINY)
    percent = percents[after - 1] * (percents[after] / percents[after - 1]) ** share
    return np.where(nodes_above == len(percents), 100.0, percent * (nodes_above > 0))


def outage_percent(
    uplink: Uplink, percents: FloatArray, downlink_w: FloatArray, limit_w: Floats
) -> FloatArray:
    """P(wu + wd > limit) in %, for downlink_w[percentage, site]. One site may meet an array of limits.

    The downlink fails by itself beyond one percentage. Over the rest of the time, slice by slice,
    the uplink must use up what is left; that integrand is at most 5 %, so the sum converges quickly.
    """
    room_w = limit_w - uplink.w[-1]
    alone = percent_above(percents, downlink_w, room_w)
    if uplink is NO_UPLINK:
        return alone
    edges = np.maximum(percents[:, None], np.minimum(alone, MOST_PERCENT))
    left_w = limit_w - np.minimum(downlink_w, room_w)
    sliced = ((edges[1:] - edges[:-1]) * uplink.percent_above((left_w[1:] + left_w[:-1]) / 2)).sum(axis=0)
    worst = (alone == 0) * LEAST_PERCENT * uplink.percent_above(left_w[0])
    best = (100 - MOST_PERCENT) * uplink.percent_above(left_w[-1])
    return np.minimum(alone + (worst + sliced + best) / 100, 100)


def w_exceeded(uplink: Uplink, percents: FloatArray, downlink_w: FloatArray, percent: float) -> FloatArray:
    """The wu + wd that each site exceeds for `percent` of the year."""
    downlink_at, downlink_at_half = (curve_at(percents, downlink_w, p) for p in (percent, percent / 2))
    least = np.maximum(downlink_at + uplink.w[-1], downlink_w[-1] + uplink.w_at(percent))
    most = downlink_at_half + uplink.w_at(percent / 2)

    def excess(log_w: Floats, sites: Any) -> FloatArray:
        return _log_ratio(outage_percent(uplink, percents, downlink_w[:, sites], np.exp(log_w)), percent)

    return np.exp(_root(excess, np.log(least), np.log(most)))


def power_needed(
    uplink: Uplink,
    percents: FloatArray,
    noise_w: FloatArray,
    interference_w: FloatArray,
    limit_w: float,
    percent: float,
) -> FloatArray:
    """The factor on each downlink's C/N that brings its outage to `percent`; NaN where none does."""
    if limit_w <= 0:
        return np.full(noise_w.shape[1], np.nan)

    def allowed(at_percent: float, uplink_w: float) -> FloatArray:
        spare_w = limit_w - uplink_w - curve_at(percents, interference_w, at_percent)
        return np.maximum(spare_w, limit_w / _MOST_EXTRA_POWER) / curve_at(percents, noise_w, at_percent)

    def excess(log_factor: Floats, sites: Any) -> FloatArray:
        downlink_w = noise_w[:, sites] * np.exp(-log_factor) + interference_w[:, sites]
        return _log_ratio(outage_percent(uplink, percents, downlink_w, limit_w), percent)

    least = -np.log(allowed(percent, uplink.w[-1]))
    most = -np.log(allowed(percent / 2, uplink.w_at(percent / 2))) + 0.05  # beyond any interpolation error
    return np.where(excess(most, slice(None)) > 0, np.nan, np.exp(_root(excess, least, most)))


def curve_at(percents: FloatArray, curve: FloatArray, percent: float) -> FloatArray:
    """curve[percentage, site] at one percentage, held at its ends. The curve is never negative."""
    position = np.interp(np.log(percent), np.log(percents), np.arange(len(percents)))
    before = min(int(position), len(percents) - 2)
    return curve[before] ** (before + 1 - position) * curve[before + 1] ** (position - before)


def _log_ratio(outage: FloatArray, percent: float) -> FloatArray:
    return np.log(np.maximum(outage, LEAST_PERCENT / 10) / percent)


def _root(falling: Callable[[Floats, Any], FloatArray], low: FloatArray, high: FloatArray) -> FloatArray:
    """Each site's root of falling(x, sites), or the end of its bracket that is nearest to one."""
    if len(low) > 1:
        tolerances = {"xatol": 5 * _ROOT_TOLERANCE, "fatol": 5 * _ROOT_TOLERANCE}
        found = find_root(falling, (low, high), args=(np.arange(len(low)),), tolerances=tolerances)
        return np.where(found.success, found.x, np.where(found.f_bracket[0] <= 0, low, high))
    # For one site the array solver's bookkeeping would take far longer than the function.
    try:
        root = brentq(lambda x: falling(x, slice(None))[0], low[0], high[0], xtol=_ROOT_TOLERANCE)
    except ValueError:
        return low if falling(low, slice(None))[0] <= 0 else high
    return np.array([root])
