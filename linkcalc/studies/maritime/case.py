"""One ship terminal's case, worked out once for the results, the charts and the calculation."""

import math
from dataclasses import dataclass
from functools import cached_property

from linkcalc.propagation.rice import fade_depth_db
from linkcalc.propagation.sea_fading import TIMING_PERCENT_RANGE, fade_duration_s, fade_interval_s
from linkcalc.studies.maritime.figure_curves import bandwidth_curves
from linkcalc.studies.maritime.inputs import MaritimeInputs
from linkcalc.studies.maritime.interference import InterferedLink
from linkcalc.studies.maritime.multipath import (
    KARASAWA_ANGLE_RATIO,
    STAND_IN_SPREAD_DB,
    Multipath,
    multipath_at,
    path_elevation_deg,
    uses_stand_in,
)

KARASAWA_FREQ_RANGE_GHZ = (1.0, 2.0)


@dataclass(frozen=True)
class Case:
    """A value is None where the Recommendation gives none for these inputs."""

    inputs: MaritimeInputs

    @cached_property
    def elevation_deg(self) -> float:
        return path_elevation_deg(self.inputs)

    @cached_property
    def multipath(self) -> Multipath:
        return multipath_at(self.inputs, self.elevation_deg)

    @cached_property
    def link(self) -> InterferedLink:
        inputs = self.inputs
        return InterferedLink(
            float(self.multipath.power_db),
            inputs.noise_db,
            inputs.interference_db,
            inputs.interferer_direct_share,
        )

    @cached_property
    def fade_depth_db(self) -> float:
        return self._depth_db(self.multipath.power_db)

    @cached_property
    def depth_spread_db(self) -> tuple[float, float] | None:
        """The least and the greatest fade depth that the stand-in allows."""
        if not uses_stand_in(self.inputs):
            return None
        ends = [self._depth_db(self.multipath.power_db + sign * STAND_IN_SPREAD_DB) for sign in (-1, 1)]
        # Near Rayleigh fading the depth peaks and falls again, so the middle can lie outside the ends.
        return min(*ends, self.fade_depth_db), max(*ends, self.fade_depth_db)

    @property
    def karasawa_depth_db(self) -> float | None:
        if not is_within(self.inputs.freq_ghz, KARASAWA_FREQ_RANGE_GHZ):
            return None
        return self._depth_db(multipath_at(self.inputs, self.elevation_deg, KARASAWA_ANGLE_RATIO).power_db)

    @property
    def spare_margin_db(self) -> float:
        return self.inputs.fade_margin_db - self.fade_depth_db

    @cached_property
    def availability_percent(self) -> float:
        return float(self.link.wanted.percent_above(-self.inputs.fade_margin_db))

    @cached_property
    def bandwidth_hz(self) -> float:
        if curves := bandwidth_curves(self.inputs):
            return float(curves.at(self.elevation_deg, self.inputs.freq_ghz))
        return self.inputs.fading_bandwidth_hz

    def interval_s(self, time_percent: float) -> float | None:
        timed = is_within(time_percent, TIMING_PERCENT_RANGE)
        return float(fade_interval_s(time_percent, self.bandwidth_hz)) if timed else None

    def duration_s(self, time_percent: float) -> float | None:
        timed = is_within(time_percent, TIMING_PERCENT_RANGE)
        return float(fade_duration_s(time_percent, self.bandwidth_hz)) if timed else None

    @cached_property
    def ci_db(self) -> float | None:
        return _unless_nan(self.link.ci_db(self.inputs.time_percent))

    @cached_property
    def cni_db(self) -> float | None:
        return _unless_nan(self.link.cni_db(self.inputs.time_percent))

    @cached_property
    def exact_cni_db(self) -> float:
        return self.link.exact_cni_db(self.inputs.time_percent)

    def _depth_db(self, multipath_db: float) -> float:
        return float(fade_depth_db(multipath_db, self.inputs.time_percent))


def is_within(value: float, limits: tuple[float, float]) -> bool:
    return limits[0] <= value <= limits[1]


def _unless_nan(value: float) -> float | None:
    return None if math.isnan(value) else float(value)
