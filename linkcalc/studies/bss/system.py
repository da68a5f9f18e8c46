"""The two links together: BO.1696's three answers, and the margin at the objective."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.frame.errors import InputError
from linkcalc.propagation import worst_month
from linkcalc.propagation.slant_path import LEAST_PERCENT, MOST_PERCENT, PERCENTS
from linkcalc.radio.decibels import from_db, to_db
from linkcalc.studies.bss import convolution
from linkcalc.studies.bss.convolution import NO_UPLINK, Uplink
from linkcalc.studies.bss.fading import Growth, Sky, curves_of
from linkcalc.studies.bss.inputs import BssInputs
from linkcalc.studies.bss.links import Link, dish_for_cn_m, downlink_of, intra_w, uplink_of

HELD_UPLINK_PERCENT = 0.1

_LOG_PERCENTS = np.log(PERCENTS)
_MOST_ITERATIONS = 20
_annual_percent = lru_cache(maxsize=64)(worst_month.annual_percent)


class UpperBound(NamedTuple):
    """The outages of equation 5, in % of the year."""

    uplink: float
    downlink: float

    @property
    def total(self) -> float:
        return self.uplink + self.downlink - self.uplink * self.downlink / 100  # eq. 5


def allowed_outage_percent(inputs: BssInputs) -> float:
    """The objective, as a percentage of the year."""
    percent = _annual_percent(100 - inputs.objective_percent, inputs.worst_month_q1, inputs.worst_month_beta)
    if not LEAST_PERCENT < percent < MOST_PERCENT:
        raise InputError(
            f"With these worst-month constants the objective allows an outage of {percent:.2g} % of the "
            f"year, outside the {LEAST_PERCENT:g} to {MOST_PERCENT:g} % that the rain model covers.",
            "objective_percent",
            "worst_month_q1",
            "worst_month_beta",
        )
    return percent


def worst_month_outage_percent(inputs: BssInputs, annual_percent: Floats) -> Floats:
    """Of an annual outage, held within the model's range."""
    held = np.minimum(np.maximum(annual_percent, LEAST_PERCENT), MOST_PERCENT)
    return worst_month.worst_month_percent(held, inputs.worst_month_q1, inputs.worst_month_beta)


def limit_w(inputs: BssInputs, threshold_db: Floats) -> Floats:
    """What a threshold leaves for the two links, after the system's own interference."""
    return from_db(-threshold_db) - intra_w(inputs)


def distribution_of(uplink: Link | None) -> Uplink:
    return Uplink(uplink.w(uplink.curves.all_causes)) if uplink else NO_UPLINK


class Demand(NamedTuple):
    """All but the sky that decides the C/N a downlink needs. It holds no EIRP or G/T, so it keys caches."""

    uplink: Link | None
    downlink_ci_db: float
    limit_w: float
    allowed_percent: float

    @classmethod
    def of(cls, inputs: BssInputs, uplink: Link | None) -> "Demand":
        ci_db = inputs.downlink_ci_db if inputs.include_interference else np.inf
        return cls(uplink, ci_db, limit_w(inputs, inputs.qef_threshold_db), allowed_outage_percent(inputs))

    def cn_needed_db(self, percents: FloatArray, growth: Growth) -> FloatArray:
        """The clear-sky C/N that just meets the objective at each site; NaN where none does."""
        interference_w = growth.interference * from_db(-self.downlink_ci_db) + growth.cross_polar
        noise_w, interference_w = (w.reshape(len(percents), -1) for w in (growth.noise, interference_w))
        uplink = distribution_of(self.uplink)
        return to_db(
            convolution.power_needed(
                uplink, percents, noise_w, interference_w, self.limit_w, self.allowed_percent
            )
        )


@lru_cache(maxsize=64)
def _site_cn_needed_db(sky: Sky, demand: Demand) -> float:
    return demand.cn_needed_db(PERCENTS, curves_of(sky).all_causes)[0]


