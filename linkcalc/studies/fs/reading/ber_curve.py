"""A modem's measured BER curve, from the user's file."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.errors import quoted
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.frame.result import Block, Note
from linkcalc.studies.fs.inputs import BER_CURVE_AXES, FsInputs
from linkcalc.studies.fs.reading.columns import levels_of
from linkcalc.studies.fs.reading.headers import Header
from linkcalc.studies.fs.reading.questions import listed, named_column, question
from linkcalc.tables.column import TableColumn
from linkcalc.tables.options import ReadOptions, read_options
from linkcalc.tables.reader import read_table
from linkcalc.tables.table import DataTable

MAX_POINTS = 2000
_BER_WORDS = r"ber|bep|pb|pe|teb|bit error\w*|error (ratio|rate|probability)"
_LEAST_SPACING_DB = 1e-6


@dataclass(frozen=True, eq=False)
class BerCurve:
    """Points in order of rising level. `axis` says whether the levels are Eb/N0 or C/N."""

    axis: str
    levels_db: FloatArray
    log_bers: FloatArray
    notes: list[Note]
    preview: list[Block]


def read_ber_curve(inputs: FsInputs, file: LoadedFile) -> BerCurve:
    options = read_options(inputs, "ber_curve_file", prefix="ber")
    return _read(file, options, inputs.ber_curve_axis, inputs.ber_curve_column)


@lru_cache(maxsize=8)
def _read(file: LoadedFile, options: ReadOptions, axis: str, ber_name: str) -> BerCurve:
    table = read_table(file, options)
    if len(table) > MAX_POINTS:
        raise table.error(f"has {len(table)} rows, and a BER curve may have at most {MAX_POINTS}.")
    ber_column = named_column(table, ber_name, "ber_curve_column") or _ber_column(table)
    level_column, axis = _level_column(table, ber_column, axis)
    levels_db, log_bers = levels_of(level_column), _log_bers(ber_column)
    rows = np.argsort(levels_db, kind="stable")
    rows = rows[
        : len(rows) - np.argmax(np.isfinite(log_bers[rows][::-1]))
    ]  # the error-free end has no logarithm
    _check_curve(table, level_column, ber_column, rows, log_bers)
    notes = list(table.cautions)
    if len(rows) < len(table):
        last_db = levels_db[rows[-1]]
        notes.append(Note(f"Past {last_db:g} dB, the BER curve's last slope replaces its zeros.", "caution"))
    reading = Note(
        f"Read as BER in {ber_column.reference} against {BER_CURVE_AXES[axis]} in {level_column.reference}."
    )
    return BerCurve(axis, levels_db[rows], log_bers[rows], notes, [reading, *table.blocks("ber_curve")])


def _ber_column(table: DataTable) -> TableColumn:
    candidates = [column for column in table.columns if Header.of(column).has(_BER_WORDS)] or [
        column
        for column in table.numeric_columns
        if not Header.of(column).is_level and 0 <= column.numbers().min() <= column.numbers().max() <= 0.5
    ]
    if len(candidates) == 1:
        return candidates[0]
    if candidates:
        raise question(table, f"could hold the BER in any of {listed(candidates)}.", "ber_curve_column")
    raise question(table, f"has no column that is plainly a BER. {table.column_list}", "ber_curve_column")


def _level_column(table: DataTable, ber_column: TableColumn, axis: str) -> tuple[TableColumn, str]:
    headers = [(column, Header.of(column)) for column in table.columns if column is not ber_column]
    named = {
        "eb_n0": [column for column, header in headers if header.is_eb_n0],
        "c_n": [column for column, header in headers if header.is_cn or header.is_cni],
    }
    for each in named if axis == "auto" else [axis]:
        if len(named[each]) == 1:
            return named[each][0], each
    others = [each for each in table.numeric_columns if each is not ber_column]
    others = [each for each in others if not Header.of(each).has(rf"{_BER_WORDS}|dbm|dbw|linear")]
    if len(others) != 1:
        raise table.error(f"needs one column of Eb/N0 or C/N in dB. {table.column_list}")
    if axis == "auto":
        raise question(
            table, f"does not say whether {quoted(others[0].title)} is Eb/N0 or C/N.", "ber_curve_axis"
        )
    return others[0], axis


def _log_bers(column: TableColumn) -> FloatArray:
    """Minus infinity for a BER of 0. A column with no value above 0 holds the logarithms already."""
    values = column.numbers()
    if Header.of(column).share_unit == "percent":
        values = values / 100
    as_logs = values.max() < 0
    bad = (values < -30) | (values > np.log10(0.5) + 1e-3) if as_logs else (values < 0) | (values > 0.5)
    if bad.any():
        raise column.error(int(bad.argmax()), "is not a BER from 0 to 0.5, or the logarithm of one")
    return values if as_logs else np.log10(values, out=np.full(len(values), -np.inf), where=values > 0)


def _check_curve(
    table: DataTable,
    level_column: TableColumn,
    ber_column: TableColumn,
    rows: np.ndarray,
    log_bers: FloatArray,
) -> None:
    if np.isfinite(log_bers[rows]).sum() < 2:
        raise table.error("needs at least two points with a BER above 0.")
    repeated = np.diff(level_column.numbers()[rows]) < _LEAST_SPACING_DB
    if repeated.any():
        raise level_column.error(int(rows[repeated.argmax() + 1]), "repeats the level of another row")
    rising = log_bers[rows][1:] > log_bers[rows][:-1]
    if rising.any():
        raise ber_column.error(int(rows[rising.argmax() + 1]), "is more than the BER at the level below it")
    if log_bers[rows[0]] == log_bers[rows[-1]]:
        raise table.error("has the same BER at every level.")
