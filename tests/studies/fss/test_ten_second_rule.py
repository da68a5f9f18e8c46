import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from linkcalc.studies.fss.log.ten_second_rule import find_outages


def outages_of(*stretches, interval_s=1.0):
    """Stretches of "x" (bad) and "." (good) samples, with a gap between one and the next."""
    bad = np.array([sample == "x" for sample in "".join(stretches)])
    after_gap = np.cumsum([len(stretch) for stretch in stretches])[:-1]
    measured_s = np.append(0, np.cumsum(np.full(bad.size, interval_s)))
    return find_outages(bad, measured_s, after_gap)


def spans(outages):
    return list(zip(outages.first, outages.stop, outages.left_open, strict=True))


def second_by_second(seconds):
    """The rule as S.579 words it, with a counter."""
    found, start, bad_in_a_row, good_in_a_row = [], None, 0, 0
    for now, second in enumerate(seconds, start=1):
        bad_in_a_row, good_in_a_row = (bad_in_a_row + 1, 0) if second == "x" else (0, good_in_a_row + 1)
        if start is None and bad_in_a_row == 10:
            start = now - 10
        elif start is not None and good_in_a_row == 10:
            found.append((start, now - 10, False))
            start = None
    if start is not None:
        found.append((start, len(seconds) - good_in_a_row, True))
    return found


GOOD = "." * 20


@pytest.mark.parametrize(
    ("stretches", "expected"),
    [
        pytest.param([GOOD + "x" * 9 + GOOD], [], id="9 bad"),
        pytest.param([GOOD + "x" * 10 + GOOD], [(20, 30, False)], id="10 bad"),
        pytest.param([GOOD + "x" * 9 + "." + "x" * 9 + GOOD], [], id="9 bad twice"),
        pytest.param(["x" * 10 + "." * 9 + "x" + GOOD], [(0, 20, False)], id="9 good"),
        pytest.param(["x" * 10 + "." * 10 + "x" + GOOD], [(0, 10, False)], id="10 good"),
        pytest.param(["x" * 9 + GOOD], [], id="9 bad at the start"),
        pytest.param([GOOD + "x" * 9], [], id="9 bad at the end"),
        pytest.param([GOOD + "x" * 10], [(20, 30, True)], id="10 bad at the end"),
        pytest.param(["x" * 10 + "." * 9], [(0, 10, True)], id="9 good at the end"),
        pytest.param(["x" * 10 + "." * 10], [(0, 10, False)], id="10 good at the end"),
        pytest.param(["x"], [], id="one second"),
        pytest.param(["x" * 5, "x" * 5], [], id="a gap breaks the ten"),
        pytest.param(["x" * 10, "x" * 10], [(0, 10, True), (10, 20, True)], id="a gap splits an outage"),
    ],
)
def test_edges_of_the_rule(stretches, expected):
    assert spans(outages_of(*stretches)) == expected


runs = st.tuples(st.sampled_from("x."), st.sampled_from([1, 2, 5, 8, 9, 10, 11, 25]))
stretch = st.lists(runs, min_size=1, max_size=12).map(lambda each: "".join(kind * n for kind, n in each))


@settings(max_examples=300)
@given(st.lists(stretch, min_size=1, max_size=3))
def test_agrees_with_a_second_by_second_count(stretches):
    expected, offset = [], 0
    for each in stretches:
        expected += [(offset + a, offset + b, left_open) for a, b, left_open in second_by_second(each)]
        offset += len(each)
    seconds = "".join(stretches)
    outages = outages_of(*stretches)
    assert spans(outages) == expected
    assert outages.bad_s == seconds.count("x")
    assert outages.bad_available_s == outages.bad_s - sum(seconds[a:b].count("x") for a, b, _ in expected)


def test_slow_samples_count_for_their_interval():
    assert spans(outages_of("..x..xx..", interval_s=5)) == [(5, 7, False)]
    assert spans(outages_of("." * 7 + "x" * 3, interval_s=10 / 3)) == [(7, 10, True)]
