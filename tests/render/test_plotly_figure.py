import json

import plotly.graph_objects as go
import pytest

from linkcalc.render.plotly_figure import plotly_figure
from tests.render import made_up


def trace_named(figure, name):
    return next(trace for trace in figure["data"] if trace.get("name") == name)


@pytest.mark.parametrize("make", [made_up.curves, made_up.bars, made_up.heat_map, made_up.history])
def test_every_layer_is_strict_json_that_plotly_accepts(make):
    figure = json.loads(json.dumps(plotly_figure(make()), allow_nan=False))
    assert len(go.Figure(figure).data) == len(figure["data"]) > 0


def test_a_log_axis_takes_values_and_a_gap_is_null():
    figure = plotly_figure(made_up.curves())
    uplink = trace_named(figure, "Uplink")
    assert figure["layout"]["xaxis"]["type"] == "log"
    assert uplink["x"] == pytest.approx([0.001, 0.01, 0.1, 1, 10])
    assert uplink["y"] == [1, 2, None, 4, 5]


def test_hovering_reads_percentages_and_dates():
    level = trace_named(plotly_figure(made_up.history()), "Level")
    assert level["customdata"][:4] == pytest.approx([50, 90, 99, 99.9])
    assert level["x"][0] == made_up.NEW_YEAR_2026_S * 1000


def test_a_name_is_no_markup():
    written = json.dumps(plotly_figure(made_up.curves(name="<i>$x$ %{y}")))
    assert "&lt;i&gt;" in written
    assert not any(markup in written for markup in ("<i>", "$x$", " %{y}"))


def test_traces_keep_their_ids_as_the_inputs_move():
    before, after = ([t["uid"] for t in plotly_figure(made_up.curves(power))["data"]] for power in (0, 5))
    assert before == after
    assert len(set(before)) == len(before)
