"""The user's own distribution of C/(N+I), with an account of how it was read."""

from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.errors import InputError, quoted
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.frame.result import Block, Note
from linkcalc.radio.decibels import from_db
from linkcalc.studies.fs.distribution import Distribution
from linkcalc.studies.fs.inputs import FsInputs
from linkcalc.studies.fs.reading.columns import Layout, Series, find_layout, levels_of
from linkcalc.studies.fs.reading.cumulative import detect_steps, from_cumulative
from linkcalc.studies.fs.reading.headers import Header
from linkcalc.studies.fs.reading.shares import (
    TOTAL_TOLERANCE,
    WHOLE,
    Answers,
    cumulative_unit,
    histogram_unit,
    kind_of,
    shares_of,
)
from linkcalc.tables.column import TableColumn
from linkcalc.tables.options import ReadOptions, read_options
from linkcalc.tables.reader import read_table
from linkcalc.tables.table import DataTable

#: Past this many distinct levels they are rounded to 0.001 dB, so that sliders stay live.
MAX_EXACT_LEVELS = 50_000


@dataclass(frozen=True)
class SeriesReading:
    distribution: Distribution
    kind: str
    unit: str | None = None
    steps: str | None = None
    notes: list[Note] = field(default_factory=list)


@dataclass(frozen=True)
class Reading:
    """It keeps nothing of the table but a preview, so that caching it is cheap."""

    interfered: SeriesReading
    without: SeriesReading | None
    #: Known only from samples of both C/N and C/(N+I).
    fdp_percent: float | None
    row_count: int
    #: The title of the column used for each purpose.
    columns: dict[str, str]
    notes: list[Note]
    preview: list[Block]


def read_distribution(inputs: FsInputs, file: LoadedFile) -> Reading:
    columns = inputs.level_column, inputs.share_column, inputs.baseline_column
    answers = Answers(inputs.distribution_kind, inputs.distribution_unit, inputs.cumulative_steps, *columns)
    return _read(file, read_options(inputs, "distribution_file"), answers)


@lru_cache(maxsize=4)
def _read(file: LoadedFile, options: ReadOptions, answers: Answers) -> Reading:
    table = read_table(file, options)
    layout = find_layout(table, answers)
    interfered = _read_series(table, layout.interfered, answers)
    without = None if layout.without is None else _read_series(table, layout.without, answers)
    notes = [*table.cautions, *interfered.notes, *(without.notes if without else []), *_doubts(table, layout)]
    return Reading(
        interfered,
        without,
        _fdp_percent(layout),
        len(table),
        _column_titles(layout),
        list(dict.fromkeys(notes)),
        list(table.blocks("distribution")),
    )


def _read_series(table: DataTable, series: Series, answers: Answers) -> SeriesReading:
    levels_db = levels_of(series.levels)
    if series.shares is None:
        return _merged(levels_db, np.ones_like(levels_db), "samples")
    values = shares_of(series.shares)
    order = _by_rising_level(levels_db, values)
    kind = kind_of(table, series.shares, values[order], answers)
    if kind != "histogram":
        return _read_cumulative(table, series.shares, levels_db, order, kind, answers)
    unit = histogram_unit(table, series.shares, values, answers.unit)
    reading = _merged(levels_db, values, kind, unit)
    if unit in WHOLE and abs(values.sum() / WHOLE[unit] - 1) > 1e-7:
        text = (
            f"{quoted(series.shares.title)} adds up to {values.sum():.8g}, and was scaled to {WHOLE[unit]:g}."
        )
        reading.notes.append(Note(text, "caution"))
    return reading


def _merged(levels_db: FloatArray, weights: FloatArray, kind: str, unit: str | None = None) -> SeriesReading:
    if len(np.unique(levels_db)) <= MAX_EXACT_LEVELS:
        return SeriesReading(Distribution.of(levels_db, weights), kind, unit)
    note = Note("The file has so many distinct levels that each was rounded to 0.001 dB.")
    return SeriesReading(Distribution.of(np.round(levels_db, 3), weights), kind, unit, notes=[note])


