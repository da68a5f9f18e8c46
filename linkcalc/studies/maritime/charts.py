"""The maritime study's charts of fade depth, by percentage and by elevation, and of the sea's reflection."""

from functools import cache

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.chart_aids import steady_span
from linkcalc.frame.charts import Axis, Band, Chart, Layer, Line, Points, Rule
from linkcalc.frame.result import Block, Column, Table
from linkcalc.propagation.rice import Rice, fade_depth_db
from linkcalc.propagation.sea_reflection import fresnel_reflection
from linkcalc.propagation.sea_water import permittivity
from linkcalc.radio.decibels import to_db
from linkcalc.studies.maritime.axes import (
    SPREAD_NAME,
    THIS_CASE,
    elevation_axis,
    percent_axis,
    percent_grid,
)
from linkcalc.studies.maritime.case import Case
from linkcalc.studies.maritime.inputs import MaritimeInputs
from linkcalc.studies.maritime.multipath import (
    STAND_IN_SPREAD_DB,
    multipath_at,
    sea_permittivity,
    uses_stand_in,
)
from linkcalc.studies.maritime.notes import VALID_ELEVATION_DEG

_FAMILY_MULTIPATH_SHARES = (0.01, 0.03, 0.06, 0.1, 0.2, 1.0)
_FAMILY_GAINS_DBI = (0, 15, 18, 21, 24)
_FAMILY_FREQS_GHZ = (0.8, 1.5, 3, 8)


def fading_view(case: Case) -> list[Block]:
    return [_distribution_chart(case), _depth_table(case)]


def _distribution_chart(case: Case) -> Chart:
    inputs, wanted = case.inputs, case.link.wanted
    x, percents = percent_axis(case, "Time for which the level is exceeded", 1, 61)
    span_db = steady_span(-25, 10, -case.fade_depth_db, -inputs.fade_margin_db, step=5)
    mean_db = to_db(wanted.mean)
    layers: list[Layer] = [_family_line(share, mean_db) for share in _FAMILY_MULTIPATH_SHARES]
    levels_db = wanted.level_exceeded_db(percents)
    if uses_stand_in(inputs):
        ends_db = [
            -fade_depth_db(case.multipath.power_db + sign * STAND_IN_SPREAD_DB, percents) for sign in (-1, 1)
        ]
        all_db = np.array([*ends_db, levels_db])
        layers.append(Band(SPREAD_NAME, percents, all_db.min(axis=0), all_db.max(axis=0), style=0))
    layers += [
        Line("Received signal", percents, levels_db, "main", style=0),
        Rule("Fade margin", "y", -inputs.fade_margin_db),
        Points(THIS_CASE, [inputs.time_percent], [-case.fade_depth_db], style=0),
    ]
    return Chart(
        "fade_distribution",
        "Signal level under sea-reflection fading",
        x,
        Axis("Level relative to the direct wave", "dB", span=span_db),
        layers,
        "Grey: the Nakagami-Rice family of P.680 Figure 3, by the multipath's share α of the power; α = 1 is "
        f"Rayleigh. This signal has α = {wanted.diffuse / wanted.mean:.3f}. All curves have its total power, "
        f"so Figure 3's 0 dB lies at {mean_db:+.2f} dB here.",
    )


@cache
def _figure_3_curve(multipath_share: float) -> tuple[FloatArray, FloatArray]:
    percents = percent_grid(1, 99.99, 61)
    return percents, Rice.from_direct_share(1 - multipath_share).level_exceeded_db(percents)


def _family_line(multipath_share: float, mean_db: float) -> Line:
    percents, levels_db = _figure_3_curve(multipath_share)
    return Line(f"α = {multipath_share:g}", percents, levels_db + mean_db, "faint")


