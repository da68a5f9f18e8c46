import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linkcalc.frame.errors import InputError
from linkcalc.propagation.worst_month import BETA_RANGE, Q1_RANGE, annual_percent, worst_month_percent


def q_as_p841_writes_it(p, q1, beta):
    q3 = q1 * 3**-beta
    if p < (q1 / 12) ** (1 / beta):
        return 12
    if p <= 3:
        return q1 * p**-beta
    return q3 if p <= 30 else q3 * (p / 30) ** (math.log(q3) / math.log(0.3))


@pytest.mark.parametrize("constants", [(2.85, 0.13), (3.1, 0.16), (1.7, 0.22)])
@pytest.mark.parametrize("percent", [0, 1e-7, 1e-3, 0.5, 3, 10, 30, 60, 100])
def test_every_stretch_follows_p841(percent, constants):
    expected = percent * q_as_p841_writes_it(percent, *constants)
    assert worst_month_percent(percent, *constants) == pytest.approx(expected)


@given(st.floats(*Q1_RANGE), st.floats(*BETA_RANGE))
def test_any_constants_give_a_rising_invertible_percentage_no_better_than_the_year(q1, beta):
    year = np.geomspace(1e-6, 100, 50)
    month = worst_month_percent(year, q1, beta)
    assert (np.diff(month) > 0).all()
    assert (month >= year * (1 - 1e-9)).all()
    assert month[-1] == pytest.approx(100)
    np.testing.assert_allclose(annual_percent(np.minimum(month, 100), q1, beta), year, rtol=1e-6)


def test_a_percentage_over_100_is_refused():
    with pytest.raises(InputError, match="from 0 to 100 %"):
        annual_percent(101)
