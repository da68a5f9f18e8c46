"""Where interference arrives from at each time step, and how strongly: the slow part of the simulation.

Nothing here depends on a power, the modem or where the receiving antenna points.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkcalc.frame.arrays import Floats
from linkcalc.frame.progress import report_progress
from linkcalc.radio.decibels import from_db, spreading_loss_db
from linkcalc.radio.geometry import EARTH_RADIUS_KM, Look, gso_look
from linkcalc.radio.orbits import EARTH_MU_KM3_S2, EARTH_SPIN_DEG_S, look_at, walker_constellation

_CHUNK_POSITIONS = 50_000
_GOLDEN_TURN = (math.sqrt(5) - 1) / 2


class Arrivals(NamedTuple):
    """One entry for each source in view at each step. `flux` is linear, relative to the source's power."""

    step: NDArray[np.int32]
    elevation_deg: NDArray[np.float32]
    azimuth_deg: NDArray[np.float32]
    flux: NDArray[np.float32]

    @classmethod
    def of(cls, step: Floats, elevation_deg: Floats, azimuth_deg: Floats, flux: Floats) -> "Arrivals":
        """Single precision halves the memory, and still places a source to 0.0001°."""
        elevation_deg, azimuth_deg, flux = (np.float32(each) for each in (elevation_deg, azimuth_deg, flux))
        return cls(np.asarray(step, dtype=np.int32), elevation_deg, azimuth_deg, flux)


def pfd_rise_db(arrival_deg: Floats) -> Floats:
    """How far the pfd mask stands above its low-angle value: 0.5 dB a degree from 5° to 25°."""
    return 0.5 * (np.clip(arrival_deg, 5, 25) - 5)


@dataclass(frozen=True)
class Constellation:
    """A Walker constellation over a site. Flux is relative to the low-angle pfd."""

    lat_deg: float
    lon_deg: float
    satellite_count: int
    plane_count: int
    altitude_km: float
    inclination_deg: float
    phasing: int
    step_s: float
    step_count: int

    def arrivals(self) -> list[Arrivals]:
        orbit = walker_constellation(
            self.satellite_count, self.plane_count, self.altitude_km, self.inclination_deg, self.phasing
        )
        chunks, chunk_steps = [], max(1, _CHUNK_POSITIONS // self.satellite_count)
        for first in range(0, self.step_count, chunk_steps):
            report_progress(first / self.step_count, "Stepping the orbits")
            steps = np.arange(first, min(first + chunk_steps, self.step_count))
            sky = look_at(self.lat_deg, self.lon_deg, orbit.positions_km(self.step_s * steps[:, None]))
            chunks.append(_visible(steps, sky))
        return chunks


@dataclass(frozen=True)
class GsoSatellite:
    """It stands still, so one step holds everything. Flux is relative to the low-angle pfd."""

    lat_deg: float
    lon_deg: float
    satellite_lon_deg: float
    step_count: int = 1

    @property
    def look(self) -> Look:
        return gso_look(self.lat_deg, self.lon_deg, self.satellite_lon_deg)

    def arrivals(self) -> list[Arrivals]:
        return [_visible(np.arange(1), Look(*np.reshape(self.look, (3, 1, 1))))]


@dataclass(frozen=True)
class Terminals:
    """Terminals on a disc of level ground, placed afresh at each step. Flux is W/m² for 1 W of EIRP."""

    count: int
    activity: float
    radius_km: float
    centre_distance_km: float
    centre_azimuth_deg: float
    keep_out_km: float
    seed: int
    step_count: int

    def arrivals(self) -> list[Arrivals]:
        random = np.random.default_rng(self.seed)
        active = random.binomial(self.count, self.activity, self.step_count)
        steps = np.repeat(np.arange(self.step_count, dtype=np.int32), active)
        # Places are dealt at random from a sunflower lattice. It covers the disc more evenly than
        # independent draws, so the few close places in the main beam get their right share.
        places, first_turn = random.permutation(len(steps)), random.random()
        chunks = []
        for first in range(0, len(steps), _CHUNK_POSITIONS):
            report_progress(first / len(steps), "Placing the terminals")
            part = slice(first, first + _CHUNK_POSITIONS)
            radius_km = self.radius_km * np.sqrt((places[part] + 0.5) / len(steps))
            chunks.append(
                self._transmitting(steps[part], radius_km, first_turn + _GOLDEN_TURN * places[part])
            )
        return chunks

    def _transmitting(self, steps: Floats, radius_km: Floats, turns: Floats) -> Arrivals:
        centre_km = self.centre_distance_km * np.exp(1j * math.radians(self.centre_azimuth_deg))
        place_km = centre_km + radius_km * np.exp(2j * np.pi * turns)  # north + j east
        allowed = np.abs(place_km) >= self.keep_out_km
        place_km = place_km[allowed]
        flux = from_db(-spreading_loss_db(np.abs(place_km)))
        return Arrivals.of(steps[allowed], np.zeros(len(flux)), np.angle(place_km, deg=True) % 360, flux)


Source = Constellation | GsoSatellite | Terminals


def fastest_crossing_deg_s(altitude_km: float, elevation_deg: float) -> float:
    """An upper bound on a satellite's speed across the sky, at this elevation or below."""
    radius_km, elevation = EARTH_RADIUS_KM + altitude_km, math.radians(max(elevation_deg, 0))
    speed_km_s = math.sqrt(EARTH_MU_KM3_S2 / radius_km) + math.radians(EARTH_SPIN_DEG_S) * radius_km
    level_km, up_km = EARTH_RADIUS_KM * math.cos(elevation), EARTH_RADIUS_KM * math.sin(elevation)
    return math.degrees(speed_km_s / (math.sqrt(radius_km**2 - level_km**2) - up_km))


def _visible(steps: Floats, sky: Look) -> Arrivals:
    """`sky` is indexed by [step, satellite]."""
    above = sky.elevation_deg >= 0
    elevation_deg = sky.elevation_deg[above]
    flux = from_db(pfd_rise_db(elevation_deg))
    return Arrivals.of(steps[above.nonzero()[0]], elevation_deg, sky.azimuth_deg[above], flux)
