"""The BSS study's numbers, verdict and views."""

import math
from collections.abc import Callable, Iterator, Sequence

from linkcalc.frame.result import Block, Quantity, Result, Verdict
from linkcalc.propagation import worst_month
from linkcalc.propagation.slant_path import slant_path_revisions
from linkcalc.studies.bss import calculation, charts, tables
from linkcalc.studies.bss.carriers import CARRIERS
from linkcalc.studies.bss.inputs import BssInputs
from linkcalc.studies.bss.notes import bound_notes, system_notes
from linkcalc.studies.bss.outage import PERCENT_DIGITS, Outage
from linkcalc.studies.bss.system import System

TABS = ("Availability", "Attenuation", "Link budget", "Carriers", "Calculation")
_HEADLINE = (
    "worst_month_availability_percent",
    "availability_percent",
    "worst_month_outage_minutes",
    "margin_db",
)


def revisions() -> list[str]:
    return ["BO.1696", "BO.790", *slant_path_revisions(), worst_month.REVISION]


def compute(inputs: BssInputs) -> Result:
    system = System.of(inputs)
    exact = Outage(inputs, system.outages[0])
    meets = bool(exact.unbounded_percent <= system.allowed_percent)
    views: tuple[Callable[[], Sequence[Block]], ...] = (
        lambda: [charts.distribution(system), tables.answers(system), *bound_notes(system)],
        lambda: charts.attenuations(system),
        lambda: tables.link_budget(system),
        lambda: [tables.carriers(system)],
        lambda: calculation.line_by_line(system),
    )
    return Result(
        inputs,
        [*_availabilities(system, exact, meets), *_bounds(system), *_levels(system)],
        _HEADLINE,
        [_verdict(system, exact, meets)],
        list(system_notes(system)),
        dict(zip(TABS, views, strict=True)),
        revisions(),
    )


def _verdict(system: System, exact: Outage, meets: bool) -> Verdict:
    inputs, extra_db = system.inputs, system.extra_eirp_db
    if system.clear_sky_cni_db < inputs.qef_threshold_db:
        text = (
            f"Fails even in clear sky: C/(N+I) is {system.clear_sky_cni_db:.1f} dB, "
            f"under the threshold of {inputs.qef_threshold_db:g} dB"
        )
    else:
        reached = exact.availability("", "", worst_month=True).text
        objective = f"the objective of {inputs.objective_percent:g} %"
        text = f"{'Meets' if meets else 'Misses'} {objective}: available for {reached} of the worst month"
    if extra_db is None:
        detail = "More satellite EIRP cannot meet it: the feeder link or interference alone misses it."
    else:
        step_db = math.ceil(extra_db * 100) / 100  # rounded to the side that meets the objective
        level = f"{inputs.satellite_eirp_dbw + step_db:.2f} dBW"
        detail = (
            f"The satellite EIRP could fall by {abs(step_db):.2f} dB, to {level}."
            if meets
            else f"{step_db:.2f} dB more satellite EIRP ({level}) would meet the objective."
        )
    return Verdict(meets, text, detail, system.margin_db)


def _availabilities(system: System, exact: Outage, meets: bool) -> Iterator[Quantity]:
    inputs = system.inputs
    frozen = Outage(inputs, system.outages[1])
    allowed_minutes = (100 - inputs.objective_percent) / 100 * worst_month.MINUTES_PER_MONTH
    yield exact.availability(
        "worst_month_availability_percent",
        "Worst-month availability",
        worst_month=True,
        detail=f"objective {inputs.objective_percent:g} %",
    )
    needed = f"objective {100 - system.allowed_percent:.3f} %"
    yield exact.availability("availability_percent", "Annual availability", detail=needed)
    yield Quantity(
        "availability_limit", "Availability is a limit", exact.wording("at least", "at most") or None
    )
    yield Quantity("meets_objective", "Meets the objective", meets)
    kept = f"against the {inputs.qef_threshold_db:g} dB threshold"
    yield Quantity("margin_db", "Margin at the objective", system.margin_db, "dB", detail=kept)
    yield Quantity("extra_eirp_db", "Extra EIRP needed", system.extra_eirp_db, "dB")
    yield Quantity("dish_needed_m", "Dish needed", system.dish_needed_m, "m")
    yield exact.amount("outage_percent", "Annual outage", exact.percent, "%", PERCENT_DIGITS)
    yield exact.amount("outage_minutes", "Outage in a year", exact.minutes, "min", ".0f")
    yield exact.amount(
        "worst_month_outage_percent", "Worst-month outage", exact.worst_month_percent, "%", PERCENT_DIGITS
    )
    yield exact.amount(
        "worst_month_outage_minutes",
        "Outage in the worst month",
        exact.worst_month_minutes,
        "min",
        ".0f",
        f"{allowed_minutes:.0f} min allowed",
    )
    yield frozen.availability("freeze_availability_percent", "Freeze-frame availability")
    yield frozen.availability(
        "worst_month_freeze_availability_percent", "Freeze-frame availability, worst month", worst_month=True
    )


def _bounds(system: System) -> Iterator[Quantity]:
    inputs, upper = system.inputs, system.upper_bound
    yield Outage(inputs, upper.total).availability("upper_bound_percent", "Upper bound")
    yield Outage(inputs, system.lower_bound_outage).availability(
        "lower_bound_percent", "Approximate lower bound"
    )
    for name, link, percent in (
        ("uplink", system.uplink, upper.uplink),
        ("downlink", system.downlink, upper.downlink),
    ):
        outage, names = Outage(inputs, percent), (f"{name}_outage_percent", f"{name.title()} outage")
        yield (
            outage.amount(*names, outage.percent, "%", PERCENT_DIGITS)
            if link
            else Quantity(*names, None, "%")
        )


def _levels(system: System) -> Iterator[Quantity]:
    inputs = system.inputs
    yield Quantity("threshold_db", "Threshold in force", inputs.qef_threshold_db, "dB")
    yield Quantity("clear_sky_cni_db", "Clear-sky C/(N+I)", system.clear_sky_cni_db, "dB")
    yield Quantity("objective_cni_db", "C/(N+I) at the objective", system.objective_cni_db, "dB")
    yield Quantity("terminal_gt_dbk", "Terminal G/T", system.downlink.gt_dbk, "dB/K")
    for name, station, link in (
        ("uplink", "feeder", system.uplink),
        ("downlink", "terminal", system.downlink),
    ):
        cn_db, fade_db, elevation_deg = (
            (link.clear_cn_db, system.fade_margin_db(link), link.look.elevation_deg) if link else (None,) * 3
        )
        yield Quantity(f"{name}_cn_db", f"Clear-sky {name} C/N", cn_db, "dB")
        yield Quantity(f"{name}_fade_margin_db", f"Fade that the {name} can take", fade_db, "dB")
        yield Quantity(f"{station}_elevation_deg", f"{station.title()} elevation", elevation_deg, "°")
    carrier = CARRIERS.get(inputs.carrier)
    bits = carrier.spectral_efficiency if carrier else None
    rate_mbit_s = bits and bits * inputs.downlink_bandwidth_mhz
    yield Quantity("data_rate_mbit_s", "Data rate (DVB carriers)", rate_mbit_s, "Mbit/s", ".1f")
