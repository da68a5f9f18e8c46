import numpy as np
import pytest

from linkcalc.analysis.span import span_of
from linkcalc.analysis.sweep import sweep_inputs
from linkcalc.analysis.sweep_view import Sweep, result_axis
from linkcalc.frame.charts import Contour, Line, Points, Rule
from linkcalc.frame.errors import InputError
from linkcalc.frame.progress import progress_to
from linkcalc.frame.result import Quantity
from linkcalc.render.drawing import contour_line


def swept(toy, *varied, result="level_db", points=None, **changes):
    inputs = toy.inputs(**changes)
    spans = [span_of(toy, inputs, *each) for each in varied]
    return Sweep(sweep_inputs(toy, inputs, spans, points), result, toy.run(toy.inputs()))


def layers(found, kind):
    return [layer for layer in found.chart.layers if isinstance(layer, kind)]


def test_a_logarithmic_input_is_swept_on_its_own_scale(toy):
    found = swept(toy, ["dish_m"], points=5)
    assert found.values == pytest.approx([-10, 0, 10, 20, 30], abs=1e-9)
    assert found.chart.x.scale == "log"
    assert found.passed == [False, False, True, True, True]


def test_a_curve_marks_where_the_verdict_turns_and_the_present_case(toy):
    found = swept(toy, ["power_dbw"], points=4)
    assert layers(found, Rule) == [Rule("Passes to the right", "x", pytest.approx(8))]
    assert [(points.x, points.y) for points in layers(found, Points)] == [([10], [10])]


def test_a_whole_number_is_computed_once_at_each_value(toy):
    assert swept(toy, ["carriers"]).x.tolist() == list(range(1, 11))


def test_the_usual_range_reaches_a_present_value_beyond_the_slider(toy):
    assert swept(toy, ["power_dbw"], power_dbw=-30).x[[0, -1]].tolist() == [-30, 20]


def test_points_that_cannot_be_computed_are_gaps_with_the_reason(toy):
    found = swept(toy, ["angle_deg", 36, 54], points=7)
    assert np.isnan(found.values).tolist() == [False, False, True, True, True, False, False]
    assert found.notes[0].text == "No value at 3 of 7 points (42 to 48 °). At the first: A mast blocks 42°."
    assert list(found.table.values())[3] == [45, None, None, "A mast blocks 45°."]


def test_undefined_values_limits_and_cautions_are_each_reported(toy):
    assert "gives no value" in swept(toy, ["power_dbw", -5, 5], result="root").notes[0].text
    capped = swept(toy, ["power_dbw"], result="capped_db", points=21)
    limit, caution = capped.notes
    (curve,), marks = layers(capped, Line), {each.name: list(each.x) for each in layers(capped, Points)}
    assert marks["Only a limit of the method"] == list(capped.x[np.isnan(curve.y)]) == [16, 17, 18, 19, 20]
    assert "limit of the method at 5 of 21 points (16 to 20 dBW)" in limit.text
    assert "caution at 2 of 21 points" in caution.text


@pytest.mark.parametrize(("smooth", "tolerance_db"), [(True, 1e-9), (False, 1.01)])
def test_a_maps_pass_line_follows_the_margin_or_else_the_verdicts(toy, smooth, tolerance_db):
    found = swept(toy, ["power_dbw"], ["need_db", 0.5, 10.5], points=11, smooth=smooth)
    assert found.values == pytest.approx(np.tile(found.x, (11, 1)))
    (line,) = [layer for layer in layers(found, Contour) if layer.role == "limit"]
    powers_dbw, needs_db = contour_line(line.x, line.y, line.z, *line.levels)
    assert len(powers_dbw) > 10
    assert powers_dbw == pytest.approx(needs_db, abs=tolerance_db)
    sides = {points.labels[0]: points.x[0] > points.y[0] for points in layers(found, Points) if points.labels}
    assert sides == {"Pass": True, "Fail": False}


def test_progress_runs_to_the_end(toy):
    fractions = []
    with progress_to(lambda fraction, _: fractions.append(fraction)):
        swept(toy, ["power_dbw"], points=4)
    assert fractions == [0.25, 0.5, 0.75, 1]


@pytest.mark.parametrize(
    ("varied", "options", "words"),
    [
        ([["power_dbw"]], {"points": 10_001}, "at most 10000"),
        ([["power_dbw"], ["dish_m"]], {"points": 101}, "2 to 100 along each"),
        ([["power_dbw"]], {"points": 2.5}, "whole number"),
        ([["power_dbw"], ["power_dbw"]], {}, "two different"),
        ([["power_dbw", 5, 5]], {}, "lower number to a higher"),
        ([["spare_db", "unset", 1]], {}, "lower number to a higher"),
        ([["power_dbw", 0, 99]], {}, "from -50 to 50"),
        ([["powr_dbw"]], {}, "Did you mean power_dbw"),
        ([["smooth"]], {}, "not a number"),
        ([["idle_db"]], {}, "no effect"),
        ([["power_dbw"]], {"result": "band"}, "no numeric result"),
        ([["angle_deg", 41, 49]], {}, "No point .* A mast"),
    ],
)
def test_an_impossible_request_is_refused_with_the_cause(toy, varied, options, words):
    with pytest.raises(InputError, match=words):
        swept(toy, *varied, **options)


@pytest.mark.parametrize(
    ("unit", "values", "scale"),
    [
        ("%", [95, 99.99], "probability"),
        ("%", [95, 100], "linear"),
        ("", [1e-9, 1e-3], "log"),
        ("dB", [0.01, 30], "linear"),
    ],
)
def test_a_result_gets_the_scale_that_suits_it(unit, values, scale):
    assert result_axis(Quantity("a", "A", 1, unit), np.array(values)).scale == scale
