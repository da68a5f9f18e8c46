"""Fitting a table's columns to a page. A column is its header followed by its cells."""

from collections.abc import Sequence
from unicodedata import east_asian_width

import numpy as np

from linkcalc.frame.arrays import FloatArray

# For 8.5 pt Arial.
_CM_PER_CHARACTER = 0.155
_BOLD_WIDENING = 1.1
_CELL_PADDING_CM = 0.42
_LONGEST_UNBROKEN_CHARS = 24
_WANTED_MAX_LINES = 2.5


def split_to_fit(columns: Sequence[Sequence[str]], page_cm: float) -> list[list[int]]:
    """The columns' indices, in as few even parts as fit the page. Each part starts with the first column."""
    least = [_needs_cm(column)[0] for column in columns]
    others = np.arange(1, len(columns))
    for count in range(1, len(columns)):
        parts = [[0, *part.tolist()] for part in np.array_split(others, count)]
        if all(sum(least[index] for index in part) <= page_cm for part in parts):
            return parts
    return [list(range(len(columns)))]


def widths_cm(columns: Sequence[Sequence[str]], page_cm: float) -> FloatArray:
    """Room goes first to keeping words whole, then cells on one line, then headers on one line."""
    widths, *wishes = np.transpose([_needs_cm(column) for column in columns])
    for wish in wishes:
        # Short columns are filled first, so that only those with sentences wrap.
        lacking = np.maximum(wish - widths, 0)
        steps = widths + np.minimum(lacking, np.linspace(0, 8, 400)[:, None] * np.sqrt(lacking))
        widths = steps[max(np.count_nonzero(steps.sum(axis=1) <= page_cm) - 1, 0)]
    return np.asarray(widths * page_cm / widths.sum())


def _needs_cm(column: Sequence[str]) -> FloatArray:
    """The least width that reads well, that of the longest cell, and that of the header."""
    header, *cells = column
    longest_cell, whole_header = max(map(_length, cells), default=0), _BOLD_WIDENING * _length(header)
    words = [_BOLD_WIDENING * _length(word) for word in header.split()]
    words += [_length(word) for cell in cells for word in cell.split()]
    least = min(max(1, *words, longest_cell / _WANTED_MAX_LINES, whole_header / 5), _LONGEST_UNBROKEN_CHARS)
    return np.array([least, longest_cell, whole_header]) * _CM_PER_CHARACTER + _CELL_PADDING_CM


def _length(text: str) -> float:
    """In average characters. Capitals are wider, and Chinese characters wider still."""
    return sum(2 if east_asian_width(each) == "W" else 1.4 if each.isupper() else 1 for each in text)
