"""Each objective, judged and put in words."""

from linkcalc.frame.numbers import format_value
from linkcalc.frame.result import Verdict
from linkcalc.studies.fss import objectives
from linkcalc.studies.fss.circuit import Circuit
from linkcalc.studies.fss.equipment import EXAMPLE_UNITS


def circuit_verdicts(circuit: Circuit) -> list[Verdict]:
    year_percent, bound = circuit.propagation_percent, circuit.propagation_limit or ""
    digital = (
        f"Worst month: {_percent(circuit.month_percent, bound)} by S.579's factor of 5, against "
        f"{objectives.DIGITAL_MONTH_PERCENT} %. P.841 gives {_percent(circuit.p841_month_percent, bound)}."
    )
    analogue = f"{_percent(year_percent, bound)} of the year, against {objectives.ANALOGUE_YEAR_PERCENT} %."
    equipment = (
        f"{_percent(circuit.equipment_percent)} of the year, against {objectives.EQUIPMENT_YEAR_PERCENT} %."
    )
    if circuit.inputs.equipment == EXAMPLE_UNITS:
        equipment += " The units are made-up examples: enter your own."
    return [
        _verdict("Digital path", year_percent / objectives.DIGITAL_YEAR_PERCENT, digital, bound),
        _verdict("Analogue circuit", year_percent / objectives.ANALOGUE_YEAR_PERCENT, analogue, bound),
        _verdict("Equipment", circuit.equipment_percent / objectives.EQUIPMENT_YEAR_PERCENT, equipment),
    ]


def _verdict(objective: str, used: float, detail: str, bound: str = "") -> Verdict:
    met = used <= 1
    # Rounding must not show a failure as 100 % of the budget.
    share = f"{100 * used:.0f} %" if met or used >= 1.005 else "just over 100 %"
    text = f"{objective}: {'met' if met else 'not met'}, {f'{bound} {share}'.strip()} of budget"
    return Verdict(met, text, detail[0].upper() + detail[1:], margin=1 - used)


def _percent(value: float, bound: str = "") -> str:
    return f"{bound} {format_value(value, '.3g')} %".strip()
