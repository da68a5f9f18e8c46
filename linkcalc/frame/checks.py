"""A value computed now, held against one from outside the product."""

import math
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

    @property
    def outcome(self) -> str:
        """The status, with its reason."""
        return f"{DIFFERS}: {self.reason}" if self.status == DIFFERS else self.status

    def plain(self) -> dict[str, float | str | None]:
        """As strict JSON holds it: a value that came out as NaN is null, and has failed."""
        numbers = {
            name: float(getattr(self, name)) for name in ("expected", "ours", "difference", "tolerance")
        }
        return {
            "source": self.source,
            "quantity": self.quantity,
            **{name: value if math.isfinite(value) else None for name, value in numbers.items()},
            "unit": self.unit,
            "status": self.status,
            "reason": self.reason if self.status == DIFFERS else "",
        }
