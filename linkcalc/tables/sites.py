"""A user's list of sites. A row with a bad cell stays in the list, with its reason."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from linkcalc.frame.arrays import BoolArray, FloatArray
from linkcalc.frame.errors import quoted
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.frame.result import Block, Note
from linkcalc.tables.angles import read_angle
from linkcalc.tables.column import TableColumn
from linkcalc.tables.headers import name_key, words_of
from linkcalc.tables.limits import MAX_SITES, spaced
from linkcalc.tables.numbers import read_number
from linkcalc.tables.options import ReadOptions
from linkcalc.tables.reader import read_table
from linkcalc.tables.strings import Indices, matches
from linkcalc.tables.table import DataTable


@dataclass(frozen=True)
class _Axis:
    names: tuple[str, ...]
    #: The letters of the positive and the negative hemisphere.
    sides: str
    span_deg: tuple[float, float]


@dataclass(frozen=True)
class _Extra:
    """An optional column. `scales` turns each unit into the first, in which `span` is given."""

    label: str
    names: tuple[str, ...]
    scales: Mapping[str, float]
    span: tuple[float, float]


_NAME_NAMES = ("name", "site name", "site", "station name", "station", "city", "town", "place", "location")
_NAME_NAMES_ABROAD = ("nom", "ville", "nombre", "ciudad", "ort", "standort", "label", "id")
_LATITUDE = _Axis(("latitude", "lat", "latitud", "latitudine", "breite", "breitengrad"), "NS", (-90, 90))
_LONGITUDE = _Axis(
    ("longitude", "lon", "long", "lng", "longitud", "longitudine", "lange", "langengrad"), "EW", (-180, 360)
)
_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "inch": 0.0254, "in": 0.0254}
_EIRP = _Extra(
    "EIRP", ("eirp", "satellite eirp", "sat eirp", "downlink eirp", "pire"), {"dBW": 1.0}, (0, 100)
)
_DISH = _Extra(
    "dish",
    ("dish", "dish diameter", "dish size", "diameter", "antenna diameter", "antenna size", "antenna"),
    _METRES,
    (0.1, 35),
)
_HEIGHT = _Extra(
    "height",
    (
        "height",
        "altitude",
        "alt",
        "site height",
        "station height",
        "height amsl",
        "height asl",
        "hs",
        "elev",
        "elevation",
    ),
    {"km": 1.0, "m": 0.001, "ft": 0.0003048},
    (-0.5, 9),
)
_RAIN = _Extra("rain rate", ("rain rate", "r001", "rainfall rate", "rain"), {"mm/h": 1.0}, (0, 300))


@dataclass(frozen=True, eq=False)
class SiteList:
    """One entry for each row of the file. NaN is a value that is not given, or that `problems` explains."""

    names: Sequence[str]
    lat_deg: FloatArray
    #: From -180 to 180.
    lon_deg: FloatArray
    eirp_dbw: FloatArray
    dish_m: FloatArray
    height_km: FloatArray
    rain_rate_mm_h: FloatArray
    #: Why each row cannot be used; empty where it can.
    problems: Sequence[str]
    #: For beside the result: what was assumed, and what the table reader left out.
    cautions: Sequence[Note]
    #: Which column gave what.
    account: str
    table: DataTable = field(repr=False)

    def __len__(self) -> int:
        return len(self.names)

    @property
    def row_numbers(self) -> Indices:
        return self.table.row_numbers

    @property
    def usable(self) -> BoolArray:
        return np.array([not problem for problem in self.problems])

    def blocks(self, key: str) -> list[Block]:
        """How the file was read, and a preview."""
        return [Note(f"{self.table.account} {self.account}"), self.table.preview(key)]


@lru_cache(maxsize=2)
def read_sites(file: LoadedFile, options: ReadOptions | None = None) -> SiteList:
    table = read_table(file, options)
    if len(table) > MAX_SITES:
        raise table.error(f"has more than the limit of {spaced(MAX_SITES)} sites.")
    return _SiteReader(table).read()


class _SiteReader:
    def __init__(self, table: DataTable) -> None:
        self._table = table
        self._problems: dict[int, list[str]] = {}
        self._cautions = list(table.cautions)
        self._uses: dict[TableColumn, str] = {}

    def read(self) -> SiteList:
        latitudes, longitudes = self._coordinate_columns()
        lat_deg, lon_deg = self._angles(latitudes, _LATITUDE), self._angles(longitudes, _LONGITUDE)
        lon_deg[lon_deg > 180] -= 360
        extras = [self._extra(extra) for extra in (_EIRP, _DISH, _HEIGHT, _RAIN)]
        names = self._names()
        for values in (lat_deg, lon_deg, *extras):
            values[self._table.source.misshapen] = np.nan
            values.flags.writeable = False
        return SiteList(
            names,
            lat_deg,
            lon_deg,
            extras[0],
            extras[1],
            extras[2],
            extras[3],
            problems=tuple(map(self._problem, range(len(names)))),
            cautions=tuple(self._cautions),
            account=self._account(),
            table=self._table,
        )

    def _coordinate_columns(self) -> tuple[TableColumn, TableColumn]:
        table = self._table
        if table.has_header:
            return table.require(*_LATITUDE.names, loosely=True), table.require(
                *_LONGITUDE.names, loosely=True
            )
        if len(table.columns) not in (2, 3) or (len(table.columns) == 3 and table.columns[0].is_numeric):
            raise table.error('needs a header row that names its columns: "name", "latitude", "longitude".')
        self._caution(f"{quoted(table.name)} has no header, so latitude is taken to come before longitude.")
        return table.columns[-2], table.columns[-1]

    def _names(self) -> tuple[str, ...]:
        unused = [column for column in self._table.columns if column not in self._uses]
        column = self._table.find(*_NAME_NAMES, *_NAME_NAMES_ABROAD)
        column = column or next((each for each in unused if not each.is_numeric), None)
        names = column.texts() if column else [""] * len(self._table)
        if column:
            self._uses[column] = "name"
        rows = self._table.row_numbers.tolist()
        return tuple(_tidy(name) or f"Row {row}" for name, row in zip(names, rows, strict=True))

    def _angles(self, column: TableColumn, axis: _Axis) -> FloatArray:
        if set(words_of(column.header)) & {"rad", "radians"}:
            raise self._table.error(f"gives {column.reference} in radians. Give it in degrees.")
        self._uses[column] = axis.names[0]
        values = np.full(len(self._table), np.nan)
        for index, (cell, side) in enumerate(zip(column.texts(), self._sides(column, axis), strict=True)):
            try:
                values[index] = _signed_deg(cell, side, axis)
            except ValueError as error:
                self._note_problem(column, index, str(error))
        return values

    def _sides(self, column: TableColumn, axis: _Axis) -> list[str]:
        """Each row's hemisphere where the cell has none: from letters in the next column, or the header."""
        beside = [each for each in self._table.columns if abs(each.number - column.number) == 1]
        letter = "(?i)^(n|s|north|south)$" if axis is _LATITUDE else "(?i)^(e|w|east|west)$"
        for each in reversed(beside):
            if matches(each.cells, letter).mean() > 0.5:
                self._uses[each] = "hemisphere"
                return [cell[:1].upper() or "?" for cell in each.texts()]
        named = {word[0] for word in words_of(column.header) if re.match(letter, word)}
        if named == {axis.sides[1].lower()} and not re.search(r"neg|[-−]\s*(ve|[\])=])", column.header):
            self._uses[column] += f", positive to the {'south' if axis is _LATITUDE else 'west'}"
            return ["-"] * len(self._table)
        return [""] * len(self._table)

    def _extra(self, extra: _Extra) -> FloatArray:
        column = self._extra_column(extra)
        if column is None:
            return np.full(len(self._table), np.nan)
        numbers, problems = column.numbers_and_problems()
        unit = self._unit(column, extra, numbers)
        self._uses[column] = f"{extra.label} in {unit}"
        values = (numbers - 30 if unit == "dBm" else numbers * extra.scales[unit]).round(9)
        for index, problem in problems.items():
            number = read_number(column.text(index))
            if number and number.unit in extra.scales and not number.reads_two_ways:
                values[index] = number.decimal * extra.scales[number.unit]
            else:
                self._note_problem(column, index, problem)
        low, high = extra.span
        for index in np.flatnonzero((values < low) | (values > high)).tolist():
            self._note_problem(column, index, f"is not from {low:g} to {high:g} {next(iter(extra.scales))}")
            values[index] = np.nan
        return values

    def _extra_column(self, extra: _Extra) -> TableColumn | None:
        """By exact names, since a mast's height is not the site's. Some count only with a length unit."""
        column = self._table.find(*extra.names)
        if (
            column
            and name_key(column.name) in ("elev", "elevation", "antenna")
            and column.unit not in extra.scales
        ):
            return None
        return column

    def _unit(self, column: TableColumn, extra: _Extra, numbers: FloatArray) -> str:
        if column.unit in extra.scales or (extra is _EIRP and column.unit == "dBm"):
            return column.unit
        units = " or ".join(list(extra.scales)[:3])
        if column.unit:
            raise self._table.error(
                f"gives {column.reference} in {quoted(column.unit, 20)}. Give it in {units}."
            )
        sizes = np.abs(numbers[np.isfinite(numbers) & (numbers != 0)])
        if len(extra.scales) == 1 or not sizes.size:
            return next(iter(extra.scales))
        if extra is _HEIGHT and sizes.max() <= extra.span[1]:
            raise self._table.error(
                f'does not say if {column.reference} is in m or km. Head it "height (m)".'
            )
        unit = "cm" if extra is _DISH and np.quantile(sizes, 0.5, method="lower") > 20 else "m"
        self._caution(f"The {extra.label} in {column.reference} has no unit, and is taken as {unit}.")
        return unit

    def _note_problem(self, column: TableColumn, index: int, problem: str) -> None:
        cell = column.text(index)
        words = f"{quoted(cell, 30)} {problem}" if cell else "is empty"
        self._problems.setdefault(index, []).append(f"{column.title[:40]} {words}")

    def _problem(self, index: int) -> str:
        source = self._table.source
        if source.misshapen[index]:
            return f"Row {source.row_numbers[index]}: the site {source.misshapen_reason}."
        found = self._problems.get(index)
        return f"Row {source.row_numbers[index]}: {'; '.join(found)}." if found else ""

    def _caution(self, text: str) -> None:
        self._cautions.append(Note(text, "caution"))

    def _account(self) -> str:
        columns = self._table.columns
        used = [f"{each.reference} as the {self._uses[each]}" for each in columns if each in self._uses]
        unused = [each.reference for each in columns if each not in self._uses]
        not_used = f" Not used: {', '.join(unused[:8])}{' and more' * (len(unused) > 8)}." if unused else ""
        return f"Used: {'; '.join(used)}.{not_used}"


def _tidy(name: str) -> str:
    """On one line, without control characters, and with accents in their usual form."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", unicodedata.normalize("NFC", name)).split())


def _signed_deg(cell: str, side_elsewhere: str, axis: _Axis) -> float:
    """`side_elsewhere` is a hemisphere's letter, or "-" where the header counts the other way."""
    value, side = read_angle(cell)
    if side_elsewhere not in ("", "-"):
        if value < 0 or side not in ("", side_elsewhere) or side_elsewhere not in axis.sides:
            raise ValueError("does not go with the hemisphere beside it")
        side = side_elsewhere
    if side and side not in axis.sides:
        raise ValueError(f"is not a {axis.names[0]}, which is {' or '.join(axis.sides)}")
    if (side or side_elsewhere) in (axis.sides[1], "-"):
        value = -value
    low, high = axis.span_deg
    if not low <= value <= high:
        raise ValueError(f"is not from {low}° to {high}°")
    return value
