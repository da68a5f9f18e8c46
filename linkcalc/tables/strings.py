"""Whole columns of text at once. They are Arrow arrays: millions of Python strings would not fit."""

from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from linkcalc.frame.arrays import BoolArray

Strings: TypeAlias = Any
Indices: TypeAlias = NDArray[np.integer[Any]]

_SAMPLE_CELLS = 150


def matches(cells: Strings, pattern: str) -> BoolArray:
    return pc.match_substring_regex(cells, pattern).to_numpy(zero_copy_only=False)


def equals(cells: Strings, text: str) -> BoolArray:
    return pc.equal(cells, text).to_numpy(zero_copy_only=False)


def lengths(cells: Strings) -> Indices:
    return pc.binary_length(cells).to_numpy()


def distinct(cells: Strings) -> tuple[Strings, Indices]:
    """The different cells in order of first appearance, and each cell's place among them."""
    encoded = cells.dictionary_encode()
    return encoded.dictionary, encoded.indices.to_numpy()


def sample(cells: Strings) -> list[str]:
    """The filled ones among some cells spread evenly from the first to the last."""
    places = np.unique(np.linspace(0, len(cells) - 1, min(len(cells), _SAMPLE_CELLS)).astype(int))
    return [cell for cell in cells.take(places).to_pylist() if cell]


def as_bytes(cells: Strings) -> tuple[NDArray[np.uint8], Indices]:
    """The UTF-8 of the cells, end to end, and where each starts and the last one ends."""
    _, offsets, data = cells.buffers()
    starts = np.frombuffer(offsets, np.int32)[cells.offset : cells.offset + len(cells) + 1]
    return np.frombuffer(data, np.uint8), starts


def from_bytes(data: NDArray[np.uint8], starts: Indices) -> Strings:
    return pa.StringArray.from_buffers(len(starts) - 1, pa.py_buffer(starts), pa.py_buffer(data))
