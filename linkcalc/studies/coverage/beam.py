"""The satellite's EIRP over the Earth: uniform, or an elliptical beam."""

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.radio.geometry import EARTH_RADIUS_KM, GSO_RADIUS_KM, gso_look, require_visible
from linkcalc.studies.coverage.inputs import CoverageInputs

#: The parabola describes the main lobe only; beyond it the gain is held this far down.
SIDELOBE_DB = 30.0


def eirp_towards_dbw(inputs: CoverageInputs, lat_deg: Floats, lon_deg: Floats) -> Floats:
    if inputs.eirp_pattern == "uniform":
        return np.full(np.shape(lat_deg), inputs.satellite_eirp_dbw)
    return inputs.satellite_eirp_dbw - beam_loss_db(inputs, lat_deg, lon_deg)


def beam_loss_db(inputs: CoverageInputs, lat_deg: Floats, lon_deg: Floats) -> Floats:
    """12 (φ/φ0)², where φ0 is the beam's width in the plane of the off-axis angle φ."""
    centre = inputs.beam_lat_deg, inputs.beam_lon_deg, inputs.satellite_lon_deg
    fields = "beam_lat_deg", "beam_lon_deg", "satellite_lon_deg"
    require_visible(gso_look(*centre).elevation_deg, 0, "the beam's centre", *fields)
    axis = _direction(*centre)
    east = np.cross(axis, [0, 0, 1])
    east /= np.linalg.norm(east)
    north = np.cross(east, axis)

    towards = _direction(lat_deg, lon_deg, inputs.satellite_lon_deg)
    eastwards, northwards = towards @ east, towards @ north
    off_axis_deg = np.degrees(np.arctan2(np.hypot(eastwards, northwards), towards @ axis))
    from_major = np.arctan2(northwards, eastwards) - np.radians(inputs.beam_orientation_deg)
    per_width = np.hypot(
        np.cos(from_major) / inputs.beam_major_deg, np.sin(from_major) / inputs.beam_minor_deg
    )
    return np.minimum(12 * (off_axis_deg * per_width) ** 2, SIDELOBE_DB)


def _direction(lat_deg: Floats, lon_deg: Floats, satellite_lon_deg: float) -> FloatArray:
    """Unit vectors [..., xyz] from the satellite: x points outwards through it, y east and z north."""
    lat, east_of_slot = np.radians(lat_deg), np.radians(lon_deg - satellite_lon_deg)
    outwards = np.cos(lat) * np.cos(east_of_slot) - GSO_RADIUS_KM / EARTH_RADIUS_KM
    vector = np.stack([outwards, np.cos(lat) * np.sin(east_of_slot), np.sin(lat)], axis=-1)
    return vector / np.linalg.norm(vector, axis=-1, keepdims=True)
