"""S.1673-1's printed examples, and reference values for the limits and the orbit."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from sgp4.api import Satrec
from sgp4.propagation import gstime

from linkcalc.frame.assets import ASSETS_DIR
from linkcalc.frame.checks import Check
from linkcalc.frame.result import Quantity
from linkcalc.frame.study import Preset, Printed
from linkcalc.radio.decibels import from_db
from linkcalc.radio.orbits import ground_point_deg, position_km
from linkcalc.studies.heo import STUDY
from linkcalc.studies.heo.masks import downlink_masks, latitude_limit_db
from linkcalc.studies.heo.presets import EXAMPLES, RANGE_REASON
from linkcalc.studies.heo.tle import read_tle

_PRINTED_RANGE_KM = 37_600
# Values worked from the equations outside the product: preset, result, value, tolerance.
_WORKED = (
    ("table_1", "downlink_dt_t_percent", 0.77, 0.005),
    ("table_2", "uplink_pfd_dbw_m2_4khz", -188.0, 0.05),
    ("table_2", "uplink_rain_pfd_dbw_m2_4khz", -178.0, 0.05),
    ("table_2", "uplink_dt_t_percent", 0.25, 0.005),
    ("table_2", "uplink_rain_dt_t_percent", 2.5, 0.05),
    # -130 + (29 - 25 log 30) - 43.27 = -181.20 for the 1 m dish of Table 22-1B, whose limit is -175.4.
    ("table_3", "downlink_margin_db", 5.80, 0.05),
    # 29 - 25 log θ = -175.4 + 130 + 43.27.
    ("table_3", "least_downlink_separation_deg", 17.59, 0.05),
    ("table_4", "epfd_up_db", -175.0, 0.05),
    ("table_4", "epfd_up_rain_db", -165.0, 0.05),
    ("table_4", "uplink_margin_db", 3.0, 0.05),
    ("tundra", "min_separation_deg", 45.50, 0.05),
    ("molniya", "min_separation_deg", 46.65, 0.05),
    ("quasi_zenith", "min_separation_deg", 24.55, 0.05),
)


def checks() -> list[Check]:
    printed = [
        check for preset in EXAMPLES for each in preset.printed for check in _printed_checks(preset, each)
    ]
    return [*printed, *_worked_checks(), *_limit_checks(), _sgp4_check()]


def sgp4_gap_deg(first_line: str, second_line: str, half_span_s: float) -> float:
    """The largest angle, at the Earth's centre, between our satellite and SGP4's around an apogee."""
    tle = read_tle(f"{first_line}\n{second_line}")
    times_s = np.linspace(-half_span_s, half_span_s, 33)
    julian_days = 2_440_587.5 + (tle.apogee_time.timestamp() + times_s) / 86_400
    inertial_km = Satrec.twoline2rv(first_line, second_line).sgp4_array(julian_days, 0 * julian_days)[1]
    lat_deg, right_ascension_deg = ground_point_deg(inertial_km)
    theirs = position_km(lat_deg, right_ascension_deg - np.degrees([gstime(day) for day in julian_days]), 1)
    ours = position_km(*ground_point_deg(tle.orbit.positions_km(times_s)), 1)
    return float(np.degrees(np.linalg.norm(ours - theirs, axis=-1).max()))


def _ours(preset_key: str, name: str, **changes: Any) -> tuple[Quantity, float]:
    quantity = STUDY.compute(STUDY.inputs.parse({**STUDY.preset(preset_key).inputs, **changes})).quantity(
        name
    )
    return quantity, np.nan if quantity.value is None else float(quantity.value)


def _printed_checks(preset: Preset, printed: Printed) -> Iterator[Check]:
    quantity, ours = _ours(preset.key, printed.name)
    tolerance, explained = 0.05, 0.5 if printed.reason == RANGE_REASON else 0.1
    if quantity.unit == "%":  # printed to two digits
        tolerance, explained = 0.05 if printed.value >= 1 else 0.005, printed.value * (from_db(explained) - 1)
    check = Check(preset.label, quantity.label, printed.value, ours, tolerance, "printed", quantity.unit)
    yield replace(check, reason=printed.reason, explained=float(explained))
    if printed.reason == RANGE_REASON:
        ours = _ours(preset.key, printed.name, gso_range_km=_PRINTED_RANGE_KM)[1]
        yield replace(check, quantity=f"{quantity.label}, at 37 600 km", ours=ours)


def _worked_checks() -> list[Check]:
    found = []
    for key, name, expected, tolerance in _WORKED:
        quantity, ours = _ours(key, name)
        source = f"{STUDY.preset(key).label}, worked separately"
        found.append(Check(source, quantity.label, expected, ours, tolerance, "independent", quantity.unit))
    return found


def _limit_checks() -> list[Check]:
    one_metre = downlink_masks(18.0)[0]
    # Midway between -175.4 at 10 % and -172.5 at 1 %, on a log scale; and -160 + 3.4 (57.5 - 60) / 4.
    midway_db, at_60_db = float(one_metre.limit_db(10**0.5)), latitude_limit_db(60)
    return [
        Check(
            "Article 22, Table 22-1B",
            "Limit for 1 m, exceeded 3.16 %",
            -173.95,
            midway_db,
            0.001,
            "independent",
            "dB(W/m²)",
        ),
        Check(
            "Article 22, Table 22-1A",
            "Latitude limit at 60°",
            -162.125,
            at_60_db,
            0.001,
            "independent",
            "dB(W/m²)",
        ),
    ]


def _sgp4_check() -> Check:
    _, first_line, second_line = (ASSETS_DIR / "examples" / "heo_example.tle").read_text("ascii").splitlines()
    gap_deg = sgp4_gap_deg(first_line, second_line, 4 * 3600)
    return Check(
        "SGP4, a 16-hour orbit",
        "Two-body position error within 4 h of apogee",
        0,
        gap_deg,
        0.2,
        "independent",
        "°",
    )
