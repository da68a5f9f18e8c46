"""What stands for the Recommendation's two graphs: the stand-in, or the user's own values."""

import numpy as np

from linkcalc.frame.charts import Axis, Band, Chart, Layer, Line, Points
from linkcalc.frame.result import Block
from linkcalc.propagation.sea_reflection import stand_in_diffuse_db
from linkcalc.studies.maritime.axes import SPREAD_NAME, THIS_CASE, elevation_axis
from linkcalc.studies.maritime.case import Case
from linkcalc.studies.maritime.figure_curves import FigureCurves, bandwidth_curves, diffuse_curves
from linkcalc.studies.maritime.multipath import STAND_IN_SPREAD_DB, diffuse_coefficient_db, uses_stand_in


def figures_view(case: Case) -> list[Block]:
    blocks: list[Block] = [_diffuse_chart(case)]
    if curves := diffuse_curves(case.inputs):
        blocks += curves.table.blocks("diffuse")
    if curves := bandwidth_curves(case.inputs):
        blocks += [_bandwidth_chart(case, curves), *curves.table.blocks("bandwidth")]
    return blocks


def _diffuse_chart(case: Case) -> Chart:
    x, elevations_deg = elevation_axis(case)
    stand_in_db = stand_in_diffuse_db(elevations_deg)
    layers: list[Layer] = [
        Band(
            SPREAD_NAME,
            elevations_deg,
            stand_in_db - STAND_IN_SPREAD_DB,
            stand_in_db + STAND_IN_SPREAD_DB,
            1,
        ),
        Line("Stand-in", elevations_deg, stand_in_db, style=1),
    ]
    if not uses_stand_in(case.inputs):
        own_db = np.broadcast_to(diffuse_coefficient_db(case.inputs, elevations_deg), elevations_deg.shape)
        layers.append(Line("Your values", elevations_deg, own_db, "main", style=0))
    layers.append(Points(THIS_CASE, [case.elevation_deg], [case.multipath.diffuse_db], style=0))
    return Chart(
        "diffuse_coefficient",
        "Normalised diffuse coefficient",
        x,
        Axis("Diffuse coefficient", "dB"),
        layers,
        "P.680 gives this only as a graph, Figure 2. The stand-in is P.682's correction for low elevations.",
    )


def _bandwidth_chart(case: Case, curves: FigureCurves) -> Chart:
    x, elevations_deg = elevation_axis(case)
    layers: list[Layer] = [
        Line("Your values", elevations_deg, curves.at(elevations_deg, case.inputs.freq_ghz), "main", style=0),
        Points(THIS_CASE, [case.elevation_deg], [case.bandwidth_hz], style=0),
    ]
    caption = f"From {curves.name}, held at its ends, in place of P.680's Figure 4."
    return Chart("fading_bandwidth", "Fading bandwidth", x, Axis("Bandwidth", "Hz"), layers, caption)
