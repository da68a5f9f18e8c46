from io import BytesIO

import docx
import pytest
from PIL import Image

from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.frame.version import __version__
from linkcalc.render import word_report
from linkcalc.render.export import report_bytes
from tests.render.made_up import MAP_STAND_IN, STAND_IN


@pytest.fixture
def without_drawing(monkeypatch):
    """Drawing takes most of a report's time."""
    stream = BytesIO()
    Image.new("RGB", (4, 3)).save(stream, "png")
    monkeypatch.setattr(word_report, "figure_bytes", lambda *_, **__: stream.getvalue())


def report_of(scenario):
    return docx.Document(BytesIO(report_bytes(scenario, "docx")))


def texts(document, style=None):
    return [each.text for each in document.paragraphs if style in (None, each.style.name)]


def rows_under(document, title):
    captions = [text.partition(": ")[2] for text in texts(document, "Caption") if text.startswith("Table")]
    return [[cell.text for cell in row.cells] for row in document.tables[captions.index(title)].rows]


@pytest.mark.usefixtures("without_drawing")
def test_a_report_has_each_part_but_no_view_that_is_turned_off(scenario_of):
    document = report_of(scenario_of("Rome", "First\n\nSecond"))
    assert texts(document, "Title") == ["Rome"]
    assert texts(document, "Heading 1") == [
        *("Result", "Inputs", "Curves", "Map", "Tables"),
        *("All results", "Notes and stand-ins", "Revisions used"),
    ]
    assert {"First", "Second", "Fail. The link drops.", "Needs 0 dB."} <= set(texts(document))
    assert rows_under(document, "Headline results")[1] == ["Margin", "−3.17", "dB"]  # -3.5 + 1/3
    assert rows_under(document, "Line by line")[1] == ["Power", "−3.50", "dBW", "= P", "eq. 1"]
    assert {f"Stand-in: {STAND_IN}", f"Stand-in: {MAP_STAND_IN}"} <= set(texts(document, "List Bullet"))
    assert f"linkcalc {__version__}" in texts(document)[-1]
    assert "ITU-R P.618-13; ETSI EN 302 307-1" in texts(document)[-1]


@pytest.mark.usefixtures("without_drawing")
def test_inputs_are_those_in_use_with_their_rows_and_files(scenario_of):
    document = report_of(scenario_of(log=LoadedFile("beacon.csv", b"abc"), remark="one\ntwo"))
    values = {row[0]: row[1] for row in rows_under(document, "Inputs in use")}
    assert (values["Power"], values["Height"], values["Weather"]) == ("−3.5", "from the map", "Rainy")
    assert "Snow" not in values
    assert rows_under(document, "Remark")[1:] == [["one"], ["two"]]
    assert rows_under(document, "Stations") == [["Name", "Gain (dBi)"], ["Oslo", "30"]]
    _, name, size, digest = rows_under(document, "Loaded files")[1]
    assert (name, size, digest[:8]) == ("beacon.csv", "3", "ba7816bf")  # FIPS 180-2's example


def test_figures_have_captions_that_word_numbers_and_keep_stand_ins(scenario_of):
    document = report_of(scenario_of())
    captions = [text for text in texts(document, "Caption") if text.startswith("Figure")]
    assert captions == ["Figure 1: Margin against time", "Figure 2: Outage by cause", "Figure 3: Dish needed"]
    assert len(document.element.xpath("//w:instrText[starts-with(., 'SEQ Figure')]")) == 3
    printed = [
        Image.open(BytesIO(part.blob)).info["Description"] for part in document.part.package.image_parts
    ]
    assert printed[:2] == [f"Stand-in: {STAND_IN}"] * 2
    assert MAP_STAND_IN in printed[2]


@pytest.mark.usefixtures("without_drawing")
def test_a_long_table_is_cut_and_says_so_and_headers_repeat(scenario_of):
    document = report_of(scenario_of(samples=100_000))
    assert len(rows_under(document, "Samples")) < 200
    assert any("of 100000 rows. The Excel workbook holds them all." in text for text in texts(document))
    assert len(document.element.xpath("//w:tbl/w:tr[1]/w:trPr/w:tblHeader")) == len(document.tables)


@pytest.mark.usefixtures("without_drawing")
def test_users_text_survives_and_control_characters_become_spaces(scenario_of):
    text = "=1+1 <b>$x$ & Москва 北京 مرحبا"
    rough = f"{text}\x00\x1b\uffff."
    document = report_of(scenario_of("x" * 260 + rough, rough, stations=[{"name": rough}]))
    assert texts(document, "Title") == ["x" * 260 + f"{text} ."]
    assert f"{text}   ." in texts(document)
    assert rows_under(document, "Stations")[1][0] == f"{text}   ."


@pytest.mark.usefixtures("without_drawing")
def test_an_arabic_title_runs_from_the_right(scenario_of):
    title = report_of(scenario_of("دراسة ITU-R")).paragraphs[0]
    assert title._p.xpath("w:pPr/w:bidi")
    assert [(run.text, run.font.rtl) for run in title.runs] == [("دراسة ", True), ("ITU-R", False)]
