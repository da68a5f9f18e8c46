"""From a user's file to a DataTable."""

import threading
from collections import OrderedDict

import numpy as np

from linkcalc.frame.arrays import BoolArray
from linkcalc.frame.errors import quoted
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.frame.result import Note
from linkcalc.tables.account import describe, footer_cautions
from linkcalc.tables.column import Source, TableColumn
from linkcalc.tables.delimited import split_text
from linkcalc.tables.grid import Grid
from linkcalc.tables.layout import Layout, Role, find_layout
from linkcalc.tables.limits import MAX_CELLS, TableError, check_limit
from linkcalc.tables.numbers import DecimalMark, proven_marks
from linkcalc.tables.options import ReadOptions, is_workbook
from linkcalc.tables.separator import find_separator
from linkcalc.tables.strings import Strings, lengths, sample
from linkcalc.tables.table import DataTable
from linkcalc.tables.text import AUTO, ENCODINGS, decode
from linkcalc.tables.workbook import read_sheet

_CACHED_TABLES = 16
_CACHED_BYTES = 250_000_000
_SAMPLED_COLUMNS = 30
_NOT_TABLES = {"<": "a web page or XML", "{": "JSON", "[{": "JSON", "[[": "JSON"}

_cache: OrderedDict[tuple[str, str, ReadOptions], tuple[DataTable, int]] = OrderedDict()
_cache_lock = threading.Lock()


def read_table(file: LoadedFile, options: ReadOptions | None = None) -> DataTable:
    """The table in a text file or an xlsx workbook. The latest few are kept, up to a total size."""
    options = options or ReadOptions()
    key = (file.name, file.sha256, options)
    with _cache_lock:
        if key in _cache:
            _cache.move_to_end(key)
            return _cache[key][0]
    try:
        table = _read_workbook(file, options) if is_workbook(file) else _read_text(file, options)
    except TableError as error:
        raise options.explain(file.name, error) from None
    with _cache_lock:
        _cache[key] = table, sum(column.cells.nbytes + 8 * len(table) for column in table.columns)
        while len(_cache) > _CACHED_TABLES or (
            len(_cache) > 1 and sum(size for _, size in _cache.values()) > _CACHED_BYTES
        ):
            _cache.popitem(last=False)
    return table


def _read_workbook(file: LoadedFile, options: ReadOptions) -> DataTable:
    sheet, grid = read_sheet(file.content, options.sheet)
    return _table(file.name, options, grid, f"sheet {quoted(sheet)} of a workbook", "", [])


def _read_text(file: LoadedFile, options: ReadOptions) -> DataTable:
    decoded = decode(file.content, options.encoding)
    opening = "".join(decoded.utf8[:200].decode(errors="ignore").split())
    for start, kind in _NOT_TABLES.items():
        if opening.startswith(start):
            raise TableError(f"looks like {kind}, not a table. Save it as CSV or xlsx.")
    separator = find_separator(decoded.utf8, options)
    parts = split_text(decoded.utf8, separator)
    encoding = ENCODINGS[decoded.encoding]
    guess = f"{quoted(file.name)} does not say its encoding, and was read as {encoding}: check its letters."
    cautions = [Note(guess, "caution")] if decoded.guessed else []
    del decoded  # before the cells take their own memory
    grid = Grid(parts)
    parted = "" if separator.name == "one_column" else f", separated by {separator.name.removesuffix('s')}s"
    return _table(file.name, options, grid, f"{encoding} text{parted}", separator.name, cautions)


def _table(
    name: str, options: ReadOptions, grid: Grid, origin: str, separator: str, cautions: list[Note]
) -> DataTable:
    layout = find_layout(grid, options.header_row)
    body = layout.rows(Role.DATA)
    misshapen, reason = _misshapen_rows(grid, layout, separator)
    width = max(len(layout.header), int(grid.extents[body][~misshapen].max(initial=1)))
    check_limit(width * len(body), MAX_CELLS, "cells")
    headers = layout.header + [""] * (width - len(layout.header))
    cells = [grid.column(place, body) for place in range(width)]
    mark = _decimal_mark(cells, options, separator)
    source = Source(name, options, grid.numbers[body], mark, misshapen, reason)
    columns = [TableColumn(headers[place], place + 1, cells[place], source) for place in range(width)]
    columns = [column for column in columns if column.header or lengths(column.cells).any()] or columns
    account = describe(origin, grid, layout, columns)
    cautions = cautions + footer_cautions(name, grid, layout)
    return DataTable(tuple(columns), bool(layout.header), account, tuple(cautions), source)


def _misshapen_rows(grid: Grid, layout: Layout, separator: str) -> tuple[BoolArray, str]:
    """A separator too many, or with spaces one too few, moves the cells after it to other columns."""
    body = layout.rows(Role.DATA)
    extents = grid.extents[body]
    if not separator:
        return np.zeros(len(extents), bool), ""
    if layout.header:
        index = layout.rows(Role.HEADER)[0]
        width = len(layout.header) + int(grid.counts[index] - grid.extents[index])
    else:
        width = int(np.bincount(grid.counts[body]).argmax())
    expected = f"{width} of the header" if layout.header else f"{width} of the other rows"
    if separator == "spaces":
        return extents != width, f"is in a row whose cells, parted by spaces, do not number the {expected}"
    hint = ". Where commas separate cells, a cell with a comma of its own needs quotes" * (
        separator == "comma"
    )
    overfull = (grid.counts[body] > width) & (extents > (len(layout.header) or width))
    return overfull, f"is in a row with more cells than the {expected}{hint}"


def _decimal_mark(columns: list[Strings], options: ReadOptions, separator: str) -> DecimalMark:
    marks = proven_marks(cell for cells in columns[:_SAMPLED_COLUMNS] for cell in sample(cells))
    return DecimalMark(
        chosen="" if options.decimal_mark == AUTO else options.decimal_mark,
        in_file=next(iter(marks)) if len(marks) == 1 else "",
        point_is_usual=separator != "semicolon" and "comma" not in marks,
    )
