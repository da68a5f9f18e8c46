"""One link: the time beyond its margin, the part of it that is unavailable, and the margin it needs."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.frame.errors import InputError
from linkcalc.propagation.fade_duration import LEAST_DEPTH_DB, FadeDurations, fade_durations, outside_range
from linkcalc.propagation.slant_path import LOWEST_ELEVATION_DEG, PERCENTS, Limit, SlantPath, slant_path
from linkcalc.radio.geometry import gso_look, require_visible
from linkcalc.studies.fss.inputs import FssInputs
from linkcalc.studies.fss.objectives import RULE_S, YEAR_S


@dataclass(frozen=True, eq=False)
class OutageCurve:
    """A path's unavailability at any margin. Without a typed availability factor it takes P.1623's."""

    path: SlantPath
    typed_factor_percent: float | None

    def durations(self, depth_db: Floats) -> FadeDurations:
        air = self.path.atmosphere
        return fade_durations(np.maximum(depth_db, LEAST_DEPTH_DB), air.freq_ghz, air.elevation_deg)

    def factor_percent(self, margin_db: Floats) -> Floats:
        """The share of the time beyond the margin that falls in fades too short to be outages."""
        if self.typed_factor_percent is not None:
            return self.typed_factor_percent
        return 100 * (1 - self.durations(margin_db).time_share_longer(RULE_S))

    @cached_property
    def margins_db(self) -> FloatArray:
        """The fades exceeded for PERCENTS, deepest first."""
        return self.path.fade_db(PERCENTS)

    @cached_property
    def unavailable_percent(self) -> FloatArray:
        """At each of `margins_db`."""
        return PERCENTS * (1 - self.factor_percent(self.margins_db) / 100)

    def needed_margin_db(self, allowed_percent: float) -> float | None:
        """Rounded up to 0.01 dB, so that typing it in passes. None beyond the end of P.618's range."""
        if allowed_percent < self.unavailable_percent[0]:
            return None
        margin_db = np.interp(math.log(allowed_percent), np.log(self.unavailable_percent), self.margins_db)
        return max(math.ceil(margin_db * 100) / 100, LEAST_DEPTH_DB)


_outage_curve = lru_cache(maxsize=64)(OutageCurve)


@dataclass(frozen=True)
class Link:
    name: str
    curve: OutageCurve
    margin_db: float
    fade_percent: float
    #: Set when the margin lies beyond an end of P.618's range, so that the figures are only bounds.
    limit: Limit
    factor_percent: float
    #: None outside P.1623's range, and `outside_p1623` says why.
    durations: FadeDurations | None
    outside_p1623: str

    @property
    def label(self) -> str:
        return self.name.capitalize()

    @property
    def path(self) -> SlantPath:
        return self.curve.path

    @property
    def faded_s(self) -> float:
        return self.fade_percent / 100 * YEAR_S

    @property
    def unavailable_percent(self) -> float:
        return self.fade_percent * (1 - self.factor_percent / 100)

    @property
    def fades_per_year(self) -> float | None:
        """Those long enough to be outages."""
        return None if self.durations is None else float(self.durations.count_longer(RULE_S, self.faded_s))

    def longer_percent(self, duration_s: float) -> float | None:
        """The chance that a fade, once begun, outlasts `duration_s`."""
        return None if self.durations is None else float(100 * self.durations.chance_longer(duration_s))


def link_of(inputs: FssInputs, name: str) -> Link:
    margin_db = getattr(inputs, f"{name}_margin_db")
    if margin_db < LEAST_DEPTH_DB:
        raise InputError(
            f"With a margin of {margin_db:g} dB, the {name} fails at the least fade, and P.1623 cannot say "
            f"for how long. Give it {LEAST_DEPTH_DB} dB or more.",
            f"{name}_margin_db",
        )
    path = _path_of(inputs, name)
    outside = outside_range(path.atmosphere.freq_ghz, path.atmosphere.elevation_deg)
    typed = bool(outside) or inputs.availability_factor_source == "typed"
    curve = _outage_curve(path, inputs.availability_factor_percent if typed else None)
    fade_percent, limit = path.exceedance(margin_db)
    durations = None if outside else curve.durations(margin_db)
    factor_percent = float(curve.factor_percent(margin_db))
    return Link(name, curve, margin_db, fade_percent, limit, factor_percent, durations, outside)


def _path_of(inputs: FssInputs, name: str) -> SlantPath:
    site_fields = (f"{name}_lat_deg", f"{name}_lon_deg")
    lat_deg, lon_deg = (getattr(inputs, field) for field in site_fields)
    elevation_deg = getattr(inputs, f"{name}_elevation_deg")
    if elevation_deg is None:
        elevation_deg = float(gso_look(lat_deg, lon_deg, inputs.satellite_lon_deg).elevation_deg)
        station = f"the {name} station"
        require_visible(elevation_deg, LOWEST_ELEVATION_DEG, station, "satellite_lon_deg", *site_fields)
    return slant_path(
        lat_deg,
        lon_deg,
        getattr(inputs, f"{name}_freq_ghz"),
        elevation_deg,
        getattr(inputs, f"{name}_dish_m"),
        inputs.antenna_efficiency,
        inputs.tilt_deg,
        height_km=getattr(inputs, f"{name}_height_km"),
        rain_rate_mm_h=getattr(inputs, f"{name}_rain_rate_mm_h"),
        gas_varies=inputs.gas_varies,
        site_fields=site_fields,
    )
