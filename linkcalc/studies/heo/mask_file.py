"""A user's own epfd masks, from a table of levels and percentages."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.errors import InputError
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.studies.heo.inputs import HeoInputs
from linkcalc.studies.heo.link_inputs import STATION_PATTERNS
from linkcalc.studies.heo.masks import Mask
from linkcalc.tables.column import TableColumn
from linkcalc.tables.options import ReadOptions, read_options
from linkcalc.tables.reader import read_table
from linkcalc.tables.table import DataTable

LOADED_TABLE = "the loaded mask"
MAX_MASK_ROWS, MAX_MASKS = 5000, 24

_LEAST_KHZ, _MOST_KHZ = 0.001, 100_000
_KHZ_BY_UNIT = {"": 1.0, "khz": 1.0, "mhz": 1000.0, "hz": 0.001}
_GHZ_BY_UNIT = {"": 1.0, "ghz": 1.0, "mhz": 0.001}
_METRES_BY_UNIT = {"": 1.0, "m": 1.0, "cm": 0.01}


@dataclass(frozen=True)
class LoadedMasks:
    masks: tuple[Mask, ...]
    table: DataTable
    #: Neither the file nor the user gave a bandwidth, so the masks have the reference bandwidth.
    bandwidth_assumed: bool


def loaded_masks(inputs: HeoInputs) -> LoadedMasks | None:
    """One mask for each dish, pattern and bandwidth in the file. What it leaves out is the GSO station's."""
    if inputs.mask_file is None:
        return None
    try:
        return _read(
            inputs.mask_file,
            read_options(inputs, "mask_file"),
            inputs.downlink_freq_ghz,
            inputs.station_dish_m,
            inputs.station_pattern,
            inputs.mask_bandwidth_khz,
            inputs.reference_bandwidth_khz,
        )
    except InputError as error:
        raise InputError(str(error), *(error.fields or ["mask_file"])) from None


@lru_cache(maxsize=8)
def _read(
    file: LoadedFile,
    options: ReadOptions,
    freq_ghz: float,
    dish_m: float,
    pattern: str,
    bandwidth_khz: float | None,
    fallback_khz: float,
) -> LoadedMasks:
    table = read_table(file, options)
    if len(table) > MAX_MASK_ROWS:
        raise table.error(f"has {len(table)} rows, and a mask may have {MAX_MASK_ROWS}.")
    dish_column = table.find(
        "antenna m", "antenna", "dish", "diameter", "antenna diameter", "dish m", "dish diameter"
    )
    bandwidth_column = table.find("ref bandwidth khz", "bandwidth", "reference bandwidth", "bandwidth khz")
    level, percent = _main_columns(table, (dish_column, bandwidth_column))
    _require_within(level, level.numbers(), -300, -50, "an epfd from -300 to -50 dB(W/m²)")
    _require_within(percent, percent.numbers(), 0, 100, "a percentage from 0 to 100")
    stated_khz = bandwidth_khz or _bandwidth_in_header_khz(level.header)
    dishes_m = _scaled(table, dish_column, _METRES_BY_UNIT, dish_m, 0.1, 35, "m")
    bandwidths_khz = _scaled(
        table,
        None if bandwidth_khz else bandwidth_column,
        _KHZ_BY_UNIT,
        stated_khz or fallback_khz,
        _LEAST_KHZ,
        _MOST_KHZ,
        "kHz",
    )
    indices_by_key: dict[tuple[float, str, float], list[int]] = {}
    indices = _rows_in_band(table, freq_ghz)
    for index, name in zip(indices, _patterns(table, indices, pattern), strict=True):
        indices_by_key.setdefault((dishes_m[index], name, bandwidths_khz[index]), []).append(index)
    if len(indices_by_key) > MAX_MASKS:
        raise table.error(f"has {len(indices_by_key)} masks, and the limit is {MAX_MASKS}.")
    masks = tuple(
        Mask(LOADED_TABLE, *key, *_points(table, level, percent, np.array(indices)), aggregate=True)
        for key, indices in indices_by_key.items()
    )
    return LoadedMasks(masks, table, bandwidth_assumed=not stated_khz and bandwidth_column is None)


def _main_columns(table: DataTable, taken: tuple[TableColumn | None, ...]) -> tuple[TableColumn, TableColumn]:
    """The level and the percentage: by their headers, or else the negative column and the other."""
    free = [column for column in table.numeric_columns if all(column is not other for other in taken)]
    named_levels = [column for column in free if "pfd" in column.header.casefold()]
    levels = named_levels or [column for column in free if np.any(column.numbers(allow_empty=True) < 0)]
    level = levels[0] if len(levels) == 1 else table.find("epfd", "level", "limit", loosely=True)
    others = [column for column in free if column is not level]
    percents = [column for column in others if _says_percent(column)] or others
    percent = (
        percents[0]
        if len(percents) == 1
        else table.find("percent", "percentage", "exceeded", "time", loosely=True)
    )
    if len(levels) > 1 or len(percents) > 1 or level is None or percent is None or level is percent:
        raise table.error(
            'needs one column of levels, headed "epfd", and one of percentages, headed "percent not '
            'exceeded" or "percent exceeded". Its columns are: '
            f"{', '.join(column.title[:40] for column in table.columns[:8])}."
        )
    return level, percent


