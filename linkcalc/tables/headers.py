"""A header's name and unit, and matching names however they are spelt."""

import re
import unicodedata

_SPELLINGS = {
    "%": "percent pct",
    "°": "deg degs degree degrees º",
    "s": "sec secs second seconds",
    "ms": "msec millis milliseconds",
    "µs": "us microseconds",
    "ns": "nanoseconds",
    "min": "mins minutes",
    "h": "hr hrs hours",
    "days": "",
    "m": "metre metres meter meters",
    "cm": "centimetres centimeters",
    "mm": "",
    "km": "kilometres kilometers",
    "ft": "feet foot",
    "inch": "inches",
    "mm/h": "mm/hr mm_h mm_per_h mmph",
    "dB(W/m²)": "dbw/m2 db(w/m2) dbw_m2 dbw/m^2 db(w/m^2)",
    **dict.fromkeys(["dB", "dBW", "dBm", "dBi", "dBHz", "dBm0", "dBm0p", "pW0", "pW0p", "W", "kW"], ""),
    **dict.fromkeys(["Hz", "kHz", "MHz", "GHz"], ""),
}


def _folded(text: str) -> str:
    return re.sub(r"[\s_]+", "", unicodedata.normalize("NFKC", text.replace("º", "°")).casefold())


_UNITS = {_folded(each): unit for unit, others in _SPELLINGS.items() for each in [unit, *others.split()]}
_MAX_HEADER_CHARS = 200
# Brackets after a slash belong to the name, as in C/(N+I).
_BRACKETED = re.compile(r"(.*?[^/\s])\s*(?:\(((?:[^()]|\([^()]*\))*)\)|\[([^\[\]]*)\])")
_BEFORE_UNIT = re.compile(r"\s+in\s+|\s*,\s*|\s+/\s*|[\s_/]|(?=[%°])")


def known_unit(text: str) -> str:
    """The usual spelling of a unit, or nothing."""
    return _UNITS.get(_folded(text), "")


def split_header(header: str) -> tuple[str, str]:
    """The name and the unit of "C/N (dB)", "C/N [dB]", "C/N in dB", "C/N, dB" or "cn_db"."""
    header = re.sub(r"[（［）］]", lambda wide: unicodedata.normalize("NFKC", wide[0]), header).rstrip(": ")
    if len(header) > _MAX_HEADER_CHARS:
        return header, ""
    if whole_unit := known_unit(header):
        return header, whole_unit
    for gap in _BEFORE_UNIT.finditer(header, 1):
        if unit := known_unit(header[gap.end() :]):
            return header[: gap.start()], unit
    if bracketed := _BRACKETED.fullmatch(header):
        unit = (bracketed[2] or bracketed[3] or "").strip()
        return bracketed[1], known_unit(unit.removeprefix("in ")) or unit
    return header, "%" if "percent" in words_of(header) else ""


def words_of(name: str) -> list[str]:
    """In lower case, without accents or punctuation."""
    spelt = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name[:_MAX_HEADER_CHARS]).replace("%", " percent ")
    letters = unicodedata.normalize("NFKD", spelt.casefold())
    return re.findall(r"[^\W_]+", "".join(char for char in letters if not unicodedata.combining(char)))


def name_key(name: str) -> str:
    """Equal for all spellings of a name."""
    return "".join(words_of(name))
