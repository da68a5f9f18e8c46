import pytest

from linkcalc.propagation.itur_models import multipath_occurrence_percent


def test_multipath_occurrence_scales_with_length_and_frequency_as_p530_says():
    short, long = (multipath_occurrence_percent(50, 10, 100, 100, *hop) for hop in ((20, 2), (40, 6)))
    assert long / short == pytest.approx(2**3.4 * 3**0.8)
