"""The HEO study's result: named numbers, verdicts and views."""

from functools import partial

from linkcalc.frame.result import Quantity, Result
from linkcalc.radio.antennas import PATTERNS
from linkcalc.radio.decibels import isotropic_area_db
from linkcalc.studies.heo.calculation import calculation_view
from linkcalc.studies.heo.case import Case, build_case
from linkcalc.studies.heo.charts import separation_view
from linkcalc.studies.heo.inputs import HeoInputs
from linkcalc.studies.heo.labels import (
    CALCULATION_TAB,
    EPFD_UNIT,
    LIMITS_TAB,
    MASK_TAB,
    ORBIT_TAB,
    PFD_UNIT,
    SEPARATION_TAB,
    SIMULATION_TAB,
    SYSTEMS_TAB,
)
from linkcalc.studies.heo.limit_views import limits_view, mask_view
from linkcalc.studies.heo.masks import annex
from linkcalc.studies.heo.notes import notes
from linkcalc.studies.heo.orbit import why_not_heo_type
from linkcalc.studies.heo.orbit_view import orbit_view
from linkcalc.studies.heo.simulation_view import simulation_view
from linkcalc.studies.heo.systems_view import systems_view
from linkcalc.studies.heo.verdicts import Judgement, judge_downlink, judge_uplink
from linkcalc.studies.heo.worst_case import Measure, dt_t_percent, noise_dbw_hz

VIEWS = {
    LIMITS_TAB: limits_view,
    SEPARATION_TAB: separation_view,
    SYSTEMS_TAB: systems_view,
    ORBIT_TAB: orbit_view,
    SIMULATION_TAB: simulation_view,
    MASK_TAB: mask_view,
    CALCULATION_TAB: calculation_view,
}


def compute(inputs: HeoInputs) -> Result:
    case = build_case(inputs)
    down, up = judge_downlink(case), judge_uplink(case)
    verdicts = {"both": [down, up], "downlink": [down], "uplink": [up]}[inputs.verdict_on]
    return Result(
        inputs,
        [*_margins(case, down, up), *_downlink(case), *_uplink(case), *_orbit(case)],
        _headline(case),
        [judgement.verdict for judgement in verdicts],
        notes(case),
        {title: partial(view, case) for title, view in VIEWS.items()},
        _revisions(case),
    )


def _headline(case: Case) -> list[str]:
    """Each link leads with the measure of the Annex that it is judged by."""
    down = ["epfd_down_db", "downlink_dt_t_percent"][:: 1 if case.downlink_by_epfd else -1]
    up = ["epfd_up_rain_db", "uplink_rain_dt_t_percent"][:: 1 if case.uplink_by_epfd else -1]
    if case.inputs.verdict_on == "uplink":
        return [*up, "highest_uplink_psd_dbw_4khz", "least_uplink_separation_deg"]
    second = up[0] if case.inputs.verdict_on == "both" else down[1]
    from_orbit = case.inputs.separation_source == "orbit"
    return [
        down[0],
        second,
        "highest_pfd_dbw_m2_4khz",
        "min_separation_deg" if from_orbit else "least_downlink_separation_deg",
    ]


def _margins(case: Case, down: Judgement, up: Judgement) -> list[Quantity]:
    own_down, own_up = case.downlink.systems[0], case.uplink.systems[0]
    return [
        Quantity("downlink_margin_db", "Downlink margin", down.margin_db, "dB"),
        Quantity(
            "highest_pfd_dbw_m2_4khz",
            "Highest passing pfd",
            down.highest_density_db,
            "dB(W/m²)",
            detail=f"in 4 kHz; now {own_down.density_db_4khz:g}",
        ),
        Quantity(
            "least_downlink_separation_deg",
            "Least passing angle, down",
            down.least_separation_deg,
            "°",
            detail=f"now {own_down.separation_deg:.4g}°",
        ),
        Quantity("uplink_margin_db", "Uplink margin", up.margin_db, "dB"),
        Quantity(
            "highest_uplink_psd_dbw_4khz",
            "Highest passing input density",
            up.highest_density_db,
            "dBW",
            detail=f"in 4 kHz; now {own_up.density_db_4khz:g}",
        ),
        Quantity(
            "least_uplink_separation_deg",
            "Least passing angle, up",
            up.least_separation_deg,
            "°",
            detail=f"now {own_up.separation_deg:.4g}°",
        ),
        Quantity("handover_percent", "Time in hand-overs", case.handover_percent, "%", ".3g"),
    ]