@dataclass(frozen=True)
class System:
    """Outages are in % of the year, and not yet held to the model's range: they may be 0 or 100."""

    inputs: BssInputs
    uplink: Link | None
    downlink: Link

    @classmethod
    def of(cls, inputs: BssInputs) -> "System":
        downlink = downlink_of(inputs)
        return cls(inputs, uplink_of(inputs), downlink)

    @cached_property
    def allowed_percent(self) -> float:
        return allowed_outage_percent(self.inputs)

    @cached_property
    def clear_sky_cni_db(self) -> float:
        return -to_db(self._clear_uplink_w + self.downlink.clear_w + intra_w(self.inputs))  # eq. 1

    def outage_at(self, thresholds_db: FloatArray) -> FloatArray:
        """The exact outage at each of several thresholds."""
        limits = limit_w(self.inputs, thresholds_db)
        return convolution.outage_percent(self._uplink, PERCENTS, self._downlink_w, limits)

    @cached_property
    def outages(self) -> tuple[float, float]:
        """Exact: below the QEF threshold, and with the picture frozen."""
        qef, frozen = self.outage_at(
            self.inputs.qef_threshold_db - np.array([0, self.inputs.freeze_margin_db])
        )
        return qef, frozen

    @cached_property
    def upper_bound(self) -> UpperBound:
        """Section 2.3.3.1. The uplink's share depends on the total, through the downlink's cloud."""
        bound = UpperBound(0.0, self._downlink_outage(self._clear_uplink_w))
        if self.uplink is None:
            return bound
        in_rain = Uplink(self.uplink.w(self.uplink.curves.rain_alone))
        dry_w = self.downlink.w(self.downlink.curves.without_rain)
        for _ in range(_MOST_ITERATIONS):
            total = bound.total
            room_w = self._limit_w - np.interp(np.log(max(total, LEAST_PERCENT)), _LOG_PERCENTS, dry_w)
            bound = bound._replace(uplink=100.0 if room_w < in_rain.w[-1] else in_rain.percent_above(room_w))
            if abs(bound.total - total) <= 1e-4 * total:
                break
        return bound

    @cached_property
    def held_uplink_w(self) -> float:
        held_db = self.inputs.held_uplink_cni_db
        if self.uplink is None or held_db is None:
            return self._uplink.w_at(HELD_UPLINK_PERCENT)
        return from_db(-held_db)

    @cached_property
    def lower_bound_outage(self) -> float:
        """Section 2.3.3.2: the downlink's outage with the uplink held at one value."""
        return self._downlink_outage(self.held_uplink_w)

    @cached_property
    def objective_cni_db(self) -> float:
        """The C/(N+I) that the whole link keeps for the objective's share of the time."""
        w = convolution.w_exceeded(self._uplink, PERCENTS, self._downlink_w, self.allowed_percent)
        return -to_db(w[0] + intra_w(self.inputs))

    @property
    def margin_db(self) -> float:
        return self.objective_cni_db - self.inputs.qef_threshold_db

    @cached_property
    def extra_eirp_db(self) -> float | None:
        """The change of satellite EIRP that just meets the objective, with every C/I as it is."""
        link = self.downlink
        needed_db = _site_cn_needed_db(link.sky, Demand.of(self.inputs, self.uplink))
        return None if np.isnan(needed_db) else needed_db - link.clear_cn_db

    @cached_property
    def dish_needed_m(self) -> float | None:
        """The smallest dish that meets the objective, with scintillation as the present dish sees it."""
        if self.extra_eirp_db is None:
            return None
        dish_m = dish_for_cn_m(self.inputs, self.downlink, self.downlink.clear_cn_db + self.extra_eirp_db)
        return None if np.isnan(dish_m) else float(dish_m)

    def fade_margin_db(self, link: Link) -> float:
        """The fade that `link` can take while the other is in clear sky; 0 if it can take none."""
        other_w = self._clear_uplink_w if link is self.downlink else self.downlink.clear_w
        fades_db, growth = link.curves.by_depth
        room_w = max(self._limit_w - other_w, 1e-300)
        return float(np.interp(np.log(room_w), np.log(link.w(growth)[::-1]), fades_db[::-1]))

    def _downlink_outage(self, uplink_w: float) -> float:
        return convolution.percent_above(PERCENTS, self._downlink_w, self._limit_w - uplink_w)[0]

    @cached_property
    def _limit_w(self) -> float:
        return limit_w(self.inputs, self.inputs.qef_threshold_db)

    @cached_property
    def _uplink(self) -> Uplink:
        return distribution_of(self.uplink)

    @cached_property
    def _clear_uplink_w(self) -> float:
        return self.uplink.clear_w if self.uplink else 0.0

    @cached_property
    def _downlink_w(self) -> FloatArray:
        return self.downlink.w(self.downlink.curves.all_causes)[:, None]
