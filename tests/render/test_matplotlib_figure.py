import logging
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from io import BytesIO
from itertools import combinations
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.text import Text
from PIL import Image

from linkcalc.frame.charts import Axis, Band, Bars, Chart, Contour, Field, Line, Points
from linkcalc.render import typeface
from linkcalc.render.imprint import Imprint
from linkcalc.render.matplotlib_figure import figure_bytes, matplotlib_figure
from linkcalc.render.paper import PAPER_BY_SIZE
from tests.render import made_up

pytestmark = pytest.mark.filterwarnings("error")

COLUMN, SLIDE = PAPER_BY_SIZE["column"], PAPER_BY_SIZE["slide"]
IMPRINT = Imprint("The footer", ["Stand-in: a guess"])


def drawn(chart, paper=COLUMN, imprint=IMPRINT):
    figure = matplotlib_figure(chart, paper, imprint)
    figure.draw_without_rendering()
    return figure


def texts(figure):
    return [text for text in figure.findobj(Text) if text.get_text() and text.get_visible()]


def words(figure):
    return [text.get_text() for text in texts(figure)]


def test_a_png_is_16_cm_wide_at_300_dpi_on_white_whatever_the_users_style():
    style = {
        "figure.facecolor": "k",
        "axes.facecolor": "k",
        "savefig.transparent": True,
        "savefig.bbox": "tight",
    }
    with mpl.rc_context(style):
        image = Image.open(BytesIO(figure_bytes(made_up.curves(), "png", COLUMN, IMPRINT)))
    assert image.info["dpi"] == pytest.approx((300, 300), abs=0.01)
    assert image.width == pytest.approx(16 / 2.54 * 300, abs=1)
    assert (np.asarray(image) == 255).all(axis=2).mean() > 0.8


def test_a_slide_is_16_by_9():
    width, height = drawn(made_up.heat_map(), SLIDE).get_size_inches()
    assert width / height == pytest.approx(16 / 9)


def test_curves_are_drawn_where_the_ticks_say():
    axes = drawn(made_up.curves(power_dbw=2)).axes[0]
    tick_at = {label.get_text(): label.get_position()[0] for label in axes.get_xticklabels()}
    boldest = max(
        (line for line in axes.lines if line.get_linestyle() == "-"), key=lambda line: line.get_lw()
    )
    assert np.interp(tick_at["0.1"], *boldest.get_data()) == pytest.approx(2 - 4 + 10)


def test_a_figure_names_its_axes_curves_and_source():
    expected = {"Margin against time", "Time exceeded (%)", "Margin (dB)", "Uplink", "Threshold", "Here"}
    assert expected | {"The footer", "Stand-in: a guess"} <= set(words(drawn(made_up.curves())))


def test_times_are_utc_whatever_the_users_zone():
    with mpl.rc_context({"timezone": "Asia/Tokyo"}):
        axes = drawn(made_up.history()).axes[0]
    tick_at = {label.get_text(): label.get_position()[0] for label in axes.get_xticklabels()}
    assert tick_at["03:00"] == pytest.approx(made_up.NEW_YEAR_2026_S + 3 * 3600, abs=0.01)
    assert "01 Jan 2026" in axes.get_xlabel()


@pytest.mark.parametrize("paper", [COLUMN, SLIDE])
def test_long_text_stays_on_the_page_and_apart(paper):
    long = "A name that someone made as long as a name may be, and longer "
    lines = [Line(f"{index} {long}", [0, 1], [0, index]) for index in range(6)]
    chart = Chart("key", long * 5, Axis(long * 2), Axis(long), lines)
    figure = drawn(chart, paper, Imprint("W" * 300, [long * 4]))
    boxes = [text.get_window_extent() for text in texts(figure)]
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)
    assert not any(one.padded(-3).overlaps(other.padded(-3)) for one, other in combinations(boxes, 2))


@pytest.mark.parametrize("name", [r"_$\no{$ <b>&", "مرحبا Москва"])
def test_users_text_is_drawn_as_typed(name):
    chart = replace(made_up.curves(name=name), title=name, x=Axis(name))
    assert words(drawn(chart, imprint=Imprint(name))).count(name) == 4


@pytest.mark.parametrize("fonts", ["installed", "none"])
def test_any_script_and_control_characters_give_a_file_and_no_warning(fonts, monkeypatch, caplog):
    if fonts == "none":
        monkeypatch.setattr(typeface, "_FALLBACK_FAMILIES", ())
    monkeypatch.setattr(typeface, "_coverage", typeface._coverage.__wrapped__)
    name = "北京 --> \x00\x1b \U00013000"
    chart = replace(made_up.curves(name=name), title=name)
    with caplog.at_level(logging.WARNING):
        assert ElementTree.fromstring(figure_bytes(chart, "svg", COLUMN, Imprint(name))).tag.endswith("svg")
        assert figure_bytes(chart, "pdf", COLUMN, Imprint(name)).startswith(b"%PDF")
    assert not caplog.records
    assert typeface.drawable("北 a") in (("□ a",) if fonts == "none" else ("北 a", "□ a"))


@pytest.mark.parametrize("values", [[], [np.nan], [1.0]])
def test_layers_with_next_to_nothing_in_them_are_drawn(values):
    z = np.outer(values, values)
    layers = [
        Field(values, values, z, Axis("z", scale="log")),
        Contour("c", values, values, z, [1, 2]),
        Band("b", values, values, values),
        Bars("bars", values),
        Line("l", values, values),
        Points("p", values, values),
    ]
    assert "Title" in words(drawn(Chart("key", "Title", Axis("x", scale="time"), Axis("y"), layers)))


def test_threads_get_the_figures_that_they_would_get_alone_and_leave_rcparams_be():
    settings = dict.copy(mpl.rcParams)

    def png(power_dbw):
        return figure_bytes(made_up.curves(power_dbw), "png", replace(COLUMN, width_inches=4), IMPRINT)

    with ThreadPoolExecutor(3) as pool:
        together = list(pool.map(png, (0, 5, 0)))
    assert together[0] == together[2] == png(0) != together[1]
    assert dict.copy(mpl.rcParams) == settings


def test_a_time_axis_across_midnight_names_both_days():
    seconds = made_up.NEW_YEAR_2026_S + np.array([-3600, 3600])
    chart = Chart("key", "", Axis("Time", scale="time"), Axis("y"), [Line("", seconds, [0, 1])])
    assert drawn(chart).axes[0].get_xlabel() == "Time, 31 Dec 2025 to 01 Jan 2026"


@pytest.mark.parametrize("span_s", [0.01, 1, 7, 200, 5e4, 3e5, 3e6, 4e7, 1e9])
def test_a_time_axis_of_any_length_has_ticks(span_s):
    x = Axis("Time", scale="time", span=(made_up.NEW_YEAR_2026_S + 17, made_up.NEW_YEAR_2026_S + 17 + span_s))
    assert (
        2
        <= len(matplotlib_figure(Chart("key", "", x, Axis("y"), []), COLUMN, IMPRINT).axes[0].get_xticks())
        < 14
    )
