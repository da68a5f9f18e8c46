"""The Nakagami-Rice law: the power of a steady wave plus many weak ones of random phase."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import chndtr, chndtrix, ndtr, ndtri

from linkcalc.frame.arrays import Floats
from linkcalc.radio.decibels import from_db, to_db

# Below this ratio of diffuse to direct power the chi-square series grows slow, and then fails. The
# scatter in quadrature is then replaced by its mean power, which moves no level by 0.001 dB.
_NEARLY_STEADY = 2e-3
# Less diffuse power than this is lost in rounding, and none at all would divide by zero.
_LEAST_DIFFUSE = 1e-24


@dataclass(frozen=True)
class Rice:
    """`direct` and `diffuse` are mean powers, in any one linear unit. Either may be zero."""

    direct: float
    diffuse: float

    @classmethod
    def from_multipath_db(cls, multipath_db: float) -> "Rice":
        """A direct wave of unit power, and multipath relative to it."""
        return cls(1.0, float(from_db(multipath_db)))

    @classmethod
    def from_direct_share(cls, direct_share: float, mean: float = 1.0) -> "Rice":
        return cls(mean * direct_share, mean * (1 - direct_share))

    @property
    def mean(self) -> float:
        return self.direct + self.diffuse

    @property
    def standard_deviation(self) -> float:
        return math.sqrt(self.diffuse * (self.diffuse + 2 * self.direct))

    def cdf(self, power: Floats) -> Floats:
        """The probability of less than `power`."""
        variance = self._component_variance
        if self._is_nearly_steady:
            in_phase = np.sqrt(np.maximum(power - variance, 0))
            return ndtr((in_phase - math.sqrt(self.direct)) / math.sqrt(variance))
        return chndtr(np.maximum(power, 0) / variance, 2, self.direct / variance)

    def quantile(self, probability: Floats) -> Floats:
        """The power that the signal is under with this probability."""
        variance = self._component_variance
        if self._is_nearly_steady:
            return (math.sqrt(self.direct) + math.sqrt(variance) * ndtri(probability)) ** 2 + variance
        return variance * chndtrix(probability, 2, self.direct / variance)

    def level_exceeded_db(self, time_percent: Floats) -> Floats:
        return to_db(self.quantile(1 - time_percent / 100))

    def percent_above(self, level_db: Floats) -> Floats:
        return 100 * (1 - self.cdf(from_db(level_db)))

    @property
    def _component_variance(self) -> float:
        """Of the scatter in phase with the direct wave, and of that in quadrature."""
        return max(self.diffuse, _LEAST_DIFFUSE * self.direct) / 2

    @property
    def _is_nearly_steady(self) -> bool:
        return self.diffuse < _NEARLY_STEADY * self.direct


def fade_depth_db(multipath_db: float, time_percent: Floats) -> Floats:
    """The fade below the direct wave that is not exceeded for `time_percent` (P.680-4, eq. 4).

    A negative depth is an enhancement.
    """
    return -Rice.from_multipath_db(multipath_db).level_exceeded_db(time_percent)
