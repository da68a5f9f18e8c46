"""Reference antenna patterns. Gains are in dBi, angles are off axis in degrees (0 to 180).

`size` is the diameter in wavelengths, D/λ, as one float; angles may be arrays.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from linkcalc.frame.arrays import Floats
from linkcalc.frame.errors import InputError
from linkcalc.radio.decibels import to_db, wavelength_m

# Every angle at which one of the earth-station patterns steps up or peaks after its main lobe.
_LOBE_ANGLES_DEG = np.array([26.3, 48.0, 80.0, 90.0, 120.0])


def size_wavelengths(diameter_m: Floats, freq_ghz: Floats) -> Floats:
    return diameter_m / wavelength_m(freq_ghz)


def size_from_gain(peak_gain_dbi: Floats) -> Floats:
    """D/λ of an antenna known only by its gain (F.699, recommends 3)."""
    return 10 ** ((peak_gain_dbi - 7.7) / 20)


def dish_gain_dbi(diameter_m: Floats, freq_ghz: Floats, efficiency: Floats) -> Floats:
    """Peak gain of a circular aperture; `efficiency` is a fraction."""
    return to_db(efficiency * (np.pi * size_wavelengths(diameter_m, freq_ghz)) ** 2)


def dish_beamwidth_deg(diameter_m: Floats, freq_ghz: Floats) -> Floats:
    """Full width between the half-power points, by the usual 70 λ/D."""
    return 70 / size_wavelengths(diameter_m, freq_ghz)


def f699_gain_dbi(size: float, off_axis_deg: Floats) -> Floats:
    """Peak side lobes of a radio-relay antenna (F.699, 1 to 70 GHz); also Appendix 8's earth station."""
    log_size, log_angle = math.log10(size), _log(off_axis_deg)
    main = _main_lobe(size, off_axis_deg, 20 * log_size + 7.7, first_lobe_dbi := 2 + 15 * log_size)
    if size > 100:
        ranges = (15.85 * size**-0.6, first_lobe_dbi), (48, 32 - 25 * log_angle)
        return _piecewise(off_axis_deg, main, *ranges, beyond=-10)
    ranges = (100 / size, first_lobe_dbi), (48, 52 - 10 * log_size - 25 * log_angle)
    return _piecewise(off_axis_deg, main, *ranges, beyond=10 - 10 * log_size)


def f1245_gain_dbi(size: float, off_axis_deg: Floats) -> Floats:
    """Average side lobes of a radio-relay antenna, for moving or many interferers (F.1245-3)."""
    log_size, log_angle = math.log10(size), _log(off_axis_deg)
    main = _main_lobe(size, off_axis_deg, 20 * log_size + 7.7, first_lobe_dbi := 2 + 15 * log_size)
    if size > 100:
        ranges = (12.02 * size**-0.6, first_lobe_dbi), (48, 29 - 25 * log_angle)
        return _piecewise(off_axis_deg, main, *ranges, beyond=-13)
    return _piecewise(off_axis_deg, main, (48, 39 - 5 * log_size - 25 * log_angle), beyond=-3 - 5 * log_size)


def s465_start_deg(size: float) -> float:
    """The angle inside which S.465-6 and S.580-6 define no gain."""
    return max(1, 100 / size) if size >= 50 else max(2, 114 * size**-1.09)


def s465_gain_dbi(size: float, off_axis_deg: Floats) -> Floats:
    """Earth station for coordination (S.465-6), with Appendix 8's main lobe inside `s465_start_deg`."""
    inside = s465_start_deg(size), f699_gain_dbi(size, off_axis_deg)
    return _piecewise(off_axis_deg, inside, (48, 32 - 25 * _log(off_axis_deg)), beyond=-10)


