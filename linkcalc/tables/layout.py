"""Which rows of a grid are the header and the data, and why each other row is left out."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from linkcalc.frame.arrays import BoolArray
from linkcalc.tables.cells import NO_VALUE, is_bare_value, is_value
from linkcalc.tables.grid import Grid
from linkcalc.tables.headers import unit_in_cell
from linkcalc.tables.limits import TableError
from linkcalc.tables.options import MAX_HEADER_ROW
from linkcalc.tables.strings import Indices, Strings, equals, matches

TITLE, COMMENT, RULE, REPEAT, FOOTER, EMPTY = "title", "comment", "rule", "repeat", "footer", "empty"

_SAMPLE_ROWS = 40
_MAX_FOOTER_ROWS = 20
_COMMENT = r"^(#|//|%|!)"
_SPREADSHEET_ERROR = r"^(#[A-Z/0]+[!?]|#N/A|#NV|#+)$"
_RULE = r"^(```\w*|[-=_*:+~ ]{3,})?$"
_SUM = r"(grand |sub)?totals?|sum|summe|gesamt|somme"
_FOOTER = re.compile(
    rf"({_SUM}|mean|average|count|rows|records|min|max|minimum|maximum|end|eof|source|notes?|generated|exported)\b"
    r"|\(?\d+ (rows?|records?)\b",
    re.IGNORECASE,
)


@dataclass
class Layout:
    """Rows are indices into the grid."""

    body: Indices
    header: list[str] = field(default_factory=list)
    header_rows: list[int] = field(default_factory=list)
    skipped: dict[str, Indices] = field(default_factory=dict)

    def skip(self, reason: str, rows: Indices) -> None:
        if len(rows):
            self.skipped[reason] = np.union1d(self.skipped.get(reason, rows), rows)
            self.body = self.body[~np.isin(self.body, rows)]


@dataclass(frozen=True)
class _Pattern:
    """What a row of data is like: the columns that hold values, the first filled one and the width."""

    value_places: tuple[int, ...]
    lead: int
    width: int

    def values_in(self, row: list[str]) -> list[int]:
        return [place for place in self.value_places if place < len(row) and is_value(row[place])]

    def fits(self, row: list[str]) -> bool:
        found = self.values_in(row)
        return 2 * len(found) > len(self.value_places) and found[0] == self.value_places[0]

    def could_be_header(self, row: list[str]) -> bool:
        names = [cell for cell in row[self.lead : self.width] if cell.lower() not in NO_VALUE]
        enough = 2 * len(names) > self.width - self.lead or (bool(names) and len(row) == self.width)
        named_values = sum(place < len(row) and bool(row[place]) for place in self.value_places)
        return (enough or 1 < named_values == len(self.value_places)) and not any(map(is_bare_value, names))


def find_layout(grid: Grid, header_row: int | None) -> Layout:
    """`header_row` is a row's number in the file, 0 for no header, or None to find it."""
    layout = Layout(np.flatnonzero(grid.extents), skipped={EMPTY: np.flatnonzero(grid.extents == 0)})
    layout.skip(RULE, _rules(grid, layout.body))
    comments = _comments(grid, layout.body)
    head = layout.body[~np.isin(layout.body, comments)][: MAX_HEADER_ROW + _SAMPLE_ROWS]
    if not head.size:
        raise TableError("has no rows of data, only comments.")
    pattern = _pattern([grid.row(index) for index in head[-_SAMPLE_ROWS:]])
    first_data = next((index for index in head if pattern.fits(grid.row(index))), head[-1] + 1)
    above = [int(index) for index in layout.body[layout.body < first_data][-MAX_HEADER_ROW:]]
    if header_row is None:
        _find_header(grid, layout, pattern, above, set(np.intersect1d(comments, above).tolist()))
    elif header_row:
        _take_header(grid, layout, pattern, _row_numbered(grid, header_row))
    layout.skip(COMMENT, _without_names(grid, np.intersect1d(comments, layout.body), pattern))
    layout.skip(TITLE, _titles(grid, layout, pattern, first_data))
    for index in layout.header_rows:
        layout.skip(REPEAT, _copies(grid, layout.body, grid.row(index)))
    layout.skip(FOOTER, _footers(grid, layout.body, pattern))
    if not layout.body.size:
        raise TableError("has no rows of data under its header." if layout.header else "has no rows of data.")
    return layout


def _pattern(rows: list[list[str]]) -> _Pattern:
    places = [tuple(place for place, cell in enumerate(row) if is_value(cell)) for row in rows]
    votes = Counter(reversed(places))
    usual = max(votes, key=lambda each: votes[each] * len(each) ** 2)
    alike = [row for row, each in zip(rows, places, strict=True) if each == usual]
    lead = min(next(place for place, cell in enumerate(row) if cell) for row in alike)
    return _Pattern(usual, lead, Counter(map(len, reversed(alike))).most_common(1)[0][0])


