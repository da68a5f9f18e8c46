"""The first tab: unavailability against margin, the margins that meet each objective, and the fades."""

import math

import numpy as np

from linkcalc.frame.charts import Axis, Chart, Layer, Line, Points, Rule
from linkcalc.frame.result import Block, Cell, Column, Table
from linkcalc.propagation.slant_path import LEAST_PERCENT, MOST_PERCENT, PERCENTS
from linkcalc.studies.fss import objectives
from linkcalc.studies.fss.circuit import Circuit

_OBJECTIVES = {
    "Digital path": objectives.DIGITAL_YEAR_PERCENT,
    "Analogue circuit": objectives.ANALOGUE_YEAR_PERCENT,
}
_DEEPEST_SHOWN_PERCENT = 0.003


def margin_view(circuit: Circuit) -> list[Block]:
    return [_margin_chart(circuit), _needed_table(circuit), _attenuation_chart(circuit)]


def _depth_span_db(circuit: Circuit) -> tuple[float, float]:
    """In steps of 5 dB, so that the axis holds still while a margin moves."""
    index = np.searchsorted(PERCENTS, _DEEPEST_SHOWN_PERCENT)
    deepest_db = max(max(link.curve.margins_db[index], link.margin_db + 0.5) for link in circuit.links)
    return 0, 5 * math.ceil(deepest_db / 5)


def _margin_chart(circuit: Circuit) -> Chart:
    span_db = _depth_span_db(circuit)
    layers: list[Layer] = []
    for style, link in enumerate(circuit.links):
        margins_db, alone_percent = link.curve.margins_db, link.curve.unavailable_percent
        both_percent = objectives.in_series_percent(alone_percent, circuit.other(link).unavailable_percent)
        level_to_db = max(span_db[1], margins_db[0])
        both = np.append(level_to_db, margins_db), np.append(both_percent[0], both_percent)
        layers += [
            Line(f"{link.label} alone", margins_db, alone_percent, "faint"),
            Line(f"Circuit, as the {link.name} margin varies", *both, "main", style),
        ]
    layers += [Rule(f"{name}: {percent:g} %", "y", percent) for name, percent in _OBJECTIVES.items()]
    layers.append(
        Points(
            "Present margins",
            [link.margin_db for link in circuit.links],
            [circuit.propagation_percent] * 2,
            labels=[f"{link.label} {link.margin_db:g} dB" for link in circuit.links],
        )
    )
    return Chart(
        "unavailability_against_margin",
        "Unavailability against margin",
        Axis("Fade margin", "dB", span=span_db),
        Axis("Unavailable time of a year", "%", "log", span=(LEAST_PERCENT, 12)),
        layers,
        "Each bold curve moves one link's margin and holds the other's, so it levels off at the other "
        "link's unavailability. No link is taken below 0.001 %, where P.618 ends.",
    )


def _needed_table(circuit: Circuit) -> Table:
    rows: list[list[Cell]] = []
    for name, objective_percent in _OBJECTIVES.items():
        for link in circuit.links:
            left = objectives.left_over_percent(objective_percent, circuit.other(link).unavailable_percent)
            allowances = (circuit.allowed_percent(link, objective_percent), left, objective_percent)
            rows.append([name, link.label, link.margin_db, *map(link.curve.needed_margin_db, allowances)])
    margins = ("Present", "For its share", "With the other link as it is", "Alone")
    return Table(
        "needed_margins",
        "The margin that meets each objective",
        [Column("Objective"), Column("Link"), *(Column(label, "dB", ".2f") for label in margins)],
        rows,
        f"The uplink's share is {circuit.inputs.uplink_share_percent:g} % of the budget. Alone, a link has "
        "all of it. A dash means that the other link leaves this one less than 0.001 %, or nothing.",
    )


def _attenuation_chart(circuit: Circuit) -> Chart:
    layers: list[Layer] = []
    for style, link in enumerate(circuit.links):
        layers += [
            Line(link.label, PERCENTS, link.curve.margins_db, "main", style),
            Rule(f"{link.label} margin", "y", link.margin_db),
        ]
    layers.append(
        Points(
            "Time beyond the margin",
            [link.fade_percent for link in circuit.links],
            [link.margin_db for link in circuit.links],
            labels=[f"{link.limit or ''} {link.fade_percent:.3g} %".strip() for link in circuit.links],
        )
    )
    return Chart(
        "attenuation",
        "Attenuation against exceedance",
        Axis("Time of a year for which it is exceeded", "%", "log", span=(LEAST_PERCENT, MOST_PERCENT)),
        Axis("Attenuation beyond clear sky", "dB", span=_depth_span_db(circuit)),
        layers,
        "Rain, cloud and scintillation by P.618. Fades of every length count here.",
    )
