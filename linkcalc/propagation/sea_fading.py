"""How often sea-reflection fades come and how long they last (P.680-4, section 4.2)."""

import numpy as np
from numpy.typing import NDArray

from linkcalc.frame.arrays import Floats

#: The time percentages for which the interval and the duration are given.
TIMING_PERCENT_RANGE = (70.0, 99.9)


def threshold_score(time_percent: Floats) -> Floats:
    """The Recommendation's fit to the normal deviate of `time_percent`."""
    a = np.log10(100 - time_percent)
    return 2.33 - 0.847 * a - 0.144 * a**2 - 0.0657 * a**3


def fade_interval_s(time_percent: Floats, bandwidth_hz: Floats) -> Floats:
    """Mean time from one fade to the next, below the level that is exceeded for `time_percent`."""
    return np.sqrt(3) / bandwidth_hz * np.exp(threshold_score(time_percent) ** 2 / 2)


def fade_duration_s(time_percent: Floats, bandwidth_hz: Floats) -> Floats:
    return fade_interval_s(time_percent, bandwidth_hz) * (1 - time_percent / 100)


def scattered_field(cycles: int, samples_per_cycle: int, seed: int) -> NDArray[np.complex128]:
    """A random field of unit mean power, lasting `cycles` times the inverse of the fading bandwidth.

    Its spectrum is flat out to that bandwidth. The rms frequency is then the bandwidth over √3, which is
    what the formula for the interval takes it to be.
    """
    harmonics = np.arange(1, cycles + 1)
    phases = np.random.default_rng(seed).uniform(0, 2 * np.pi, 2 * cycles)
    spectrum = np.zeros(cycles * samples_per_cycle, complex)
    spectrum[np.concatenate([harmonics, -harmonics])] = np.exp(1j * phases) / np.sqrt(2 * cycles)
    return np.fft.ifft(spectrum, norm="forward")
