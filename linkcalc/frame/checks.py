"""A value computed now, held against one from outside the product."""

from dataclasses import dataclass
from typing import Literal

MATCHES_RECOMMENDATION = "matches the Recommendation"
MATCHES_INDEPENDENT = "matches an independent calculation"
DIFFERS = "differs, because"
FAILED = "FAILED"


@dataclass(frozen=True)
class Check:
    """`basis` is "printed" for ITU's own values, and "independent" for any other source.

    A printed value that we do not meet carries a `reason`, and `explained`: the largest difference
    that the reason accounts for. Beyond that it fails like any other.
    """

    source: str
    quantity: str
    expected: float
    ours: float
    tolerance: float
    basis: Literal["printed", "independent"]
    unit: str = ""
    reason: str = ""
    explained: float = 0.0

    @property
    def difference(self) -> float:
        return float(self.ours - self.expected)

    @property
    def status(self) -> str:
        if abs(self.difference) <= self.tolerance:
            return MATCHES_RECOMMENDATION if self.basis == "printed" else MATCHES_INDEPENDENT
        return DIFFERS if self.reason and abs(self.difference) <= self.explained else FAILED
