"""From a user's file to samples, with an account of its gaps, repeats and rows out of order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from linkcalc.frame.arrays import IndexArray
from linkcalc.frame.errors import quoted
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.frame.progress import report_progress
from linkcalc.frame.result import Block, Note
from linkcalc.studies.fss.log.columns import ColumnChoices, named_column, signals_of
from linkcalc.studies.fss.log.samples import Samples, samples_of
from linkcalc.studies.fss.objectives import RULE_S
from linkcalc.tables.limits import spaced
from linkcalc.tables.options import ReadOptions
from linkcalc.tables.reader import read_table
from linkcalc.tables.table import DataTable

_ROWS_NAMED = 3
_UNUSED_NAMED = 8


@dataclass(frozen=True, eq=False)
class ReadLog:
    samples: Samples
    is_calendar: bool
    #: What could change the result.
    cautions: Sequence[Note]
    #: How the file was read, and a preview.
    account: Sequence[Block]


@lru_cache(maxsize=3)
def read_log(
    file: LoadedFile, options: ReadOptions, choices: ColumnChoices, longest_interval_s: float | None
) -> ReadLog:
    report_progress(0.0, "Reading the log")
    table = read_table(file, options)
    chosen = (
        named_column(table, choices.time_column, "log_time_column") if choices.time_column.strip() else None
    )
    time_columns = {column.number for column in ([chosen] if chosen else table.time_columns())}
    report_progress(0.4, "Reading the log's quantities")
    signals = signals_of(table, time_columns, choices)
    report_progress(0.6, "Reading the log's times")
    times = table.times(chosen)
    time_s = np.round(times.seconds, 3)
    if time_s.min() == time_s.max():
        raise table.error("needs at least two different times, to tell how long a row lasts.")
    samples = samples_of(time_s, signals, longest_interval_s)
    cautions = [*table.cautions, *(Note(text, "caution") for text in _cautions(table, samples))]
    account = [Note(times.description + _unused(table, time_columns, samples)), *table.blocks("log")]
    return ReadLog(samples, times.is_calendar, cautions, account)


def _unused(table: DataTable, time_columns: set[int], samples: Samples) -> str:
    used = time_columns | {signal.column_number for signal in samples.signals}
    names = [quoted(column.title, 30) for column in table.columns if column.number not in used]
    more = " and more" if len(names) > _UNUSED_NAMED else ""
    return f" Not judged: {', '.join(names[:_UNUSED_NAMED])}{more}." if names else ""


def _cautions(table: DataTable, samples: Samples) -> Iterator[str]:
    if faults := list(_faults(table, samples)):
        yield f"The log has {'; '.join(faults)}."
    if samples.interval_s > 1:
        effect = "every bad row is an outage" if samples.interval_s >= RULE_S else "it is applied to the rows"
        yield (
            f"The log has a row every {samples.interval_s:g} s, too slow to show the ten-second rule "
            f"exactly. Each row is taken to hold until the next, so {effect}."
        )
    elif samples.interval_s < 1:
        yield f"The log has a row every {samples.interval_s:g} s. A second is bad if any of its rows is."
    for signal in samples.signals:
        if signal.key == "fade" and -np.nanmin(signal.values) > max(np.nanmax(signal.values), 2):
            yield (
                f"The largest values of {quoted(signal.title)} are negative, but only positive ones count "
                "as fades. Reverse the sign if they are fades."
            )


def _faults(table: DataTable, samples: Samples) -> Iterator[str]:
    def rows(indices: IndexArray, what: str, treatment: str) -> str:
        numbers = ", ".join(map(str, table.row_numbers[indices[:_ROWS_NAMED]]))
        more = "…" if indices.size > _ROWS_NAMED else ""
        noun = "row" if indices.size == 1 else "rows"
        return f"{spaced(indices.size)} {noun} {what} ({noun} {numbers}{more}), {treatment}"

    starts_s, ends_s = samples.gaps_s
    if starts_s.size:
        gaps = "1 gap" if starts_s.size == 1 else f"{spaced(starts_s.size)} gaps"
        yield f"{gaps} ({round((ends_s - starts_s).sum(), 3):.12g} s), counted as neither state"
    if samples.empty.size:
        yield rows(samples.empty, "without a reading", "left out")
    if samples.repeated.size:
        yield rows(samples.repeated, "with a repeated time", "judged by the worst reading")
    if samples.out_of_order.size:
        yield rows(samples.out_of_order, "out of order", "sorted by time")
