"""One direction of a circuit: every cause of unavailability, and their sums."""

from dataclasses import dataclass

from linkcalc.propagation.slant_path import Limit
from linkcalc.propagation.worst_month import worst_month_percent
from linkcalc.radio.antennas import dish_beamwidth_deg
from linkcalc.radio.sun import TransitTotals, transit_totals
from linkcalc.studies.fss.equipment import units_down_percent
from linkcalc.studies.fss.inputs import LINKS, FssInputs
from linkcalc.studies.fss.link import Link, link_of
from linkcalc.studies.fss.objectives import MONTH_TO_YEAR_FACTOR, YEAR_MIN, in_series_percent

_EQUINOXES_PER_YEAR = 2
_NOTICEABLE_SHARE = 0.02


@dataclass(frozen=True)
class Circuit:
    inputs: FssInputs
    uplink: Link
    downlink: Link
    #: For each row of the equipment table.
    units_percent: list[float]

    @property
    def links(self) -> tuple[Link, Link]:
        return self.uplink, self.downlink

    def other(self, link: Link) -> Link:
        return self.downlink if link is self.uplink else self.uplink

    @property
    def propagation_percent(self) -> float:
        return in_series_percent(self.uplink.unavailable_percent, self.downlink.unavailable_percent)

    @property
    def propagation_limit(self) -> Limit:
        """The total is called a bound when a link that is one makes up a noticeable part of it."""
        least_percent = _NOTICEABLE_SHARE * self.propagation_percent
        limits = (link.limit for link in self.links if link.unavailable_percent >= least_percent)
        return next(filter(None, limits), None)

    @property
    def month_percent(self) -> float:
        return MONTH_TO_YEAR_FACTOR * self.propagation_percent

    @property
    def p841_month_percent(self) -> float:
        q1, beta = self.inputs.worst_month_q1, self.inputs.worst_month_beta
        return float(worst_month_percent(self.propagation_percent, q1, beta))

    def allowed_percent(self, link: Link, objective_percent: float) -> float:
        """This link's part of a propagation objective."""
        uplink_share = self.inputs.uplink_share_percent / 100
        return objective_percent * (uplink_share if link is self.uplink else 1 - uplink_share)

    def needed_margin_db(self, link: Link, objective_percent: float) -> float | None:
        return link.curve.needed_margin_db(self.allowed_percent(link, objective_percent))

    def beam_deg(self, link: Link) -> float:
        """Of this link's station as a receiver, which is always at the downlink frequency."""
        dish_m = getattr(self.inputs, f"{link.name}_dish_m")
        return float(dish_beamwidth_deg(dish_m, self.inputs.downlink_freq_ghz))

    def transits(self, link: Link) -> TransitTotals:
        return transit_totals(self.beam_deg(link))

    def transit_min_per_year(self, link: Link) -> float:
        return _EQUINOXES_PER_YEAR * self.transits(link).total_min

    @property
    def receiving_links(self) -> tuple[Link, ...]:
        return self.links if self.inputs.sun_transit_both_ends else (self.downlink,)

    @property
    def sun_transit_min(self) -> float:
        return sum(self.transit_min_per_year(link) for link in self.receiving_links)

    @property
    def sun_transit_percent(self) -> float:
        """As it counts against the equipment objective."""
        return 0.0 if self.inputs.sun_transit_planned else 100 * self.sun_transit_min / YEAR_MIN

    @property
    def eclipse_percent(self) -> float:
        return 100 * self.inputs.eclipse_minutes_per_year / YEAR_MIN

    @property
    def equipment_percent(self) -> float:
        return in_series_percent(*self.units_percent, self.eclipse_percent, self.sun_transit_percent)


def circuit_of(inputs: FssInputs) -> Circuit:
    uplink, downlink = (link_of(inputs, name) for name in LINKS)
    return Circuit(inputs, uplink, downlink, units_down_percent(inputs.equipment))
