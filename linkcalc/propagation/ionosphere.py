"""Rough sizes of the ionosphere's effects on a slant path, scaled from the tables of P.680-4, section 3."""

from typing import NamedTuple

import numpy as np

#: Mid-latitude scintillation fade depth at 0.1 GHz, by the percentage of time that it is exceeded.
MID_LATITUDE_FADES_AT_100_MHZ_DB = {1.0: 5.9, 0.5: 9.3, 0.2: 16.6, 0.1: 25.0}

#: The worst equatorial scintillation, peak to peak. The first is a lower limit.
EQUATORIAL_SCINTILLATION_DB_BY_GHZ = {1.0: 20.0, 3.0: 10.0, 10.0: 4.0}


class IonosphericEffects(NamedTuple):
    """One way, at 30° elevation, through 1e18 electrons/m². The two `max_` values are upper limits."""

    faraday_rotation_deg: float
    delay_us: float
    max_refraction_arcmin: float
    arrival_variation_arcsec: float
    polar_absorption_db: float
    max_mid_latitude_absorption_db: float
    dispersion_ps_hz: float


def ionospheric_effects(freq_ghz: float) -> IonosphericEffects:
    scale = freq_ghz**-2
    return IonosphericEffects(
        faraday_rotation_deg=108 * scale,
        delay_us=0.25 * scale,
        max_refraction_arcmin=0.6 * scale,
        arrival_variation_arcsec=12 * scale,
        polar_absorption_db=0.05 * scale,
        max_mid_latitude_absorption_db=0.01 * scale,
        dispersion_ps_hz=0.0004 * freq_ghz**-3,
    )


def mid_latitude_fades_db(freq_ghz: float) -> dict[float, float]:
    """Scintillation fade depth by percentage of time. The printed columns follow 1/f², and so does this."""
    scale = (0.1 / freq_ghz) ** 2
    return {percent: depth_db * scale for percent, depth_db in MID_LATITUDE_FADES_AT_100_MHZ_DB.items()}


def equatorial_scintillation_db(freq_ghz: float) -> float:
    """Peak to peak: a power law between the printed frequencies, and the end value beyond them."""
    log_freqs, log_depths = np.log(list(EQUATORIAL_SCINTILLATION_DB_BY_GHZ.items())).T
    return float(np.exp(np.interp(np.log(freq_ghz), log_freqs, log_depths)))
