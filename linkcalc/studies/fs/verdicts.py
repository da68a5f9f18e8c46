"""The two questions: does the link meet its objectives, and does the interference keep to its allowance?"""

import math
from collections.abc import Sequence

from linkcalc.frame.numbers import format_value
from linkcalc.frame.result import Verdict
from linkcalc.studies.fs.case import Case
from linkcalc.studies.fs.objectives import Measure

_MARGIN_BOUND_DB = 100.0


def verdicts_of(case: Case) -> list[Verdict]:
    link = _link_verdict(case)
    return [link] if case.without is None else [link, _interference_verdict(case)]


def tightest(measures: Sequence[Measure]) -> Measure:
    """The one that uses the most of its objective."""
    return max(measures, key=lambda measure: measure.used_percent or 0)


def most_degraded(measures: Sequence[Measure]) -> Measure:
    """The one to which the interference adds the most of its objective."""
    return max(
        measures, key=lambda measure: -math.inf if measure.added_percent is None else measure.added_percent
    )


def _link_verdict(case: Case) -> Verdict:
    worst = tightest(case.measures)
    missed = [measure for measure in case.measures if (measure.used_percent or 0) > 100]
    detail = f"{worst.label} is at {_percent(worst.used_percent)} of its objective"
    if worst.without is not None:
        detail += f"; {_percent(100 * worst.without / worst.objective)} without interference"
    if case.interfered.even.esr is None:
        text = "The link is never available"
    elif missed:
        text = f"The link misses its objective{'s' * (len(missed) > 1)} for {_joined(missed)}"
    else:
        text = "The link meets all four objectives with the interference"
    return Verdict(not missed, text, f"{detail}.", _margin_db((worst.used_percent or 0) / 100))


def _interference_verdict(case: Case) -> Verdict:
    inputs, worst = case.inputs, most_degraded(case.measures)
    allowance_used = (worst.added_percent or 0) / inputs.interference_allowance_percent
    fdp_used = (case.fdp_percent or 0) / inputs.fdp_threshold_percent
    exceeded = [
        name
        for name, used in (("its allowance", allowance_used), ("the FDP threshold", fdp_used))
        if used > 1
    ]
    state = f"exceeds {' and '.join(exceeded)}" if exceeded else "is within its allowance"
    detail = f"It adds {_percent(worst.added_percent)} of the {_name(worst)} objective"
    detail += f" (limit {inputs.interference_allowance_percent:g})"
    if case.fdp_percent is not None:
        detail += f"; FDP {_percent(case.fdp_percent)} (limit {inputs.fdp_threshold_percent:g})"
    return Verdict(
        not exceeded, f"The interference {state}", f"{detail}.", _margin_db(max(allowance_used, fdp_used))
    )


def _margin_db(used: float) -> float:
    """Positive while less than the whole of a limit is used."""
    return min(_MARGIN_BOUND_DB, -10 * math.log10(used)) if used > 0 else _MARGIN_BOUND_DB


def _percent(value: float | None) -> str:
    return f"{format_value(value, '.3g')} %"


def _name(measure: Measure) -> str:
    return measure.label if measure.label.isupper() else measure.label.lower()


def _joined(measures: Sequence[Measure]) -> str:
    *first, last = map(_name, measures)
    return f"{', '.join(first)} and {last}" if first else last
