"""Each link's verdict: the margin, and the highest power and least angle that would still pass."""

from collections.abc import Sequence
from dataclasses import dataclass

from linkcalc.frame.result import Verdict
from linkcalc.studies.heo.case import Case
from linkcalc.studies.heo.labels import PFD_UNIT, PSD_UNIT
from linkcalc.studies.heo.margins import Limit, highest_density_db, least_separation_deg, tightest
from linkcalc.studies.heo.worst_case import dt_t_percent


@dataclass(frozen=True)
class Judgement:
    """The numbers are None without a limit, and the last two also when no value passes."""

    verdict: Verdict
    margin_db: float | None = None
    highest_density_db: float | None = None
    least_separation_deg: float | None = None


def judge_downlink(case: Case) -> Judgement:
    limits = case.downlink_limits
    if not limits:
        return _no_verdict("downlink", case.inputs.downlink_freq_ghz, case.downlink_dt_t_limit)
    worst = tightest(limits)
    where = f"{worst.tightest_term} term"
    if worst.allowed_db(worst.tightest_term) == worst.ceiling_db:
        where = "latitude limit"
    if worst.mask:
        where = f"{worst.mask.dish_m:g} m dish, {worst.bandwidth_khz:g} kHz, {where}"
    return _judge("Downlink", limits, where, "a pfd", PFD_UNIT)


def judge_uplink(case: Case) -> Judgement:
    limits = case.uplink_limits
    if not limits:
        return _no_verdict("uplink", case.inputs.uplink_freq_ghz, case.uplink_dt_t_limit)
    where = "short term, in rain" if case.inputs.upc_db else "short term"
    if len(limits[0].measure.systems) < len(case.uplink.systems):
        where += ", this system alone"
    return _judge("Uplink", limits, where, "an input", PSD_UNIT)


def _judge(link: str, limits: Sequence[Limit], where: str, density: str, unit: str) -> Judgement:
    worst = tightest(limits)
    margin_db, highest_db, least_deg = (
        worst.margin_db,
        highest_density_db(limits),
        least_separation_deg(limits),
    )
    size = f"{abs(margin_db):.1f} dB" if abs(margin_db) >= 0.05 else "less than 0.1 dB"
    text = (
        f"{link} meets {' and '.join(dict.fromkeys(limit.instrument for limit in limits))} with {size} to "
        "spare"
        if worst.is_met
        else f"{link} exceeds {worst.instrument} by {size}"
    )
    table = "" if worst.source == worst.instrument else f"{worst.source}, "
    if highest_db is None:
        remedy = "The other systems alone exceed it."
    else:
        angle = "; no angle is enough" if least_deg is None else f", or down to {least_deg:.2f}°"
        remedy = f"Passes up to {density} of {highest_db:.2f} {unit}{angle}."
    return Judgement(
        Verdict(worst.is_met, text, f"Tightest: {table}{where}. {remedy}", margin_db),
        margin_db,
        highest_db,
        least_deg,
    )


def _no_verdict(link: str, freq_ghz: float, dt_t: Limit) -> Judgement:
    percent = dt_t_percent(dt_t.measure.level_db())
    detail = f"Its ΔT/T is {percent:.3g} %. Judge against the ΔT/T criterion"
    detail += ", or load a mask." if link == "downlink" else " instead."
    return Judgement(
        Verdict(None, f"No verdict on the {link}: our epfd tables have none for {freq_ghz:g} GHz", detail)
    )
