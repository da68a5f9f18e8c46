import pytest

from linkcalc.render.chart_data import chart_data
from tests.render import made_up


def rows_of(chart, series):
    return [row[1:] for row in chart_data(chart).values() if row[0] == series]


def test_curves_keep_their_units_values_and_gaps():
    chart = made_up.curves()
    columns = [(column.label, column.unit) for column in chart_data(chart).columns]
    assert columns == [("Series", ""), ("Time exceeded", "%"), ("Margin", "dB"), ("Label", "")]
    assert rows_of(chart, "Uplink")[1:3] == [[0.01, 2, None], [0.1, None, None]]
    assert rows_of(chart, "Spread, low")[3] == [1, 9, None]
    assert rows_of(chart, "Spread, high")[3] == [1, 11, None]
    assert rows_of(chart, "Threshold") == [[None, -2, None]]
    assert rows_of(chart, "Operating point") == [[0.1, 6, "Here"]]


def test_bars_name_their_categories():
    assert rows_of(made_up.bars(), "Outage")[:2] == [[12, "Rain", "12 min"], [3, "Sun transits", "3 min"]]


def test_a_map_gives_each_cell_and_its_contour_but_no_coastline():
    chart = made_up.heat_map()
    blank, *cells = rows_of(chart, "Dish")
    assert blank == [0, 0, None]
    assert [z for _, _, z in cells] == [x + y for x, y, _ in cells]
    assert [x + y for x, y, _ in rows_of(chart, "Objective")] == pytest.approx([35] * 5)
    assert {row[0] for row in chart_data(chart).rows} == {"Dish", "Objective"}


def test_times_are_written_in_utc():
    assert rows_of(made_up.history(), "Level")[1] == ["2026-01-01 01:00:00", 90]
