"""What the ITU's digital maps say of a site, or of an array of sites."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from threading import Lock
from typing import NamedTuple

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.propagation import itur_models
from linkcalc.propagation.grids import Grid
from linkcalc.propagation.limits import NoMapDataError, require_within

#: The percentages of the year for which water vapour and cloud are mapped, as far as P.618 uses them.
LEVELS_PERCENT = (1, 2, 3, 5, 10, 20, 30, 50)
HEIGHT_KM = (-0.5, 9.0)
RAIN_RATE_MM_H = (0.0, 300.0)

_LAST_MAPPED_LAT_DEG = 86.6  # the vapour and cloud maps have a row of gaps beyond
_RAIN_ABOVE_ISOTHERM_KM = 0.36  # P.839
_loading = Lock()


@dataclass(frozen=True, eq=False)
class Climate:
    """Each field has the shape of the sites. The last three have a first axis of LEVELS_PERCENT."""

    lat_deg: Floats
    lon_deg: Floats
    height_km: Floats
    rain_rate_mm_h: Floats
    rain_height_km: Floats
    temp_k: Floats
    pressure_hpa: Floats
    wet_refractivity: Floats
    vapour_g_m3: FloatArray
    vapour_kg_m2: FloatArray
    cloud_kg_m2: FloatArray


def has_map_data(lat_deg: Floats) -> Floats:
    return (lat_deg > -90) & (lat_deg <= _LAST_MAPPED_LAT_DEG)


def site_climate(
    lat_deg: Floats, lon_deg: Floats, height_km: Floats = None, rain_rate_mm_h: Floats = None
) -> Climate:
    """A height or a rain rate R0.01 replaces the mapped one, except where it is None or NaN."""
    lat_deg, lon_deg = np.broadcast_arrays(np.asarray(lat_deg, float), np.asarray(lon_deg, float))
    shape, lat, lon = lat_deg.shape, lat_deg.ravel(), lon_deg.ravel()
    require_within(lat, -90, 90, "The latitude", "°N")
    require_within(lon, -180, 360, "The longitude", "°E")
    if not (mapped := has_map_data(lat)).all():
        raise NoMapDataError(lat[~mapped][0], lon[~mapped][0])

    maps = _maps()
    height = _local_or(np.maximum(maps.height_m.bicubic(lat, lon) / 1e3, 0), height_km, shape)
    rain_rate = _local_or(maps.rain_rate.bilinear(lat, lon), rain_rate_mm_h, shape)
    require_within(height, *HEIGHT_KM, "The station height", "km")
    require_within(rain_rate, *RAIN_RATE_MM_H, "The rain rate", "mm/h")

    # P.836 scales each node's vapour to the station's height before interpolating.
    nodes, weights = maps.vapour_density.corners(lat, lon)
    scaled = weights * np.exp((maps.node_height.at(nodes) - height) / maps.vapour_scale_height.at(nodes))
    flat = (
        lat,
        lon,
        height,
        rain_rate,
        maps.isotherm_height.bilinear(lat, lon) + _RAIN_ABOVE_ISOTHERM_KM,
        maps.temp.bilinear(lat, lon),
        itur_models.standard_pressure_hpa(height),
        maps.wet_refractivity.bilinear(lat, lon),
        (maps.vapour_density.at(nodes) * scaled).sum(axis=1),
        (maps.vapour_content.at(nodes) * scaled).sum(axis=1),
        (maps.cloud_water.at(nodes) * weights).sum(axis=1),
    )
    return Climate(*(values.reshape(values.shape[:-1] + shape)[()] for values in flat))


def between_levels(levels: FloatArray, percent: Floats) -> Floats:
    """A mapped quantity at `percent`: linear in log p between levels, and held below 1 % (P.618, 2.5)."""
    log_percent, highest = np.log(percent), np.max(percent, initial=0)
    value = levels[0]
    for index, (low, high) in enumerate(pairwise(LEVELS_PERCENT)):
        if highest <= low:
            break
        share = np.minimum(np.maximum(log_percent - np.log(low), 0) / np.log(high / low), 1)
        value = value + share * (levels[index + 1] - levels[index])
    return value


def warm_up() -> None:
    """Load itur and the maps, so that the first study need not wait. Any thread may call it."""
    _maps()


def _local_or(mapped: FloatArray, local: Floats, shape: tuple[int, ...]) -> FloatArray:
    if local is None:
        return mapped
    local = np.broadcast_to(local, shape).ravel()
    return np.where(np.isnan(local), mapped, local)


class _Maps(NamedTuple):
    height_m: Grid
    rain_rate: Grid
    isotherm_height: Grid
    temp: Grid
    wet_refractivity: Grid
    vapour_density: Grid
    vapour_content: Grid
    vapour_scale_height: Grid
    node_height: Grid
    cloud_water: Grid


def _maps() -> _Maps:
    with _loading:
        return _load_maps()


@cache
def _load_maps() -> _Maps:
    read = itur_models.map_values

    def by_level(name: str) -> Grid:
        return Grid(np.array([read(f"{name}_{level}") for level in LEVELS_PERCENT]), 90, 0, -1.125)

    node_lat, node_lon = read("836/v6_lat"), read("836/v6_lon")
    node_height = Grid(read("836/v6_topo_0dot5"), 90.5, -0.5, -0.5).bicubic(
        node_lat.ravel(), node_lon.ravel()
    )
    return _Maps(
        height_m=Grid(read("1511/v2_topo"), 90.125, -180.125, -1 / 12),
        rain_rate=Grid(read("837/v7_r001"), -90, -180, 0.125),
        isotherm_height=Grid(read("839/v4_esa0height"), 90, 0, -1.5),
        temp=Grid(read("1510/v1_t_annual"), -90, -180, 0.75),
        wet_refractivity=Grid(read("453/v13_nwet_annual_50"), -90, -180, 0.75),
        vapour_density=by_level("836/v6_rho"),
        vapour_content=by_level("836/v6_v"),
        vapour_scale_height=by_level("836/v6_vsch"),
        node_height=Grid(node_height.reshape(node_lat.shape), 90, 0, -1.125),
        cloud_water=by_level("840/v7_lred"),
    )
