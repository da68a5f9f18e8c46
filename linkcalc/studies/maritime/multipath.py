"""From the inputs to the multipath power, step by step (P.680-4, section 4.1)."""

from typing import NamedTuple

from linkcalc.frame.arrays import Floats
from linkcalc.propagation.sea_reflection import (
    Reflection,
    fresnel_reflection,
    relative_gain_db,
    stand_in_diffuse_db,
)
from linkcalc.propagation.sea_water import permittivity
from linkcalc.radio.geometry import gso_look, require_visible
from linkcalc.studies.maritime.figure_curves import diffuse_curves
from linkcalc.studies.maritime.inputs import LEAST_ELEVATION_DEG, MaritimeInputs

#: The angle from boresight to the reflecting patch of sea, over the elevation.
MIRROR_ANGLE_RATIO = 2.0
KARASAWA_ANGLE_RATIO = 1.5

#: How far the stand-in for the diffuse coefficient is taken to be from the real one.
STAND_IN_SPREAD_DB = 1.5


class Multipath(NamedTuple):
    off_axis_deg: Floats
    gain_db: Floats
    reflection: Reflection
    diffuse_db: Floats

    @property
    def power_db(self) -> Floats:
        """Relative to the direct wave."""
        return self.gain_db + self.reflection.circular_db + self.diffuse_db  # eq. 3


def path_elevation_deg(inputs: MaritimeInputs) -> float:
    if inputs.elevation_from == "typed":
        return inputs.elevation_deg
    look = gso_look(inputs.ship_lat_deg, inputs.ship_lon_deg, inputs.satellite_lon_deg)
    fields = ("ship_lat_deg", "ship_lon_deg", "satellite_lon_deg")
    require_visible(look.elevation_deg, LEAST_ELEVATION_DEG, "the ship", *fields)
    return float(look.elevation_deg)


def sea_permittivity(inputs: MaritimeInputs) -> complex:
    return complex(permittivity(inputs.freq_ghz, inputs.sea_temp_c, inputs.salinity_g_kg))


def uses_stand_in(inputs: MaritimeInputs) -> bool:
    return inputs.diffuse_file is None and inputs.diffuse_db is None


def diffuse_coefficient_db(inputs: MaritimeInputs, elevation_deg: Floats) -> Floats:
    """From the loaded table, else the typed value, else the stand-in."""
    if curves := diffuse_curves(inputs):
        return curves.at(elevation_deg, inputs.freq_ghz)
    return stand_in_diffuse_db(elevation_deg) if inputs.diffuse_db is None else inputs.diffuse_db


def multipath_at(
    inputs: MaritimeInputs, elevation_deg: Floats, angle_ratio: float = MIRROR_ANGLE_RATIO
) -> Multipath:
    off_axis_deg = angle_ratio * elevation_deg
    return Multipath(
        off_axis_deg,
        relative_gain_db(inputs.antenna_gain_dbi, off_axis_deg),
        fresnel_reflection(sea_permittivity(inputs), elevation_deg),
        diffuse_coefficient_db(inputs, elevation_deg),
    )
