from datetime import datetime
from io import BytesIO

import numpy as np
import pytest
from openpyxl import load_workbook
from python_calamine import CalamineWorkbook

from linkcalc.frame.errors import InputError
from linkcalc.frame.result import Column, Figure, Table
from linkcalc.render.chart_data import UtcTime
from linkcalc.render.workbook import Sheet, sheet_names, workbook_bytes


def workbook_of(rows, title="Title"):
    return BytesIO(workbook_bytes(title, [Sheet(title, Table("key", title, [Column("Level", "dB")], rows))]))


def cell_for(value):
    return load_workbook(workbook_of([[value]])).active["A4"]


@pytest.mark.parametrize(
    "text", ["=1+1", "{=1+1}", "-3", "https://example.org", "<b>$x$", "<r>a & b</r>", "مرحبا Москва 北京"]
)
def test_text_stays_text(text):
    sheet = load_workbook(workbook_of([[text]], title=text)).active
    for cell in (sheet["A1"], sheet["A4"]):
        assert (cell.value.strip(), cell.data_type, cell.hyperlink) == (text, "s", None)


@pytest.mark.parametrize(
    ("value", "digits", "shown_as"),
    [(-1 / 3, ".2f", "0.00"), (0.012345, ".3g", "0.0000"), (1.5e-9, ".3g", "0.00E+00"), (12.5, ".0f", "0")],
)
def test_a_number_keeps_its_value_and_shows_the_pages_digits(value, digits, shown_as):
    cell = cell_for(Figure(value, digits))
    assert (cell.value, cell.number_format) == (pytest.approx(value, rel=1e-15), shown_as)


def test_other_cells_take_excels_own_types():
    assert cell_for(UtcTime("2026-01-01 06:00:00")).value == datetime(2026, 1, 1, 6)
    assert cell_for(np.True_).value is True
    assert cell_for(np.nan).value is None


def test_a_hundred_thousand_rows_are_all_there():
    rows = CalamineWorkbook.from_filelike(workbook_of([[-i] for i in range(100_000)])).get_sheet_by_index(0)
    assert rows.to_python()[2:] == [["Level (dB)"], *([-i] for i in range(100_000))]


def test_more_rows_than_excel_holds_are_refused():
    with pytest.raises(InputError, match="Save it as CSV"):
        workbook_of([[1]] * 2**20)


def test_sheet_names_follow_excels_rules():
    names = sheet_names(["C/N [dB]?", "x" * 40, "X" * 41, "'", "History"])
    assert names == ["C N dB", "x" * 31, "X" * 27 + " 2", "Sheet", "History 2"]


def test_a_row_is_as_high_as_its_wrapped_text():
    sheet = load_workbook(workbook_of([["one\ntwo\nthree"], ["word " * 20], ["short"]])).active
    assert [sheet.row_dimensions[row].height for row in (4, 5, 6)] == [45, 30, None]
