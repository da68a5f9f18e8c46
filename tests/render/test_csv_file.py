import csv
from io import StringIO

import numpy as np
import pytest

from linkcalc.frame.result import Column, Figure, Table
from linkcalc.render.csv_file import csv_bytes


def read_back(cells, label="Level", stand_ins=()):
    table = Table("key", "Title", [Column(label, "dB", ".1f")], [[cell] for cell in cells])
    content = csv_bytes(table, stand_ins)
    assert content.startswith(b"\xef\xbb\xbf")  # or Excel reads it as Latin-1
    return list(csv.reader(StringIO(content.decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1+1", " =1+1", "\n=1+1"])
def test_text_that_looks_like_a_formula_is_marked_as_text(text):
    assert read_back([text], label=text) == [[f"'{text} (dB)"], [f"'{text}"]]


def test_numbers_stay_numbers_with_all_their_digits():
    cells = [-3.25, np.float64(-1e-9), Figure(1.23456789, ".1f"), -7, "-12.5", None, np.nan, True]
    expected = ["-3.25", "-1e-09", "1.23456789", "-7", "-12.5", "", "", "yes"]
    assert [field for (field,) in read_back(cells)[1:]] == expected


def test_any_script_commas_and_quotes_survive():
    text = 'مرحبا, "Москва"\n北京'
    assert read_back([text])[1] == [text]


def test_a_stand_in_is_named_without_breaking_the_grid():
    assert read_back([1, 2], stand_ins=["A guess"]) == [
        ["Level (dB)", "Stand-in"],
        ["1", "A guess"],
        ["2", ""],
    ]
