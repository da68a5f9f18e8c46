"""The attenuation of an Earth-space path against the percentage of an average year (P.618-13, 2.5).

    path = slant_path(51.5, -0.14, freq_ghz=12, elevation_deg=31, dish_m=0.6)
    path.fade_db(0.1), path.parts(PERCENTS).rain_db, path.exceedance(3.0)

`slant_path` is for one site, and is cached. For arrays of sites, build the layers yourself,
SlantPath(Atmosphere(site_climate(...), ...), ...). Percentages then broadcast against the sites,
so PERCENTS[:, None] gives [percentage, site].
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.frame.result import Note
from linkcalc.propagation import itur_models, scintillation
from linkcalc.propagation.climate import Climate, between_levels, has_map_data, site_climate
from linkcalc.propagation.gas import zenith_oxygen_db, zenith_vapour_db
from linkcalc.propagation.limits import NoMapDataError, require_within
from linkcalc.propagation.rain import RainCurve, rain_curve, rain_xpd_db

LOWEST_ELEVATION_DEG = 5.0
FREQ_GHZ = (1.0, 55.0)
#: The range of the rain model. Curves may be drawn on to LAST_DRAWN_PERCENT.
LEAST_PERCENT, MOST_PERCENT = 0.001, 5.0
LAST_DRAWN_PERCENT = 50.0
#: The model's range, finely enough to interpolate in: 60 points a decade, and every mapped level.
PERCENTS = np.concatenate([10 ** (np.arange(-180, 0) / 60), np.round(np.arange(1, 5.01, 0.1), 1)])
PERCENTS.flags.writeable = False

_SCINTILLATION_HELD_BELOW_PERCENT = 0.01

#: Which way the true value lies, when the one given is the end of the model's range.
Limit: TypeAlias = Literal["less than", "more than"] | None


class Exceedance(NamedTuple):
    percent: float
    limit: Limit


class Parts(NamedTuple):
    """Each cause's attenuation, exceeded for the same percentage of the year."""

    gas_db: Floats
    rain_db: Floats
    cloud_db: Floats
    scintillation_db: Floats

    @property
    def total_db(self) -> Floats:
        return self.gas_db + np.sqrt((self.rain_db + self.cloud_db) ** 2 + self.scintillation_db**2)

    @property
    def absorption_db(self) -> Floats:
        """The loss that also radiates noise: all but scintillation."""
        return self.gas_db + self.rain_db + self.cloud_db


@dataclass(frozen=True, eq=False)
class Atmosphere:
    """The part of a path that does not depend on the antenna, and takes the time to compute."""

    climate: Climate
    freq_ghz: float
    elevation_deg: Floats
    tilt_deg: float = 45.0

    def __post_init__(self) -> None:
        require_within(self.freq_ghz, *FREQ_GHZ, "The frequency", "GHz")
        require_within(self.elevation_deg, LOWEST_ELEVATION_DEG, 90, "The elevation", "°")
        require_within(self.tilt_deg, -180, 180, "The polarisation tilt", "°")

    @cached_property
    def rain(self) -> RainCurve:
        return rain_curve(self.climate, self.freq_ghz, self.elevation_deg, self.tilt_deg)

    @cached_property
    def clear_sky_db(self) -> Floats:
        """The gas loss exceeded for half of the year."""
        return self._slant_gas_db(self._oxygen_db(-1), self.climate.vapour_kg_m2[-1])

    def gas_db(self, percent: Floats) -> Floats:
        oxygen_db = between_levels(self._oxygen_levels_db, percent)
        return self._slant_gas_db(oxygen_db, between_levels(self.climate.vapour_kg_m2, percent))

    def cloud_db(self, percent: Floats) -> Floats:
        water_kg_m2 = between_levels(self.climate.cloud_kg_m2, percent)
        return water_kg_m2 * itur_models.cloud_coefficient(self.freq_ghz) * self._air_mass

    def xpd_db(self, rain_db: Floats, percent: Floats) -> Floats:
        return rain_xpd_db(rain_db, percent, self.freq_ghz, self.elevation_deg, self.tilt_deg)

    @cached_property
    def _air_mass(self) -> Floats:
        return 1 / np.sin(np.radians(self.elevation_deg))

    @cached_property
    def _oxygen_levels_db(self) -> FloatArray:
        return self._oxygen_db(slice(None))

    def _oxygen_db(self, levels: int | slice) -> Floats:
        site = self.climate
        return zenith_oxygen_db(self.freq_ghz, site.pressure_hpa, site.vapour_g_m3[levels], site.temp_k)

    def _slant_gas_db(self, oxygen_db: Floats, vapour_kg_m2: Floats) -> Floats:
        vapour_db = zenith_vapour_db(self.freq_ghz, vapour_kg_m2, self.climate.height_km)
        return (oxygen_db + vapour_db) * self._air_mass