def _downlink(case: Case) -> list[Quantity]:
    link, i_over_n = case.downlink, case.downlink_dt_t_limit.measure
    aperture_db = link.dish.gain_dbi(i_over_n.own.separation_deg) + isotropic_area_db(link.freq_ghz)
    noise_db = noise_dbw_hz(link.temp_k)
    return [
        Quantity("downlink_annex", "Annex for the downlink", annex(link.freq_ghz), digits=".0f"),
        *_epfd(case, "epfd_down", "epfd down", case.epfd_down, f", {link.dish.name}"),
        *_dt_t(case, "downlink", "Downlink ΔT/T", i_over_n),
        Quantity("station_peak_gain_dbi", "GSO station's peak gain", link.dish.peak_gain_dbi, "dBi"),
        Quantity("downlink_aperture_db", "Aperture toward the satellite", aperture_db, "dB(m²)"),
        Quantity(
            "downlink_i0_dbw_hz", "Downlink I0, one satellite", i_over_n.each_db[0] + noise_db, "dB(W/Hz)"
        ),
        Quantity("downlink_n0_dbw_hz", "Downlink N0", noise_db, "dB(W/Hz)"),
        Quantity("downlink_i0_n0_db", "Downlink I0/N0", i_over_n.level_db(), "dB"),
    ]


def _uplink(case: Case) -> list[Quantity]:
    link, bandwidth_khz = case.uplink, case.inputs.reference_bandwidth_khz
    return [
        Quantity("uplink_annex", "Annex for the uplink", annex(link.freq_ghz), digits=".0f"),
        *_epfd(case, "epfd_up", "epfd up in clear sky", link.epfd(bandwidth_khz, rain=False)),
        *_epfd(case, "epfd_up_rain", "epfd up in rain", link.epfd(bandwidth_khz, rain=True)),
        *_dt_t(case, "uplink", "Uplink ΔT/T in clear sky", link.i_over_n(rain=False)),
        *_dt_t(case, "uplink_rain", "Uplink ΔT/T in rain", case.uplink_dt_t_limit.measure),
        Quantity(
            "uplink_pfd_dbw_m2_4khz",
            "One station's pfd in clear sky",
            link.pfd(rain=False).each_db[0],
            PFD_UNIT,
        ),
        Quantity(
            "uplink_rain_pfd_dbw_m2_4khz",
            "One station's pfd in rain",
            link.pfd(rain=True).each_db[0],
            PFD_UNIT,
        ),
    ]


def _epfd(case: Case, name: str, label: str, epfd: Measure, dish: str = "") -> list[Quantity]:
    detail = f"in {case.inputs.reference_bandwidth_khz:g} kHz{dish}{_all_systems(epfd)}"
    return [
        Quantity(f"{name}_db", label, epfd.level_db("short"), EPFD_UNIT, ".1f", detail=detail),
        Quantity(f"{name}_long_term_db", f"{label}, long term", epfd.level_db("long"), EPFD_UNIT, ".1f"),
    ]


def _dt_t(case: Case, name: str, label: str, i_over_n: Measure) -> list[Quantity]:
    detail = f"criterion {case.inputs.dt_t_criterion_percent:g} %{_all_systems(i_over_n)}"
    short_percent, long_percent = (
        dt_t_percent(i_over_n.level_db("short")),
        dt_t_percent(i_over_n.level_db("long")),
    )
    return [
        Quantity(f"{name}_dt_t_percent", label, short_percent, "%", ".3g", detail=detail),
        Quantity(f"{name}_dt_t_long_term_percent", f"{label}, long term", long_percent, "%", ".3g"),
    ]


def _all_systems(measure: Measure) -> str:
    return f"; {len(measure.systems)} systems" if len(measure.systems) > 1 else ""


def _orbit(case: Case) -> list[Quantity]:
    flight, least = case.flight, case.flight.least
    return [
        Quantity("heo_type", "The orbit is HEO-type", not why_not_heo_type(flight.orbit)),
        Quantity("period_hours", "Orbital period", flight.orbit.period_s / 3600, "h"),
        Quantity(
            "min_separation_deg", "Orbit's least separation", least.angle_deg, "°", detail="anywhere on Earth"
        ),
        Quantity("worst_place_lat_deg", "Worst place, latitude", least.station_lat_deg, "°N", ".1f"),
        Quantity("worst_place_lon_deg", "Worst place, longitude", least.station_lon_deg, "°E", ".1f"),
        Quantity("worst_slot_lon_deg", "Worst place's GSO slot", least.slot_lon_deg, "°E", ".1f"),
        Quantity("worst_time_hours", "Worst time, after apogee", least.time_s / 3600, "h"),
        Quantity(
            "simulated_epfd_down_db", "Simulated epfd down, peak", case.simulated_epfd_db, EPFD_UNIT, ".1f"
        ),
        Quantity("overstatement_db", "Worst case above simulation", case.overstatement_db, "dB", ".1f"),
    ]


def _revisions(case: Case) -> list[str]:
    dishes = [case.downlink.dish, case.uplink.dish, *(limit.measure.dish for limit in case.mask_limits)]
    beam = ["S.672-4"] if case.inputs.gso_gain_source == "S.672" else []
    return ["S.1673-1", *dict.fromkeys(PATTERNS[dish.pattern].revision for dish in dishes), *beam]
