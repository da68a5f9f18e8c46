"""The power that a ship's antenna takes in from the sea (P.680-4, section 4.1)."""

from typing import NamedTuple

import numpy as np

from linkcalc.frame.arrays import Floats
from linkcalc.radio.decibels import from_db

# Straight overhead the co-polar circular reflection vanishes; this keeps its decibels finite.
_LEAST_MAGNITUDE = 1e-10


class Reflection(NamedTuple):
    """The magnitude of a smooth sea's reflection coefficient, for each polarisation."""

    horizontal_db: Floats
    vertical_db: Floats
    circular_db: Floats


def relative_gain_db(peak_gain_dbi: Floats, off_axis_deg: Floats) -> Floats:
    """Main-lobe gain of a ship's antenna relative to boresight."""
    return -4e-4 * (from_db(peak_gain_dbi) - 1) * off_axis_deg**2  # eq. 1


def fresnel_reflection(permittivity: Floats, elevation_deg: Floats) -> Reflection:
    elevation = np.radians(elevation_deg)
    sine, root = np.sin(elevation), np.sqrt(permittivity - np.cos(elevation) ** 2 + 0j)
    horizontal = (sine - root) / (sine + root)  # eq. 2
    vertical = (sine - root / permittivity) / (sine + root / permittivity)
    circular = (horizontal + vertical) / 2
    return Reflection(_magnitude_db(horizontal), _magnitude_db(vertical), _magnitude_db(circular))


def stand_in_diffuse_db(elevation_deg: Floats) -> Floats:
    """P.682's low-elevation correction, stated for 1 to 2 GHz, in place of the graph in P.680's Figure 2."""
    return np.minimum(0.0, (elevation_deg - 7) / 2)


def _magnitude_db(coefficient: Floats) -> Floats:
    return 20 * np.log10(np.maximum(np.abs(coefficient), _LEAST_MAGNITUDE))
