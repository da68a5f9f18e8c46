"""Refusals of input that the propagation models would turn into nonsense."""

import numpy as np

from linkcalc.frame.arrays import Floats
from linkcalc.frame.errors import InputError
from linkcalc.frame.numbers import with_unit


class NoMapDataError(InputError):
    """A place that the ITU's climate maps leave empty."""

    def __init__(self, lat_deg: float, lon_deg: float, *fields: str) -> None:
        super().__init__(
            f"The ITU maps hold no data here ({lat_deg:g} °N, {lon_deg:g} °E). Move the station.", *fields
        )


def require_within(values: Floats, low: float, high: float, what: str, unit: str) -> None:
    """Refuse any of `values` outside low to high, and NaN."""
    values = np.asarray(values)
    inside = (values >= low) & (values <= high)
    if not inside.all():
        span = f"at least {low:g}" if high == np.inf else f"from {low:g} to {high:g}"
        raise InputError(f"{what} must be {with_unit(span, unit)}, not {values[~inside].flat[0]:g}.")
