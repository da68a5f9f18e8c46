"""The orbit: its ground track, its elements, and where the least separation angle is seen."""

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.charts import Axis, Chart, Layer, Line, Points
from linkcalc.frame.result import Block, Cell, Column, Figure, Note, Table
from linkcalc.places.outlines import OUTLINES_CREDIT, outline_lines, split_at_date_line
from linkcalc.radio.geometry import gso_look, wrap_longitude_deg
from linkcalc.radio.orbits import SIDEREAL_DAY_S, Orbit, ground_point_deg, look_at
from linkcalc.studies.heo.case import Case
from linkcalc.studies.heo.flight import Flight
from linkcalc.studies.heo.orbit import heights_km, repeat_ratio, track_repeats, why_not_heo_type
from linkcalc.studies.heo.separation import LEAST_GSO_ELEVATION_DEG

_COLUMNS = [Column("Quantity"), Column("Value"), Column("Unit")]


def orbit_view(case: Case) -> list[Block]:
    flight = case.flight
    return [
        _ground_track_chart(flight),
        _summary(case),
        _elements_table(flight),
        _least_separation_table(flight),
    ]


def _summary(case: Case) -> Note:
    reason, least_deg = why_not_heo_type(case.flight.orbit), case.flight.least.angle_deg
    text = (
        f"The orbit is not HEO-type: {reason}."
        if reason
        else "The orbit is HEO-type, as S.1673-1 defines it."
    )
    text += f" Its least separation angle is {least_deg:.2f}°"
    if case.inputs.separation_source == "orbit":
        return Note(f"{text}, and the worst case uses it.")
    typed_deg = max(case.inputs.downlink_separation_deg, case.inputs.uplink_separation_deg)
    advice = 'Set "Separation angles" to "From the orbit" to use it.'
    if typed_deg > least_deg:
        return Note(f"{text}, less than the typed {typed_deg:g}°. {advice}", "caution")
    return Note(f"{text}. {advice}")


def _ground_track_chart(flight: Flight) -> Chart:
    orbit, arc, constellation, least = flight.orbit, flight.arc, flight.constellation, flight.least
    arcs = [
        _track(orbit, np.linspace(arc.start_s, arc.end_s, 80) + loop * orbit.period_s)
        for loop in range(constellation.active_loop_count)
    ]
    active_lon_deg, active_lat_deg = np.hstack(arcs)
    track_lon_deg, track_lat_deg = _track(orbit, _even_times_s(orbit, constellation.loop_count))
    station = flight.simulation.station
    layers: list[Layer] = [
        *outline_lines(borders=False),
        Line("Ground track", track_lon_deg, track_lat_deg, style=3),
        Line("Active arc", active_lon_deg, active_lat_deg, "main", 0),
        Points("Simulated station", [wrap_longitude_deg(station.lon_deg)], [station.lat_deg], "normal", 2),
        Points(
            "Worst place",
            [least.station_lon_deg],
            [least.station_lat_deg],
            labels=[f"{least.angle_deg:.2f}°"],
        ),
        Points("Its GSO slot", [least.slot_lon_deg], [0], "normal", 1),
    ]
    return Chart(
        "ground_track",
        "Ground track and active arc",
        Axis("Longitude", "°E", span=(-180, 180), ticks=range(-180, 181, 60)),
        Axis("Latitude", "°N", span=(-90, 90), ticks=range(-90, 91, 30)),
        layers,
        OUTLINES_CREDIT,
        equal_scales=True,
        click_sets=("station_lon_deg", "station_lat_deg"),
    )


def _even_times_s(orbit: Orbit, loop_count: int) -> FloatArray:
    """Even in eccentric anomaly from perigee, so that the fast pass there is drawn smoothly."""
    eccentric = np.linspace(0, 2 * np.pi * loop_count, max(120 * loop_count, 400))
    return ((eccentric - orbit.eccentricity * np.sin(eccentric)) / (2 * np.pi) - 0.5) * orbit.period_s


def _track(orbit: Orbit, times_s: FloatArray) -> FloatArray:
    lat_deg, lon_deg = ground_point_deg(orbit.positions_km(times_s))
    return np.array(split_at_date_line(lon_deg, lat_deg))


def _elements_table(flight: Flight) -> Table:
    orbit, arc, constellation = flight.orbit, flight.arc, flight.constellation
    apogee_km, perigee_km = heights_km(orbit)
    ends_lat_deg = ground_point_deg(orbit.positions_km(np.array([arc.start_s, arc.end_s])))[0]
    ratio = f", about {repeat_ratio(orbit)}" if track_repeats(orbit) else "; the track drifts"
    rows: list[tuple[str, Cell, str]] = [
        ("Apogee height", Figure(apogee_km, ".0f"), "km"),
        ("Perigee height", Figure(perigee_km, ".0f"), "km"),
        ("Eccentricity", Figure(orbit.eccentricity, ".4f"), ""),
        ("Inclination", Figure(orbit.inclination_deg, ".2f"), "°"),
        ("Argument of perigee", Figure(orbit.perigee_argument_deg, ".2f"), "°"),
        ("Apogee longitude", Figure(ground_point_deg(orbit.positions_km(0.0))[1], ".1f"), "°E"),
        ("Period", Figure(orbit.period_s / 3600, ".3f"), "h"),
        ("Period in sidereal days", Figure(orbit.period_s / SIDEREAL_DAY_S, ".4f"), f"days{ratio}"),
        ("Active time", Figure(arc.duration_s / 3600, ".2f"), "h"),
        ("Latitude where the arc starts", Figure(ends_lat_deg[0], ".1f"), "°N"),
        ("Latitude where the arc ends", Figure(ends_lat_deg[1], ".1f"), "°N"),
        ("Interval between satellites", Figure(constellation.interval_s / 3600, ".2f"), "h"),
    ]
    caption = "Two-body motion over a spherical Earth."
    if flight.tle:
        caption += (
            f" From the TLE of {flight.tle.name}, at its apogee of {flight.tle.apogee_time:%Y-%m-%d %H:%M} "
        )
        "UTC."
    return Table("orbit", "The orbit", _COLUMNS, rows, caption)


def _least_separation_table(flight: Flight) -> Table:
    least = flight.least
    place_deg = least.station_lat_deg, least.station_lon_deg
    satellite_km = flight.orbit.positions_km(least.time_s)
    rows: list[tuple[str, Cell, str]] = [
        ("Least separation angle", Figure(least.angle_deg, ".2f"), "°"),
        ("Time after apogee", Figure(least.time_s / 3600, ".2f"), "h"),
        ("Station latitude", Figure(least.station_lat_deg, ".1f"), "°N"),
        ("Station longitude", Figure(least.station_lon_deg, ".1f"), "°E"),
        ("GSO slot", Figure(least.slot_lon_deg, ".1f"), "°E"),
        ("Elevation of the slot", Figure(gso_look(*place_deg, least.slot_lon_deg).elevation_deg, ".1f"), "°"),
        (
            "Elevation of the HEO satellite",
            Figure(look_at(*place_deg, satellite_km).elevation_deg, ".1f"),
            "°",
        ),
    ]
    caption = (
        "The least over the active arc, every place on Earth, and every GSO slot seen at "
        f"{LEAST_GSO_ELEVATION_DEG:g}° or higher. By symmetry other places may see the same angle."
    )
    return Table("least_separation", "Where and when the angle is least", _COLUMNS, rows, caption)
