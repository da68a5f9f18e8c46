"""What a log adds to the study's result: numbers, a verdict, cautions and its tab."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from linkcalc.frame.result import Block, Column, Figure, Note, Quantity, Table, Verdict
from linkcalc.studies.fss.inputs import EXAMPLE_LOG, FssInputs
from linkcalc.studies.fss.log import tables
from linkcalc.studies.fss.log.charts import log_charts
from linkcalc.studies.fss.log.columns import ColumnChoices
from linkcalc.studies.fss.log.criteria import LEVEL_DROP_DB
from linkcalc.studies.fss.log.measurement import Measurement
from linkcalc.studies.fss.log.reading import ReadLog, read_log
from linkcalc.studies.fss.log.samples import Samples
from linkcalc.studies.fss.objectives import DIGITAL_MONTH_PERCENT
from linkcalc.tables.options import read_options

_NO_LOG = (
    "Load a log, or try the example, to apply the ten-second rule to it. It needs a time column and any of: "
    "ber, errored_blocks, level, noise, alignment_lost, lock or fade."
)
_MADE_UP = "The example log is made up, not measured."

_measure = lru_cache(maxsize=3)(Measurement)


class LogResults(NamedTuple):
    view: Callable[[], Sequence[Block]]
    quantities: Sequence[Quantity] = ()
    verdicts: Sequence[Verdict] = ()
    notes: Sequence[Note] = ()


def log_results(inputs: FssInputs) -> LogResults:
    if inputs.log_file is None:
        return LogResults(lambda: [Note(_NO_LOG)])
    choices = ColumnChoices(
        inputs.log_quantity, inputs.log_column, inputs.log_time_column, inputs.log_errored_blocks_out_of
    )
    read = read_log(inputs.log_file, read_options(inputs, "log_file"), choices, inputs.log_longest_interval_s)
    log = _measure(read.samples, read.is_calendar, _thresholds(read.samples, inputs))
    made_up = inputs.log_file.name == EXAMPLE_LOG
    notes = [*([Note(_MADE_UP, "caution")] if made_up else []), *read.cautions, *_level_notes(log, inputs)]
    view = partial(_view, log, read, inputs, _MADE_UP if made_up else "")
    quantities = [
        Quantity(f"log_{name}", f"Log: {label}", value, unit, digits)
        for name, label, value, unit, digits in _figures(log)
    ]
    return LogResults(view, quantities, [_verdict(log)], notes)


def _thresholds(samples: Samples, inputs: FssInputs) -> tuple[float, ...]:
    thresholds = []
    for index, signal in enumerate(samples.signals):
        if signal.criterion.threshold is not None:
            thresholds.append(signal.criterion.threshold)
        elif signal.key == "fade":
            thresholds.append(getattr(inputs, f"{inputs.log_fade_link}_margin_db"))
        else:
            typed_db = inputs.log_expected_level_db
            expected_db = samples.medians[index] if typed_db is None else typed_db
            thresholds.append(round(expected_db - LEVEL_DROP_DB, 9))
    return tuple(thresholds)


def _level_notes(log: Measurement, inputs: FssInputs) -> list[Note]:
    expected = [
        f"{threshold + LEVEL_DROP_DB:g}"
        for signal, threshold in zip(log.samples.signals, log.thresholds, strict=True)
        if signal.key == "level"
    ]
    if not expected or inputs.log_expected_level_db is not None:
        return []
    text = (
        f"The expected level is taken as the log's median, {' and '.join(expected)}. Set it if you know it."
    )
    return [Note(text, "caution")]


def _figures(log: Measurement) -> list[tuple[str, str, float | None, str, str]]:
    """Each as its name, label, value, unit and digits."""
    count, unavailable_s = log.lengths_s.size, log.unavailable_s
    between_s, mean_s = (
        ((log.measured_s - unavailable_s) / count, unavailable_s / count) if count else (None, None)
    )
    gap_starts_s, gap_ends_s = log.samples.gaps_s
    gap_s = round(float((gap_ends_s - gap_starts_s).sum()), 3)
    worst_percent = max(month.unavailable_percent for month in log.months)
    return [
        ("measured_s", "measured time", log.measured_s, "s", ".12g"),
        ("unavailable_s", "unavailable time", unavailable_s, "s", ".12g"),
        ("availability_percent", "availability", 100 - 100 * unavailable_s / log.measured_s, "%", ".4f"),
        ("worst_month_percent", "unavailable in the worst month", worst_percent, "%", ".3g"),
        ("outage_count", "outages", count, "", ".12g"),
        ("mean_outage_s", "mean outage", mean_s, "s", ".1f"),
        ("longest_outage_s", "longest outage", log.lengths_s.max() if count else None, "s", ".12g"),
        ("mean_time_between_outages_s", "mean time between outages", between_s, "s", ".0f"),
        ("availability_factor_percent", "availability factor", log.factor_percent, "%", ".1f"),
        ("gap_count", "gaps", gap_starts_s.size, "", ".12g"),
        ("gap_s", "time in gaps", gap_s, "s", ".12g"),
    ]


def _verdict(log: Measurement) -> Verdict:
    objective = f"{DIGITAL_MONTH_PERCENT:g} %"
    judged = [month for month in log.months if month.meets(DIGITAL_MONTH_PERCENT) is not None]
    if not judged:
        worst = max(log.months, key=lambda month: month.budget_used(DIGITAL_MONTH_PERCENT))
        used = f"{100 * worst.budget_used(DIGITAL_MONTH_PERCENT):.3g} %"
        detail = f"{worst.name} has used {used} of the time that the objective of {objective} allows."
        return Verdict(None, "Measured log: too short to judge a month", detail)
    failed = sum(not month.meets(DIGITAL_MONTH_PERCENT) for month in judged)
    worst = max(judged, key=lambda month: month.unavailable_percent)
    months = "the 1 month judged" if len(judged) == 1 else f"{failed or 'all'} of {len(judged)} months judged"
    text = f"Measured log: digital objective {'not met' if failed else 'met'} in {months}"
    detail = f"Worst: {worst.name}, unavailable for {worst.unavailable_percent:.3g} %, against {objective}."
    return Verdict(not failed, text, detail, 1 - worst.unavailable_percent / DIGITAL_MONTH_PERCENT)


def _view(log: Measurement, read: ReadLog, inputs: FssInputs, caption: str) -> list[Block]:
    timeline, *traces = log_charts(log, caption)
    has_fade = any(signal.key == "fade" for signal in log.samples.signals)
    margin = f"Fades are held against the {inputs.log_fade_link} margin." if has_fade else ""
    return [
        timeline,
        _summary_table(log),
        tables.month_table(log),
        tables.year_table(log),
        *([tables.outage_table(log)] if log.lengths_s.size else []),
        *([tables.gap_table(log)] if log.samples.after_gap.size else []),
        *traces,
        tables.criteria_table(log, margin),
        *read.account,
    ]


def _summary_table(log: Measurement) -> Table:
    rows = [
        (label.capitalize(), Figure(value, digits), unit) for _, label, value, unit, digits in _figures(log)
    ]
    caption = (
        "The availability factor is the share of the bad seconds that stayed available time. The mean time "
        "between outages counts available time only. A dash means that the log cannot show the figure."
    )
    return Table(
        "log_summary",
        "What the log shows",
        [Column(each) for each in ("Quantity", "Value", "Unit")],
        rows,
        caption,
    )