def _by_rising_level(levels_db: FloatArray, values: FloatArray) -> np.ndarray:
    """Equal levels are put in the order that keeps a cumulative curve monotonic."""
    rising = values[levels_db.argmax()] >= values[levels_db.argmin()]
    return np.lexsort((values if rising else -values, levels_db))


def _read_cumulative(
    table: DataTable,
    column: TableColumn,
    levels_db: FloatArray,
    order: np.ndarray,
    kind: str,
    answers: Answers,
) -> SeriesReading:
    values, given_as_below = column.numbers(), kind == "cumulative_below"
    unit = cumulative_unit(table, column, values, answers.unit)
    whole = WHOLE.get(unit, values.max())
    if values.max() > whole * (1 + TOTAL_TOLERANCE):
        raise column.error(int(values.argmax()), f"is more than the whole time, {whole:g}")
    notes = []
    if values.max() > whole * (1 + 1e-7):
        notes.append(
            Note(f"{quoted(column.title)} reaches {values.max():.8g}, and was cut at {whole:g}.", "caution")
        )
    shares = np.minimum(values[order] / whole, 1)
    below = shares if given_as_below else 1 - shares
    backward = np.flatnonzero(np.diff(below) < -1e-12)
    if backward.size:
        turn = "falls" if given_as_below else "rises"
        raise column.error(
            int(order[backward[0] + 1]), f"{turn} as the level rises, so the curve is not cumulative"
        )
    steps = answers.steps
    if steps == "auto":
        steps = detect_steps(below, given_as_below, Header.of(column).is_strict)
    distribution = from_cumulative(levels_db[order], below, steps)
    return SeriesReading(
        distribution, kind, unit, steps, notes + _curve_notes(levels_db[order], below, steps)
    )


def _curve_notes(levels_db: FloatArray, below: FloatArray, steps: str) -> list[Note]:
    notes = []
    if below[0] > 1e-12:
        text = f"The first {100 * below[0]:.3g} % of the time is counted at the curve's lowest level"
        notes.append(Note(f"{text}, {levels_db[0]:g} dB."))
    if below[-1] < 1 - 1e-12:
        text = f"The last {100 * (1 - below[-1]):.3g} % of the time is counted at the curve's highest level"
        notes.append(Note(f"{text}, {levels_db[-1]:g} dB."))
    if steps == "upper" and len(levels_db) > 1 and np.median(np.diff(levels_db)) > 0.25:
        text = (
            "Time between two levels of the curve counts at the upper one, which flatters a smooth curve. "
            '"Time between two levels" changes that.'
        )
        notes.append(Note(text, "caution"))
    return notes


def _doubts(table: DataTable, layout: Layout) -> list[Note]:
    """Cautions about what the columns may mean."""
    notes, (levels, shares) = [], layout.interfered
    if Header.of(levels).is_cn and layout.without is None:
        notes.append(Note(f"{quoted(levels.title)} is taken as C/(N+I), interference included.", "caution"))
    if shares is None and _unevenly_timed(table):
        notes.append(
            Note("The samples are not evenly spaced in time; each is given the same weight.", "caution")
        )
    return notes


def _unevenly_timed(table: DataTable) -> bool:
    try:
        steps_s = np.diff(np.sort(table.times().seconds))
    except InputError:  # samples need no time column
        return False
    return bool(steps_s.size and np.ptp(steps_s) > 0.5 * np.median(steps_s))


def _fdp_percent(layout: Layout) -> float | None:
    if layout.without is None or layout.interfered.shares is not None:
        return None
    noise_rise_db = layout.without.levels.numbers() - layout.interfered.levels.numbers()
    return float(100 * (from_db(noise_rise_db).mean() - 1))


def _column_titles(layout: Layout) -> dict[str, str]:
    purposes = "Column of levels", "Column of time shares", "Column without interference"
    columns = zip(purposes, (*layout.interfered, layout.baseline), strict=True)
    return {purpose: column.title for purpose, column in columns if column is not None}
