"""From the BER at each level to unavailability and error ratios (M.1474-1, eqs. 2 to 10)."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import betainc

from linkcalc.frame.arrays import FloatArray, Floats

UNAVAILABLE_BER = 1e-3
#: A second is severely errored when this share of its blocks is in error (G.826).
SEVERE_BLOCK_SHARE = 0.3


@dataclass(frozen=True)
class Blocks:
    """How the bit stream is divided for counting errors."""

    bit_rate_bps: float
    bits: int

    @property
    def per_second(self) -> float:
        return self.bit_rate_bps / self.bits

    @property
    def severe_ber(self) -> float:
        """From here up, a second is severely errored."""
        return SEVERE_BLOCK_SHARE / self.bits

    @property
    def errored_ber(self) -> float:
        """From here up, every second is errored."""
        return 1 / self.bit_rate_bps

    def errored_share(self, ber: Floats) -> Floats:
        return np.minimum(1, ber * self.bits)  # eqs. 5 and 6

    def is_severe(self, ber: Floats) -> Floats:
        return self.errored_share(ber) >= SEVERE_BLOCK_SHARE  # eq. 7

    def errored_second_chance(self, ber: Floats) -> Floats:
        return np.minimum(1, self.per_second * self.errored_share(ber))  # eq. 3


class Performance(NamedTuple):
    """A ratio is None when the time that it is counted over does not exist."""

    unavailability_percent: float
    esr: float | None
    sesr: float | None
    bber: float | None
    bbe_per_second: float | None


def even_errors(probabilities: FloatArray, bers: FloatArray, blocks: Blocks) -> Performance:
    """The Recommendation's method: errors evenly spread, so that each spoils a block of its own."""
    unavailable_percent, shares, bers = _available(probabilities, bers)
    errored, severe = blocks.errored_share(bers), blocks.is_severe(bers)
    background = shares[~severe] @ errored[~severe]  # eq. 9
    return Performance(
        unavailable_percent,
        esr=_ratio(shares @ blocks.errored_second_chance(bers), shares.sum()),  # eq. 4
        sesr=_ratio(shares[severe].sum(), shares.sum()),  # eq. 8
        bber=_ratio(background, shares[~severe].sum()),  # G.826's ratio, in place of eq. 10
        bbe_per_second=_ratio(blocks.per_second * background, shares.sum()),  # eq. 10
    )


def random_errors(probabilities: FloatArray, bers: FloatArray, blocks: Blocks) -> Performance:
    """The cross-check: each bit fails independently, so a second's errored blocks are binomial."""
    unavailable_percent, shares, bers = _available(probabilities, bers)
    log_right = np.log1p(-bers)
    errored = -np.expm1(blocks.bits * log_right)
    count = round(blocks.per_second)
    severe_count = math.ceil(SEVERE_BLOCK_SHARE * count - 1e-9)
    severe = _chance_of_at_least(severe_count, count, errored)
    # An errored block is background when too few of the others in its second are errored too.
    background = shares @ (errored * (1 - _chance_of_at_least(severe_count - 1, count - 1, errored)))
    return Performance(
        unavailable_percent,
        esr=_ratio(shares @ -np.expm1(blocks.bit_rate_bps * log_right), shares.sum()),
        sesr=_ratio(shares @ severe, shares.sum()),
        bber=_ratio(background, shares @ (1 - severe)),
        bbe_per_second=_ratio(blocks.per_second * background, shares.sum()),
    )


def _available(probabilities: FloatArray, bers: FloatArray) -> tuple[float, FloatArray, FloatArray]:
    """The unavailable time in %, and the probabilities and BERs of the other levels."""
    unavailable = bers > UNAVAILABLE_BER  # eq. 2
    percent = 100 * probabilities[unavailable].sum() / probabilities.sum()
    return min(100.0, float(percent)), probabilities[~unavailable], bers[~unavailable]


def _ratio(part: Floats, whole: Floats) -> float | None:
    return float(part / whole) if whole > 0 else None


def _chance_of_at_least(least: int, trials: int, chances: FloatArray) -> FloatArray:
    if least <= 0:
        return np.ones_like(chances)
    tail, matters = np.zeros_like(chances), chances > 1e-18  # most levels have no errors to speak of
    tail[matters] = betainc(least, trials - least + 1, chances[matters])
    return tail
