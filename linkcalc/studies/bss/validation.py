"""The BSS study against BO.1696's printed examples, and against a separate calculation on itur 0.4.0."""

from collections.abc import Iterator
from functools import partial
from typing import Any, cast

import numpy as np

from linkcalc.frame.checks import Check
from linkcalc.propagation.slant_path import slant_path
from linkcalc.studies.bss import table11
from linkcalc.studies.bss.inputs import BssInputs
from linkcalc.studies.bss.presets import OLDER_MODELS, TABLE_4
from linkcalc.studies.bss.results import compute
from linkcalc.studies.bss.system import System, allowed_outage_percent, worst_month_outage_percent

_TABLE_4 = "BO.1696 Table 4"
# Each result's value and tolerance.
_TABLE_4_REFERENCE = {
    "feeder_elevation_deg": (21.40, 0.01),
    "terminal_elevation_deg": (19.84, 0.01),
    "uplink_cn_db": (29.43, 0.01),
    "downlink_cn_db": (10.96, 0.01),
    "clear_sky_cni_db": (9.65, 0.01),
    "uplink_outage_percent": (0.011, 0.001),
    "downlink_outage_percent": (0.350, 0.002),
    "upper_bound_percent": (99.638, 0.002),
    "availability_percent": (99.634, 0.002),
    "lower_bound_percent": (99.592, 0.002),
}
# Worst-month outage at 7.6 and 11 dB, good to about 10 %.
_TABLE_11_REFERENCE_PERCENT = {
    "Moscow": (0.031, 0.089),
    "London": (0.032, 0.093),
    "Paris": (0.022, 0.067),
    "Istanbul": (0.026, 0.075),
    "Tokyo": (0.102, 0.256),
    "Kagoshima": (0.134, 0.332),
    "Seoul": (0.088, 0.223),
    "Bangkok": (0.228, 0.573),
}


def checks() -> list[Check]:
    return [*_table_4(), *_table_3(), *_table_11()]


def _table_4() -> Iterator[Check]:
    inputs = BssInputs.parse(TABLE_4.inputs)
    result = compute(inputs)

    def check(name: str, expected: float, tolerance: float, **basis: Any) -> Check:
        ours = result.quantity(name)
        return Check(
            _TABLE_4, ours.label, expected, cast(float, ours.value), tolerance, unit=ours.unit, **basis
        )

    for name, (expected, tolerance) in _TABLE_4_REFERENCE.items():
        yield check(name, expected, tolerance, basis="independent")
    for printed in TABLE_4.printed:
        explained = 0.012 if printed.name == "uplink_outage_percent" else 0.16
        yield check(
            printed.name, printed.value, 0.005, basis="printed", reason=printed.reason, explained=explained
        )

    stronger = 100 - System.of(inputs.replace(satellite_eirp_dbw=50.52)).outages[0]
    yield Check(
        _TABLE_4, "Annual availability with 0.52 dB more EIRP", 99.774, stronger, 0.002, "independent", "%"
    )
    gt = partial(
        Check, _TABLE_4, "G/T from the dish", ours=System.of(BssInputs()).downlink.gt_dbk, unit="dB/K"
    )
    yield gt(expected=12.61, tolerance=0.01, basis="independent")
    reason = "ours follows BO.790's formula with today's gas loss; the table gives a round figure"
    yield gt(expected=12.5, tolerance=0.05, basis="printed", reason=reason, explained=0.15)
    annual = 100 - allowed_outage_percent(inputs)
    yield Check(
        "BO.1696", "99.5 % of the worst month, as a share of the year", 99.86, annual, 0.005, "printed", "%"
    )


def _table_3() -> Iterator[Check]:
    path = slant_path(50, -10, freq_ghz=12, elevation_deg=30, dish_m=0.6, efficiency=0.7)
    rain = slant_path(50, -10, freq_ghz=12, elevation_deg=30, dish_m=0.6, rain_only=True)
    total_percent = path.exceedance(3 - path.clear_sky_db).percent
    check = partial(Check, "BO.1696 Table 3", unit="%")
    total = "Time for which the attenuation exceeds 3 dB"
    yield check(total, 0.025, total_percent, 0.0025, "printed", reason=OLDER_MODELS, explained=0.018)
    yield check(total, 0.041, total_percent, 0.0005, "independent")
    yield check(
        "Time for which rain alone exceeds 3 dB", 0.027, rain.exceedance(3).percent, 0.0005, "independent"
    )


def _table_11() -> Iterator[Check]:
    geneva = BssInputs.parse(table11.SYSTEM)
    for city in table11.CITIES:
        inputs = geneva.replace(
            terminal_lat_deg=city.lat_deg,
            terminal_lon_deg=city.lon_deg,
            satellite_lon_deg=city.satellite_lon_deg,
        )
        outages = worst_month_outage_percent(
            inputs, System.of(inputs).outage_at(np.array(table11.THRESHOLDS_DB))
        )
        references = dict(zip((7.6, 11.0), _TABLE_11_REFERENCE_PERCENT[city.name], strict=True))
        # The separate calculation, on today's maps, shows how large a difference they account for.
        explained = 1.1 * references[7.6] / city.printed_percent[0] - 1
        for threshold_db, printed, ours in zip(
            table11.THRESHOLDS_DB, city.printed_percent, outages, strict=True
        ):
            label = f"{city.name}: worst-month outage at {threshold_db:g} dB"
            check = partial(Check, "BO.1696 Table 11", label, ours=ours, unit="%")
            yield check(
                expected=printed,
                tolerance=0.05 * printed,
                basis="printed",
                reason=table11.WHY_OURS_DIFFERS,
                explained=explained * printed,
            )
            if reference := references.get(threshold_db):
                yield check(expected=reference, tolerance=0.1 * reference, basis="independent")
