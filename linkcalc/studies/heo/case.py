"""From the inputs to the two links, and the limits that each is held against."""

import math
from dataclasses import dataclass
from functools import cached_property

from linkcalc.frame.errors import InputError
from linkcalc.radio.antennas import PATTERNS, s672_gain_dbi
from linkcalc.studies.heo.flight import Flight, fly
from linkcalc.studies.heo.inputs import HeoInputs
from linkcalc.studies.heo.labels import MASK_TAB
from linkcalc.studies.heo.margins import Limit, tightest
from linkcalc.studies.heo.mask_file import LoadedMasks, loaded_masks
from linkcalc.studies.heo.masks import Mask, annex, downlink_masks, latitude_limit_db, uplink_limit
from linkcalc.studies.heo.simulation import peak_relative_epfd_db
from linkcalc.studies.heo.worst_case import Dish, Downlink, Emitters, Measure, Uplink, bandwidth_db

THIS_SYSTEM = "This system"


@dataclass(frozen=True)
class Case:
    inputs: HeoInputs
    flight: Flight
    downlink: Downlink
    uplink: Uplink
    loaded: LoadedMasks | None

    @cached_property
    def handover_percent(self) -> float:
        """The share of the time that one system spends in hand-overs."""
        constellation = self.flight.constellation
        interval_s = 3600 * self.inputs.handover_interval_hours
        if self.inputs.separation_source == "orbit":
            interval_s = constellation.interval_s / constellation.active_loop_count
        return min(100 * self.inputs.handover_s / interval_s, 100)

    def short_term_percent(self, measure: Measure) -> float:
        """Every system's hand-overs add their time, so that any timing between them is covered."""
        return min(self.handover_percent * len(measure.systems), 100)

    @cached_property
    def epfd_down(self) -> Measure:
        return self.downlink.epfd(self.inputs.reference_bandwidth_khz)

    @cached_property
    def simulated_epfd_db(self) -> float | None:
        """The peak from this system at the simulated station; None if it sees no transmitting satellite."""
        relative_db = peak_relative_epfd_db(self.flight.simulation, self.downlink.dish)
        pfd_db = self.inputs.pfd_dbw_m2_4khz + bandwidth_db(self.inputs.reference_bandwidth_khz)
        return None if relative_db is None else pfd_db + relative_db

    @cached_property
    def overstatement_db(self) -> float | None:
        peak_db = self.simulated_epfd_db
        return None if peak_db is None else self.epfd_down.alone().level_db() - peak_db

    @cached_property
    def downlink_dt_t_limit(self) -> Limit:
        return self._dt_t_limit(self.downlink.i_over_n())

    @cached_property
    def uplink_dt_t_limit(self) -> Limit:
        return self._dt_t_limit(self.uplink.i_over_n(rain=True))

    @cached_property
    def mask_limits(self) -> list[Limit]:
        """The epfd masks for the downlink, whether or not ΔT/T is judged instead."""
        inputs = self.inputs
        if self.loaded and inputs.limit not in ("article22", "res76"):
            return [self._mask_limit(mask) for mask in self.loaded.masks]
        several = len(self.downlink.systems) > 1
        aggregates = {"article22": [False], "res76": [True]}.get(inputs.limit, [False, True][: 1 + several])
        return [
            self._mask_limit(mask)
            for aggregate in aggregates
            for mask in downlink_masks(inputs.downlink_freq_ghz, inputs.itu_region, aggregate=aggregate)
        ]

    @cached_property
    def charted_mask_limit(self) -> Limit | None:
        limits = self.mask_limits
        if limits and self.inputs.charted_mask == "nearest":
            gaps = [
                abs(math.log(each.measure.dish.diameter_m / self.inputs.station_dish_m)) for each in limits
            ]
            limits = [limit for limit, gap in zip(limits, gaps, strict=True) if gap == min(gaps)]
        return tightest(limits) if limits else None

    @cached_property
    def uplink_epfd_limit(self) -> Limit | None:
        """Table 22-2 holds wherever the GSO beam points, so the stations are put at its peak."""
        row = uplink_limit(self.inputs.uplink_freq_ghz)
        if row is None:
            return None
        measure = self.uplink.at_beam_peak().epfd(row.bandwidth_khz, rain=True).alone()
        return Limit("Table 22-2", measure, row.epfd_db, row.epfd_db, row.bandwidth_khz)

    @property
    def downlink_by_epfd(self) -> bool:
        if self.inputs.limit == "auto":
            return self.loaded is not None or annex(self.inputs.downlink_freq_ghz) == 2
        return self.inputs.limit != "dt_t"

    @property
    def uplink_by_epfd(self) -> bool:
        if self.inputs.limit in ("auto", "mask"):
            return annex(self.inputs.uplink_freq_ghz) == 2
        return self.inputs.limit != "dt_t"

    @property
    def downlink_limits(self) -> list[Limit]:
        """What the downlink's verdict rests on; nothing in a band that has no table."""
        return self.mask_limits if self.downlink_by_epfd else [self.downlink_dt_t_limit]

    @property
    def uplink_limits(self) -> list[Limit]:
        if not self.uplink_by_epfd:
            return [self.uplink_dt_t_limit]
        return [self.uplink_epfd_limit] if self.uplink_epfd_limit else []

    def _dt_t_limit(self, i_over_n: Measure) -> Limit:
        criterion_percent = self.inputs.dt_t_criterion_percent
        criterion_db = 10 * math.log10(criterion_percent / 100)
        return Limit(f"the {criterion_percent:g} % ΔT/T criterion", i_over_n, criterion_db, criterion_db)

    def _mask_limit(self, mask: Mask) -> Limit:
        inputs = self.inputs
        dish = _dish(
            inputs, mask.pattern, mask.dish_m, inputs.downlink_freq_ghz, "The mask's dish", "mask_file"
        )
        measure = self.downlink.epfd(mask.bandwidth_khz, dish)
        if not mask.aggregate:
            measure = measure.alone()
        short_db, long_db = mask.limit_db([self.short_term_percent(measure), 100]).tolist()
        ceiling_db = latitude_limit_db(inputs.limit_lat_deg) if mask.has_latitude_limit else math.inf
        return Limit(mask.source, measure, short_db, long_db, mask.bandwidth_khz, mask, ceiling_db)


