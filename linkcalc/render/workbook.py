"""Tables as an Excel workbook: numbers as numbers, at full precision, and text as text."""

import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from io import BytesIO
from itertools import islice
from typing import Any

from xlsxwriter import Workbook

from linkcalc.frame.errors import InputError, quoted
from linkcalc.frame.numbers import Value, titled
from linkcalc.frame.result import Figure, Table
from linkcalc.render.chart_data import UtcTime
from linkcalc.render.imprint import PRODUCT
from linkcalc.render.style import HEADER_FILL, SMALL_PRINT, WARNING
from linkcalc.render.text import one_line, printable

_MAX_ROWS = 1_048_000  # Excel's limit, less the lines above the table
_MAX_SHEET_NAME_CHARS = 31
_COLUMN_CHARS = (11, 70)
_SPARE_CHARS = 4
_LINE_PT, _MAX_ROW_PT = 15, 409
_ROWS_MEASURED = 200


@dataclass(frozen=True)
class Sheet:
    """A table under its title, caption, stand-ins and footer."""

    name: str
    table: Table
    stand_ins: Sequence[str] = ()
    footer: str = ""


def workbook_bytes(title: str, sheets: Sequence[Sheet]) -> bytes:
    stream = BytesIO()
    with Workbook(stream, {"in_memory": True}) as book:
        book.set_properties({"title": one_line(title), "comments": PRODUCT})
        formats = _Formats(book)
        for name, sheet in zip(sheet_names(sheet.name for sheet in sheets), sheets, strict=True):
            _write_sheet(book.add_worksheet(name), sheet, formats)
    return stream.getvalue()


def sheet_names(wanted: Iterable[str]) -> list[str]:
    """Names that Excel accepts: short, unique whatever their case, and without its special characters."""
    names: list[str] = []
    for wish in wanted:
        stem = one_line(re.sub(r"[\[\]:*?/\\']", " ", wish)) or "Sheet"
        name, copy = stem[:_MAX_SHEET_NAME_CHARS].rstrip(), 1
        while name.lower() in ("history", *(taken.lower() for taken in names)):  # Excel reserves History
            copy += 1
            name = f"{stem[: _MAX_SHEET_NAME_CHARS - 4].rstrip()} {copy}"
        names.append(name)
    return names


class _Formats:
    def __init__(self, book: Any) -> None:
        # Left, or a line that starts in Arabic would run off the sheet.
        self.title = book.add_format({"bold": True, "font_size": 13, "align": "left"})
        self.small_print = book.add_format({"font_color": SMALL_PRINT, "align": "left"})
        self.warning = book.add_format({"font_color": WARNING, "bold": True, "align": "left"})
        wrapped = {"text_wrap": True, "valign": "top"}
        header = {"bold": True, "bg_color": HEADER_FILL, "bottom": 1, **wrapped}
        # Both by whether the column holds numbers. quote_prefix keeps text as text when a cell is edited.
        aligned: dict[bool, dict[str, Any]] = {
            True: {"align": "right"},
            False: {"align": "left", "indent": 1},
        }
        self.header = {numeric: book.add_format(header | side) for numeric, side in aligned.items()}
        self.text = {
            numeric: book.add_format({"quote_prefix": True, **wrapped, **side})
            for numeric, side in aligned.items()
        }
        self.time = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss", "valign": "top"})
        self.number = cache(lambda code: book.add_format({"num_format": code, "valign": "top"}))


