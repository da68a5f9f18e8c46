"""From the inputs to the orbit, its least separation angle and the simulation at a station."""

from dataclasses import dataclass
from functools import lru_cache

from linkcalc.frame.errors import InputError
from linkcalc.radio.orbits import Orbit
from linkcalc.studies.heo.inputs import HeoInputs
from linkcalc.studies.heo.orbit import ActiveArc, arc_by_hours, arc_by_latitude, orbit_from_heights
from linkcalc.studies.heo.separation import LEAST_GSO_ELEVATION_DEG, LeastSeparation, least_separation
from linkcalc.studies.heo.simulation import Constellation, Simulation, Station, simulate
from linkcalc.studies.heo.tle import Tle, read_tle

_IN_LINE_DEG = 0.05

_typed_orbit = lru_cache(maxsize=16)(orbit_from_heights)


@dataclass(frozen=True)
class Flight:
    constellation: Constellation
    tle: Tle | None
    least: LeastSeparation
    simulation: Simulation

    @property
    def arc(self) -> ActiveArc:
        return self.constellation.arc

    @property
    def orbit(self) -> Orbit:
        return self.arc.orbit


def fly(inputs: HeoInputs) -> Flight:
    tle_source = inputs.tle_file or (inputs.tle if inputs.tle.strip() else None)
    tle = None if tle_source is None else read_tle(tle_source, inputs.tle_satellite)
    orbit = (
        tle.orbit
        if tle
        else _typed_orbit(
            inputs.apogee_km,
            inputs.perigee_km,
            inputs.inclination_deg,
            inputs.perigee_argument_deg,
            inputs.apogee_lon_deg,
        )
    )
    by_hours = inputs.active_arc == "hours"
    arc = (
        arc_by_hours(orbit, inputs.active_hours)
        if by_hours
        else arc_by_latitude(orbit, inputs.active_lat_deg)
    )
    least = least_separation(arc)
    if least.angle_deg < _IN_LINE_DEG:
        fields = ["active_hours" if by_hours else "active_lat_deg", "inclination_deg", "perigee_argument_deg"]
        raise InputError(
            "The active arc crosses the GSO arc: from some places an active satellite is in line with a "
            "GSO slot, so there is no separation angle. Shorten the active arc, or move it away from the "
            "equator.",
            *filter(inputs.is_used, fields),
        )
    constellation = Constellation(
        arc, inputs.track_satellite_count, inputs.handover_s, inputs.every_loop_active
    )
    simulation = simulate(constellation, _station(inputs, least), inputs.simulation_days, inputs.time_step_s)
    return Flight(constellation, tle, least, simulation)


def _station(inputs: HeoInputs, least: LeastSeparation) -> Station:
    if inputs.station_at_worst_place:
        return Station(least.station_lat_deg, least.station_lon_deg, least.slot_lon_deg)
    station = Station(inputs.station_lat_deg, inputs.station_lon_deg, inputs.slot_lon_deg)
    elevation_deg = station.boresight.elevation_deg
    if elevation_deg < LEAST_GSO_ELEVATION_DEG:
        where = (
            "below its horizon"
            if elevation_deg < 0
            else f"under the {LEAST_GSO_ELEVATION_DEG:g}° that a GSO link needs"
        )
        raise InputError(
            f"The simulated station cannot see its GSO slot: the elevation is {elevation_deg:.2f}°, {where}. "
            "Move the station or the slot.",
            "station_lat_deg",
            "station_lon_deg",
            "slot_lon_deg",
        )
    return station