@dataclass(frozen=True, eq=False)
class SlantPath:
    """An atmosphere as one antenna sees it.

    By default gas stays at its clear-sky value, and scintillation below 0.01 % at its 0.01 % value,
    as BO.1696 has it. `gas_varies` is P.618-13 to the letter. `rain_only` leaves out cloud and scintillation.
    """

    atmosphere: Atmosphere
    dish_m: Floats
    efficiency: float = 0.65
    gas_varies: bool = False
    rain_only: bool = False

    def __post_init__(self) -> None:
        require_within(self.dish_m, 0.01, 100, "The dish diameter", "m")
        require_within(self.efficiency, 0.01, 1, "The antenna efficiency", "")

    @property
    def climate(self) -> Climate:
        return self.atmosphere.climate

    @property
    def clear_sky_db(self) -> Floats:
        return self.atmosphere.clear_sky_db

    @cached_property
    def scintillation_sigma_db(self) -> Floats:
        air = self.atmosphere
        return scintillation.scintillation_sigma_db(
            air.climate.wet_refractivity, air.freq_ghz, air.elevation_deg, self.dish_m, self.efficiency
        )

    def parts(self, percent: Floats, monotonic: bool = True) -> Parts:
        """`monotonic` takes a running maximum of the rain, so that the curve is a distribution."""
        require_within(percent, LEAST_PERCENT, LAST_DRAWN_PERCENT, "The time percentage", "%")
        air = self.atmosphere
        rain_db = air.rain.exceeded_db(percent, monotonic)
        gas_db = air.gas_db(percent) if self.gas_varies else air.clear_sky_db
        cloud_db = scintillation_db = 0.0
        if not self.rain_only:
            cloud_db = air.cloud_db(percent)
            held = percent if self.gas_varies else np.maximum(percent, _SCINTILLATION_HELD_BELOW_PERCENT)
            scintillation_db = self.scintillation_sigma_db * scintillation.time_percentage_factor(held)
        return Parts(*(part[()] for part in np.broadcast_arrays(gas_db, rain_db, cloud_db, scintillation_db)))

    def total_db(self, percent: Floats) -> Floats:
        """With `gas_varies` this is P.618-13's own figure, even where its rain curve turns back."""
        return self.parts(percent, monotonic=not self.gas_varies).total_db

    def fade_db(self, percent: Floats) -> Floats:
        """The attenuation beyond that of clear sky. It never falls as the percentage does."""
        return self.parts(percent).total_db - self.clear_sky_db

    def exceedance(self, fade_db: float) -> Exceedance:
        """The percentage of the year for which one site's fade is deeper than `fade_db`."""
        rising_db = self._rising_fades_db
        if fade_db >= rising_db[-1]:
            return Exceedance(LEAST_PERCENT, "less than")
        if fade_db < rising_db[0]:
            return Exceedance(MOST_PERCENT, "more than")
        return Exceedance(float(np.exp(np.interp(fade_db, rising_db, np.log(PERCENTS[::-1])))), None)

    @property
    def notes(self) -> list[Note]:
        """Where this path lies outside a model's range."""
        if self.rain_only or self.atmosphere.freq_ghz >= scintillation.LOWEST_FREQ_GHZ:
            return []
        text = f"Scintillation at {self.atmosphere.freq_ghz:g} GHz is outside the range of P.618's model"
        return [Note(f"{text}, which starts at {scintillation.LOWEST_FREQ_GHZ:g} GHz.", "caution")]

    @cached_property
    def _rising_fades_db(self) -> FloatArray:
        """From 5 % down to 0.001 %, as a running maximum, so that the curve can be inverted."""
        return np.maximum.accumulate(self.fade_db(PERCENTS)[::-1])


@lru_cache(maxsize=256)
def slant_path(
    lat_deg: float,
    lon_deg: float,
    freq_ghz: float,
    elevation_deg: float,
    dish_m: float,
    efficiency: float = 0.65,
    tilt_deg: float = 45.0,
    *,
    height_km: float | None = None,
    rain_rate_mm_h: float | None = None,
    gas_varies: bool = False,
    rain_only: bool = False,
    site_fields: tuple[str, ...] = (),
) -> SlantPath:
    """One site's path. `site_fields` are the inputs to blame when the maps hold no data there."""
    if abs(lat_deg) <= 90 and not has_map_data(lat_deg):
        raise NoMapDataError(lat_deg, lon_deg, *site_fields)
    air = _atmosphere(lat_deg, lon_deg, height_km, rain_rate_mm_h, freq_ghz, elevation_deg, tilt_deg)
    return SlantPath(air, dish_m, efficiency, gas_varies, rain_only)


def slant_path_revisions() -> tuple[str, ...]:
    """The Recommendations behind a slant path, with the revisions that itur implements."""
    return itur_models.revisions(618, 676, 837, 838, 839, 840, 453, 835, 836, 1510, 1511)


_climate = lru_cache(maxsize=256)(site_climate)


@lru_cache(maxsize=256)
def _atmosphere(
    lat_deg: float,
    lon_deg: float,
    height_km: float | None,
    rain_rate_mm_h: float | None,
    freq_ghz: float,
    elevation_deg: float,
    tilt_deg: float,
) -> Atmosphere:
    return Atmosphere(
        _climate(lat_deg, lon_deg, height_km, rain_rate_mm_h), freq_ghz, elevation_deg, tilt_deg
    )
