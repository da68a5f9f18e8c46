import pytest

from linkcalc.frame.errors import InputError
from linkcalc.propagation.itur_models import fade_durations, multipath_occurrence_percent


def test_fade_durations_match_itus_validation_example():
    # The first case of ITU-R Study Group 3's examples for P.1623-1.
    expected = (0.183841589, 0.923603873, 810.1909872, 291467.216)
    assert fade_durations(30, 12.51, 20.33, 30, 315_576) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0.5, 3, 30, 12, 100), "duration must be at least 1 s"),
        ((10, 0, 30, 12, 100), "depth must be at least"),
        ((10, 3, 70, 12, 100), "elevation must be from 5 to 60"),
        ((10, 3, 30, 4, 100), "frequency must be from 10 to 50 GHz"),
    ],
)
def test_fade_durations_outside_p1623_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        fade_durations(*arguments)


def test_multipath_occurrence_scales_with_length_and_frequency_as_p530_says():
    short, long = (multipath_occurrence_percent(50, 10, 100, 100, *hop) for hop in ((20, 2), (40, 6)))
    assert long / short == pytest.approx(2**3.4 * 3**0.8)
