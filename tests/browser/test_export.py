"""Downloads, as a user gets them from the page."""

import csv
from io import BytesIO, StringIO
from zipfile import ZipFile

import docx
import pytest
from openpyxl import load_workbook
from PIL import Image

import linkcalc
from linkcalc.frame.numbers import format_value
from linkcalc.studies import CATALOGUE, get_study


def moved(study):
    """The most used input, two steps from its default."""
    name = study.main_inputs[0]
    kind, default = study.inputs.kinds()[name], getattr(study.inputs(), name)
    return name, round(default + 2 * kind.step * (1 if default < kind.high else -1), 9)


def rows_of(content):
    return list(csv.reader(StringIO(content.decode("utf-8-sig"), newline="")))


def table_rows(document):
    return [[cell.text.replace("−", "-") for cell in row.cells] for t in document.tables for row in t.rows]


@pytest.mark.parametrize("key", CATALOGUE)
def test_the_figure_and_the_word_report_hold_the_case_on_the_page(user, key):
    study = get_study(key)
    name, value = moved(study)
    result = linkcalc.run(key, **{name: value})
    chart = result.view(study.tabs[0])[0]
    user.open(f"/{key}").type(name, value)

    file_name, png = user.download("PNG")
    image = Image.open(BytesIO(png))
    assert file_name == f"{key}-{chart.key}.png".replace("_", "-")
    assert image.info["dpi"] == pytest.approx((300, 300), abs=0.01)
    assert image.info["Title"] == chart.title
    assert len(image.getcolors(2**24)) > 100  # not blank
    svg = user.download("SVG")[1].decode()
    assert chart.x.title in svg
    assert linkcalc.__version__ in svg
    assert ("Stand-in" in image.info["Description"]) >= any(n.kind == "stand-in" for n in result.notes)

    file_name, content = user.tab("Export").download("Word report")
    document = docx.Document(BytesIO(content))
    text = "\n".join(paragraph.text for paragraph in document.paragraphs)
    rows = table_rows(document)
    assert file_name == f"{key}-report.docx"
    assert all(verdict.text in text and verdict.text in user.summary() for verdict in result.verdicts)
    assert all(note.text in text for note in result.notes)
    assert all(revision in text for revision in result.revisions)
    assert f"Figure 1: {chart.title}" in text
    assert len(document.inline_shapes) == len(result.charts)
    assert [study.inputs.kinds()[name].label, f"{value:.10g}"] in [row[:2] for row in rows]
    for quantity in map(result.quantity, result.headline):
        number = format_value(quantity.value, quantity.digits)
        assert number in user.number(quantity.name)
        assert any(row[0] == quantity.label and number in row for row in rows)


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
    assert any(str(row[0]).startswith("Stand-in") for row in cells)
    first = rows_of(user.download("CSV")[1])[1]
    assert (first[0], float(first[1])) == (label, pytest.approx(value))


def test_size_and_footer_hold_on_other_tabs_and_a_stand_in_stays_on_white(new_user):
    user = new_user(color_scheme="dark").open("/maritime").tab("Export")
    for option in ("Slide (16:9)", "Footer with the study"):
        user.page.get_by_text(option).click()
        user.settle()
    names = ZipFile(BytesIO(user.download("All as SVG")[1])).namelist()
    assert sum(name.endswith("-slide.svg") for name in names) == len(linkcalc.run("maritime").charts)

    user.tab("Calculation").tab(get_study("maritime").tabs[0])
    image = Image.open(BytesIO(user.download("PNG")[1]))
    assert image.width / image.height == pytest.approx(16 / 9)
    assert image.convert("RGB").getpixel((0, 0)) == (255, 255, 255)
    assert "Stand-in" in image.info["Description"]
    assert "linkcalc" not in image.info["Description"]
    assert user.download("PDF")[1].startswith(b"%PDF")


def test_a_title_typed_just_before_the_click_is_in_the_workbook_as_text(user):
    title = "=1+1 <b>$x$ مرحبا Москва 北京"
    user.open("/maritime").tab("Export").page.get_by_role("textbox", name="Title").fill(title)
    cell = load_workbook(BytesIO(user.download("Excel workbook")[1])).active["A1"]
    assert (cell.value, cell.data_type) == (title, "s")
