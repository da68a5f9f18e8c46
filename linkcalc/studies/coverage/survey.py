"""The slow stages of a coverage run, each cached on only what it depends on.

Sites go in batches, so that working arrays stay in the processor's cache and memory stays bounded.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from linkcalc.frame.arrays import BoolArray, FloatArray
from linkcalc.frame.progress import report_progress
from linkcalc.propagation.climate import has_map_data, site_climate
from linkcalc.propagation.slant_path import LOWEST_ELEVATION_DEG, Atmosphere, SlantPath
from linkcalc.radio.geometry import Look, gso_look
from linkcalc.studies.bss.fading import Growth, Sky
from linkcalc.studies.coverage.places import Places, own_or

#: Eight points a decade, and the levels at which the cloud maps bend the curve.
PERCENTS = np.concatenate([10 ** (np.arange(-24, 0) / 8), [1, 1.25, 1.6, 2, 2.5, 3, 4, 5]])

_BATCH_SITES = 4000
_QUIET_BATCHES = 7  # so few take well under a second
_Item = TypeVar("_Item")


class Batch(NamedTuple):
    #: Its sites' positions among all the places.
    indices: NDArray[np.intp]
    look: Look
    atmosphere: Atmosphere


@dataclass(frozen=True, eq=False)
class Survey:
    """The atmosphere between the satellite and each place that can be computed."""

    places: Places
    elevation_deg: FloatArray
    usable: BoolArray
    batches: Sequence[Batch]

    def gather(self, by_batch: Iterable[FloatArray]) -> FloatArray:
        """One value for each place, NaN where it cannot be computed."""
        values = np.full(len(self.places), np.nan)
        for batch, batch_values in zip(self.batches, by_batch, strict=True):
            values[batch.indices] = batch_values
        return values


def with_progress(batches: Sequence[_Item], activity: str) -> Iterator[_Item]:
    reported = len(batches) > _QUIET_BATCHES
    for done, batch in enumerate(batches):
        if reported:
            report_progress(done / len(batches), activity)
        yield batch
    if reported:
        report_progress(1.0, activity)


@lru_cache(maxsize=4)
def survey_of(places: Places, satellite_lon_deg: float, freq_ghz: float, tilt_deg: float) -> Survey:
    look = gso_look(places.lat_deg, places.lon_deg, own_or(places.satellite_lon_deg, satellite_lon_deg))
    usable = (look.elevation_deg >= LOWEST_ELEVATION_DEG) & has_map_data(places.lat_deg)
    if places.problems:
        usable &= np.array([not problem for problem in places.problems])
    indices = np.flatnonzero(usable)
    batches = []
    for start in with_progress(range(0, len(indices), _BATCH_SITES), "Reading the climate maps"):
        sites = indices[start : start + _BATCH_SITES]
        local = places.lat_deg, places.lon_deg, places.height_km, places.rain_rate_mm_h
        climate = site_climate(*(values[sites] for values in local))
        batch_look = Look(*(values[sites] for values in look))
        batches.append(
            Batch(sites, batch_look, Atmosphere(climate, freq_ghz, batch_look.elevation_deg, tilt_deg))
        )
    return Survey(places, look.elevation_deg, usable, batches)


@lru_cache(maxsize=4)
def paths_of(
    survey: Survey, dish_m: float, efficiency: float, gas_varies: bool, rain_only: bool
) -> tuple[SlantPath, ...]:
    """Each batch's paths, with `dish_m` wherever a place has no dish of its own."""
    dishes_m = own_or(survey.places.dish_m, dish_m)
    return tuple(
        SlantPath(batch.atmosphere, dishes_m[batch.indices], efficiency, gas_varies, rain_only)
        for batch in survey.batches
    )


@lru_cache(maxsize=4)
def growths_of(skies: tuple[Sky, ...]) -> tuple[Growth, ...]:
    """Each batch's fading, as [percentage, site]."""
    return tuple(
        sky.fading(PERCENTS[:, None]).growth.running_maximum()
        for sky in with_progress(skies, "Computing the attenuation")
    )
