"""The coverage study against a separate calculation of BO.1696's Table 4 system, and against geometry."""

import math

import numpy as np

from linkcalc.frame.checks import Check
from linkcalc.radio.geometry import EARTH_RADIUS_KM, GSO_RADIUS_KM
from linkcalc.studies.bss.presets import TABLE_4
from linkcalc.studies.coverage.beam import beam_loss_db
from linkcalc.studies.coverage.inputs import CoverageInputs
from linkcalc.studies.coverage.places import Places
from linkcalc.studies.coverage.service import Service


def checks() -> list[Check]:
    return [*_table_4_as_a_cell(), *_beam_edges()]


def _table_4_as_a_cell() -> list[Check]:
    cell = Service(CoverageInputs.parse(TABLE_4.inputs), Places.at(np.array([60.0]), np.array([-110.0])))
    source = "BO.1696 Table 4, as a cell of the map"
    return [
        Check(source, "Annual availability", 99.634, 100 - cell.outage_percent[0], 0.005, "independent", "%"),
        Check(source, "Clear-sky C/(N+I)", 9.65, cell.clear_sky_cni_db[0], 0.01, "independent", "dB"),
    ]


def _beam_edges() -> list[Check]:
    """A 6° by 3° beam aimed straight down is 3 dB down at half of each width, found by the sine rule."""
    inputs = CoverageInputs(
        satellite_lon_deg=0, beam_lat_deg=0, beam_lon_deg=0, beam_major_deg=6, beam_minor_deg=3
    )

    def reach_deg(width_deg: float) -> float:
        off_axis = math.radians(width_deg / 2)
        return math.degrees(math.asin(GSO_RADIUS_KM / EARTH_RADIUS_KM * math.sin(off_axis)) - off_axis)

    return [
        Check(
            "Elliptical beam",
            f"Roll-off at the {edge} edge",
            3,
            beam_loss_db(inputs, *at),
            1e-6,
            "independent",
            "dB",
        )
        for edge, at in (("east", (0, reach_deg(6))), ("north", (reach_deg(3), 0)))
    ]
