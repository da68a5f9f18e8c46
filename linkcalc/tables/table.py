"""A user's table, read: its columns, and the account of how it was read."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from linkcalc.frame.errors import InputError, quoted
from linkcalc.frame.result import Block, Column, Note, Table
from linkcalc.tables.column import Source, TableColumn
from linkcalc.tables.dates import looks_like_time
from linkcalc.tables.headers import name_key, words_of
from linkcalc.tables.limits import spaced
from linkcalc.tables.strings import Indices, matches, sample
from linkcalc.tables.times import Times, read_times

_TIME_NAMES = (
    *("datetime", "date and time", "timestamp", "time", "utc", "unix time", "unix", "epoch", "mjd"),
    *("elapsed", "seconds", "second", "sec", "t", "temps", "heure", "horodatage", "zeit", "tiempo", "hora"),
)
_DATE_NAMES = ("date", "datum", "fecha", "day")
_PREVIEW_FIRST_ROWS, _PREVIEW_LAST_ROWS, _PREVIEW_COLUMNS, _PREVIEW_CHARS = 5, 2, 10, 40
_MAX_LISTED_COLUMNS = 12


@dataclass(frozen=True, eq=False)
class DataTable:
    """It has at least one row and one column."""

    columns: Sequence[TableColumn]
    has_header: bool
    #: How the file was read, in sentences.
    account: str
    #: What was left out or guessed and could change a result.
    cautions: Sequence[Note]
    source: Source = field(repr=False)

    def __len__(self) -> int:
        return len(self.row_numbers)

    @property
    def name(self) -> str:
        return self.source.file_name

    @property
    def row_numbers(self) -> Indices:
        return self.source.row_numbers

    @property
    def numeric_columns(self) -> list[TableColumn]:
        return [column for column in self.columns if column.is_numeric]

    def find(self, *aliases: str, loosely: bool = False) -> TableColumn | None:
        """The column named by the first alias that names any. With `loosely`, words of a header will do."""
        tests = [_is_named, _has_words] if loosely else [_is_named]
        for test in tests:
            for alias in aliases:
                if found := self._only(alias, test):
                    return found
        return None

    def require(self, *aliases: str, loosely: bool = False) -> TableColumn:
        column = self.find(*aliases, loosely=loosely)
        if column is None:
            raise self.error(f"has no column named {quoted(aliases[0])}. {self.column_list}")
        return column

    @property
    def column_list(self) -> str:
        """A sentence for messages."""
        if not self.has_header:
            return "It has no header row to name its columns."
        names = [quoted(column.title, 30) for column in self.columns[:_MAX_LISTED_COLUMNS]]
        return f"Its columns are {', '.join(names)}{' and more' if len(self.columns) > len(names) else ''}."

    def error(self, problem: str) -> InputError:
        """`problem` follows the file's name: "has only one row."."""
        return self.source.error(problem)

    def time_columns(self) -> tuple[TableColumn, ...]:
        """One column, or dates and then times of day; by their names or else their content. May be empty."""
        written = [column for column in self.columns if _holds_written_times(column)]
        clocks = [column for column in written if _share(column, r"^\d+[:h]\d") > 0.5]
        dates = [column for column in written if column not in clocks]
        named = self.find(*_TIME_NAMES)
        if named in dates and _share(named, r"\d:\d") > 0:
            return (named,)
        date = self.find(*_DATE_NAMES) or next(iter(dates), None)
        if date and clocks and date not in clocks and not _share(date, r":\d*[1-9]"):
            return date, named if named in clocks else clocks[0]
        found = named or next(iter(dates + clocks), None) or date or self.find(*_TIME_NAMES[:9], loosely=True)
        return (found,) if found else ()

    def times(self, column: TableColumn | None = None) -> Times:
        return self._times if column is None else read_times(column)

    def blocks(self, key: str) -> list[Block]:
        """How the file was read, and a preview."""
        return [Note(self.account), self.preview(key)]

    def preview(self, key: str) -> Table:
        """The first and last rows, as they stand in the file."""
        every = range(len(self))
        rows = sorted({*every[:_PREVIEW_FIRST_ROWS], *every[-_PREVIEW_LAST_ROWS:]})
        shown = self.columns[:_PREVIEW_COLUMNS]
        caption = f"{len(rows)} of {spaced(len(self))} rows, {len(shown)} of {len(self.columns)} columns."
        return Table(
            f"{key}_preview",
            "The file as read",
            [Column("Row in file"), *(Column(_shortened(column.title)) for column in shown)],
            [
                (int(self.row_numbers[row]), *(_shortened(column.text(row)) for column in shown))
                for row in rows
            ],
            caption,
        )

    @cached_property
    def _times(self) -> Times:
        columns = self.time_columns()
        if not columns:
            raise self.error(f'has no column of times: name one "time". {self.column_list}')
        return read_times(*columns)

    def _only(self, alias: str, test: Callable[[TableColumn, str], bool]) -> TableColumn | None:
        found = [column for column in self.columns if name_key(alias) and test(column, alias)]
        if len(found) > 1:
            both = " and ".join(f"{column.number} ({quoted(column.header, 30)})" for column in found[:2])
            raise self.error(f"has two columns that could be {quoted(alias)}: {both}. Rename or remove one.")
        return found[0] if found else None


def _is_named(column: TableColumn, alias: str) -> bool:
    return name_key(alias) in (name_key(column.name), name_key(column.header))


def _has_words(column: TableColumn, alias: str) -> bool:
    """Single letters do not count, or C/N would be found in C/(N+I)."""
    wanted = words_of(alias)
    return max(map(len, wanted)) > 1 and f" {' '.join(wanted)} " in f" {' '.join(words_of(column.header))} "


def _holds_written_times(column: TableColumn) -> bool:
    cells = sample(column.cells)
    return not column.is_numeric and 2 * sum(map(looks_like_time, cells)) > len(cells)


def _share(column: TableColumn, pattern: str) -> float:
    return float(matches(column.cells[:1000], pattern).mean())


def _shortened(text: str) -> str:
    text = " ".join(text[: 2 * _PREVIEW_CHARS].split())
    return text if len(text) <= _PREVIEW_CHARS else text[: _PREVIEW_CHARS - 1] + "…"
