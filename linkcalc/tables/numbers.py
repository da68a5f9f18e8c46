"""Numbers as people write them. Only a cell such as 1,234 or 1.234 needs the decimal mark to be known."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from linkcalc.frame.arrays import BoolArray, FloatArray
from linkcalc.tables.headers import known_unit
from linkcalc.tables.strings import Strings, as_bytes, distinct, matches

_PLAIN_CHARS = str.maketrans(
    dict.fromkeys("−–‒‐‑﹣－", "-")
    | dict.fromkeys("\xa0\u2007\u2009\u202f’'", " ")
    | {"．": ".", "，": ",", "٫": ".", "＋": "+", "％": "%"}
    | {chr(zero + digit): str(digit) for zero in (0xFF10, 0x660, 0x6F0) for digit in range(10)}
)
_SUPERSCRIPTS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_PARTS = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[0-9.,](?:[0-9., ]*[0-9.,])?)"
    r"(?:(?:[eEdD]| ?[x×*·] ?10\^)(?P<exponent>[-+]?[0-9]{1,3}))?(?P<minus>-?) ?(?P<unit>.*)"
)
_GROUPS = r"[1-9]\d{{0,2}}(?:{0}\d{{3}})+|[1-9]\d{{0,2}}(?: \d{{3}})+"
_FRACTION = r"(?:\d*|\d{3}(?: \d{3})* \d{1,3})"
_WITH_POINT = re.compile(rf"(?:\d*|{_GROUPS.format(',')}|[1-9]\d?(?:,\d\d)+,\d{{3}})(?:\.{_FRACTION})?")
_WITH_COMMA = re.compile(rf"(?:\d*|{_GROUPS.format('[.]')})(?:,{_FRACTION})?")
_SIMPLE = r"^[-+]?\d{1,30}([.,]\d+)?([eE][-+]?\d\d?)?$"
_TWO_WAYS = r"^-?[1-9]\d{0,2}[.,]\d{3}$"
_MAX_NUMBER_CHARS = 80


class Number(NamedTuple):
    """A cell's value if the decimal mark is a point, and if it is a comma; NaN where it cannot be."""

    with_point: float
    with_comma: float
    unit: str

    @property
    def decimal(self) -> float:
        """Its value where a lone comma or point is the decimal mark."""
        return min((value for value in self[:2] if not math.isnan(value)), key=abs)

    @property
    def reads_two_ways(self) -> bool:
        return abs(self.with_point - self.with_comma) > 0

    @property
    def mark(self) -> str:
        """The decimal mark that this cell proves, if any."""
        return "comma" if math.isnan(self.with_point) else "point" if math.isnan(self.with_comma) else ""


def read_number(cell: str) -> Number | None:
    parts = _PARTS.fullmatch(_plain(cell)) if len(cell) <= _MAX_NUMBER_CHARS else None
    if parts is None or (parts["sign"] and parts["minus"]) or not parts["digits"].strip("., "):
        return None
    unit = known_unit(parts["unit"]) if parts["unit"] else ""
    if parts["unit"] and not unit:
        return None
    digits, exponent = parts["digits"], parts["exponent"]
    sign = parts["sign"] or parts["minus"]
    values = []
    for pattern, mark, grouping in ((_WITH_POINT, ".", ","), (_WITH_COMMA, ",", ".")):
        fits = pattern.fullmatch(digits) and not (exponent and grouping in digits)
        plain = digits.replace(grouping, "").replace(" ", "").replace(mark, ".")
        values.append(float(f"{sign}{plain}e{exponent or 0}") if fits else math.nan)
    return Number(values[0], values[1], unit) if any(map(math.isfinite, values)) else None


def _plain(cell: str) -> str:
    """Without typography, Excel's guards for text (="5", '5), accountants' brackets, or 10⁻³."""
    if not cell.isascii():
        cell = re.sub(r"(?<=10)[⁻⁺⁰¹²³⁴-⁹]+", lambda power: "^" + power[0].translate(_SUPERSCRIPTS), cell)
    cell = cell.translate(_PLAIN_CHARS).strip()
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    if cell.startswith("(") and cell.endswith(")"):
        return "-" + cell[1:-1]
    return "1x" + cell if cell.startswith("10^") else cell


def proven_marks(cells: Iterable[str]) -> set[str]:
    return {number.mark for number in map(read_number, cells) if number} - {""}


@dataclass(frozen=True)
class DecimalMark:
    """What settles 1,234 and 1.234: the user, then the column's other cells, then the other columns."""

    chosen: str = ""
    in_file: str = ""
    #: Failing those, whether 1.234 is a decimal. Files with semicolons come from places where it may not be.
    point_is_usual: bool = True


