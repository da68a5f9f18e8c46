"""Which columns of a table hold which quantity, and their values in the criteria's units."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from linkcalc.frame.arrays import BoolArray, FloatArray
from linkcalc.frame.errors import InputError, quoted
from linkcalc.radio.decibels import from_db
from linkcalc.studies.fss.log.criteria import CRITERIA, WORST_GOOD_BER, Signal
from linkcalc.tables.cells import NO_VALUE
from linkcalc.tables.column import TableColumn
from linkcalc.tables.headers import name_key, words_of
from linkcalc.tables.strings import distinct, matches
from linkcalc.tables.table import DataTable

MAX_JUDGED_COLUMNS = 12
_MILLIWATT_PW = 1e9
_LARGEST_DB = 200
#: The units that each quantity may come in, besides none.
_UNITS = {
    "ber": ("%",),
    "errored_blocks": ("%",),
    "noise": ("pW0", "pW0p", "pW", "pWp", "dBm0", "dBm0p"),
    "fade": ("dB",),
    "level": ("dB", "dBm", "dBW", "dBm0", "dBµV", "dBuV"),
}
# Headers that mention a quantity without being its reading: "fade margin", "pre-FEC BER".
_NOT_READINGS = {
    *("margin", "threshold", "limit", "expected", "nominal", "target", "duration", "slope", "temperature"),
    *("pre", "prefec", "raw", "tx", "transmit", "figure", "snr", "quality", "battery"),
}
# A modem logs these beside its BER. Eb/N0 is not errored blocks, and signal to noise is neither of the two.
_NOISE_RATIO = re.compile(r" (eb no?|(signal|carrier) (to )?noise) ")
_TOTAL_BLOCKS = (
    "total blocks",
    "blocks total",
    "blocks received",
    "received blocks",
    "block count",
    "blocks",
)
_FRACTION_WORDS = {"ratio", "fraction", "bler"}
_HELD_WORDS = {"ok", "lock", "locked", "sync", "insync", "aligned", "up", "normal", "good"}
_LOST_WORDS = {
    "unlock",
    "unlocked",
    "nolock",
    "nosync",
    "lost",
    "loss",
    "lof",
    "los",
    "alarm",
    "down",
    "fail",
}


class ColumnChoices(NamedTuple):
    """What the user has said of the columns."""

    quantity: str
    column: str
    time_column: str
    errored_blocks_out_of: float | None


def named_column(table: DataTable, name: str, input_name: str) -> TableColumn:
    """The column that the user typed, by header or by number."""
    numbered = [column for column in table.columns if str(column.number) == name.strip()]
    column = table.find(name) or next(iter(numbered), None)
    if column is None:
        raise InputError(
            f"{quoted(table.name)} has no column {quoted(name)}. {table.column_list}", input_name
        )
    return column


def signals_of(table: DataTable, time_columns: set[int], choices: ColumnChoices) -> list[Signal]:
    """Every column that can be judged: a log may hold the same quantity for both ends."""
    if choices.quantity != "all" and choices.column.strip():
        found = [(choices.quantity, named_column(table, choices.column, "log_column"))]
    else:
        others = [column for column in table.columns if column.number not in time_columns]
        found = [(key, column) for column in others if (key := _quantity_of(column))]
        if choices.quantity != "all":
            found = [each for each in found if each[0] == choices.quantity]
            if not found and len(others) == 1:
                found = [(choices.quantity, others[0])]
    if not found:
        raise _nothing_known(table, choices.quantity)
    if len(found) > MAX_JUDGED_COLUMNS:
        raise table.error(f"has {len(found)} columns to judge, over the limit of {MAX_JUDGED_COLUMNS}.")
    signals = [
        Signal(key, column.title[:60], column.number, _values(key, column, table, choices))
        for key, column in found
    ]
    if filled := [signal for signal in signals if not np.isnan(signal.values).all()]:
        return filled
    raise table.error(f"has no readings: {found[0][1].reference} is empty.")


def _nothing_known(table: DataTable, quantity: str) -> InputError:
    if quantity == "all":
        problem = (
            'has no column that can be judged: name one "ber", "errored_blocks", "level", "noise", '
            '"alignment_lost", "lock" or "fade", or say what it holds with "Judge by" (log_quantity).'
        )
    else:
        problem = f'has no column named for "{CRITERIA[quantity].label}": set "Column to judge" (log_column).'
    field = "log_quantity" if quantity == "all" else "log_column"
    return InputError(f"{quoted(table.name)} {problem} {table.column_list}", "log_file", field)


def _quantity_of(column: TableColumn) -> str | None:
    words = [word.rstrip("0123456789") for word in words_of(column.header)]  # "ber2"
    spaced_words = f" {' '.join(words)} "
    if _NOT_READINGS.intersection(words) or _NOISE_RATIO.search(spaced_words):
        return None
    for key, criterion in CRITERIA.items():
        named = (f" {name} " in spaced_words or name.replace(" ", "") in words for name in criterion.names)
        if any(named):
            return key if _unit_fits(key, column) else None
    return None


def _unit_fits(key: str, column: TableColumn) -> bool:
    """Brackets may hold a remark, as in "BER (post-FEC)", which is no objection where there is no unit."""
    if key in ("noise", "fade", "level"):
        return column.unit in ("", *_UNITS[key])
    return column.unit not in ("dB", "dBm", "s")


def _values(key: str, column: TableColumn, table: DataTable, choices: ColumnChoices) -> FloatArray:
    if CRITERIA[key].is_flag:
        return _flags(column, true_if_lost=key == "alignment_lost")
    if not _unit_fits(key, column):
        units = " or ".join(_UNITS[key])
        raise table.error(f"has {column.reference} in {quoted(column.unit)}: it can be judged in {units}.")
    if key == "ber":
        return _bit_error_ratios(column)
    values = column.numbers(allow_empty=True)
    if key == "errored_blocks":
        return _errored_percent(column, values, table, choices.errored_blocks_out_of)
    if key == "noise" and not column.unit.startswith("dB"):
        _refuse(
            column, (values < 0) | (values > 1e20), 'is not a power in pW0. For dBm0, write "noise (dBm0)"'
        )
    else:
        _refuse(column, np.abs(values) > _LARGEST_DB, "is no possible reading in dB. Leave the cell empty")
        values = _MILLIWATT_PW * from_db(values) if key == "noise" else values
    return values


def _bit_error_ratios(column: TableColumn) -> FloatArray:
    """A modem writes "<1e-9" or ">1e-2" beyond its range. The bound stands in where it settles the second."""
    bare = column
    under, over = matches(column.cells, r"^< ?\d"), matches(column.cells, r"^> ?\d")
    if under.any() or over.any():
        bare = replace(column, cells=pc.replace_substring_regex(column.cells, r"^[<>] ?(\d)", r"\1"))
    values = bare.numbers(allow_empty=True) / (100 if bare.unit == "%" else 1)
    _refuse(column, (values < 0) | (values > 1), "is not a bit error ratio, which lies from 0 to 1")
    values[over] = np.nextafter(values[over], 1)
    is_bad = values > WORST_GOOD_BER
    _refuse(column, (under & is_bad) | (over & ~is_bad), f"could be on either side of {WORST_GOOD_BER:g}")
    return values


def _errored_percent(
    column: TableColumn, errored: FloatArray, table: DataTable, out_of: float | None
) -> FloatArray:
    words = set(words_of(column.header))
    total: FloatArray | float
    if out_of is not None:
        total = out_of
    elif column.unit == "%" or words & _FRACTION_WORDS:
        total = 100 if column.unit == "%" else 1
    elif totals := table.find(*_TOTAL_BLOCKS):
        total = totals.numbers(allow_empty=True)
    else:
        raise InputError(
            f"{quoted(table.name)} does not say whether {column.reference} holds counts, percentages or "
            'fractions. Set "Errored blocks out of" (log_errored_blocks_out_of): the blocks in one row, '
            "100 or 1.",
            "log_errored_blocks_out_of",
            "log_file",
        )
    _refuse(column, (errored < 0) | (errored > total), "is not between none and all of the blocks")
    # No block at all arrives while the signal is lost, so that second is as bad as can be.
    share = np.divide(errored, total, out=errored * 0 + 1, where=np.not_equal(total, 0))
    return np.round(100 * share, 9)


def _flags(column: TableColumn, true_if_lost: bool) -> FloatArray:
    """1 and 0, from truth values or from states such as "locked" and "LOF"."""
    cells, places = distinct(column.cells)
    words = [name_key(cell) if cell.lower() not in NO_VALUE else None for cell in cells[:100].to_pylist()]
    if len(cells) > len(words):
        raise column.source.error(f"has over {len(words)} different values in {column.reference}, a flag.")
    column.check_rows()
    is_empty = np.array([word is None for word in words])[places]
    is_state = np.array([word in _HELD_WORDS or word in _LOST_WORDS for word in words])[places]
    truths = np.array([(word in _LOST_WORDS) == true_if_lost for word in words])[places] & is_state
    if not (is_state | is_empty).all():
        truths = np.where(is_state, truths, column.flags(allow_empty=True))
    if true_if_lost and truths.any() and (truths | is_empty).all():
        return truths.astype(float)  # an alarm column, filled only while the alarm stands
    return np.where(is_empty, np.nan, truths)


def _refuse(column: TableColumn, wrong: BoolArray, problem: str) -> None:
    if wrong.any():
        raise column.error(int(wrong.argmax()), problem)
