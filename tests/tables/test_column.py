import numpy as np
import pytest

from linkcalc.frame.errors import InputError


@pytest.fixture
def column(read):
    def column(*cells, header="x", beside="a", **options):
        rows = "".join(f"{cell};{beside}\n" for cell in cells)
        return read(f"{header};y\n{rows}", separator="semicolon", header_row=1, **options).columns[0]

    return column


@pytest.mark.parametrize(
    "cell",
    [
        *("-1234.5", "−1234,5", "– 1234.5", "-1,234.5", "-1.234,5", "-1 234,5", "-1\u202f234.5", "-1'234.5"),
        *("(1234.5)", "1234.5-", "-1.2345E+03", "-1,2345e3", "-1.2345D3", "-1.2345×10³", "-1.2345 x 10^3"),
        *("－１２３４．５", "'-1234.5", '="-1234.5"', "-1234.5 dB", "-1234,5dB"),
    ],
)
def test_every_spelling_of_a_number(column, cell):
    assert column(cell).numbers().tolist() == [-1234.5]


@pytest.mark.parametrize(
    "cell", ["1.2.3", "1,23,4", "12 34", "1e999", "nan", "inf", "0x10", "1_000", "<5", "5²", "--5"]
)
def test_what_is_no_number(column, cell):
    with pytest.raises(InputError, match=r"row 3, .* is not a number"):
        column("1.5", cell, "2.5").numbers()


@pytest.mark.parametrize(
    ("cells", "beside", "first"),
    [
        (("1,234", "2,5"), "a", 1.234),
        (("1,234", "900.5"), "a", 1234),
        (("1.234", "900,5"), "a", 1234),
        (("1.234", "1.234.567"), "a", 1234),
        (("1,234", "0,125"), "a", 1.234),
        (("1,234", "2"), "0,5", 1.234),
        (("1.234", "2.5"), "0,5", 1.234),
    ],
)
def test_other_cells_settle_the_decimal_mark(column, cells, beside, first):
    assert column(*cells, beside=beside).numbers()[0] == first


@pytest.mark.parametrize(
    "cells", [("1,234", "5"), ("1.234", "5"), ("1,234", "2.5", "2,5"), ("12,345", "12.5")]
)
def test_an_unsettled_decimal_mark_is_asked_for(column, cells):
    with pytest.raises(InputError, match=r"row 2, .* may be .* decimal_mark"):
        column(*cells).numbers()


def test_a_point_is_decimal_where_commas_separate_and_thousands_are_told(read):
    assert read("a,b\n1.234,5\n").columns[0].numbers()[0] == 1.234
    assert 'thousands are separated: "1,234" as 1234' in read('a,b\n"1,234",0.5\n').account


def test_units_in_cells(column):
    percent = column("5%", "0,5 %", "0")
    assert (percent.numbers().tolist(), percent.unit) == ([5, 0.5, 0], "%")
    assert column("5%", "7", header="p (%)").numbers().tolist() == [5, 7]
    with pytest.raises(InputError, match="has no % sign"):
        column("5%", "0.05").numbers()
    with pytest.raises(InputError, match="is in dBm, unlike"):
        column("5", "7 dBm", header="level (dBW)").numbers()


def test_empty_cells_only_where_allowed(column):
    gappy = column("1", "", "N/A", "-", "2")
    np.testing.assert_array_equal(gappy.numbers(allow_empty=True), [1, np.nan, np.nan, np.nan, 2])
    with pytest.raises(InputError, match="2 more of its cells"):
        gappy.numbers()
    with pytest.raises(InputError, match='row 4, column "x": "abc"'):
        column("1", "", "abc", "2").numbers(allow_empty=True)


def test_cached_numbers_cannot_be_changed(column):
    assert not column("1,5").numbers().flags.writeable


def test_flags(column):
    assert column("1", "0,0", "TRUE", "no", "On", "faux").flags().tolist() == [True, False] * 3
    assert column("1", "", "1").flags(allow_empty=True).tolist() == [True, False, True]
    with pytest.raises(InputError, match='row 3, column "x": "2" is not 1 or 0'):
        column("1", "2").flags()


def test_a_plus_sign_beside_a_unit(read):
    assert read("t;level\n0;+1,5 dB\n1;-2 dB\n2;+3e1 dB\n").columns[1].numbers().tolist() == [1.5, -2, 30]


@pytest.mark.parametrize("cell", ["1e308", "-1e308", "9.9E+37", "1e40 dB"])
def test_an_absurd_magnitude_is_named_before_it_can_overflow(read, cell):
    column = read(f"time,level (dB)\n0,1\n1,{cell}\n2,3\n").columns[1]
    with pytest.raises(InputError, match=r"row 3.*too large"):
        column.numbers(allow_empty=True)
    assert list(column.numbers_and_problems()[1]) == [1]