@dataclass(frozen=True)
class Numbers:
    """`values` is NaN where a cell is not a number, or is `undecided` between two."""

    values: FloatArray
    undecided: BoolArray
    #: Cells whose only comma or point was taken to separate thousands.
    grouped: BoolArray
    has_unit: BoolArray


def read_numbers(cells: Strings, mark: DecimalMark, unit: str) -> Numbers:
    """Cells may carry `unit`, and no other."""
    if (plain := _read_plainly(cells, mark)) is not None:
        nowhere = np.zeros(len(cells), bool)
        return Numbers(plain, nowhere, nowhere, nowhere)
    with_point, with_comma, has_unit = _both_readings(cells, unit)
    values = np.where(np.isnan(with_point), with_comma, with_point)
    two_ways = np.abs(with_point - with_comma) > 0
    shows_point = np.abs(with_point) < np.abs(with_comma)
    proven = [name for name, other in (("point", with_comma), ("comma", with_point)) if _fails(other, values)]
    decided = mark.chosen or (proven[0] if len(proven) == 1 else "" if proven else mark.in_file)
    if decided:
        values = np.where(two_ways & (decided == "comma"), with_comma, values)
        grouped = two_ways & (shows_point == (decided == "comma"))
        undecided = grouped & (not mark.chosen and _are_strays(values, grouped))
    else:
        grouped = np.zeros(len(cells), bool)
        undecided = two_ways & ~(shows_point & mark.point_is_usual & (not proven))
    return Numbers(np.where(undecided, np.nan, values), undecided, grouped & ~undecided, has_unit)


def _fails(reading: FloatArray, values: FloatArray) -> bool:
    return bool((np.isnan(reading) & ~np.isnan(values)).any())


def _are_strays(values: FloatArray, grouped: BoolArray) -> bool:
    """Whether one or two cells such as 12,345 among others such as 12.5 may just have the other mark."""
    others = np.abs(values[~grouped & ~np.isnan(values)])
    return bool(0 < grouped.sum() < 3 and others.size and np.abs(values[grouped]).min() / 50 > others.max())


def _read_plainly(cells: Strings, mark: DecimalMark) -> FloatArray | None:
    """The usual column, all of bare numbers with the expected mark, or None."""
    expected = mark.chosen or mark.in_file or ("point" if mark.point_is_usual else "")
    if expected != "point" and (as_bytes(cells)[0] == ord(".")).any():
        return None
    if expected == "comma":
        cells = pc.replace_substring(cells, ",", ".")
    try:
        values = pc.cast(cells, pa.float64()).to_numpy()
    except pa.ArrowInvalid:
        return None
    return values if np.isfinite(values).all() else None


def _without_unit(cells: Strings, unit: str) -> tuple[Strings, BoolArray]:
    """The cells without `unit` at their end, and which had it."""
    if not unit or not (ending := pc.ends_with(cells, unit)).true_count:
        return cells, np.zeros(len(cells), bool)
    bare = pc.utf8_rtrim(pc.utf8_slice_codeunits(cells, 0, -len(unit)), " ")
    return pc.if_else(ending, bare, cells), ending.to_numpy(zero_copy_only=False)


def _both_readings(cells: Strings, unit: str) -> tuple[FloatArray, FloatArray, BoolArray]:
    """The usual spellings are read all at once, and the rest one by one."""
    plain, with_unit = _without_unit(pc.replace_substring(cells, "−", "-"), known_unit(unit))
    simple = matches(plain, _SIMPLE)
    plain = pc.utf8_ltrim(plain.filter(simple), "+")
    decimal = pc.cast(pc.replace_substring(plain, ",", "."), pa.float64()).to_numpy()
    grouped = np.where(matches(plain, _TWO_WAYS), np.rint(decimal * 1000), np.nan)
    readings = np.empty((3, len(cells)))
    readings[0, simple] = np.where(matches(plain, ","), grouped, decimal)
    readings[1, simple] = np.where(matches(plain, r"\."), grouped, decimal)
    readings[2, simple] = with_unit[simple]
    others, places = distinct(cells.filter(~simple))
    by_other = np.full((3, len(others)), np.nan)
    for place in np.flatnonzero(~matches(others, r"^[A-Za-z]|^$")):
        number = read_number(others[place].as_py())
        if number and number.unit in ("", unit):
            by_other[:, place] = number.with_point, number.with_comma, bool(number.unit)
    readings[:, ~simple] = by_other[:, places]
    return readings[0], readings[1], readings[2] == 1
