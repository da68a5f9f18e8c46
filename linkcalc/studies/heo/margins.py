"""Holding the worst case against limits: the margin, and how far the system could go and still pass."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.studies.heo.masks import Mask
from linkcalc.studies.heo.worst_case import TERMS, Dish, Measure, Term

_SEARCH_ANGLES_DEG = np.arange(18_001) / 100


@dataclass(frozen=True)
class Limit:
    """The highest short-term and long-term values that a measure may take."""

    #: As a sentence names it: "Table 22-1B".
    source: str
    measure: Measure
    short_db: float
    long_db: float
    #: None for a limit on ΔT/T, whose levels are I0/N0.
    bandwidth_khz: float | None = None
    mask: Mask | None = None
    #: The latitude limit, which holds for all of the time.
    ceiling_db: float = math.inf

    @property
    def instrument(self) -> str:
        """The part of the Radio Regulations that sets it, or else its source."""
        if self.source.startswith("Res. 76"):
            return "Resolution 76"
        return "Article 22" if self.source.startswith("Table 22-") else self.source

    def allowed_db(self, term: Term) -> float:
        return min(self.short_db if term == "short" else self.long_db, self.ceiling_db)

    def term_margin_db(self, term: Term) -> float:
        return self.allowed_db(term) - self.measure.level_db(term)

    @cached_property
    def tightest_term(self) -> Term:
        return min(TERMS, key=self.term_margin_db)

    @cached_property
    def margin_db(self) -> float:
        return self.term_margin_db(self.tightest_term)

    @property
    def is_met(self) -> bool:
        return self.margin_db >= -1e-9

    @cached_property
    def room_db(self) -> float:
        """How far the system under study may rise; -inf if the others alone break the limit."""
        powers = {term: self.measure.powers(term) for term in TERMS}
        ratio = min(
            (10 ** (self.allowed_db(term) / 10) - sum(each[1:])) / each[0] for term, each in powers.items()
        )
        return 10 * math.log10(ratio) if ratio > 0 else -math.inf

    def with_back_lobe(self) -> "Limit":
        return replace(self, measure=replace(self.measure, dish=replace(self.measure.dish, back_lobe=True)))


def tightest(limits: Sequence[Limit]) -> Limit:
    return min(limits, key=lambda limit: limit.margin_db)


def highest_density_db(limits: Sequence[Limit]) -> float | None:
    """The highest pfd or input density that passes, rounded down to 0.01 dB; None if none does."""
    density_db = limits[0].measure.own.density_db_4khz + min(limit.room_db for limit in limits)
    return math.floor(round(100 * density_db, 7)) / 100 if math.isfinite(density_db) else None


def least_separation_deg(limits: Sequence[Limit]) -> float | None:
    """The least separation angle that passes, rounded up to 0.01°; None if none does."""
    passes = np.ones(_SEARCH_ANGLES_DEG.shape, dtype=bool)
    for limit in limits:
        dish = limit.measure.dish
        passes &= _search_gains_dbi(dish) <= dish.gain_dbi(limit.measure.own.separation_deg) + limit.room_db
    return float(_SEARCH_ANGLES_DEG[passes.argmax()]) if passes.any() else None


@lru_cache(maxsize=32)
def _search_gains_dbi(dish: Dish) -> FloatArray:
    gains_dbi = replace(dish, back_lobe=False).gains_dbi(_SEARCH_ANGLES_DEG)
    return np.maximum.accumulate(gains_dbi[::-1])[::-1].copy() if dish.back_lobe else gains_dbi
