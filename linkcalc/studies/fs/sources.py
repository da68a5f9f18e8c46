"""From the inputs to the runs of the simulation: their step, their length and the limits on their size."""

import math

from linkcalc.frame.errors import InputError
from linkcalc.studies.fs.arrivals import Constellation, GsoSatellite, Terminals, fastest_crossing_deg_s
from linkcalc.studies.fs.coupling import Antenna
from linkcalc.studies.fs.inputs import FsInputs

DAY_S = 86_400
STEPS_ACROSS_BEAM = 4

MIN_STEPS = 100
MAX_STEPS = 2_000_000
MAX_SATELLITE_POSITIONS = 40_000_000
MAX_TERMINAL_POSITIONS = 10_000_000

# What an unset length aims at: a run of a second or so.
_USUAL_DAYS = 60
_USUAL_STEPS = 500_000
_USUAL_SATELLITE_POSITIONS = 8_000_000
_USUAL_SNAPSHOTS = 200_000
_USUAL_TERMINAL_POSITIONS = 2_000_000
# Few enough that a small change of gain or elevation seldom reruns the orbits.
_ROUND_STEPS_S = [
    mantissa * 10.0**power for power in (-2, -1, 0, 1, 2) for mantissa in (1, 1.5, 2, 3, 4, 6, 8)
]


def satellites_of(inputs: FsInputs, antenna: Antenna) -> Constellation | GsoSatellite:
    if inputs.orbit == "gso":
        return GsoSatellite(inputs.site_lat_deg, inputs.site_lon_deg, inputs.satellite_lon_deg)
    count, planes = inputs.satellite_count, inputs.plane_count
    if count % planes:
        raise InputError(
            f"{planes} planes cannot share {count} satellite{'s' * (count > 1)} equally. "
            f"Use a multiple of {planes}, such as {planes * math.ceil(count / planes)}.",
            "satellite_count",
            "plane_count",
        )
    step_s = inputs.time_step_s or beam_step_s(inputs.altitude_km, antenna)
    if inputs.simulation_days is None:
        steps = int(min(_USUAL_DAYS * DAY_S / step_s, _USUAL_STEPS, _USUAL_SATELLITE_POSITIONS / count))
    else:
        steps = round(inputs.simulation_days * DAY_S / step_s)
        _check_run(steps, count, step_s)
    site = inputs.site_lat_deg, inputs.site_lon_deg
    return Constellation(
        *site, count, planes, inputs.altitude_km, inputs.inclination_deg, inputs.phasing, step_s, steps
    )


def beam_step_s(altitude_km: float, antenna: Antenna) -> float:
    """The longest round step that catches the fastest satellite several times in the main beam."""
    beam_top_deg = min(90, antenna.elevation_deg + antenna.beamwidth_deg / 2)
    crossing_s = antenna.beamwidth_deg / fastest_crossing_deg_s(altitude_km, beam_top_deg)
    return max(step_s for step_s in _ROUND_STEPS_S if step_s <= crossing_s / STEPS_ACROSS_BEAM)


def terminals_of(inputs: FsInputs) -> Terminals:
    activity = inputs.terminal_activity_percent / 100
    mean_active = inputs.terminal_count * activity
    snapshots = round(inputs.snapshot_count or min(_USUAL_SNAPSHOTS, _USUAL_TERMINAL_POSITIONS / mean_active))
    if snapshots * mean_active > MAX_TERMINAL_POSITIONS:
        raise InputError(
            f"{_spaced(snapshots)} snapshots of {mean_active:.0f} active terminals pass the limit of "
            f"{_spaced(MAX_TERMINAL_POSITIONS)} positions. "
            f"Take at most {_spaced(MAX_TERMINAL_POSITIONS // mean_active)} snapshots.",
            "snapshot_count",
            "terminal_count",
        )
    area = inputs.area_radius_km, inputs.area_distance_km, inputs.area_azimuth_deg, inputs.keep_out_km
    return Terminals(inputs.terminal_count, activity, *area, inputs.seed, snapshots)


def _check_run(steps: int, satellite_count: int, step_s: float) -> None:
    most = min(MAX_STEPS, MAX_SATELLITE_POSITIONS // satellite_count)
    if not MIN_STEPS <= steps <= most:
        raise InputError(
            f"This run has {_spaced(steps)} steps of {step_s:g} s, and must have from {MIN_STEPS} to "
            f"{_spaced(most)}: the limits are {_spaced(MAX_STEPS)} steps and "
            f"{_spaced(MAX_SATELLITE_POSITIONS)} satellite positions. Change its length or the time step.",
            "simulation_days",
            "time_step_s",
        )


def _spaced(number: float) -> str:
    return f"{number:,.0f}".replace(",", " ")