def _find_header(grid: Grid, layout: Layout, pattern: _Pattern, above: list[int], comments: set[int]) -> None:
    """The fullest row of names above the data; among equals the last, as titles come first."""
    rows = {index: grid.row(index) for index in above}
    names = {index: _names(row, pattern) for index, row in rows.items()}

    def merit(index: int) -> tuple[bool, bool, int, int]:
        is_remark = index in comments and not rows[index][0].startswith("%")  # "% of time" is a name
        different = len(set(names[index][pattern.lead : pattern.width]) - {""})
        return (
            not is_remark,
            not _is_units(names[index]),
            different,
            index if pattern.value_places else -index,
        )

    candidates = [
        index
        for index in above
        if pattern.could_be_header(names[index])
        and (index not in comments or len(names[index]) == pattern.width)
    ]
    if candidates:
        _take_header(grid, layout, pattern, max(candidates, key=merit))


def _names(row: list[str], pattern: _Pattern) -> list[str]:
    """A row's cells without the mark that makes a header a comment: "# time ber"."""
    if row[0] in ("#", "//", "!", "%") and len(row) == pattern.width + 1:
        return row[1:]
    return [re.sub(r"^(#+|//|!)\s*(?=\w)", "", row[0]), *row[1:]]


def _is_units(row: list[str]) -> bool:
    filled = [cell for cell in row if cell not in NO_VALUE]
    return 2 * sum(bool(unit_in_cell(cell)) for cell in filled) >= len(filled) > 0 and not any(
        map(is_value, row)
    )


def _take_header(grid: Grid, layout: Layout, pattern: _Pattern, index: int) -> None:
    layout.header, layout.header_rows = _names(grid.row(index), pattern), [index]
    below = layout.body[layout.body > index][:1]
    if below.size and _is_units(units := grid.row(below[0])):
        layout.header_rows.append(int(below[0]))
        for place, cell in enumerate(units[: len(layout.header)]):
            if cell not in NO_VALUE:
                layout.header[place] += f" ({unit_in_cell(cell) or cell})"
    layout.header = [" ".join(name.split()) for name in layout.header]
    layout.body = layout.body[~np.isin(layout.body, layout.header_rows)]


def _row_numbered(grid: Grid, number: int) -> int:
    found = np.flatnonzero((grid.numbers == number) & (grid.extents > 0))
    if not found.size:
        raise TableError(f"has nothing in row {number}, which was given as its header.", "header_row")
    return int(found[0])


def _titles(grid: Grid, layout: Layout, pattern: _Pattern, first_data: int) -> Indices:
    if layout.header_rows:
        return layout.body[layout.body < layout.header_rows[0]]
    titles = []
    for index in layout.body[layout.body < first_data][:MAX_HEADER_ROW]:
        filled = [cell for cell in grid.row(index) if cell]
        is_lone_text = len(filled) == 1 < pattern.width - pattern.lead and not is_value(filled[0])
        if not (is_lone_text or filled[0].endswith((":", "="))):
            break
        titles.append(index)
    return np.array(titles, int)


def _comments(grid: Grid, rows: Indices) -> Indices:
    marked = rows[matches(grid.column(0, rows), _COMMENT)]
    is_error = matches(grid.column(0, marked), _SPREADSHEET_ERROR) & ~equals(grid.column(0, marked), "#")
    return marked[~is_error | (matches(grid.column(0, marked), "^##?$") & (grid.extents[marked] == 1))]


def _without_names(grid: Grid, comments: Indices, pattern: _Pattern) -> Indices:
    """Where the first column holds names, "#1 Teleport" followed by values is data."""
    if not pattern.value_places or pattern.value_places[0] == 0:
        return comments
    has_values = matches(grid.column(pattern.value_places[0], comments), r"^[-+−NSEW]? ?\d")
    return comments[~(has_values & (grid.extents[comments] > pattern.value_places[-1]))]


def _rules(grid: Grid, rows: Indices) -> Indices:
    return _rows_where(grid, rows, lambda _, cells: matches(cells, _RULE))


def _copies(grid: Grid, rows: Indices, header: list[str]) -> Indices:
    rows = rows[grid.extents[rows] == len(header)]
    return _rows_where(grid, rows, lambda place, cells: equals(cells, header[place]))


def _rows_where(grid: Grid, rows: Indices, holds: Callable[[int, Strings], BoolArray]) -> Indices:
    """Those whose every cell passes a test of its place and text."""
    passed, place = [rows[:0]], 0
    while rows.size:
        rows = rows[holds(place, grid.column(place, rows))]
        place += 1
        passed.append(rows[grid.extents[rows] == place])
        rows = rows[grid.extents[rows] > place]
    return np.sort(np.concatenate(passed))


def _footers(grid: Grid, body: Indices, pattern: _Pattern) -> Indices:
    """Totals and remarks at the end. A last row that is merely bad stays, to be reported."""
    tail = body[1:][-_MAX_FOOTER_ROWS:]
    start = len(tail)
    for position in reversed(range(len(tail) if pattern.value_places else 0)):
        row = grid.row(tail[position])
        filled = [cell for cell in row if cell]
        if is_value(filled[0]) or (pattern.fits(row) and not re.fullmatch(rf"({_SUM}):?", filled[0], re.I)):
            break
        is_text = not pattern.values_in(row) and filled[0].lower() not in NO_VALUE
        is_set_apart = grid.extents[tail[position] - 1] == 0
        is_lone_text = len(filled) == 1 < len(pattern.value_places) and pattern.lead in pattern.value_places
        if _FOOTER.match(filled[0]) or (is_text and (is_set_apart or is_lone_text)):
            start = position
        elif not is_text:
            break
    return tail[start:]