def build_case(inputs: HeoInputs) -> Case:
    if inputs.limit == "mask" and inputs.mask_file is None:
        raise InputError(
            f"No mask is loaded. Load one on the {MASK_TAB} tab, or judge against another limit.",
            "limit",
            "mask_file",
        )
    flight = fly(inputs)
    derived_deg = flight.least.angle_deg if inputs.separation_source == "orbit" else None
    return Case(
        inputs, flight, _downlink(inputs, derived_deg), _uplink(inputs, derived_deg), loaded_masks(inputs)
    )


def _downlink(inputs: HeoInputs, derived_deg: float | None) -> Downlink:
    own = Emitters(
        THIS_SYSTEM,
        inputs.pfd_dbw_m2_4khz,
        derived_deg or inputs.downlink_separation_deg,
        *_own_counts(inputs, "satellite_count"),
    )
    others = [
        Emitters(row.name, row.pfd_dbw_m2_4khz, row.downlink_separation_deg, *_counts(row.satellite_count))
        for row in inputs.other_systems
        if row.satellite_count
    ]
    freq_ghz, fields = inputs.downlink_freq_ghz, ("station_dish_m", "station_pattern")
    dish = _dish(
        inputs, inputs.station_pattern, inputs.station_dish_m, freq_ghz, "The GSO station's dish", *fields
    )
    return Downlink((own, *others), freq_ghz, dish, inputs.station_temp_k)


def _uplink(inputs: HeoInputs, derived_deg: float | None) -> Uplink:
    own = Emitters(
        THIS_SYSTEM,
        inputs.uplink_psd_dbw_4khz,
        derived_deg or inputs.uplink_separation_deg,
        *_own_counts(inputs, "station_count"),
    )
    others = [
        Emitters(row.name, row.uplink_psd_dbw_4khz, row.uplink_separation_deg, *_counts(row.station_count))
        for row in inputs.other_systems
        if row.station_count
    ]
    freq_ghz, fields = inputs.uplink_freq_ghz, ("uplink_dish_m", "uplink_pattern")
    return Uplink(
        (own, *others),
        freq_ghz,
        _dish(
            inputs, inputs.uplink_pattern, inputs.uplink_dish_m, freq_ghz, "The HEO station's dish", *fields
        ),
        inputs.upc_db,
        inputs.gso_range_km,
        _gso_gain_dbi(inputs),
        inputs.gso_peak_gain_dbi,
        inputs.gso_temp_k,
    )


def _counts(short_count: int) -> tuple[int, int]:
    """A hand-over adds one transmitter."""
    return short_count, max(short_count - 1, 1)


def _own_counts(inputs: HeoInputs, name: str) -> tuple[int, int]:
    long_name = f"long_term_{name}"
    short_count, long_count = getattr(inputs, name), getattr(inputs, long_name)
    if long_count is None:
        return _counts(short_count)
    if long_count > short_count:
        raise InputError(
            f"The long-term count ({long_count}) is more than the {short_count} that transmit at once.",
            long_name,
            name,
        )
    return short_count, long_count


def _dish(
    inputs: HeoInputs, pattern: str, diameter_m: float, freq_ghz: float, name: str, *fields: str
) -> Dish:
    return Dish(
        pattern,
        diameter_m,
        PATTERNS[pattern].checked_size(diameter_m, freq_ghz, name, *fields),
        inputs.back_lobe,
    )


def _gso_gain_dbi(inputs: HeoInputs) -> float:
    peak_dbi = inputs.gso_peak_gain_dbi
    if inputs.gso_gain_source == "S.672":
        side_lobe_db = float(inputs.gso_side_lobe_db)
        return float(s672_gain_dbi(peak_dbi, inputs.gso_beamwidth_deg, side_lobe_db, inputs.gso_off_axis_deg))
    if inputs.gso_gain_dbi > peak_dbi:
        raise InputError(
            f"The GSO satellite's gain toward the stations ({inputs.gso_gain_dbi:g} dBi) is above its peak "
            f"gain ({peak_dbi:g} dBi). Lower the one or raise the other.",
            "gso_gain_dbi",
            "gso_peak_gain_dbi",
        )
    return inputs.gso_gain_dbi
