import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linkcalc.frame.errors import InputError
from linkcalc.propagation.multipath import fade_exceeded_percent, transition_depth_db


@given(st.floats(0, 1999.9))
def test_deeper_fades_are_never_more_common(occurrence_percent):
    percent = fade_exceeded_percent(occurrence_percent, np.arange(0, 80, 0.05))
    assert np.all(np.diff(percent) <= 0)
    assert 0 <= percent[-1] <= percent[0] < 100


@pytest.mark.parametrize("occurrence_percent", [1e-4, 1, 1999])
def test_shallow_fades_join_the_rayleigh_line(occurrence_percent):
    depth_db = transition_depth_db(occurrence_percent) - 1e-9
    rayleigh_percent = occurrence_percent * 10 ** (-depth_db / 10)
    assert fade_exceeded_percent(occurrence_percent, depth_db) == pytest.approx(rayleigh_percent)


def test_an_occurrence_factor_beyond_the_model_is_refused():
    with pytest.raises(InputError, match="under 2000 %"):
        fade_exceeded_percent(2000, 10.0)
