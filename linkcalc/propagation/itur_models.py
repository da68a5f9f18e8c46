"""The one module that touches itur: plain floats and arrays in and out, and no stray warnings.

itur is imported on first use. Its choice of revisions is global to the process, so it is never switched.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from importlib import import_module
from pathlib import Path
from threading import RLock
from typing import Any

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.propagation.limits import NoMapDataError, require_within

_lock = RLock()


@contextmanager
def _model(number: int) -> Iterator[Any]:
    """itur's module for Recommendation P.<number>.

    The lock is there because itur fills its tables of maps in place, where a second thread would
    see them half full. errstate also undoes the np.seterr that importing itur makes.
    """
    with _lock, np.errstate(all="ignore"):
        yield import_module(f"itur.models.itu{number}")


def _utils() -> Any:
    with _model(618):
        from itur import utils

        return utils


@cache
def revisions(*numbers: int) -> tuple[str, ...]:
    """The revisions that itur implements: revisions(618, 676) is ("P.618-13", "P.676-12")."""
    names = []
    for number in numbers:
        with _model(number) as model:
            names.append(f"P.{number}-{model.get_version()}")
    return tuple(names)


def map_values(name: str) -> FloatArray:
    """One of the ITU's digital maps as itur ships it, such as "837/v7_r001"."""
    utils = _utils()
    return np.asarray(utils.load_data(str(Path(utils.dataset_dir, f"{name}.npz"))), dtype=float)


@cache
def spectral_lines() -> tuple[FloatArray, FloatArray]:
    """P.676 Tables 1 and 2, for oxygen and water vapour: the line frequencies, then six coefficients."""
    with _model(676) as model:
        lines = model._ITU676_12_
        return (
            np.array([lines.f_ox, *(getattr(lines, f"a{n}") for n in range(1, 7))]),
            np.array([lines.f_wv, *(getattr(lines, f"b{n}") for n in range(1, 7))]),
        )


def oxygen_height_km(freq_ghz: float, pressure_hpa: Floats, vapour_g_m3: Floats, temp_k: Floats) -> Floats:
    """Equivalent height of oxygen (P.676 Annex 2), without the loop over sites of itur's public call."""
    with _model(676) as model:
        heights = model._ITU676_12_.slant_inclined_path_equivalent_height
        return heights(freq_ghz, pressure_hpa, vapour_g_m3, temp_k)[0]


def standard_pressure_hpa(height_km: Floats) -> Floats:
    """Pressure in the reference atmosphere (P.835)."""
    with _model(835) as model:
        return np.reshape(model.standard_pressure(np.ravel(height_km)).value, np.shape(height_km))


def rain_coefficients(freq_ghz: float, elevation_deg: Floats, tilt_deg: float) -> tuple[Floats, Floats]:
    """k and α of the specific attenuation k R^α (P.838)."""
    with _model(838) as model:
        return model._ITU838_3_.rain_specific_attenuation_coefficients(freq_ghz, elevation_deg, tilt_deg)


@lru_cache(maxsize=256)
def cloud_coefficient(freq_ghz: float) -> float:
    """Kl at 0 °C, in dB for each kg/m² of liquid water (P.840)."""
    with _model(840) as model:
        return float(model.specific_attenuation_coefficients(freq_ghz, 0))


@lru_cache(maxsize=256)
def rain_probability_percent(lat_deg: float, lon_deg: float) -> float:
    """The share of an average year for which it rains (P.837)."""
    with _model(837) as model:
        return _finite(model.rainfall_probability(lat_deg, lon_deg).to_value("%"), lat_deg, lon_deg)


def ground_distance_km(lat1_deg: float, lon1_deg: float, lat2_deg: float, lon2_deg: float) -> float:
    """Along the WGS 84 ellipsoid."""
    return float(_utils().compute_distance_earth_to_earth_wgs84(lat1_deg, lon1_deg, lat2_deg, lon2_deg))


@lru_cache(maxsize=256)
def multipath_occurrence_percent(
    lat_deg: float, lon_deg: float, tx_height_m: float, rx_height_m: float, length_km: float, freq_ghz: float
) -> float:
    """p0 of a line-of-sight hop: P.530's deep-fade line at 0 dB, in % of the worst month.

    Heights are above sea level. itur's curve for shallow fades is wrong, so it is not offered.
    """
    require_within(lat_deg, -90, 90, "The latitude", "°N")
    require_within(length_km, 1e-3, 1000, "The hop length", "km")
    require_within(freq_ghz, 0.01, 1000, "The frequency", "GHz")
    with _model(530) as model:
        p0 = model.multipath_loss_for_A(lat_deg, lon_deg, tx_height_m, rx_height_m, length_km, freq_ghz, 0)
    return _finite(p0.value, lat_deg, lon_deg)


def _finite(value: Floats, lat_deg: float, lon_deg: float) -> float:
    if not np.isfinite(value):
        raise NoMapDataError(lat_deg, lon_deg)
    return float(value)
