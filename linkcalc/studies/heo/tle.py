"""Two-line elements as people paste and save them, turned into a two-body orbit."""

import math
import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import lru_cache

from sgp4.propagation import gstime

from linkcalc.frame.errors import InputError, did_you_mean, quoted
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.radio.orbits import EARTH_MU_KM3_S2, EARTH_SPIN_DEG_S, Orbit
from linkcalc.studies.heo.orbit import LEAST_APOGEE_KM, MOST_APOGEE_KM, heights_km, require_flyable
from linkcalc.tables.text import decode_text

MAX_TLE_FILE_MB, MAX_TLE_LINES = 10, 150_000

# Fields are found by their shape rather than their columns: web pages and e-mail squeeze runs of spaces.
_NUMBER, _ANGLE, _POWER = r"([A-Z]?\d{1,5})", r"(\d{1,3}\.\d{4})", r"[-+]?\d{5,6}[-+ ]?\d"
_LINE_1 = re.compile(
    rf"1 {_NUMBER} ?[A-Z]? (?:\w{{1,8}} )?(?:[A-Z]{{1,3}} )?(\d\d) ?(\d{{1,3}}\.\d{{8}}) [-+0]?\.\d{{8}} "
    rf"{_POWER} {_POWER} (?:\d ?)?\d{{1,5}}",
    re.ASCII,
)
_LINE_2 = re.compile(
    rf"2 {_NUMBER} {_ANGLE} {_ANGLE} (\d{{7}}) {_ANGLE} {_ANGLE} (\d{{1,2}}\.\d{{8}}) ?\d{{1,6}}", re.ASCII
)
_LOOKS_LIKE_A_LINE = re.compile(r"[12] [A-Z]?\d{1,5}[A-Z]? .*\d\.\d")
_RUN_ON_LINE = re.compile(r" (?=1 [A-Z\d]\d{4}[UCS] |2 [A-Z\d]\d{4} \d{1,3}\.\d{4} )")
_RUN_ON_NAME = re.compile(r"^(2 .{30,50}\.\d{8} ?\d{1,6}) (?=.*[A-Za-z])")
_TYPOGRAPHY = str.maketrans(dict.fromkeys("‐‑‒–—−", "-") | dict.fromkeys("\u200b\u200e\u200f\ufeff"))


@dataclass(frozen=True)
class Tle:
    """`orbit` has its time 0 at the apogee nearest the epoch."""

    name: str
    orbit: Orbit
    apogee_time: datetime
    #: How many element sets the choice fitted. This is the first.
    match_count: int


@dataclass(frozen=True)
class _Line:
    number: int
    text: str


@dataclass(frozen=True)
class _ElementSet:
    name: str
    first: _Line
    second: _Line

    @property
    def catalogue_number(self) -> str:
        return self.second.text.split()[1].lstrip("0")


@lru_cache(maxsize=8)
def read_tle(source: str | LoadedFile, satellite: str = "") -> Tle:
    """The first satellite, or the one with this name or catalogue number."""
    field, subject = ("tle", "The TLE") if isinstance(source, str) else ("tle_file", quoted(source.name))
    if isinstance(source, LoadedFile) and len(source.content) > MAX_TLE_FILE_MB * 1e6:
        raise InputError(f"{subject} is larger than the limit of {MAX_TLE_FILE_MB} MB for a TLE file.", field)
    try:
        text = source if isinstance(source, str) else decode_text(source)
        matches = _choose(_element_sets(text), satellite.strip())
        return _parse(matches[0], len(matches))
    except _TleError as error:
        raise InputError(f"{subject} {error}", field) from None
    except InputError as error:
        raise InputError(str(error), *(error.fields or [field])) from None


class _TleError(Exception):
    """Its text follows the name of the TLE or its file."""


def _lines(text: str) -> list[_Line]:
    text = text.translate(_TYPOGRAPHY).replace("\\n", "\n")
    lines, written = [], text.splitlines()
    if len(written) > MAX_TLE_LINES:
        raise _TleError(f"has more than the limit of {MAX_TLE_LINES:,} lines.")
    for number, line in enumerate(written, start=1):
        for part in _RUN_ON_LINE.split(" ".join(line.split())):
            pieces = [piece.strip(" \"'`>,;") for piece in _RUN_ON_NAME.split(part)]
            lines += [_Line(number, piece) for piece in pieces if piece and not piece.startswith("#")]
    return lines


