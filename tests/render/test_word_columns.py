import pytest

from linkcalc.render.word_columns import split_to_fit, widths_cm


def test_a_table_too_wide_is_split_evenly_and_repeats_its_first_column():
    columns = [["Site", "Anchorage"], *[["Level", "−123.456"]] * 12]
    assert split_to_fit(columns[:7], 16) == [[0, 1, 2, 3, 4, 5, 6]]
    assert split_to_fit(columns, 16) == [[0, 1, 2, 3, 4, 5, 6], [0, 7, 8, 9, 10, 11, 12]]


def test_a_header_wraps_before_the_cells_of_another_column_do():
    name = ["Carrier", "System C QPSK 2/3 truncated"]
    widths = widths_cm([name, *[["Outage in the worst month (min)", "1.0"]] * 5], 16)
    assert widths.sum() == pytest.approx(16)
    assert widths[0] > 4.1 + 0.3 > widths[1]  # the name in 8.5 pt Arial, and the margins


def test_a_column_of_many_short_cells_gets_room_before_one_with_a_long_cell():
    sources = ["Source", *["P.1623, section 2.2, step 1"] * 9]
    formulas = ["How", "a + b " * 30, *["a + b"] * 8]
    assert widths_cm([formulas, sources], 10)[1] > 3.6 + 0.3
