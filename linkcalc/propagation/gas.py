"""Gaseous attenuation towards the zenith (P.676-12, Annex 2), over arrays of sites."""

from functools import lru_cache

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.propagation import itur_models

_REFERENCE_FREQ_GHZ = 20.6
_REFERENCE_PRESSURE_HPA = 845.0
# The water-vapour lines depend on the site only through its vapour content, so they are tabulated.
_LOG_CONTENTS = np.linspace(np.log(1e-3), np.log(300), 400)
_SITES_IN_CPU_CACHE = 512


def zenith_oxygen_db(freq_ghz: float, pressure_hpa: Floats, vapour_g_m3: Floats, temp_k: Floats) -> Floats:
    """From the air at the surface."""
    air = np.broadcast_arrays(pressure_hpa, vapour_g_m3, temp_k)
    columns = np.reshape(air, (3, -1, 1))
    blocks = np.array_split(columns, 1 + columns.shape[1] // _SITES_IN_CPU_CACHE, axis=1)
    oxygen_db_km = np.concatenate([_oxygen_db_km(freq_ghz, *block) for block in blocks]).reshape(air[0].shape)
    return oxygen_db_km * itur_models.oxygen_height_km(freq_ghz, pressure_hpa, vapour_g_m3, temp_k)


def _oxygen_db_km(f: float, pressure: FloatArray, vapour_g_m3: FloatArray, temp_k: FloatArray) -> FloatArray:
    """Annex 1, summed over the lines. Sites run down the first axis."""
    line_ghz, a1, a2, a3, a4, a5, a6 = itur_models.spectral_lines()[0]
    theta = 300 / temp_k
    vapour_hpa = vapour_g_m3 * temp_k / 216.7  # eq. 4
    strength = a1 * (1e-7 * pressure * theta**3) * np.exp(a2 * (1 - theta))  # eq. 3
    width = a3 * 1e-4 * (pressure * np.exp((0.8 - a4) * np.log(theta)) + 1.1 * vapour_hpa * theta)  # eq. 6a
    width = np.sqrt(width**2 + 2.25e-6)  # eq. 6b
    broadening = (pressure + vapour_hpa) * theta**0.8
    correction = (a5 + a6 * theta) * (1e-4 * broadening)  # eq. 7
    lines = (strength * _line_shape(f, line_ghz, width, correction)).sum(axis=1)
    debye_width = 5.6e-4 * broadening  # eq. 9
    debye = 6.14e-5 / (debye_width * (1 + (f / debye_width) ** 2))
    nitrogen = 1.4e-12 * pressure * theta**1.5 / (1 + 1.9e-5 * f**1.5)
    continuum = f * pressure * theta**2 * (debye + nitrogen)  # eq. 8
    return 0.182 * f * (lines + continuum[:, 0])  # eq. 1


def _line_shape(f: float, line_ghz: FloatArray, width: FloatArray, correction: Floats) -> FloatArray:
    below, above, width_squared = line_ghz - f, line_ghz + f, width**2
    return (f / line_ghz) * (
        (width - correction * below) / (below**2 + width_squared)
        + (width - correction * above) / (above**2 + width_squared)
    )  # eq. 5


def zenith_vapour_db(f: float, vapour_kg_m2: Floats, height_km: Floats) -> Floats:
    """From the columnar content of water vapour (Annex 2, section 2.3). `f` is in GHz."""
    log_ratios = _log_vapour_absorption(f) - _log_vapour_absorption(_REFERENCE_FREQ_GHZ)
    loss_db = 0.0176 * vapour_kg_m2 * np.exp(np.interp(np.log(vapour_kg_m2), _LOG_CONTENTS, log_ratios))
    if f < 20:
        return loss_db
    a = (
        0.2048 * np.exp(-(((f - 22.43) / 3.097) ** 2))
        + 0.2326 * np.exp(-(((f - 183.5) / 4.096) ** 2))
        + 0.2073 * np.exp(-(((f - 325) / 3.651) ** 2))
        - 0.1113
    )
    b = 8.741e4 * np.exp(-0.587 * f) + 312.2 * f**-2.38 + 0.723
    return loss_db * (a * np.clip(height_km, 0, 4) ** b + 1)


@lru_cache(maxsize=64)
def _log_vapour_absorption(f: float) -> FloatArray:
    """ln of the specific attenuation in the reference atmosphere of each tabulated vapour content."""
    line_ghz, b1, b2, b3, b4, b5, b6 = itur_models.spectral_lines()[1]
    density_g_m3 = np.exp(_LOG_CONTENTS)[:, None] / 2.38
    temp_k = 14 * np.log(0.22 * density_g_m3) + 3 + 273.15
    theta = 300 / temp_k
    vapour_hpa = density_g_m3 * temp_k / 216.7
    strength = b1 * 0.1 * vapour_hpa * theta**3.5 * np.exp(b2 * (1 - theta))  # eq. 3
    width = b3 * 1e-4 * (_REFERENCE_PRESSURE_HPA * theta**b4 + b5 * vapour_hpa * theta**b6)  # eq. 6a
    width = 0.535 * width + np.sqrt(0.217 * width**2 + 2.1316e-12 * line_ghz**2 / theta)  # eq. 6b
    return np.log(0.182 * f * (strength * _line_shape(f, line_ghz, width, 0.0)).sum(axis=1))
