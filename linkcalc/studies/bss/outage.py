"""An outage as it is reported: within the model's range, and a limit beyond it."""

from dataclasses import dataclass
from functools import cached_property

from linkcalc.frame.result import Quantity
from linkcalc.propagation.slant_path import LEAST_PERCENT, MOST_PERCENT
from linkcalc.propagation.worst_month import MINUTES_PER_MONTH, MINUTES_PER_YEAR
from linkcalc.studies.bss.inputs import BssInputs
from linkcalc.studies.bss.system import worst_month_outage_percent

PERCENT_DIGITS = ".3f"


@dataclass(frozen=True)
class Outage:
    inputs: BssInputs
    #: In % of the year, from 0 to 100.
    unbounded_percent: float

    @property
    def percent(self) -> float:
        return min(max(self.unbounded_percent, LEAST_PERCENT), MOST_PERCENT)

    @cached_property
    def worst_month_percent(self) -> float:
        return worst_month_outage_percent(self.inputs, self.percent)

    @property
    def minutes(self) -> float:
        return self.percent / 100 * MINUTES_PER_YEAR

    @property
    def worst_month_minutes(self) -> float:
        return self.worst_month_percent / 100 * MINUTES_PER_MONTH

    def wording(self, when_short: str, when_long: str) -> str:
        """The words for an outage beyond either end of the model's range; nothing within it."""
        if self.unbounded_percent < LEAST_PERCENT:
            return when_short
        return when_long if self.unbounded_percent > MOST_PERCENT else ""

    @property
    def availability_bound(self) -> str:
        return self.wording("better than", "worse than")

    def availability(self, name: str, label: str, worst_month: bool = False, detail: str = "") -> Quantity:
        percent = self.worst_month_percent if worst_month else self.percent
        return Quantity(name, label, 100 - percent, "%", PERCENT_DIGITS, self.availability_bound, detail)

    def amount(
        self, name: str, label: str, value: float, unit: str, digits: str, detail: str = ""
    ) -> Quantity:
        return Quantity(name, label, value, unit, digits, self.wording("less than", "more than"), detail)
