"""The BSS study's charts."""

import math

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.charts import Axis, Chart, Layer, Line, Points, Rule
from linkcalc.propagation.slant_path import LAST_DRAWN_PERCENT, LEAST_PERCENT, MOST_PERCENT, PERCENTS
from linkcalc.radio.decibels import to_db
from linkcalc.studies.bss.links import Link, intra_w
from linkcalc.studies.bss.outage import Outage
from linkcalc.studies.bss.system import System

_DRAWN = slice(None, None, 4)  # 15 points a decade draw a smooth curve
_ATTENUATION_PERCENTS = np.concatenate(
    [PERCENTS[_DRAWN], np.geomspace(MOST_PERCENT, LAST_DRAWN_PERCENT, 11)[1:]]
)
_SPAN_STEP_DB = 5
_LEAST_ATTENUATION_DB = 0.03


def distribution(system: System) -> Chart:
    inputs, threshold_db = system.inputs, system.inputs.qef_threshold_db
    layers: list[Layer] = [Line("Both links (exact)", *_whole_link(system), role="main", style=0)]
    best_db = threshold_db
    for style, name, link in ((1, "Downlink alone", system.downlink), (2, "Uplink alone", system.uplink)):
        if link:
            levels_db = -to_db(link.w(link.curves.all_causes)[_DRAWN])
            layers.append(Line(name, levels_db, PERCENTS[_DRAWN], style=style))
            best_db = max(best_db, levels_db[-1])
    exact = Outage(inputs, system.outages[0])
    outage = exact.amount("", "", exact.percent, "%", ".3f").text
    layers += [
        Rule(f"Threshold {threshold_db:g} dB", "x", threshold_db),
        Rule(f"Objective {system.allowed_percent:.3f} %", "y", system.allowed_percent),
        Points("Outage", [threshold_db], [exact.percent], style=0, labels=[outage]),
    ]
    low_db = _SPAN_STEP_DB * math.floor(min(threshold_db - 4, system.objective_cni_db) / _SPAN_STEP_DB)
    high_db = _SPAN_STEP_DB * math.ceil((best_db + 0.5) / _SPAN_STEP_DB)
    return Chart(
        "cni_distribution",
        "Distribution of C/(N+I)",
        Axis("C/(N+I)", "dB", span=(low_db, high_db)),
        Axis("Time below, average year", "%", "log", (LEAST_PERCENT, MOST_PERCENT)),
        layers,
        f"The link meets {inputs.objective_percent:g} % of the worst month when the bold curve crosses the "
        "threshold under the objective's line. Only that curve holds intra-system interference; "
        f"a step in it is where one link's model ends, at {LEAST_PERCENT:g} %.",
    )


def _whole_link(system: System) -> tuple[FloatArray, FloatArray]:
    """Levels where either link's curve has a point, since the sum's curve bends where theirs do."""
    links = [link.w(link.curves.all_causes) for link in (system.uplink, system.downlink) if link]
    least_w = sum(w[-1] for w in links) + intra_w(system.inputs)
    sums_w = np.concatenate(
        [w[_DRAWN] - w[-1] + least_w for w in links] + [[sum(w[0] for w in links) + least_w]]
    )
    levels_db = np.unique(np.append(-to_db(sums_w) - 1e-6, system.inputs.qef_threshold_db))
    percents = system.outage_at(levels_db)
    # A little beyond the model's range, so that the line runs to the edges of the chart.
    drawn = (percents >= LEAST_PERCENT / 2) & (percents <= 2 * MOST_PERCENT)
    return levels_db[drawn], percents[drawn]


def attenuations(system: System) -> list[Chart]:
    links = (("downlink", system.downlink), ("uplink", system.uplink))
    return [_attenuation(system, name, link) for name, link in links if link]


def _attenuation(system: System, name: str, link: Link) -> Chart:
    percents, path = _ATTENUATION_PERCENTS, link.sky.path
    parts = link.sky.parts(percents)
    curves = {"Rain": parts.rain_db, "Gas": parts.gas_db}
    if not path.rain_only:
        curves |= {"Cloud": parts.cloud_db, "Scintillation": parts.scintillation_db}
    if link.sky.second_site:
        curves["Total at the first site alone"] = path.parts(percents).total_db
    margin_db = system.fade_margin_db(link)
    bearable_db = path.clear_sky_db + margin_db
    at_objective_db = link.sky.parts(system.allowed_percent).total_db
    top_db = 10 ** (math.ceil(2 * math.log10(1.05 * max(parts.total_db[0], bearable_db, 1))) / 2)
    return Chart(
        f"{name}_attenuation",
        f"{name.title()} attenuation at {path.atmosphere.freq_ghz:g} GHz, "
        f"{link.look.elevation_deg:.1f}° elevation",
        Axis("Time exceeded, average year", "%", "log", (LEAST_PERCENT, LAST_DRAWN_PERCENT)),
        Axis("Attenuation", "dB", "log", (_LEAST_ATTENUATION_DB, top_db)),
        [
            Line("Total", percents, parts.total_db, role="main", style=0),
            *(Line(label, percents, curve) for label, curve in curves.items()),
            Rule(f"Gas + {margin_db:.1f} dB fade margin", "y", bearable_db),
            Points(
                "At the objective",
                [system.allowed_percent],
                [at_objective_db],
                style=0,
                labels=[f"{at_objective_db:.1f} dB"],
            ),
        ],
        "Total = gas + √((rain + cloud)² + scintillation²). The fade margin is what the link can take "
        "with the other link in clear sky. Rain beyond 5 % is extrapolated, and is not used.",
    )