def _says_percent(column: TableColumn) -> bool:
    return column.unit == "%" or bool(re.search(r"%|per ?cent|pct", column.header, re.IGNORECASE))


def _points(
    table: DataTable, level: TableColumn, percent: TableColumn, indices: NDArray[np.intp]
) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Rising levels, with the percentage not exceeded. Rows may come in any order."""
    levels_db, percents = level.numbers()[indices], percent.numbers()[indices]
    if percents.max() <= 1 and np.ptp(levels_db) > 0 and not _says_percent(percent):
        raise table.error(
            'has no percentage over 1, so they may be fractions. Write percentages, with "%" in the header.'
        )
    if _counts_time_exceeded(percent.header, levels_db, percents):
        percents = 100 - percents
    order = np.lexsort((percents, levels_db))
    falls = np.flatnonzero(np.diff(percents[order]) < 0)
    if falls.size:
        before, after = indices[order[falls[0] : falls[0] + 2]]
        raise percent.error(
            int(after),
            f"does not fit row {table.row_numbers[before]}: a higher epfd must be exceeded for less of the "
            "time",
        )
    return tuple(levels_db[order].tolist()), tuple(percents[order].tolist())


def _counts_time_exceeded(header: str, levels_db: FloatArray, percents: FloatArray) -> bool:
    """A header's "not" is believed. Otherwise the trend tells: "may be exceeded" is written both ways."""
    if re.search(r"(?<![a-z])(not|non)|notexceed", header, re.IGNORECASE):
        return False
    return bool(percents[levels_db == levels_db.max()].mean() < percents[levels_db == levels_db.min()].mean())


def _bandwidth_in_header_khz(header: str) -> float | None:
    """From "dB(W/m2/40 kHz)" or "per MHz". The 2 of m2 is no part of the number."""
    words = re.sub(r"m\^?-?2", "", header[:200].casefold())
    match = re.search(r"(\d+[ ,]000|\d+(?:[.,]\d+)?)?[\s_]*((?:[km][\s_]?)?hz)", words, re.ASCII)
    if match is None:
        return None
    number = re.sub(r"[ ,](?=000$)", "", match[1] or "1").replace(",", ".")
    bandwidth_khz = float(number) * _KHZ_BY_UNIT[re.sub(r"[\s_]", "", match[2])]
    return bandwidth_khz if _LEAST_KHZ <= bandwidth_khz <= _MOST_KHZ else None


def _scaled(
    table: DataTable,
    column: TableColumn | None,
    factors: dict[str, float],
    default: float,
    low: float,
    high: float,
    unit: str,
) -> list[float]:
    if column is None:
        return [default] * len(table)
    factor = factors.get(column.unit.casefold())
    if factor is None:
        raise column.error(0, f"is in {column.unit}; give it in {unit}")
    values = column.numbers() * factor
    _require_within(column, values, low, high, f"from {low:g} to {high:g} {unit}")
    return list(values.round(6).tolist())


def _rows_in_band(table: DataTable, freq_ghz: float) -> list[int]:
    low, high = table.find("band low ghz", "band low"), table.find("band high ghz", "band high")
    if low is None or high is None:
        return list(range(len(table)))
    lows_ghz, highs_ghz = (
        np.array(_scaled(table, edge, _GHZ_BY_UNIT, 0, 0, 1000, "GHz")) for edge in (low, high)
    )
    indices = np.flatnonzero((lows_ghz <= freq_ghz) & (freq_ghz <= highs_ghz))
    if not indices.size:
        raise table.error(f"has no row whose band takes in the downlink's {freq_ghz:g} GHz.")
    return list(indices.tolist())


def _patterns(table: DataTable, indices: list[int], default: str) -> list[str]:
    column = table.find("pattern", "antenna pattern", "reference pattern")
    if column is None:
        return [default] * len(indices)
    texts = column.texts()
    names = [
        next((name for name in STATION_PATTERNS if name in texts[index].upper()), "") for index in indices
    ]
    if "" in names:
        raise column.error(indices[names.index("")], f"is not one of {', '.join(STATION_PATTERNS)}")
    return names


def _require_within(column: TableColumn, values: FloatArray, low: float, high: float, wanted: str) -> None:
    outside = np.flatnonzero((values < low) | (values > high))
    if outside.size:
        raise column.error(int(outside[0]), f"is not {wanted}")
