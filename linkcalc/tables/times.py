"""A column of times, or a date column with a clock column, as seconds."""

import re
from dataclasses import dataclass

import numpy as np

from linkcalc.frame.arrays import BoolArray, FloatArray
from linkcalc.tables.column import TableColumn
from linkcalc.tables.dates import TimeFields, UnreadableTimeError, read_time_fields, zone_offset_s
from linkcalc.tables.headers import words_of
from linkcalc.tables.strings import Indices, matches
from linkcalc.tables.text import AUTO

_DAY_S = 86_400
_UNIT_S = {"s": 1.0, "ms": 1e-3, "µs": 1e-6, "ns": 1e-9, "min": 60.0, "h": 3600.0, "days": float(_DAY_S)}
_UNIX_SPAN_S = (3e8, 4.2e9)  # 1979 to 2103
_SPREADSHEET_SPAN_DAYS = (29_000, 74_000)
_SPREADSHEET_DAY_OF_1970 = 25_569
_MODIFIED_JULIAN_DAY_OF_1970 = 40_587
_MAX_ELAPSED_S = 1e10
_YEAR_SPAN = (1900, 2200)
_FIRST_SHORT_YEAR = 70


@dataclass(frozen=True)
class Times:
    """`seconds` is Unix time if `is_calendar`, and otherwise runs from the file's own zero."""

    seconds: FloatArray
    is_calendar: bool
    #: How the times were read, with whatever was assumed, as a sentence or two.
    description: str


def read_times(column: TableColumn, clock: TableColumn | None = None) -> Times:
    """With `clock`, `column` holds the dates."""
    column.check_rows()
    if clock is not None:
        times = _dates_with_clock(column, clock)
    elif _is_counted(column):
        times = _counted_times(column)
    else:
        times = _written_times(column)
    times.seconds.flags.writeable = False
    return times


def _is_counted(column: TableColumn) -> bool:
    """Numbers, other than dates run together: 20240131235959."""
    run_together = r"^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d([0-2]\d[0-5]\d([0-5]\d)?)?$"
    return column.is_numeric and (column.unit in _UNIT_S or not matches(column.cells, run_together).all())


def _counted_times(column: TableColumn) -> Times:
    values = column.numbers()
    words = set(words_of(column.header))
    if "mjd" in words:
        return _from_days(column, _MODIFIED_JULIAN_DAY_OF_1970, "Times are modified Julian dates.")
    if _are_spreadsheet_days(column, words):
        return _from_days(
            column, _SPREADSHEET_DAY_OF_1970, "Times are spreadsheet day numbers, taken as UTC."
        )
    typical = _middle(values)
    for unit in [column.unit] if column.unit in _UNIT_S else ["s", "ms", "µs", "ns"]:
        if _UNIX_SPAN_S[0] <= typical * _UNIT_S[unit] <= _UNIX_SPAN_S[1]:
            seconds = values / round(1 / _UNIT_S[unit]) if _UNIT_S[unit] < 1 else values * _UNIT_S[unit]
            _refuse(column, (seconds < 0) | (seconds > _MAX_ELAPSED_S), "is far from the other times")
            return Times(seconds, True, f"Times are Unix time, in {unit}.")
    unit = column.unit if column.unit in _UNIT_S else "s"
    _refuse(column, np.abs(values) > _MAX_ELAPSED_S / _UNIT_S[unit], "is too large to be a time")
    how = f"in {unit}" if column.unit in _UNIT_S else "taken to be in seconds"
    return Times(values * _UNIT_S[unit], False, f"Times are elapsed time, {how}.")


