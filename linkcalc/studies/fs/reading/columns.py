"""Which columns of a distribution file hold the levels, the time shares and the interference-free case."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.errors import quoted
from linkcalc.studies.fs.reading.headers import Header
from linkcalc.studies.fs.reading.questions import listed, named_column, question
from linkcalc.studies.fs.reading.shares import Answers, looks_like_shares
from linkcalc.tables.column import TableColumn
from linkcalc.tables.table import DataTable

#: Anything outside is a marker for missing data, such as -999, or not in dB.
LEVEL_RANGE_DB = (-90.0, 250.0)


class Series(NamedTuple):
    """The columns of one distribution. Samples have no shares."""

    levels: TableColumn
    shares: TableColumn | None


@dataclass(frozen=True)
class Layout:
    interfered: Series
    without: Series | None
    #: The one column in which the two differ.
    baseline: TableColumn | None


def find_layout(table: DataTable, answers: Answers) -> Layout:
    no_baseline = answers.baseline_column.strip().casefold() == "none"
    baseline = None if no_baseline else named_column(table, answers.baseline_column, "baseline_column")
    levels = named_column(table, answers.level_column, "level_column")
    shares = None if answers.kind == "samples" else named_column(table, answers.share_column, "share_column")
    named = [column for column in (levels, shares, baseline) if column is not None]
    if len(set(named)) < len(named):
        inputs = "level_column", "share_column", "baseline_column"
        raise question(table, "cannot use one column for two things.", *inputs)
    if levels is None:
        levels = _level_column(table, _others(table.columns, *named))
    if shares is None and answers.kind != "samples":
        shares = _share_column(table, levels, _others(table.columns, levels, baseline), answers.kind)
    if baseline is None and not no_baseline:
        baseline = _baseline_column(Series(levels, shares), _others(table.columns, levels, shares))
    return Layout(Series(levels, shares), _series_without(Series(levels, shares), baseline), baseline)


def levels_of(column: TableColumn) -> FloatArray:
    levels_db, (low, high) = column.numbers(), LEVEL_RANGE_DB
    outside = np.flatnonzero((levels_db < low) | (levels_db > high))
    if outside.size:
        raise column.error(int(outside[0]), f"is not a level from {low:g} to {high:g} dB")
    return levels_db


def _level_column(table: DataTable, columns: Sequence[TableColumn]) -> TableColumn:
    headers = [(column, Header.of(column)) for column in columns]
    usable = [(column, header) for column, header in headers if not header.is_other_quantity]
    levels = [(column, header) for column, header in usable if header.is_level]
    candidates = (
        [column for column, header in levels if header.is_cni]
        or [column for column, header in levels if not header.is_cn]
        or [column for column, _ in levels]
    )
    if not candidates and len(usable) == len(columns):
        candidates = _levels_by_value(_unlabelled(columns))
    if len(candidates) == 1:
        return candidates[0]
    if candidates:
        raise question(table, f"could hold C/(N+I) in any of {listed(candidates)}.", "level_column")
    problem = f"has no column that is plainly C/(N+I) in dB. {table.column_list}"
    raise question(table, problem, "level_column")


def _levels_by_value(columns: list[TableColumn]) -> list[TableColumn]:
    """Of several columns with no telling header, those that can be levels and do not look like shares."""
    if len(columns) < 2:
        return columns
    low, high = LEVEL_RANGE_DB
    possible = [each for each in columns if low <= each.numbers().min() and each.numbers().max() <= high]
    return [each for each in possible if not looks_like_shares(each.numbers())] or possible or columns


def _share_column(
    table: DataTable, levels: TableColumn, columns: Sequence[TableColumn], kind: str
) -> TableColumn | None:
    """None when the file holds samples."""
    labelled = [column for column in columns if Header.of(column).is_share]
    if labelled:
        return _best_labelled(table, labelled, kind)
    unknown = _unlabelled(columns)
    if kind != "auto":
        if len(unknown) != 1:
            problem = f"needs a column of time shares. {table.column_list}"
            raise question(table, problem, "share_column", "distribution_kind")
        return unknown[0]
    unknown = [column for column in unknown if not _counts_rows(column.numbers())]
    if len(unknown) == 1 and _fits_as_shares(unknown[0].numbers(), levels.numbers()):
        return unknown[0]
    # Levels in order beside other columns are more likely a table whose shares we did not recognise.
    rest = [column for column in columns if not Header.of(column).is_level]
    timed = any(Header.of(column).is_time for column in columns) or bool(table.time_columns())
    if (unknown and not timed) or (rest and len(table) > 2 and _strictly_monotonic(levels.numbers())):
        raise question(
            table,
            f"could hold samples of {quoted(levels.title)}, "
            f"or the time spent at each level in {listed(unknown or rest)}.",
            "distribution_kind",
            "share_column",
        )
    return None


def _best_labelled(table: DataTable, columns: list[TableColumn], kind: str) -> TableColumn:
    """The case with interference; and the histogram, where its running total stands beside it."""
    columns = [each for each in columns if not Header.of(each).is_cn] or columns
    cumulative = kind.startswith("cumulative")
    columns = [each for each in columns if Header.of(each).is_cumulative == cumulative] or columns
    if len(columns) > 1:
        raise question(table, f"could hold the time shares in any of {listed(columns)}.", "share_column")
    return columns[0]


def _baseline_column(interfered: Series, columns: Sequence[TableColumn]) -> TableColumn | None:
    own = [Header.of(column) for column in interfered if column is not None]
    if any(header.is_cn for header in own) and not any(header.is_cni for header in own):
        return None
    headers = [(column, Header.of(column)) for column in columns]
    found = [
        column
        for column, header in headers
        if header.is_cn and (header.is_level or (header.is_share and interfered.shares is not None))
    ]
    return found[0] if len(found) == 1 else None


def _series_without(interfered: Series, baseline: TableColumn | None) -> Series | None:
    if baseline is None:
        return None
    header = Header.of(baseline)
    if interfered.shares is None or header.is_level:
        return Series(baseline, interfered.shares)
    if header.is_share or looks_like_shares(baseline.numbers()):
        return Series(interfered.levels, baseline)
    return Series(baseline, interfered.shares)


def _others(columns: Sequence[TableColumn], *taken: TableColumn | None) -> list[TableColumn]:
    return [column for column in columns if column not in taken]


def _unlabelled(columns: Sequence[TableColumn]) -> list[TableColumn]:
    """The numeric columns whose headers, if any, tell us nothing."""
    headers = [(column, Header.of(column)) for column in columns if column.is_numeric]
    return [each for each, header in headers if not (header.is_share or header.is_time or header.is_level)]


def _counts_rows(values: FloatArray) -> bool:
    """Whether the values rise in even steps, as a clock or a row number does, and are not shares."""
    steps = np.diff(values)
    even = len(values) > 2 and steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-3, atol=0)
    return bool(even and (len(values) > 101 or not looks_like_shares(values)))


def _fits_as_shares(values: FloatArray, levels_db: FloatArray) -> bool:
    whole_counts = bool(np.all((values >= 0) & (values % 1 == 0)))
    return looks_like_shares(values) or (whole_counts and _strictly_monotonic(levels_db))


def _strictly_monotonic(values: FloatArray) -> bool:
    steps = np.diff(values)
    return bool(np.all(steps > 0) or np.all(steps < 0))
