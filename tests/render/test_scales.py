from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linkcalc.frame.charts import Axis
from linkcalc.render.scales import even_ticks, fit_scale, tick_labels, to_position, to_value

LINEAR, LOG, PROBABILITY = (Axis("", scale=scale) for scale in ("linear", "log", "probability"))


def test_probability_positions_are_normal_quantiles():
    expected = [NormalDist().inv_cdf(share) for share in (0.0001, 0.5, 0.999)]
    assert to_position(PROBABILITY, [0.01, 50, 99.9]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("axis", "values"), [(LOG, [0, -1, np.inf]), (PROBABILITY, [0, 100, 101]), (LINEAR, [np.inf, np.nan])]
)
def test_values_off_the_scale_are_gaps(axis, values):
    assert np.isnan(to_position(axis, values)).all()


@given(st.sampled_from([LINEAR, LOG, PROBABILITY]), st.floats(1e-6, 99.999))
def test_a_position_gives_its_value_back(axis, value):
    assert to_value(axis, to_position(axis, value)) == pytest.approx(value, rel=1e-9)


@pytest.mark.parametrize(
    ("span", "labels"),
    [
        ((0.001, 10), ["0.001", "0.01", "0.1", "1", "10"]),
        ((1, 100), ["1", "2", "5", "10", "20", "50", "100"]),
        ((1e-9, 1e-6), ["10⁻⁹", "10⁻⁸", "10⁻⁷", "10⁻⁶"]),
        ((40, 90), ["40", "50", "60", "70", "80", "90"]),
    ],
)
def test_log_ticks_are_written_as_engineers_write_them(span, labels):
    assert fit_scale(Axis("", scale="log", span=span), [], 8).tick_labels == labels


def test_probability_ticks_reach_into_both_tails():
    labels = fit_scale(Axis("", scale="probability", span=(0.01, 99.99)), [], 8).tick_labels
    assert {"0.01", "1", "50", "99", "99.99"} <= set(labels)


def test_even_ticks_include_both_ends_and_print_without_rounding_noise():
    assert tick_labels(LINEAR, even_ticks(-0.3, 0.3)) == ["-0.3", "-0.2", "-0.1", "0", "0.1", "0.2", "0.3"]


def test_a_span_from_high_to_low_reverses_the_axis():
    scale = fit_scale(Axis("", span=(10, 0)), [np.array([50.0])], 5)
    assert (scale.fraction(10), scale.fraction(0)) == (0, 1)


@given(st.sampled_from([LINEAR, LOG, PROBABILITY]), st.lists(st.floats(-1e30, 1e30) | st.just(np.nan)))
def test_a_fitted_scale_has_a_length_and_holds_its_data(axis, values):
    positions = to_position(axis, values)
    scale = fit_scale(axis, [positions], 8)
    assert scale.start < scale.end
    assert not ((positions < scale.start) | (positions > scale.end)).any()


def test_longitudes_past_the_date_line_are_labelled_as_western():
    scale = fit_scale(Axis("Longitude", "°E", "longitude", (150, 230)), [], 5)
    assert list(scale.tick_positions) == [160, 180, 200, 220]
    assert [label.replace("−", "-") for label in scale.tick_labels] == ["160", "180", "-160", "-140"]