def s580_gain_dbi(size: float, off_axis_deg: Floats) -> Floats:
    """Earth-station design objective (S.580-6), with Appendix 8's main lobe inside `s465_start_deg`."""
    s465_dbi = s465_gain_dbi(size, off_axis_deg)
    ranges = (s465_start_deg(size), s465_dbi), (20, 29 - 25 * _log(off_axis_deg)), (26.3, -3.5)
    return _piecewise(off_axis_deg, *ranges, beyond=s465_dbi)


def s1428_gain_dbi(size: float, off_axis_deg: Floats) -> Floats:
    """FSS earth station, for interference from non-GSO satellites (S.1428-1)."""
    return _s1428_shape(size, off_axis_deg, 20 * math.log10(size) + (8.4 if size > 100 else 7.7))


def bo1443_gain_dbi(size: float, off_axis_deg: Floats, plane_deg: Floats = None) -> Floats:
    """BSS dish (BO.1443-3). Without `plane_deg` (90 is up), the highest gain in any plane."""
    peak_dbi = 20 * math.log10(size) + 8.1
    if size > 25.5:
        return _s1428_shape(size, off_axis_deg, peak_dbi)
    if plane_deg is None:  # the strongest plane of each of the two sectors
        back_dbi = np.maximum(_spillover_dbi(off_axis_deg, 90.0), _spillover_dbi(off_axis_deg, 123.75))
    else:
        back_dbi = _spillover_dbi(off_axis_deg, plane_deg % 360)
    first_lobe_dbi = 29 - 25 * math.log10(95 / size)
    main = _main_lobe(size, off_axis_deg, peak_dbi, first_lobe_dbi)
    ranges = (95 / size, first_lobe_dbi), (36.3, 29 - 25 * _log(off_axis_deg)), (50, -10)
    return _piecewise(off_axis_deg, main, *ranges, beyond=back_dbi)


def bo1443_plane_deg(
    boresight_elevation_deg: Floats, source_elevation_deg: Floats, azimuth_difference_deg: Floats
) -> Floats:
    """The plane angle of a source, 0 to 360. The azimuth difference is the source's less the dish's."""
    dish, source = np.radians(boresight_elevation_deg), np.radians(source_elevation_deg)
    azimuth = np.radians(azimuth_difference_deg)
    up = np.cos(dish) * np.sin(source) - np.sin(dish) * np.cos(source) * np.cos(azimuth)
    return np.degrees(np.arctan2(up, np.cos(source) * np.sin(azimuth))) % 360


def s672_gain_dbi(
    peak_gain_dbi: float, beamwidth_deg: float, side_lobe_db: float, off_axis_deg: Floats
) -> Floats:
    """Circular satellite beam (S.672-4), for a side-lobe level of -10 or -20 dB."""
    lobe_edges = {-10.0: 1.83, -20.0: 2.58}
    if side_lobe_db not in lobe_edges:
        raise InputError(f"The S.672 side-lobe level must be -10 or -20 dB, not {side_lobe_db:g}.")
    half_widths = off_axis_deg / (beamwidth_deg / 2)
    side_lobe_dbi = peak_gain_dbi + side_lobe_db
    ranges = (lobe_edges[side_lobe_db], peak_gain_dbi - 3 * half_widths**2), (6.32, side_lobe_dbi)
    return _piecewise(half_widths, *ranges, beyond=np.maximum(0, side_lobe_dbi + 20 - 25 * _log(half_widths)))