def _middle(values: FloatArray) -> float:
    return float(np.partition(values, len(values) // 2)[len(values) // 2])


def _are_spreadsheet_days(column: TableColumn, header_words: set[str]) -> bool:
    """Seconds would run through the same numbers, but not in steps under a hundredth."""
    values = column.numbers()
    low, high = _SPREADSHEET_SPAN_DAYS
    if (column.unit in _UNIT_S and column.unit != "days") or not low < values.min() <= values.max() < high:
        return False
    steps = np.diff(np.unique(values))
    return bool(header_words & {"date", "datetime", "excel"}) or bool(steps.size and _middle(steps) < 0.01)


def _from_days(column: TableColumn, day_of_1970: int, description: str) -> Times:
    days = column.numbers() - day_of_1970
    _refuse(column, np.abs(days) > _MAX_ELAPSED_S / _DAY_S, "is too far off to be a date")
    seconds = days * _DAY_S
    # A day number's last decimal is rarely a whole second, and times that were whole should stay so.
    whole = np.rint(seconds)
    were_whole = np.abs(seconds - whole).max() < 0.05 or np.array_equal(
        column.numbers().round(5), column.numbers()
    )
    return Times(whole if were_whole else seconds.round(3), True, description)


def _written_times(column: TableColumn) -> Times:
    fields = _fields(column)
    has_date = fields.flag("has_date")
    if not has_date.any():
        return _clock_only(column, fields)
    _refuse(column, ~has_date, "has no date, unlike other rows")
    days, order = _days(column, fields)
    zone_s, zone = _zone_s(column, fields)
    return Times(
        days * float(_DAY_S) + _clock_s(column, fields) - zone_s, True, f"Times are dates{order}. {zone}"
    )


def _dates_with_clock(dates: TableColumn, clock: TableColumn) -> Times:
    if _is_counted(dates):
        midnight_s, order = _from_days(dates, _SPREADSHEET_DAY_OF_1970, "").seconds // _DAY_S * _DAY_S, ""
    else:
        fields = _fields(dates)
        _refuse(dates, ~fields.flag("has_date"), "is not a date")
        days, order = _days(dates, fields)
        midnight_s = days.astype(float) * _DAY_S
    fields = _fields(clock)
    _refuse(clock, ~fields.flag("has_clock"), "is not a time of day")
    zone_s, zone = _zone_s(clock, fields)
    description = f"Times are the dates of {dates.reference}{order}, with {clock.reference}. {zone}"
    return Times(midnight_s + _clock_s(clock, fields) - zone_s, True, description)


def _clock_only(column: TableColumn, fields: TimeFields) -> Times:
    seconds = _clock_s(column, fields, max_hours=9999) - fields["zone_s"]
    midnights = np.cumsum(np.diff(seconds, prepend=seconds[0]) < -_DAY_S / 2) * (seconds.max() <= _DAY_S)
    description = "Times are hours and minutes, with seconds if given, and no date."
    if midnights[-1]:
        description += " A step back of over 12 hours is taken as passing midnight."
    return Times(seconds + midnights * _DAY_S, False, description)


def _fields(column: TableColumn) -> TimeFields:
    try:
        return read_time_fields(column.cells)
    except UnreadableTimeError as error:
        problem = "is not a time such as 2024-01-31 23:59:59, with a zone such as UTC or +02:00 if it has one"
        raise column.error(error.index, problem if column.text(error.index) else "needs a time") from None


def _clock_s(column: TableColumn, fields: TimeFields, max_hours: int = 24) -> FloatArray:
    hour, minute, second, half = (fields[name] for name in ("hour", "minute", "second_of_minute", "half"))
    impossible = (minute > 59) | (second > 60) | ((half > 0) & (hour > 12))  # 60 is a leap second
    if half.any():
        hour = np.where(half > 0, hour % 12 + 12 * (half - 1), hour)
    seconds = hour * 3600 + minute * 60 + second + fields["nanosecond"] / 1e9
    _refuse(column, impossible | (seconds > max_hours * 3600), "is not a possible time of day")
    return seconds


def _zone_s(column: TableColumn, fields: TimeFields) -> tuple[Indices | int, str]:
    has_zone = fields.flag("has_zone")
    if has_zone.any():
        _refuse(column, ~has_zone, "has no time zone, unlike other rows")
        _refuse(column, np.abs(fields["zone_s"]) > 15 * 3600, "is in no possible time zone")
        return fields["zone_s"], "Their own time zones are converted to UTC."
    for word in re.findall(r"[A-Za-z]+(?: ?[-+−]\d[\d:]*)?", column.header)[::-1]:
        if (offset_s := zone_offset_s(word)) is not None:
            return offset_s, f"The header gives their time zone, {word.upper()}."
    return 0, "They name no time zone, and are taken as UTC."


def _days(column: TableColumn, fields: TimeFields) -> tuple[Indices, str]:
    """Days since 1970, and words for the order of day and month where that had to be settled."""
    orders = _possible_orders(column, fields)
    readings = {order: _days_in_order(fields, order) for order in orders}
    possible = [order for order in orders if readings[order][1].all()]
    if not possible:
        order = max(orders, key=lambda order: readings[order][1].argmin())
        _refuse(column, ~readings[order][1], f"is not a possible date{_in_words(order, fields)}")
    days = readings[possible[0]][0]
    for other in possible[1:]:
        if (differs := days != readings[other][0]).any():
            index = int(differs.argmax())
            one, another = (
                np.datetime64(int(each[index]), "D").item() for each in (days, readings[other][0])
            )
            problem = f"may be {one.day} {one:%B %Y} or {another.day} {another:%B %Y}, and no row settles it"
            raise column.error(index, problem, "date_order")
    return days, _in_words(possible[0], fields)


def _in_words(order: str, fields: TimeFields) -> str:
    return f", read {order.replace('_', ' ')}" if fields.flag("either_order").any() else ""


def _possible_orders(column: TableColumn, fields: TimeFields) -> list[str]:
    either = fields.flag("either_order")
    if column.source.options.date_order != AUTO:
        return [column.source.options.date_order]
    if not either.any():
        return ["day_first"]
    if pattern := re.search(r"\b(dd?|mm?|yy)[-/.](dd?|mm?)[-/.](yy|dd)", column.header.lower()):
        return [{"d": "day_first", "m": "month_first", "y": "year_first"}[pattern[1][0]]]
    if fields.flag("dotted")[either].all() and fields["second"].max() <= 12:  # no country writes 01.31.2024
        return ["day_first"]
    year_may_lead = (fields.flag("short_year") & fields.flag("dashed"))[either].all()
    return ["day_first", "month_first", *(["year_first"] if year_may_lead else [])]


def _days_in_order(fields: TimeFields, order: str) -> tuple[Indices, BoolArray]:
    """Days since 1970, and which of the dates exist."""
    year, month, day, first, second = (fields[name] for name in ("year", "month", "day", "first", "second"))
    either = fields.flag("either_order")
    if either.any():
        day = np.where(either, {"day_first": first, "month_first": second, "year_first": year}[order], day)
        month = np.where(either, first if order == "month_first" else second, month)
        year = np.where(either & (order == "year_first"), first, year)
    year = year + fields["short_year"] * np.where(year < _FIRST_SHORT_YEAR, np.int32(2000), np.int32(1900))
    low, high = _YEAR_SPAN
    month_starts = np.arange(f"{low}-01", f"{high + 1}-02", dtype="M8[M]").astype("M8[D]").astype(np.int32)
    place = np.clip((year - low) * 12 + month - 1, 0, len(month_starts) - 2)
    days = month_starts[place] + day - 1
    exists = (low <= year) & (year <= high) & (month >= 1) & (month <= 12) & (day >= 1)
    return days, exists & (days < month_starts[place + 1])


def _refuse(column: TableColumn, bad: BoolArray, problem: str) -> None:
    if bad.any():
        raise column.error(int(bad.argmax()), problem)
