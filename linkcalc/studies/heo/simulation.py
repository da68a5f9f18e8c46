"""The satellites of one ground track, stepped in time as a GSO earth station sees them."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.errors import InputError
from linkcalc.radio.antennas import PATTERNS, bo1443_gain_dbi, bo1443_plane_deg
from linkcalc.radio.decibels import from_db, to_db
from linkcalc.radio.geometry import Look, gso_look
from linkcalc.radio.orbits import SIDEREAL_DAY_S, look_at, off_axis_deg
from linkcalc.studies.heo.orbit import ActiveArc, repeat_ratio
from linkcalc.studies.heo.worst_case import Dish

MAX_SATELLITE_STEPS = 500_000


@dataclass(frozen=True)
class Constellation:
    """Satellites that follow each other along one ground track, at equal intervals."""

    arc: ActiveArc
    satellite_count: int
    handover_s: float
    #: Whether a track with several loops has an active arc on each, or only on the first.
    every_loop: bool

    @cached_property
    def loop_count(self) -> int:
        return repeat_ratio(self.arc.orbit).denominator

    @property
    def active_loop_count(self) -> int:
        return self.loop_count if self.every_loop else 1

    @property
    def cycle_s(self) -> float:
        return self.loop_count * self.arc.orbit.period_s

    @property
    def interval_s(self) -> float:
        """Between one satellite and the next."""
        return self.cycle_s / self.satellite_count

    @property
    def on_air_s(self) -> float:
        """A satellite serves until the next has taken over, and never outside the active arc."""
        return min(self.arc.duration_s, self.interval_s + self.handover_s)


@dataclass(frozen=True)
class Station:
    lat_deg: float
    lon_deg: float
    slot_lon_deg: float

    @property
    def boresight(self) -> Look:
        return gso_look(self.lat_deg, self.lon_deg, self.slot_lon_deg)


@dataclass(frozen=True, eq=False)
class Simulation:
    """Steps of unequal length, and a sighting for each transmitting satellite in view in each step."""

    station: Station
    edges_s: FloatArray
    #: For each sighting: its step, where the satellite stands, and its angle from the GSO slot.
    steps: NDArray[np.intp]
    looks: Look
    separations_deg: FloatArray

    @cached_property
    def counts(self) -> NDArray[np.intp]:
        """The satellites seen in each step."""
        return np.bincount(self.steps, minlength=self.edges_s.size - 1)

    @cached_property
    def percents(self) -> FloatArray:
        """Each step's share of the time."""
        return 100 * np.diff(self.edges_s) / self.edges_s[-1]

    def relative_epfd_db(self, dish: Dish) -> FloatArray:
        """In each step, the epfd less one satellite's pfd (eq. 14, 15); NaN with no satellite in view."""
        if dish.pattern == "BO.1443":
            axis = self.station.boresight
            turn_deg = self.looks.azimuth_deg - axis.azimuth_deg
            plane_deg = bo1443_plane_deg(axis.elevation_deg, self.looks.elevation_deg, turn_deg)
            gains_dbi = bo1443_gain_dbi(dish.size_wavelengths, self.separations_deg, plane_deg)
        else:
            gains_dbi = PATTERNS[dish.pattern].gain_dbi(dish.size_wavelengths, self.separations_deg)
        powers = np.bincount(self.steps, from_db(gains_dbi - dish.peak_gain_dbi), self.counts.size)
        return to_db(np.where(self.counts > 0, powers, np.nan))

    def distribution(self, dish: Dish) -> tuple[FloatArray, FloatArray]:
        """The relative epfd from its highest down, and the percent of the time that each level is reached."""
        levels_db = self.relative_epfd_db(dish)
        order = np.argsort(-levels_db)[: np.count_nonzero(self.counts)]
        return levels_db[order], np.cumsum(self.percents[order])


@lru_cache(maxsize=4)
def simulate(constellation: Constellation, station: Station, days: float, step_s: float) -> Simulation:
    """Over the whole number of track cycles that covers `days`.

    Steps are cut wherever a transmitter starts or stops, so a hand-over counts for its true length.
    """
    duration_s = constellation.cycle_s * max(
        math.ceil(days * SIDEREAL_DAY_S / constellation.cycle_s - 0.02), 1
    )
    _require_small_enough(constellation, duration_s, step_s)
    delays_s, starts_s = _passes(constellation, duration_s)
    switches_s = np.clip([starts_s, starts_s + constellation.on_air_s], 0, duration_s).round(4)
    edges_s = np.union1d(
        np.arange(0, duration_s, step_s).round(4), [*switches_s.ravel(), round(duration_s, 4)]
    )
    firsts, ends = np.searchsorted(edges_s, switches_s)
    steps = np.concatenate([np.arange(first, end) for first, end in zip(firsts, ends, strict=True)])
    track_times_s = (edges_s[steps] + edges_s[steps + 1]) / 2 - np.repeat(delays_s, ends - firsts)
    looks = look_at(station.lat_deg, station.lon_deg, constellation.arc.orbit.positions_km(track_times_s))
    in_view = looks.elevation_deg >= 0
    looks, axis = Look(*(values[in_view] for values in looks)), station.boresight
    separations_deg = off_axis_deg(axis.elevation_deg, axis.azimuth_deg, looks)
    return Simulation(station, edges_s, steps[in_view], looks, separations_deg)


@lru_cache(maxsize=4)
def peak_relative_epfd_db(simulation: Simulation, dish: Dish) -> float | None:
    return float(np.nanmax(simulation.relative_epfd_db(dish))) if simulation.steps.size else None


def _passes(constellation: Constellation, duration_s: float) -> tuple[FloatArray, FloatArray]:
    """For each pass along an active arc: its satellite's delay behind the first, and when it starts."""
    period_s, loop_count = constellation.arc.orbit.period_s, constellation.loop_count
    stride = 1 if constellation.every_loop else loop_count
    revolutions = np.arange(-2 * loop_count, duration_s / period_s + 2, stride)
    delays_s, apogees_s = np.meshgrid(
        constellation.interval_s * np.arange(constellation.satellite_count), period_s * revolutions
    )
    starts_s = delays_s + apogees_s + constellation.arc.middle_s - constellation.on_air_s / 2
    return delays_s.ravel(), starts_s.ravel()


def _require_small_enough(constellation: Constellation, duration_s: float, step_s: float) -> None:
    passes_per_s = constellation.active_loop_count / constellation.interval_s
    at_once = max(passes_per_s * constellation.on_air_s, 1)
    satellite_steps = duration_s * (1 / step_s + 2 * passes_per_s) * at_once
    if satellite_steps > MAX_SATELLITE_STEPS:
        raise InputError(
            f"The simulation would take {satellite_steps:,.0f} satellite positions, and the limit is "
            f"{MAX_SATELLITE_STEPS:,}. Lengthen the time step or simulate fewer days.",
            "time_step_s",
            "simulation_days",
        )
