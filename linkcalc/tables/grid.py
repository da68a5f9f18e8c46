"""A file's cells, row by row, before anything is known of headers or numbers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from linkcalc.tables.limits import MAX_CELLS, MAX_COLUMNS, TableError, check_limit, spaced
from linkcalc.tables.strings import Indices, Strings, lengths

_PADDING = " \t\n\x0b\x0c\xa0\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"


@dataclass(frozen=True)
class Rows:
    """Some rows of a file: their cells end to end, how many each has (at least one), and their numbers."""

    cells: Strings
    counts: Indices
    numbers: Indices

    @classmethod
    def from_lists(cls, rows: Sequence[Sequence[str]], numbers: Iterable[int]) -> "Rows":
        rows = [row or [""] for row in rows]
        cells = pa.array(list(chain.from_iterable(rows)), pa.string())
        return cls(cells, np.fromiter(map(len, rows), np.int32), np.fromiter(numbers, np.int32))

    def to_lists(self) -> list[list[str]]:
        cells = iter(pc.utf8_trim(self.cells, _PADDING).to_pylist())
        return [list(islice(cells, count)) for count in self.counts.tolist()]


class Grid:
    """Rows of any lengths, with trimmed cells."""

    def __init__(self, parts: Iterable[Rows]) -> None:
        cells = []
        counts: list[Indices] = [np.zeros(0, np.int32)]
        numbers, extents = counts.copy(), counts.copy()
        cell_count = 0
        for part in parts:
            _check_width(part)
            cell_count += len(part.cells)
            check_limit(cell_count, MAX_CELLS, "cells", "Leave out the columns that are not needed.")
            cells.append(pc.utf8_trim(part.cells, _PADDING))
            counts.append(part.counts)
            numbers.append(part.numbers)
            extents.append(_extents(cells[-1], part.counts))
        self._cells = pa.concat_arrays([*cells, pa.array([""])])  # the last stands in for missing cells
        self.counts = np.concatenate(counts)
        self.numbers = np.concatenate(numbers)
        #: How far each row's filled cells reach; 0 for an empty row.
        self.extents = np.concatenate(extents)
        self._starts = np.cumsum(self.counts, dtype=np.int32) - self.counts

    @property
    def is_empty(self) -> bool:
        return not self.extents.any()

    def row(self, index: int) -> list[str]:
        """Up to its last filled cell."""
        return self._cells.slice(self._starts[index], self.extents[index]).to_pylist()

    def column(self, place: int, rows: Indices) -> Strings:
        missing = len(self._cells) - 1
        return self._cells.take(np.where(place < self.counts[rows], self._starts[rows] + place, missing))


def _check_width(part: Rows) -> None:
    too_wide = np.flatnonzero(part.counts > MAX_COLUMNS)
    if too_wide.size:
        raise TableError(
            f"has more than the limit of {spaced(MAX_COLUMNS)} columns in row {part.numbers[too_wide[0]]}. "
            "Values must run down a column, not along a row."
        )


def _extents(cells: Strings, counts: Indices) -> Indices:
    starts = np.cumsum(counts) - counts
    ends_of_filled = np.where(lengths(cells) > 0, np.arange(1, len(cells) + 1), 0)
    return np.maximum(np.maximum.reduceat(ends_of_filled, starts) - starts, 0).astype(np.int32)
