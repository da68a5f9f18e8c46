"""One BSS system serving many places, by the exact method of the single-site study."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from linkcalc.frame.arrays import BoolArray, FloatArray
from linkcalc.radio.decibels import to_db
from linkcalc.studies.bss import convolution
from linkcalc.studies.bss.convolution import Uplink
from linkcalc.studies.bss.fading import Sky
from linkcalc.studies.bss.links import Link, computed_gt_dbk, dish_for_cn_m, downlink_over, intra_w, uplink_of
from linkcalc.studies.bss.system import Demand, allowed_outage_percent, distribution_of, limit_w
from linkcalc.studies.coverage.beam import eirp_towards_dbw
from linkcalc.studies.coverage.inputs import CoverageInputs
from linkcalc.studies.coverage.places import Places, own_or
from linkcalc.studies.coverage.survey import PERCENTS, Survey, growths_of, paths_of, survey_of, with_progress

# Scintillation changes little with the size of a home dish. Taking it for one size lets the dish
# needed stand still, and stay cached, as the dish and EIRP sliders move.
_TYPICAL_DISH_M = 0.6


@dataclass(frozen=True)
class Service:
    """Every array has a value for each place, and NaN where a place cannot be computed."""

    inputs: CoverageInputs
    places: Places

    @cached_property
    def survey(self) -> Survey:
        inputs = self.inputs
        return survey_of(self.places, inputs.satellite_lon_deg, inputs.downlink_freq_ghz, inputs.tilt_deg)

    @cached_property
    def allowed_percent(self) -> float:
        return allowed_outage_percent(self.inputs)

    @cached_property
    def eirp_dbw(self) -> FloatArray:
        places = self.places
        return own_or(places.eirp_dbw, eirp_towards_dbw(self.inputs, places.lat_deg, places.lon_deg))

    @cached_property
    def links(self) -> list[Link]:
        """The downlink of each of the survey's batches."""
        return list(self._links_with(self.inputs.terminal_dish_m))

    @cached_property
    def outage_percent(self) -> FloatArray:
        """Of the year, and not yet held to the model's range."""
        return self.outage_at(self.inputs.qef_threshold_db)

    @property
    def meets(self) -> BoolArray:
        return self.outage_percent <= self.allowed_percent

    def outage_at(self, threshold_db: float) -> FloatArray:
        limit = limit_w(self.inputs, threshold_db)
        curves = self._curves(f"Computing the outage at {threshold_db:g} dB")
        return self.survey.gather(
            convolution.outage_percent(self._uplink, PERCENTS, w, limit) for w in curves
        )

    def cni_kept_db(self, outage_percent: float) -> FloatArray:
        """The C/(N+I) that each place keeps for all but `outage_percent` of the year."""
        curves = self._curves(f"Finding the level kept for {100 - outage_percent:.4g} % of the year")
        exceeded = (convolution.w_exceeded(self._uplink, PERCENTS, w, outage_percent) for w in curves)
        return -to_db(self.survey.gather(exceeded) + intra_w(self.inputs))

    @cached_property
    def margin_db(self) -> FloatArray:
        return self.cni_kept_db(self.allowed_percent) - self.inputs.qef_threshold_db

    @cached_property
    def clear_sky_cni_db(self) -> FloatArray:
        others_w = (self._feeder.clear_w if self._feeder else 0) + intra_w(self.inputs)
        return -to_db(self.survey.gather(link.clear_w for link in self.links) + others_w)

    @cached_property
    def dish_needed_m(self) -> FloatArray:
        """Also NaN where no dish meets the objective."""
        inputs, links = self.inputs, list(self._links_with(_TYPICAL_DISH_M))
        needed = _cn_needed_db(tuple(link.sky for link in links), Demand.of(inputs, self._feeder))
        return self.survey.gather(dish_for_cn_m(inputs, *each) for each in zip(links, needed, strict=True))

    def _links_with(self, dish_m: float) -> Iterator[Link]:
        inputs, eirp_dbw = self.inputs, self.eirp_dbw
        rain_only = not inputs.include_cloud_scintillation
        paths = paths_of(self.survey, dish_m, inputs.terminal_efficiency, inputs.gas_varies, rain_only)
        for batch, path in zip(self.survey.batches, paths, strict=True):
            link = downlink_over(inputs, batch.look, path, eirp_dbw[batch.indices])
            has_own_dish = ~np.isnan(self.places.dish_m[batch.indices])
            if has_own_dish.any():  # which overrides a typed G/T
                link = replace(
                    link, gt_dbk=np.where(has_own_dish, computed_gt_dbk(inputs, path), link.gt_dbk)
                )
            yield link

    def _curves(self, activity: str) -> Iterator[FloatArray]:
        growths = growths_of(tuple(link.sky for link in self.links))
        for link, growth in zip(with_progress(self.links, activity), growths, strict=True):
            yield link.w(growth)

    @cached_property
    def _feeder(self) -> Link | None:
        return uplink_of(self.inputs)

    @cached_property
    def _uplink(self) -> Uplink:
        return distribution_of(self._feeder)


@lru_cache(maxsize=4)
def _cn_needed_db(skies: tuple[Sky, ...], demand: Demand) -> list[FloatArray]:
    growths = with_progress(growths_of(skies), "Finding the dish needed")
    return [demand.cn_needed_db(PERCENTS, growth) for growth in growths]
