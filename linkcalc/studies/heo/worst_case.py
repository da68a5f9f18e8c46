"""The worst case of S.1673-1: every co-frequency transmitter at full power, at the least separation angle.

Each of its results is a sum of N × power × gain over the systems, times a constant: a `Measure`.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Literal, TypeAlias

from linkcalc.frame.arrays import Floats
from linkcalc.radio.antennas import PATTERNS
from linkcalc.radio.decibels import (
    BOLTZMANN_DBW_K_HZ,
    from_db,
    isotropic_area_db,
    spreading_loss_db,
    to_db,
)

#: short: during a hand-over. long: the rest of the time.
Term: TypeAlias = Literal["short", "long"]
TERMS: tuple[Term, ...] = ("short", "long")

#: Power densities are given in 4 kHz.
PER_HZ_DB = -10 * math.log10(4000)


def bandwidth_db(bandwidth_khz: float) -> float:
    """From a density in 4 kHz to the same flat density in another bandwidth."""
    return 10 * math.log10(bandwidth_khz / 4)


def noise_dbw_hz(temp_k: float) -> float:
    return BOLTZMANN_DBW_K_HZ + 10 * math.log10(temp_k)  # eq. 2, 6


def dt_t_percent(i_over_n_db: Floats) -> Floats:
    return 100 * from_db(i_over_n_db)  # eq. 3, 7


@dataclass(frozen=True)
class Dish:
    """An earth station's antenna. With `back_lobe`, an angle stands for the worst at or beyond it."""

    pattern: str
    diameter_m: float
    size_wavelengths: float
    back_lobe: bool = False

    @property
    def name(self) -> str:
        return f"{self.diameter_m:g} m, {self.pattern}"

    @property
    def peak_gain_dbi(self) -> float:
        return _gain_at_dbi(self, 0.0)

    def gain_dbi(self, separation_deg: float) -> float:
        return _gain_at_dbi(self, separation_deg)

    def gains_dbi(self, separation_deg: Floats) -> Floats:
        pattern = PATTERNS[self.pattern]
        gain_dbi = pattern.highest_gain_beyond_dbi if self.back_lobe else pattern.gain_dbi
        return gain_dbi(self.size_wavelengths, separation_deg)


@lru_cache(maxsize=1024)
def _gain_at_dbi(dish: Dish, separation_deg: float) -> float:
    return float(dish.gains_dbi(separation_deg))


@dataclass(frozen=True)
class Emitters:
    """One system's satellites, each giving a pfd, or its earth stations, each fed with a power density."""

    system: str
    density_db_4khz: float
    separation_deg: float
    short_count: int
    long_count: int

    def count(self, term: Term) -> int:
        return self.short_count if term == "short" else self.long_count


@dataclass(frozen=True)
class Measure:
    """An epfd or an I0/N0. The first of `systems` is the one under study."""

    systems: tuple[Emitters, ...]
    dish: Dish
    offset_db: float

    @property
    def own(self) -> Emitters:
        return self.systems[0]

    @cached_property
    def each_db(self) -> list[float]:
        """The level from one transmitter of each system."""
        return [
            system.density_db_4khz + self.dish.gain_dbi(system.separation_deg) + self.offset_db
            for system in self.systems
        ]

    def powers(self, term: Term) -> list[float]:
        """Each system's part, as a power."""
        pairs = zip(self.systems, self.each_db, strict=True)
        return [system.count(term) * 10 ** (level_db / 10) for system, level_db in pairs]

    def level_db(self, term: Term = "short") -> float:
        return 10 * math.log10(sum(self.powers(term)))  # eq. 8 to 13, 15, 18 to 20

    def levels_db(self, separation_deg: Floats, term: Term) -> Floats:
        """The level as the separation angle of the system under study varies."""
        each_db = self.own.density_db_4khz + self.dish.gains_dbi(separation_deg) + self.offset_db
        return to_db(self.own.count(term) * from_db(each_db) + sum(self.powers(term)[1:]))

    def alone(self) -> "Measure":
        return replace(self, systems=self.systems[:1])


@dataclass(frozen=True)
class Downlink:
    """HEO satellites into a GSO earth station, whose antenna is `dish`."""

    systems: tuple[Emitters, ...]
    freq_ghz: float
    dish: Dish
    temp_k: float

    def i_over_n(self) -> Measure:
        offset_db = PER_HZ_DB + isotropic_area_db(self.freq_ghz) - noise_dbw_hz(self.temp_k)  # eq. 1 to 3
        return Measure(self.systems, self.dish, float(offset_db))

    def epfd(self, bandwidth_khz: float, dish: Dish | None = None) -> Measure:
        dish = dish or self.dish
        return Measure(self.systems, dish, bandwidth_db(bandwidth_khz) - dish.peak_gain_dbi)  # eq. 14


@dataclass(frozen=True)
class Uplink:
    """HEO earth stations, whose antenna is `dish`, into a GSO satellite."""

    systems: tuple[Emitters, ...]
    freq_ghz: float
    dish: Dish
    power_control_db: float
    range_km: float
    gso_gain_dbi: float
    gso_peak_gain_dbi: float
    temp_k: float

    def pfd(self, *, rain: bool) -> Measure:
        """At the GSO arc, in 4 kHz. In rain the power rises in full, and the path to the arc stays clear."""
        offset_db = (self.power_control_db if rain else 0) - spreading_loss_db(self.range_km)  # eq. 4, 16
        return Measure(self.systems, self.dish, float(offset_db))

    def i_over_n(self, *, rain: bool) -> Measure:
        area_db = self.gso_gain_dbi + isotropic_area_db(self.freq_ghz)
        return self._from_pfd(PER_HZ_DB + area_db - noise_dbw_hz(self.temp_k), rain)  # eq. 5 to 7

    def epfd(self, bandwidth_khz: float, *, rain: bool) -> Measure:
        relative_gain_db = self.gso_gain_dbi - self.gso_peak_gain_dbi
        return self._from_pfd(bandwidth_db(bandwidth_khz) + relative_gain_db, rain)  # eq. 17

    def at_beam_peak(self) -> "Uplink":
        return replace(self, gso_gain_dbi=self.gso_peak_gain_dbi)

    def _from_pfd(self, offset_db: float, rain: bool) -> Measure:
        pfd = self.pfd(rain=rain)
        return replace(pfd, offset_db=float(pfd.offset_db + offset_db))
