"""Decibels, and the constants that link budgets share."""

import numpy as np

from linkcalc.frame.arrays import Floats

SPEED_OF_LIGHT_M_S = 299_792_458.0
BOLTZMANN_DBW_K_HZ = -228.6  # as the Recommendations round it


def to_db(ratio: Floats) -> Floats:
    return 10 * np.log10(ratio)


def from_db(level_db: Floats) -> Floats:
    return np.power(10.0, np.divide(level_db, 10))


def combine_ratios_db(*ratios_db: Floats) -> Floats:
    """C/(X+Y+...) from C/X, C/Y, ...: the unwanted powers add."""
    return -to_db(sum(from_db(-ratio_db) for ratio_db in ratios_db))


def wavelength_m(freq_ghz: Floats) -> Floats:
    return SPEED_OF_LIGHT_M_S / (freq_ghz * 1e9)


def free_space_loss_db(distance_km: Floats, freq_ghz: Floats) -> Floats:
    """Basic transmission loss between isotropic antennas (P.525)."""
    return 20 * np.log10(4 * np.pi * distance_km * 1e3 / wavelength_m(freq_ghz))


def spreading_loss_db(distance_km: Floats) -> Floats:
    """EIRP less pfd, in dB(m²)."""
    return to_db(4 * np.pi * (distance_km * 1e3) ** 2)


def isotropic_area_db(freq_ghz: Floats) -> Floats:
    """Effective area of an isotropic antenna, in dB(m²)."""
    return to_db(wavelength_m(freq_ghz) ** 2 / (4 * np.pi))
