from io import BytesIO

import pytest
from openpyxl import load_workbook

from linkcalc.render.export import report_bytes
from tests.render.made_up import MAP_STAND_IN, STAND_IN


def workbook_of(scenario):
    return load_workbook(BytesIO(report_bytes(scenario, "xlsx")))


def test_the_workbook_holds_inputs_results_tables_and_chart_data_as_numbers(scenario_of):
    book = workbook_of(scenario_of(samples=300))
    assert book.sheetnames == [
        *("Summary", "Inputs", "Stations", "Results"),
        *("Chart - margin", "Chart - budget", "Chart - map", "Steps", "Samples"),
    ]
    assert ("Link", "Power", -3.5, "dBW", "power_dbw") in book["Inputs"].values
    results = {row[-1]: row[2] for row in book["Results"].values}
    assert (results["margin_db"], results["outage"]) == pytest.approx((-3.5 + 1 / 3, 1e-7), rel=1e-14)
    assert ("Uplink", 0.01, 2, None) in book["Chart - margin"].values
    assert list(book["Samples"].values)[-1] == ("Oslo", -0.5 * 299)


def test_the_verdict_is_in_the_summary_and_stand_ins_are_above_the_numbers(scenario_of):
    book = workbook_of(scenario_of())
    assert ("Fail", "The link drops.\nNeeds 0 dB.") in book["Summary"].values
    assert book["Results"]["A2"].value == f"Stand-in: {STAND_IN}"
    assert book["Chart - map"]["A3"].value == f"Stand-in: {MAP_STAND_IN}"


def test_users_text_is_no_formula_on_any_sheet(scenario_of):
    book = workbook_of(scenario_of("=1+1", "=2+2", stations=[{"name": "=3+3"}]))
    cells = [cell for sheet in book for row in sheet for cell in row if str(cell.value).startswith("=")]
    assert {"=1+1", "=2+2", "=3+3"} <= {cell.value for cell in cells}
    assert {cell.data_type for cell in cells} == {"s"}