def _write_sheet(page: Any, sheet: Sheet, formats: _Formats) -> None:
    table = sheet.table
    if len(table.rows) > _MAX_ROWS:
        raise InputError(f"{quoted(table.title)} has more rows than an Excel sheet holds. Save it as CSV.")
    lines = [(table.title, formats.title), (table.caption, formats.small_print)]
    lines += [*((text, formats.warning) for text in sheet.stand_ins), (sheet.footer, formats.small_print)]
    lines = [(one_line(text), style) for text, style in lines if text]
    for row, (text, style) in enumerate(lines):
        _write_text(page, row, 0, text, style)
    top = len(lines) + 1
    headers = [titled(column.label, column.unit) for column in table.columns]
    widths, numeric = _widths(table, headers), _holds_numbers(table)
    for index, (header, width) in enumerate(zip(headers, widths, strict=True)):
        page.set_column(index, index, width)
        _write_text(page, top, index, header, formats.header[numeric[index]])
    _fit_height(page, top, headers, widths)
    for row, (cells, values) in enumerate(zip(table.rows, table.values(), strict=True), start=top + 1):
        _fit_height(page, row, values, widths)
        for index, (column, cell, value) in enumerate(zip(table.columns, cells, values, strict=True)):
            digits = cell.digits if isinstance(cell, Figure) else column.digits
            _write_cell(page, row, index, value, digits, formats, numeric[index])
    page.freeze_panes(top + 1, 0)
    page.repeat_rows(top)
    page.set_landscape()
    page.fit_to_pages(1, 0)
    if table.sortable and table.rows:
        page.autofilter(top, 0, top + len(table.rows), len(headers) - 1)


def _widths(table: Table, headers: Sequence[str]) -> list[int]:
    narrowest, widest = _COLUMN_CHARS
    columns = zip([header[:26] for header in headers], *islice(table.texts(), _ROWS_MEASURED), strict=True)
    return [min(max(narrowest, *map(len, texts)) + _SPARE_CHARS, widest) for texts in columns]


def _holds_numbers(table: Table) -> list[bool]:
    rows = list(islice(table.values(), _ROWS_MEASURED))
    return [any(isinstance(row[index], int | float) for row in rows) for index in range(len(table.columns))]


def _fit_height(page: Any, row: int, values: Sequence[Value], widths: Sequence[int]) -> None:
    """LibreOffice does not grow a row for its wrapped text, and would show only the first line."""
    lines = 1
    for value, width in zip(values, widths, strict=True):
        if isinstance(value, str) and (len(value) > width - _SPARE_CHARS or "\n" in value):
            wrapped = (textwrap.wrap(line, width - _SPARE_CHARS) or [""] for line in value.split("\n"))
            lines = max(lines, sum(map(len, wrapped)))
    if lines > 1:
        page.set_row(row, min(lines * _LINE_PT, _MAX_ROW_PT))


def _write_cell(
    page: Any, row: int, column: int, value: Value, digits: str, formats: _Formats, among_numbers: bool
) -> None:
    if isinstance(value, UtcTime):
        page.write_datetime(row, column, datetime.fromisoformat(value), formats.time)
    elif isinstance(value, str):
        _write_text(page, row, column, value, formats.text[among_numbers])
    elif isinstance(value, bool):
        page.write_boolean(row, column, value, formats.number("General"))
    elif value is not None and math.isfinite(value):
        page.write_number(row, column, value, formats.number(_number_code(value, digits)))


def _write_text(page: Any, row: int, column: int, text: str, style: Any) -> None:
    text = printable(text)
    if text.startswith("<r>") and text.endswith("</r>"):
        text += " "  # xlsxwriter would take it for its own rich-text XML, and write it unescaped
    if text:
        page.write_string(row, column, text, style)


def _number_code(value: float, digits: str) -> str:
    """Excel's format for the digits that the page shows. The cell keeps them all."""
    match = re.fullmatch(r".*\.(\d+)([efg])", digits)
    if match is None:
        return "General"
    places, notation = int(match[1]), match[2]
    if notation == "g":
        if value == 0 or places > 6 or isinstance(value, int):
            return "General"
        exponent = math.floor(math.log10(abs(value)))
        notation, places = ("f", max(places - 1 - exponent, 0)) if -5 < exponent < 9 else ("e", places - 1)
    return f"0.{'0' * places}".rstrip(".") + ("E+00" if notation == "e" else "")
