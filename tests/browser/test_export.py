"""Downloads, as a user gets them from the page."""

import csv
from io import BytesIO, StringIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from PIL import Image

import linkcalc
from linkcalc.studies import get_study


def rows_of(content):
    return list(csv.reader(StringIO(content.decode("utf-8-sig"), newline="")))


def test_a_charts_csv_holds_the_curve_on_the_screen(user):
    user.open("/bss").type("satellite_eirp_dbw", 53)
    name, (x, y) = next((name, points) for name, points in user.curves().items() if len(points[0]) > 9)
    saved = [row for row in rows_of(user.download("CSV")[1]) if row[0] == name]
    on_screen = [(i, point) for i, point in enumerate(zip(x, y, strict=True)) if None not in point]
    assert len(on_screen) > 9
    for index, point in on_screen:
        assert tuple(map(float, saved[index][1:3])) == pytest.approx(point)


def test_a_table_downloads_with_its_numbers_and_stand_in(user):
    user.open("/maritime").tab("Calculation")
    table = next(block for block in linkcalc.run("maritime").view("Calculation") if hasattr(block, "rows"))
    label, value, *_ = next(table.values())
    cells = list(load_workbook(BytesIO(user.download("Excel")[1])).active.values)
    assert (label, pytest.approx(value)) in [row[:2] for row in cells]
    assert any("is a stand-in" in str(row[0]) for row in cells)
    first = rows_of(user.download("CSV")[1])[1]
    assert (first[0], float(first[1])) == (label, pytest.approx(value))


def test_size_and_footer_hold_on_other_tabs_and_a_stand_in_stays_on_white(new_user):
    user = new_user(fresh=True, color_scheme="dark").open("/maritime").tab("Export")
    for option in ("Slide (16:9)", "Footer with the study"):
        user.page.get_by_text(option).click()
        user.settle()
    names = ZipFile(BytesIO(user.download("All as SVG")[1])).namelist()
    assert sum(name.endswith("-slide.svg") for name in names) == len(linkcalc.run("maritime").charts)

    user.tab("Calculation").tab(get_study("maritime").tabs[0])
    image = Image.open(BytesIO(user.download("PNG")[1]))
    assert image.width / image.height == pytest.approx(16 / 9)
    assert image.convert("RGB").getpixel((0, 0)) == (255, 255, 255)
    assert "is a stand-in" in image.info["Description"]
    assert "linkcalc" not in image.info["Description"]
    assert user.download("PDF")[1].startswith(b"%PDF")


def test_a_title_typed_just_before_the_click_is_in_the_workbook_as_text(user):
    title = "=1+1 <b>$x$ مرحبا Москва 北京"
    user.open("/maritime").tab("Export").page.get_by_role("textbox", name="Title").fill(title)
    cell = load_workbook(BytesIO(user.download("Excel workbook")[1])).active["A1"]
    assert (cell.value, cell.data_type) == (title, "s")
