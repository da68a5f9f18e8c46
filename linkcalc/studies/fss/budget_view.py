"""Which cause uses up each budget, and the equipment row by row."""

from typing import NamedTuple

import numpy as np

from linkcalc.frame.charts import Axis, Bars, Chart, Rule
from linkcalc.frame.numbers import format_value
from linkcalc.frame.result import Block, Cell, Column, Table
from linkcalc.studies.fss import objectives
from linkcalc.studies.fss.circuit import Circuit
from linkcalc.studies.fss.equipment import EXAMPLE_UNITS, down_percent

_UNITS_DRAWN = 6
_NAME_CHARS_DRAWN = 30
_MINUTES_PER_PERCENT = objectives.YEAR_MIN / 100
_TIME_COLUMNS = (Column("Unavailable", "% of a year", ".3g"), Column("Time", "min/year", ".3g"))


class _Cause(NamedTuple):
    name: str
    percent: float


def budget_view(circuit: Circuit) -> list[Block]:
    return [_budget_chart(circuit), _budget_table(circuit)]


def equipment_view(circuit: Circuit) -> list[Block]:
    rows: list[list[Cell]] = [
        [
            unit.name,
            f"{unit.needed} of {unit.installed}",
            down_percent(unit.mtbf_h, unit.mttr_h),
            *_figures(percent, objectives.EQUIPMENT_YEAR_PERCENT),
        ]
        for unit, percent in zip(circuit.inputs.equipment, circuit.units_percent, strict=True)
    ]
    rows += [
        [name, None, None, *_figures(percent, objectives.EQUIPMENT_YEAR_PERCENT)]
        for name, percent in (*_sky_causes(circuit), ("All equipment", circuit.equipment_percent))
    ]
    columns = [
        Column("Unit"),
        Column("Redundancy"),
        Column("One unit down", "%", ".3g"),
        *_TIME_COLUMNS,
        Column("Of the budget", "%", ".1f"),
    ]
    caption = "Units fail and are restored independently, and a spare takes over at once."
    return [
        Table("equipment", "Unavailability through equipment", columns, rows, caption + _made_up(circuit))
    ]


def _made_up(circuit: Circuit) -> str:
    return " The equipment figures are made-up examples." if circuit.inputs.equipment == EXAMPLE_UNITS else ""


def _figures(percent: float, *objectives_percent: float) -> list[Cell]:
    return [percent, percent * _MINUTES_PER_PERCENT, *(100 * percent / each for each in objectives_percent)]


def _fade_causes(circuit: Circuit) -> list[_Cause]:
    causes = [
        _Cause(f"{link.label} fades" + (f" ({link.limit})" if link.limit else ""), link.unavailable_percent)
        for link in circuit.links
    ]
    return [*causes, _Cause("All propagation", circuit.propagation_percent)]


def _sky_causes(circuit: Circuit) -> list[_Cause]:
    sun_name = "Sun transit (planned)" if circuit.inputs.sun_transit_planned else "Sun transit"
    return [_Cause(sun_name, circuit.sun_transit_percent), _Cause("Eclipse", circuit.eclipse_percent)]


def _equipment_causes(circuit: Circuit, most_units: int | None = None) -> list[_Cause]:
    names = (unit.name for unit in circuit.inputs.equipment)
    units = sorted(map(_Cause, names, circuit.units_percent), key=lambda cause: -cause.percent)
    if most_units and len(units) > most_units:
        rest = [cause.percent for cause in units[most_units - 1 :]]
        units[most_units - 1 :] = [_Cause(f"{len(rest)} other units", objectives.in_series_percent(*rest))]
    return [*units, *_sky_causes(circuit), _Cause("All equipment", circuit.equipment_percent)]


def _budget_chart(circuit: Circuit) -> Chart:
    groups = (
        ("Digital path, 0.04 % of a year", objectives.DIGITAL_YEAR_PERCENT, _fade_causes(circuit)),
        (
            "Equipment, 0.2 % of a year",
            objectives.EQUIPMENT_YEAR_PERCENT,
            _equipment_causes(circuit, _UNITS_DRAWN),
        ),
    )
    names = [cause.name[:_NAME_CHARS_DRAWN] for _, _, causes in groups for cause in causes]
    bars, first_row = [], 0
    for name, objective_percent, causes in groups:
        used = np.full(len(names), np.nan)
        used[first_row : first_row + len(causes)] = [
            100 * each.percent / objective_percent for each in causes
        ]
        labels = ["" if np.isnan(each) else f"{format_value(each, '.1f')} %" for each in used]
        bars.append(Bars(name, used, labels=labels))
        first_row += len(causes)
    return Chart(
        "budget",
        "The budget by cause",
        Axis("Share of its budget", "%"),
        Axis("", scale="category", categories=names),
        [*bars, Rule("Objective", "x", 100)],
        "Propagation and equipment have a budget each." + _made_up(circuit),
    )


def _budget_table(circuit: Circuit) -> Table:
    propagation = objectives.DIGITAL_YEAR_PERCENT, objectives.ANALOGUE_YEAR_PERCENT
    rows: list[list[Cell]] = [
        [name, *_figures(percent, *propagation), None] for name, percent in _fade_causes(circuit)
    ]
    for name, percent in _equipment_causes(circuit):
        *times, used = _figures(percent, objectives.EQUIPMENT_YEAR_PERCENT)
        rows.append([name, *times, None, None, used])
    budgets = [Column(f"Of {name} budget", "%", ".1f") for name in ("digital", "analogue", "equipment")]
    return Table("causes", "Unavailable time by cause", [Column("Cause"), *_TIME_COLUMNS, *budgets], rows)
