"""The inputs that describe the orbit and the simulated station. The defaults are a Tundra orbit."""

from linkcalc.frame.inputs import Inputs, choice, count, file, latitude, longitude, number, switch, text
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.studies.heo.labels import ORBIT_TAB
from linkcalc.studies.heo.orbit import LEAST_APOGEE_KM, MOST_APOGEE_KM

_ORBIT, _SIMULATION = "Orbit", "Simulation"


def _typed_orbit(inputs: "OrbitInputs") -> bool:
    return inputs.tle_file is None and not inputs.tle.strip()


def _typed_station(inputs: "OrbitInputs") -> bool:
    return not inputs.station_at_worst_place


# fmt: off
class OrbitInputs(Inputs):
    apogee_km: float = number(
        47_103, "Apogee height", "km", LEAST_APOGEE_KM, MOST_APOGEE_KM, step=1, slider=(18_000, 60_000),
        group=_ORBIT, when=_typed_orbit,
        help="Above the surface. A track repeats daily when apogee and perigee add to 71 572 km, or 40 367 "
        "km for two loops.",
    )
    # The range takes in a perigee under the surface, so that the study can name that as the cause.
    perigee_km: float = number(
        24_469, "Perigee height", "km", -6378, MOST_APOGEE_KM, step=1, slider=(200, 40_000), group=_ORBIT,
        when=_typed_orbit,
        help="Above the surface: from 100 km up to the apogee height.",
    )
    inclination_deg: float = number(
        63.4, "Inclination", "°", 0, 180, step=0.1, slider=(20, 160), group=_ORBIT, when=_typed_orbit,
        help="At 63.4° the Earth's bulge does not move the apogee.",
    )
    perigee_argument_deg: float = number(
        270, "Argument of perigee", "°", 0, 360, step=1, group=_ORBIT, when=_typed_orbit,
        help="270° puts the apogee at the track's northern tip, and 90° at its southern tip.",
    )
    apogee_lon_deg: float = longitude(
        15, "Apogee longitude", group=_ORBIT, when=_typed_orbit,
        help="Where the ground track lies. It does not change the least separation angle.",
    )
    active_arc: str = choice(
        "hours", "Active arc", {"hours": "Hours about apogee", "latitude": "Beyond a latitude"}, group=_ORBIT,
        help="The part of the orbit on which a satellite may transmit.",
    )
    active_hours: float = number(
        8, "Active time", "h", 0.05, 150, step=0.05, slider=(1, 16), group=_ORBIT,
        when=lambda inputs: inputs.active_arc == "hours",
        help="In each revolution, centred on the apogee.",
    )
    active_lat_deg: float = latitude(
        30, "Active from latitude", group=_ORBIT, when=lambda inputs: inputs.active_arc == "latitude",
        help="The satellite transmits poleward of this; negative for the south. S.1673-1's example uses 30° "
        "N.",
    )
    track_satellite_count: int = count(
        3, "Satellites on the track", 1, 48, slider=(1, 12), group=_ORBIT,
        help="They follow each other along one ground track at equal intervals.",
    )
    every_loop_active: bool = switch(
        True, "Every loop is active", group=_ORBIT,
        help="A 12-hour orbit has two apogees a day, 180° apart. Turn this off if only the one at the "
        "apogee longitude is used.",
    )
    tle_file: LoadedFile | None = file(
        "TLE file", examples={"heo_example.tle": "A made-up 16-hour orbit"}, tab=ORBIT_TAB,
        help="Two-line elements, with or without name lines. They replace the typed elements. To paste them "
        "instead, open Orbit in the sidebar.",
    )
    tle: str = text(
        "", "Pasted TLE", max_chars=20_000, multiline=True, group=_ORBIT,
        when=lambda inputs: inputs.tle_file is None,
        help="Two-line elements, with or without a name line. They replace the typed elements; clear the "
        "box to go back.",
    )
    tle_satellite: str = text(
        "", "Satellite in the TLE", max_chars=60, tab=ORBIT_TAB, when=lambda inputs: not _typed_orbit(inputs),
        help="Its name or catalogue number, when there are several.",
    )

    station_at_worst_place: bool = switch(
        False, "At the worst place", group=_SIMULATION,
        help="Put the GSO station and its slot where the least separation angle is seen.",
    )
    station_lat_deg: float = latitude(
        46.2, "Station latitude", group=_SIMULATION, when=_typed_station,
        help="Of the simulated GSO earth station.",
    )
    station_lon_deg: float = longitude(
        6.1, "Station longitude", group=_SIMULATION, when=_typed_station,
        help="Of the simulated GSO earth station.",
    )
    slot_lon_deg: float = longitude(
        13, "GSO slot", group=_SIMULATION, when=_typed_station,
        help="The longitude of the satellite that the station points at, 5° or more above its horizon.",
    )
    simulation_days: float = number(
        1, "Simulated time", "days", 1, 365, step=1, slider=(1, 30), group=_SIMULATION, slow=True,
        help="Rounded up to whole cycles of the ground track. One is enough for a track that repeats.",
    )
    time_step_s: float = number(
        60, "Time step", "s", 1, 1800, step=1, slider=(5, 600), log=True, group=_SIMULATION, slow=True,
        help="Hand-overs count for their true length, whatever the step.",
    )
# fmt: on
