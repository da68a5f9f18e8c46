"""The two kinds of table in BO.1696's Appendix 2, for any list of sites, and its Table 11."""

import numpy as np

from linkcalc.frame.charts import Axis, Chart, Line, Rule
from linkcalc.frame.errors import InputError
from linkcalc.frame.numbers import Value
from linkcalc.frame.result import Block, Column, Note, Table
from linkcalc.propagation.slant_path import LEAST_PERCENT, MOST_PERCENT
from linkcalc.propagation.worst_month import MINUTES_PER_MONTH
from linkcalc.studies.bss import table11
from linkcalc.studies.bss.inputs import BssInputs
from linkcalc.studies.bss.outage import PERCENT_DIGITS
from linkcalc.studies.coverage.service import Service
from linkcalc.studies.coverage.site_table import cells, reasons, worst_month_of

_STEP_DB = 0.5
_AVAILABILITIES_PERCENT = (99.5, 99.7, 99.9)
_MOST_LEVELS = 60
_NO_EFFECT_ON_TABLE_11 = {
    "terminal_lat_deg",
    "terminal_lon_deg",
    "satellite_lon_deg",
    "threshold_db",
    "objective_percent",
}


def outage_growth(service: Service) -> Table:
    """Each site's worst-month outage as the threshold rises."""
    thresholds_db = service.inputs.qef_threshold_db + _STEP_DB * np.arange(service.inputs.threshold_steps + 1)
    annual = np.array([service.outage_at(threshold_db) for threshold_db in thresholds_db])
    monthly = worst_month_of(service, annual)
    too_short, too_long = annual < LEAST_PERCENT, annual > MOST_PERCENT
    in_range = ~(too_short | too_long)
    growth_percent = np.where(in_range & in_range[0], 100 * (monthly / monthly[0] - 1), np.nan)

    columns: dict[Column, list[Value]] = {Column("Site"): list(service.places.names)}
    for step, threshold_db in enumerate(thresholds_db):
        at = f"{threshold_db:g} dB"
        columns[Column(at, "%", PERCENT_DIGITS)] = cells(monthly[step])
        columns[Column(at, "min", ".1f")] = cells(monthly[step] / 100 * MINUTES_PER_MONTH)
        if step:
            columns[Column(f"{at}: growth", "%", ".0f")] = cells(growth_percent[step])

    def limits(short_steps: int, long_steps: int) -> str:
        short = f"Less than shown, up to {thresholds_db[short_steps - 1]:g} dB. " if short_steps else ""
        long = f"More than shown, from {thresholds_db[-long_steps]:g} dB." if long_steps else ""
        return (short + long).strip()

    facts = zip(reasons(service), too_short.sum(axis=0).tolist(), too_long.sum(axis=0).tolist(), strict=True)
    columns[Column("Remark")] = [reason or limits(*steps) or None for reason, *steps in facts]
    caption = (
        f"Growth is against the outage at {thresholds_db[0]:g} dB, and is left out where either is a limit."
    )
    rows = list(zip(*columns.values(), strict=True))
    title = "Worst-month outage as the threshold rises"
    return Table("outage_growth", title, list(columns), rows, caption, sortable=True)


def level_shares(service: Service) -> tuple[Chart, Table]:
    """The share of the sites that keep each level for 99.5, 99.7 and 99.9 % of the year."""
    usable, threshold_db = service.survey.usable, service.inputs.qef_threshold_db
    if not usable.any():
        raise InputError("No site of the list can be computed: the table of sites gives each one's reason.")
    kept_db = np.sort([service.cni_kept_db(100 - percent)[usable] for percent in _AVAILABILITIES_PERCENT])
    highest = np.floor(kept_db.max() / _STEP_DB) + 1
    lowest = max(np.floor(kept_db.min() / _STEP_DB), highest - _MOST_LEVELS)
    levels_db = _STEP_DB * np.arange(lowest, highest + 1)
    shares = [100 * (1 - np.searchsorted(kept, levels_db) / len(kept)) for kept in kept_db]

    level = "C/(N+I)" if service.inputs.include_interference else "C/N"
    title = f"Share of the sites that keep each {level}"
    names = [f"For {percent:g} % of the year" for percent in _AVAILABILITIES_PERCENT]
    lines = [Line(name, levels_db, share) for name, share in zip(names, shares, strict=True)]
    axes = Axis(level, "dB"), Axis("Sites", "%", span=(0, 102))
    rule = Rule(f"Threshold {threshold_db:g} dB", "x", threshold_db)
    columns = [Column(level, "dB", ".1f"), *(Column(name, "% of sites", ".1f") for name in names)]
    caption = f"Of the {usable.sum()} sites that can be computed."
    return (
        Chart("level_shares_chart", title, *axes, [*lines, rule]),
        Table("level_shares", title, columns, np.transpose([levels_db, *shares]).tolist(), caption),
    )


def beside_table11(service: Service) -> list[Block]:
    """For a service to the eight cities: the printed outages beside ours."""
    outages = np.array([service.outage_at(threshold_db) for threshold_db in table11.THRESHOLDS_DB])
    rows: list[tuple[Value, ...]] = []
    for city, ours in zip(table11.CITIES, worst_month_of(service, outages).T, strict=True):
        rows += [(city.name, "Printed", *city.printed_percent), (city.name, "Ours", *cells(ours))]
    levels = (Column(f"{threshold_db:g} dB", "%", PERCENT_DIGITS) for threshold_db in table11.THRESHOLDS_DB)
    title = "Worst-month outage: Table 11 beside ours"
    table = Table(
        "table_11", title, [Column("City"), Column("Figures"), *levels], rows, f"{table11.WHY_OURS_DIFFERS}."
    )
    changed = BssInputs.parse(table11.SYSTEM).differences(service.inputs).keys() - _NO_EFFECT_ON_TABLE_11
    if service.inputs.eirp_pattern == "uniform" and not any(map(service.inputs.is_used, changed)):
        return [table]
    return [
        Note("This is not the system of Table 11: choose its preset to compare like with like.", "caution"),
        table,
    ]
