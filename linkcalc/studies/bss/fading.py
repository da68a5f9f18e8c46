"""What the weather does to a link's C/N and C/I (equations 2 to 4), whatever its power."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.propagation.diversity import diversity_rain_db
from linkcalc.propagation.slant_path import PERCENTS, Atmosphere, Parts, SlantPath
from linkcalc.radio.decibels import from_db, to_db
from linkcalc.studies.bss.terminal import Receiver

_EXTRA_RAIN_DB = np.geomspace(200, 0.01, 80)
_SHARES_OF_LEAST_FADE = np.linspace(1, 0, 21)[1:]


class PowerControl(NamedTuple):
    max_db: float
    error_db: float

    def gain_db(self, fade_db: Floats) -> Floats:
        return np.where(fade_db > 0, np.minimum(fade_db, self.max_db) - self.error_db, 0.0)  # eq. 2


class Growth(NamedTuple):
    """n/c and i/c as multiples of their clear-sky values, and the cross-polar i/c. All are linear."""

    noise: Floats
    interference: Floats
    cross_polar: Floats

    def running_maximum(self) -> "Growth":
        """Made to rise towards the first row, the smallest percentage, as a distribution must."""
        return Growth(*(np.maximum.accumulate(each[::-1])[::-1] if np.ndim(each) else each for each in self))


class Fading(NamedTuple):
    """A link's state at one or more percentages of the year."""

    parts: Parts
    fade_db: Floats
    power_control_db: Floats
    #: The noise temperature as a multiple of that in clear sky.
    noise_rise: Floats
    #: Infinite when cross-polarisation is left out.
    xpd_db: Floats

    @property
    def noise_rise_db(self) -> Floats:
        return to_db(self.noise_rise)

    @property
    def growth(self) -> Growth:
        carrier_loss = from_db(self.fade_db - self.power_control_db)
        return Growth(carrier_loss * self.noise_rise, carrier_loss, from_db(-self.xpd_db))  # eq. 2 to 4


@dataclass(frozen=True)
class Sky:
    """A path, and what the stations at its ends make of a fade."""

    path: SlantPath
    cross_polar: bool
    #: On the downlink, where absorption adds noise.
    receiver: Receiver | None = None
    #: On the uplink.
    power_control: PowerControl | None = None
    second_site: Atmosphere | None = None

    def parts(self, percent: Floats) -> Parts:
        parts = self.path.parts(percent)
        if self.second_site is None:
            return parts
        return parts._replace(rain_db=diversity_rain_db(self.path.atmosphere, self.second_site, percent))

    def fading(self, percent: Floats, parts: Parts | None = None) -> Fading:
        parts = parts or self.parts(percent)
        clear_db = self.path.clear_sky_db
        fade_db = parts.total_db - clear_db
        control_db = self.power_control.gain_db(fade_db) if self.power_control else 0.0
        rise = 1.0
        if self.receiver:
            rise = self.receiver.noise_temp_k(parts.absorption_db) / self.receiver.noise_temp_k(clear_db)
        xpd_db = self.path.atmosphere.xpd_db(parts.rain_db, percent) if self.cross_polar else np.inf
        return Fading(parts, fade_db, control_db, rise, xpd_db)

    @property
    def clear(self) -> Fading:
        return Fading(Parts(self.path.clear_sky_db, 0.0, 0.0, 0.0), 0.0, 0.0, 1.0, np.inf)


@dataclass(frozen=True)
class Curves:
    """One site's fading at PERCENTS, in each of the forms that the three answers need."""

    sky: Sky

    @cached_property
    def all_causes(self) -> Growth:
        return self._growth(self._parts)

    @cached_property
    def rain_alone(self) -> Growth:
        return self._growth(Parts(self.sky.path.clear_sky_db, self._parts.rain_db, 0.0, 0.0))

    @cached_property
    def without_rain(self) -> Growth:
        return self._growth(self._parts._replace(rain_db=np.zeros_like(PERCENTS)))

    @cached_property
    def by_depth(self) -> tuple[FloatArray, Growth]:
        """Fades from the deepest down to none: more rain beyond the model's range, less of all before it."""
        clear = np.array(self.sky.clear.parts)[:, None]
        modelled = np.array(self._parts)
        deeper = modelled[:, :1] + np.outer([0, 1, 0, 0], _EXTRA_RAIN_DB)
        shallower = clear + (modelled[:, -1:] - clear) * _SHARES_OF_LEAST_FADE
        percents = np.pad(PERCENTS, (len(_EXTRA_RAIN_DB), len(_SHARES_OF_LEAST_FADE)), mode="edge")
        fading = self.sky.fading(percents, Parts(*np.hstack([deeper, modelled, shallower])))
        return fading.fade_db, fading.growth.running_maximum()

    @cached_property
    def _parts(self) -> Parts:
        return self.sky.parts(PERCENTS)

    def _growth(self, parts: Parts) -> Growth:
        return self.sky.fading(PERCENTS, parts).growth.running_maximum()


curves_of = lru_cache(maxsize=64)(Curves)