@dataclass(frozen=True)
class Pattern:
    """A dish pattern, with the least D/λ for which it is defined."""

    revision: str
    gain_dbi: Callable[[float, Floats], Floats]
    least_size: float

    def peak_gain_dbi(self, size: float) -> float:
        return float(self.gain_dbi(size, 0.0))

    def highest_gain_beyond_dbi(self, size: float, off_axis_deg: Floats) -> Floats:
        """The highest gain at this angle or any wider one: several patterns rise again toward the back."""
        angle_deg = np.asarray(off_axis_deg)[..., None]
        return self.gain_dbi(size, np.maximum(angle_deg, [0, *_LOBE_ANGLES_DEG])).max(axis=-1)

    def checked_size(self, diameter_m: float, freq_ghz: float, dish: str, *fields: str) -> float:
        """D/λ of `dish` ("The GSO station's dish"). Refuses one too small, naming the inputs to change."""
        size = float(size_wavelengths(diameter_m, freq_ghz))
        if size < self.least_size:
            least_m = math.ceil(100 * self.least_size * wavelength_m(freq_ghz)) / 100
            raise InputError(
                f"{dish} is too small for the {self.revision} pattern: {diameter_m:g} m is {size:.1f} "
                f"wavelengths at {freq_ghz:g} GHz, and the pattern starts at {self.least_size:g} "
                f"({least_m:g} m). Choose a larger dish or another pattern.",
                *fields,
            )
        return size


# S.465, F.699 and F.1245 state no least size; under 3 wavelengths the first side lobe passes 48°.
PATTERNS = {
    "S.465": Pattern("S.465-6", s465_gain_dbi, 3),
    "S.580": Pattern("S.580-6", s580_gain_dbi, 50),
    "S.1428": Pattern("S.1428-1", s1428_gain_dbi, 20),
    "BO.1443": Pattern("BO.1443-3", bo1443_gain_dbi, 11),
    "F.699": Pattern("F.699", f699_gain_dbi, 3),
    "F.1245": Pattern("F.1245-3", f1245_gain_dbi, 3),
}


def _s1428_shape(size: float, off_axis_deg: Floats, peak_dbi: float) -> Floats:
    log_angle = _log(off_axis_deg)
    if size > 100:
        first_lobe_dbi = -1 + 15 * math.log10(size)
        near = [(15.85 * size**-0.6, first_lobe_dbi), (10, 29 - 25 * log_angle), (34.1, 34 - 30 * log_angle)]
        floor_dbi, spillover_dbi, back_dbi = -12, -7, -12
    else:
        first_lobe_dbi = 29 - 25 * math.log10(95 / size)
        near = [(95 / size, first_lobe_dbi), (33.1, 29 - 25 * log_angle)]
        floor_dbi, spillover_dbi, back_dbi = (-9, -5, -5) if size <= 25 else (-9, -4, -9)
    main = _main_lobe(size, off_axis_deg, peak_dbi, first_lobe_dbi)
    return _piecewise(off_axis_deg, main, *near, (80, floor_dbi), (120, spillover_dbi), beyond=back_dbi)


def _spillover_dbi(off_axis_deg: Floats, plane_deg: Floats) -> Floats:
    """BO.1443's small dishes beyond 50°, where the offset feed spills over the upper rim."""
    lift_db = 8 * np.maximum(np.sin(np.radians(plane_deg)), 0)
    crest_deg = np.where((plane_deg >= 56.25) & (plane_deg < 123.75), 90, 120)
    rising = -10 + (2 + lift_db) * _log(off_axis_deg / 50) / np.log10(crest_deg / 50)
    falling = -17 + (9 + lift_db) * _log(off_axis_deg / 180) / np.log10(crest_deg / 180)
    return np.minimum(rising, falling)


def _main_lobe(
    size: float, off_axis_deg: Floats, peak_dbi: float, first_lobe_dbi: float
) -> tuple[float, Floats]:
    return 20 / size * math.sqrt(peak_dbi - first_lobe_dbi), peak_dbi - 0.0025 * (size * off_axis_deg) ** 2


def _log(angle: Floats) -> Floats:
    return np.log10(np.maximum(angle, 1e-9))  # boresight is in the main lobe, which takes no logarithm


def _piecewise(angle: Floats, *ranges: tuple[float, Floats], beyond: Floats) -> Floats:
    """The gain of the first (end, gain) range that ends after the angle."""
    gain_dbi = beyond
    for end, range_dbi in reversed(ranges):
        gain_dbi = np.where(angle < end, range_dbi, gain_dbi)
    return gain_dbi[()]