def _element_sets(text: str) -> list[_ElementSet]:
    sets, name, lines = [], "", iter(_lines(text))
    for line in lines:
        if not _LOOKS_LIKE_A_LINE.match(line.text):
            name = line.text.removeprefix("0 ")[:60]
            continue
        if line.text[0] == "2":
            raise _TleError(
                f"has a second line of elements with no first line before it, at line {line.number}."
            )
        second = next(lines, None)
        if second is None or not (second.text[0] == "2" and _LOOKS_LIKE_A_LINE.match(second.text)):
            raise _TleError(
                f"has a first line of elements with no second line after it, at line {line.number}."
            )
        sets.append(_ElementSet(name, line, second))
        name = ""
    if not sets:
        raise _TleError('holds no two-line elements: two lines of 69 characters, starting "1 " and "2 ".')
    return sets


def _choose(sets: list[_ElementSet], wanted: str) -> list[_ElementSet]:
    key = " ".join(wanted.casefold().split())
    exact = [
        each
        for each in sets
        if each.name.casefold() == key or each.catalogue_number.casefold() == key.lstrip("0")
    ]
    matches = (exact if key else []) or [each for each in sets if key in each.name.casefold()]
    if not matches:
        hint = did_you_mean(wanted, (each.name for each in sets[:2000] if each.name))
        raise InputError(f"The TLE has no satellite {quoted(wanted)}.{hint}", "tle_satellite")
    return matches


def _fields(line: _Line, layout: re.Pattern[str]) -> tuple[str, ...]:
    match = layout.fullmatch(line.text)
    if match is None:
        raise _TleError(
            f"has a field missing, cut short or mistyped in line {line.number}: {quoted(line.text, 80)}."
        )
    body, stated = line.text[:-1], int(line.text[-1])
    checksum = (sum(int(char) for char in body if char.isdigit()) + body.count("-")) % 10
    if checksum != stated:
        raise _TleError(
            f"has a wrong checksum in line {line.number}: it ends in {stated}, and its digits give "
            f"{checksum}. A character was changed or lost; copy it again."
        )
    return match.groups()


def _parse(elements: _ElementSet, match_count: int) -> Tle:
    number, year, day = _fields(elements.first, _LINE_1)
    second_number, *values = _fields(elements.second, _LINE_2)
    if number.lstrip("0") != second_number.lstrip("0"):
        raise _TleError(f"mixes the lines of two satellites, {number} and {second_number}.")
    inclination_deg, node_deg, eccentricity_digits, argument_deg, mean_deg, revolutions_a_day = map(
        float, values
    )
    if (
        inclination_deg > 180
        or max(node_deg, argument_deg, mean_deg) > 360
        or not revolutions_a_day
        or float(day) >= 367
    ):
        raise _TleError(f"has an impossible angle, date or mean motion for satellite {number}.")
    period_s = 86_400 / revolutions_a_day
    epoch = datetime(1957 + (int(year) - 57) % 100, 1, 1, tzinfo=UTC) + timedelta(days=float(day) - 1)
    to_apogee_s = (180 - mean_deg) / 360 * period_s
    greenwich_deg = math.degrees(gstime(2_440_587.5 + epoch.timestamp() / 86_400))
    node_lon_deg = (node_deg - greenwich_deg - EARTH_SPIN_DEG_S * to_apogee_s) % 360
    semi_major_km = math.cbrt(EARTH_MU_KM3_S2 * (period_s / math.tau) ** 2)
    orbit = Orbit(semi_major_km, eccentricity_digits / 1e7, inclination_deg, argument_deg, node_lon_deg, 180)
    apogee_km, perigee_km = heights_km(orbit)
    if not LEAST_APOGEE_KM <= apogee_km <= MOST_APOGEE_KM:
        raise _TleError(
            f"gives an apogee of {apogee_km:.0f} km; the study takes {LEAST_APOGEE_KM} to {MOST_APOGEE_KM} "
            "km."
        )
    require_flyable(perigee_km)
    return Tle(
        elements.name or f"Satellite {number}", orbit, epoch + timedelta(seconds=to_apogee_s), match_count
    )
