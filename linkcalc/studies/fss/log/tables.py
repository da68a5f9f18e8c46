"""A log's outages, gaps and periods as tables."""

from collections.abc import Mapping, Sequence

import numpy as np

from linkcalc.frame.arrays import FloatArray, IndexArray
from linkcalc.frame.result import Cell, Column, Table
from linkcalc.studies.fss import objectives
from linkcalc.studies.fss.log.measurement import WHOLE_PERIOD_SHARE, Measurement, Period

MAX_LISTED = 5_000
_SECONDS = ".12g"


def month_table(log: Measurement) -> Table:
    caption = (
        "A log cannot tell propagation from equipment, so every outage counts against each objective. "
        f"A period measured for under {100 * WHOLE_PERIOD_SHARE:g} % of its length is not judged, unless its "
        "whole budget is already spent."
    )
    judged = {"Digital": objectives.DIGITAL_MONTH_PERCENT}
    return _period_table("log_months", "Availability by month", "Month", log.months, judged, caption)


def year_table(log: Measurement) -> Table:
    judged = {"Analogue": objectives.ANALOGUE_YEAR_PERCENT, "Equipment": objectives.EQUIPMENT_YEAR_PERCENT}
    return _period_table("log_years", "Availability by year", "Year", log.years, judged)


def _period_table(
    key: str, title: str, noun: str, periods: Sequence[Period], judged: Mapping[str, float], caption: str = ""
) -> Table:
    columns = [
        Column(noun),
        Column("Measured", "s", _SECONDS),
        Column(f"Of the {noun.lower()}", "%", ".3g"),
        Column("Unavailable", "s", _SECONDS),
        Column("Availability", "%", ".4f"),
    ]
    for name, percent in judged.items():
        columns += [Column(f"{name} budget used", "%", ".1f"), Column(f"{100 - percent:g} % objective")]
    rows = []
    for period in periods:
        row: list[Cell] = [period.name, period.measured_s, 100 * period.measured_s / period.length_s]
        row += [period.unavailable_s, 100 - period.unavailable_percent]
        for percent in judged.values():
            row += [100 * period.budget_used(percent), _standing(period, percent)]
        rows.append(row)
    return Table(key, title, columns, rows, caption)


def _standing(period: Period, objective_percent: float) -> str:
    met = period.meets(objective_percent)
    if met is not None:
        return "met" if met else "not met"
    return "within so far" if period.unavailable_percent <= objective_percent else "over so far"


def outage_table(log: Measurement) -> Table:
    listed, caption = _longest(log.lengths_s)
    ends_s = log.samples.end_s(log.outages.stop[listed] - 1)
    closed_by = np.where(log.outages.left_open[listed], "a gap, or the log's end", "10 good seconds")
    cells = (
        log.when(log.starts_s[listed]),
        log.when(ends_s),
        log.lengths_s[listed].tolist(),
        closed_by.tolist(),
    )
    columns = [*_span_columns(log), Column("Closed by")]
    return Table("log_outages", "Outages", columns, list(zip(*cells, strict=True)), caption, sortable=True)


def gap_table(log: Measurement) -> Table:
    starts_s, ends_s = log.samples.gaps_s
    lengths_s = np.round(ends_s - starts_s, 3)
    listed, caption = _longest(lengths_s)
    rows = list(
        zip(log.when(starts_s[listed]), log.when(ends_s[listed]), lengths_s[listed].tolist(), strict=True)
    )
    caption = f"Gaps count as neither available nor unavailable time. {caption}".strip()
    return Table("log_gaps", "Gaps in the log", _span_columns(log), rows, caption, sortable=True)


def criteria_table(log: Measurement, caption: str) -> Table:
    rows: list[list[Cell]] = []
    for signal, threshold in zip(log.samples.signals, log.thresholds, strict=True):
        criterion = signal.criterion
        rule = f"{criterion.bad_when} {threshold:g} {criterion.unit}".strip()
        if criterion.is_flag:
            rule = "1, yes or true" if threshold else "0, no or false"
        bad = criterion.is_bad(signal.values, threshold)
        rows.append([signal.title, criterion.label, rule, int(bad.sum()), int(np.isnan(signal.values).sum())])
    labels = ("Column", "Read as", "Bad when", "Bad samples", "Empty samples")
    return Table("log_criteria", "What was judged", [Column(label) for label in labels], rows, caption)


def _span_columns(log: Measurement) -> list[Column]:
    unit = "UTC" if log.is_calendar else "s"
    return [Column("Start", unit, _SECONDS), Column("End", unit, _SECONDS), Column("Length", "s", _SECONDS)]


def _longest(lengths_s: FloatArray) -> tuple[IndexArray, str]:
    """Those to list, in order of time, and a caption if that is not all."""
    listed = np.sort(np.argsort(-lengths_s, kind="stable")[:MAX_LISTED])
    cut = listed.size < lengths_s.size
    return listed, f"The {MAX_LISTED} longest of {lengths_s.size}; the totals count all." if cut else ""
