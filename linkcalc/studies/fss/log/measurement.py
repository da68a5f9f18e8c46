"""What a log measured: its outages, and the unavailable time of each month."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.numbers import Value
from linkcalc.studies.fss.log.samples import Samples
from linkcalc.studies.fss.log.ten_second_rule import Outages, find_outages
from linkcalc.studies.fss.objectives import DAY_S, RULE_S

_MONTH_DAYS = 30  # for a log without dates
#: A period measured for this share of its length is judged as if whole.
WHOLE_PERIOD_SHARE = 0.9


class Period(NamedTuple):
    """A month or a year, of which some part was measured."""

    name: str
    length_s: float
    measured_s: float
    unavailable_s: float

    @property
    def unavailable_percent(self) -> float:
        return 100 * self.unavailable_s / self.measured_s

    def budget_used(self, objective_percent: float) -> float:
        """Of the unavailable time that the objective allows in the whole period."""
        return 100 * self.unavailable_s / self.length_s / objective_percent

    def meets(self, objective_percent: float) -> bool | None:
        """None when too little was measured to tell, and the budget is not yet spent."""
        if self.measured_s >= WHOLE_PERIOD_SHARE * self.length_s:
            return self.unavailable_percent <= objective_percent
        return False if self.budget_used(objective_percent) > 1 else None


@dataclass(frozen=True, eq=False)
class Measurement:
    samples: Samples
    is_calendar: bool
    #: For each of the samples' signals.
    thresholds: Sequence[float]

    @cached_property
    def outages(self) -> Outages:
        samples = self.samples
        bad = np.zeros(samples.time_s.size, dtype=bool)
        for signal, threshold in zip(samples.signals, self.thresholds, strict=True):
            bad |= signal.criterion.is_bad(signal.values, threshold)
        return find_outages(bad, samples.measured_s, samples.after_gap)

    @cached_property
    def starts_s(self) -> FloatArray:
        return self.samples.time_s[self.outages.first]

    @cached_property
    def lengths_s(self) -> FloatArray:
        measured_s = self.samples.measured_s
        return np.round(measured_s[self.outages.stop] - measured_s[self.outages.first], 3)

    @property
    def measured_s(self) -> float:
        return round(float(self.samples.measured_s[-1]), 3)

    @property
    def unavailable_s(self) -> float:
        return round(float(self.lengths_s.sum()), 3)

    @property
    def span_s(self) -> tuple[float, float]:
        last = np.array([self.samples.time_s.size - 1])
        return float(self.samples.time_s[0]), float(self.samples.end_s(last)[0])

    @property
    def factor_percent(self) -> float | None:
        """The share of the bad seconds that stayed available. Slow samples cannot show it."""
        if not self.outages.bad_s or self.samples.interval_s >= RULE_S:
            return None
        return 100 * self.outages.bad_available_s / self.outages.bad_s

    @cached_property
    def months(self) -> list[Period]:
        return self._calendar_periods("M") if self.is_calendar else self._periods_of_days(_MONTH_DAYS)

    @cached_property
    def years(self) -> list[Period]:
        return self._calendar_periods("Y") if self.is_calendar else self._periods_of_days(365)

    def _calendar_periods(self, unit: Literal["M", "Y"]) -> list[Period]:
        first, last = (
            np.floor(self.span_s).astype("int64").astype("datetime64[s]").astype(f"datetime64[{unit}]")
        )
        step = np.timedelta64(1, unit)
        starts = np.arange(first, last + 2 * step, step)
        return self._periods(starts.astype(str).tolist(), starts.astype("datetime64[s]").astype(float))

    def _periods_of_days(self, days: int) -> list[Period]:
        start_s, end_s = self.span_s
        first_days = days * np.arange((end_s - start_s) // (days * DAY_S) + 2, dtype=int)
        names = [f"Days {day + 1} to {day + days}" for day in first_days]
        return self._periods(names, start_s + first_days * DAY_S)

    def _periods(self, names: Sequence[str], edges_s: FloatArray) -> list[Period]:
        """An outage across an edge is divided between the two periods. Unmeasured periods are left out."""
        measured_s = self.samples.measured_before_s(edges_s)
        columns = np.diff(edges_s), np.diff(measured_s), np.diff(self._unavailable_before_s(measured_s))
        periods = map(Period, names, *np.round(columns, 3).tolist())
        return [period for period in periods if period.measured_s > 0]

    def _unavailable_before_s(self, measured_s: FloatArray) -> FloatArray:
        if not self.lengths_s.size:
            return np.zeros_like(measured_s)
        starts_s = self.samples.measured_s[self.outages.first]
        latest = np.maximum(np.searchsorted(starts_s, measured_s, side="right") - 1, 0)
        earlier_s = np.cumsum(self.lengths_s) - self.lengths_s
        return earlier_s[latest] + np.clip(measured_s - starts_s[latest], 0, self.lengths_s[latest])

    def when(self, time_s: FloatArray) -> list[Value]:
        """Times for a table: UTC, or the log's own seconds."""
        if not self.is_calendar:
            return np.round(time_s, 3).tolist()
        seconds = np.floor(time_s).astype("int64").astype("datetime64[s]")
        return [text.replace("T", " ") for text in seconds.astype(str).tolist()]
