"""S.579's ten-second rule, applied to whole runs of samples so that a month takes milliseconds."""

from typing import NamedTuple

import numpy as np

from linkcalc.frame.arrays import BoolArray, FloatArray, IndexArray
from linkcalc.studies.fss.objectives import RULE_S

_ROUNDING_S = 1e-4  # sums of fractional intervals fall a hair short of a whole number


class Outages(NamedTuple):
    """Each outage as the samples `first` up to, but without, `stop`."""

    first: IndexArray
    stop: IndexArray
    #: The log ended, or broke off, before ten good seconds closed the outage.
    left_open: BoolArray
    #: The bad seconds outside every outage, and all of them.
    bad_available_s: float
    bad_s: float


def find_outages(bad: BoolArray, measured_s: FloatArray, after_gap: IndexArray) -> Outages:
    """Unavailable time starts with ten bad seconds in a row, and ends before ten good ones.

    `measured_s[i]` is the measured time before sample i, and has one more entry for the end.
    `after_gap` lists the samples that follow a gap. Seconds on its two sides are not consecutive, so
    each stretch between gaps is judged as a log of its own.
    """
    begins_stretch = np.zeros(bad.size, dtype=bool)
    begins_stretch[0] = begins_stretch[after_gap] = True
    begins_run = begins_stretch.copy()
    begins_run[1:] |= bad[1:] != bad[:-1]
    edges = np.append(np.flatnonzero(begins_run), bad.size)

    run_is_bad, run_s = bad[edges[:-1]], np.diff(measured_s[edges])
    is_first = begins_stretch[edges[:-1]]
    is_last = np.append(is_first[1:], True)
    is_long = run_s >= RULE_S - _ROUNDING_S

    # A long run sets the state, and short ones keep it. A stretch starts in available time.
    last_to_set = np.maximum.accumulate(np.where(is_long | is_first, np.arange(run_s.size), 0))
    in_outage = (run_is_bad & is_long)[last_to_set]
    open_at_end = in_outage & is_last
    in_outage &= run_is_bad | ~is_last  # an open outage runs to its last bad second

    opens = in_outage & (is_first | ~np.roll(in_outage, 1))
    closes = in_outage & (is_last | ~np.roll(in_outage, -1))
    left_open = open_at_end | np.roll(open_at_end & ~in_outage, -1)
    return Outages(
        first=edges[:-1][opens],
        stop=edges[1:][closes],
        left_open=left_open[closes],
        bad_available_s=float(run_s[run_is_bad & ~in_outage].sum()),
        bad_s=float(run_s[run_is_bad].sum()),
    )