def _depth_table(case: Case) -> Table:
    percents = sorted({90, 95, 99, 99.5, 99.9, case.inputs.time_percent})
    cases = [Case(case.inputs.replace(time_percent=percent)) for percent in percents]
    columns = [
        Column("Time", "%", ".6g"),
        Column("Fade depth", "dB", ".1f"),
        Column("Karasawa-Shiokawa", "dB", ".1f"),
        Column("Mean duration", "s", ".3g"),
        Column("Mean time between", "s", ".3g"),
    ]
    rows = [
        (p, each.fade_depth_db, each.karasawa_depth_db, each.duration_s(p), each.interval_s(p))
        for p, each in zip(percents, cases, strict=True)
    ]
    caption = (
        "Karasawa and Shiokawa's earlier form, for 1 to 2 GHz, is a second opinion: it puts the reflection "
        "1.5 times the elevation off boresight, where P.680 puts it at twice."
    )
    return Table("fade_depths", "Fades at the usual percentages", columns, rows, caption)


def _validity_rules() -> list[Layer]:
    low_deg, high_deg = VALID_ELEVATION_DEG
    return [
        Rule(f"Valid from {low_deg:g}°", "x", low_deg, "faint"),
        Rule(f"to {high_deg:g}°", "x", high_deg, "faint"),
    ]


def elevation_view(case: Case) -> list[Block]:
    return [_depth_chart(case), _reflection_chart(case)]


def _depth_chart(case: Case) -> Chart:
    inputs = case.inputs
    x, elevations_deg = elevation_axis(case)
    elevations_deg = elevations_deg[2::2]

    def depths_db(of: MaritimeInputs) -> list[float]:
        powers_db = multipath_at(of, elevations_deg).power_db
        return [fade_depth_db(power_db, inputs.time_percent) for power_db in powers_db]

    layers: list[Layer] = [
        Line(f"{gain} dBi", elevations_deg, depths_db(inputs.replace(antenna_gain_dbi=gain)), style=style)
        for style, gain in enumerate(_FAMILY_GAINS_DBI, start=1)
    ]
    layers += [
        Line("This antenna", elevations_deg, depths_db(inputs), "main", style=0),
        *_validity_rules(),
        Rule("Fade margin", "y", inputs.fade_margin_db),
        Points(THIS_CASE, [case.elevation_deg], [case.fade_depth_db], style=0),
    ]
    y = Axis("Fade depth", "dB", span=steady_span(0, 15, case.fade_depth_db, inputs.fade_margin_db, step=5))
    caption = (
        f"At {inputs.freq_ghz:g} GHz and {inputs.time_percent:g} % of the time. {_diffuse_remark(inputs)}"
    )
    return Chart("fade_by_elevation", "Fade depth against elevation", x, y, layers, caption)


def _diffuse_remark(inputs: MaritimeInputs) -> str:
    if inputs.diffuse_file is not None:
        return f"The diffuse coefficient is from {inputs.diffuse_file.name}, held at its ends."
    if inputs.diffuse_db is not None:
        return "The typed diffuse coefficient is used at every elevation."
    return "The bend at 7° comes from the stand-in for the diffuse coefficient."


def _reflection_chart(case: Case) -> Chart:
    inputs = case.inputs
    x, elevations_deg = elevation_axis(case)
    reflection = fresnel_reflection(sea_permittivity(inputs), elevations_deg)
    layers: list[Layer] = []
    for freq_ghz in _FAMILY_FREQS_GHZ:
        family = fresnel_reflection(
            permittivity(freq_ghz, inputs.sea_temp_c, inputs.salinity_g_kg), elevations_deg
        )
        layers.append(Line("", elevations_deg, family.circular_db, "faint"))  # too close together to label
    layers += [
        Line("Horizontal", elevations_deg, reflection.horizontal_db, style=1),
        Line("Vertical", elevations_deg, reflection.vertical_db, style=2),
        Line("Circular", elevations_deg, reflection.circular_db, "main", style=0),
        Points(THIS_CASE, [case.elevation_deg], [case.multipath.reflection.circular_db], style=0),
    ]
    return Chart(
        "reflection",
        "Reflection coefficient of a smooth sea",
        x,
        Axis("Magnitude", "dB", span=(-25, 0) if case.elevation_deg <= 30 else (-50, 0)),
        layers,
        f"At {inputs.freq_ghz:g} GHz. Grey, from the top: circular polarisation at 8, 3, 1.5 and 0.8 GHz, as "
        "in P.680 Figure 1.",
    )
