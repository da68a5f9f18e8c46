import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from linkcalc.frame.chart_aids import extreme_indices, steady_span


def test_a_span_moves_only_when_a_value_leaves_it():
    assert steady_span(-25, 8, -3, step=5) == steady_span(-25, 8, 9.9, step=5) == (-25, 10)
    assert steady_span(-25, 8, 10.1, step=5) == (-25, 15)


@given(st.integers(1, 5000), st.integers(0, 99))
def test_a_thinned_trace_is_short_and_keeps_its_peak_and_trough(count, seed):
    values = np.random.default_rng(seed).normal(size=count)
    kept = extreme_indices(values, 100)
    assert len(kept) <= 100
    assert {values.argmin(), values.argmax()} <= set(kept)
    assert list(kept) == sorted(set(kept) & set(range(count)))
