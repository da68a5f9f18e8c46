"""The maritime study's named results and its verdict."""

from collections.abc import Callable, Sequence
from functools import partial

from linkcalc.frame.numbers import format_value
from linkcalc.frame.result import Block, Quantity, Result, Verdict
from linkcalc.studies.maritime import charts, duration_charts, figure_charts, interference_charts
from linkcalc.studies.maritime.calculation import calculation_view
from linkcalc.studies.maritime.case import Case
from linkcalc.studies.maritime.inputs import FIGURES_TAB, OTHER_EFFECTS_TAB, MaritimeInputs
from linkcalc.studies.maritime.multipath import uses_stand_in
from linkcalc.studies.maritime.notes import notes_on
from linkcalc.studies.maritime.other_effects import other_effects_view, tropospheric_revisions

VIEWS: dict[str, Callable[[Case], Sequence[Block]]] = {
    "Fading": charts.fading_view,
    "Elevation": charts.elevation_view,
    "Duration": duration_charts.duration_view,
    "Interference": interference_charts.interference_view,
    OTHER_EFFECTS_TAB: other_effects_view,
    FIGURES_TAB: figure_charts.figures_view,
    "Calculation": calculation_view,
}

# The law's tail goes on, but no measurement supports it further.
_BEST_AVAILABILITY_PERCENT = 99.999


def compute(inputs: MaritimeInputs) -> Result:
    case = Case(inputs)
    return Result(
        inputs=inputs,
        quantities=[*_fading(case), *_multipath(case), *_timing(case), *_interference(case)],
        headline=("fade_depth_db", "availability_percent", "multipath_db", "exact_cni_db"),
        verdicts=[_verdict(case)],
        notes=notes_on(case),
        views={title: partial(view, case) for title, view in VIEWS.items()},
        revisions=[
            "P.680-4",
            "P.527-6",
            *(["P.682 (stand-in)"] if uses_stand_in(inputs) else []),
            *tropospheric_revisions(inputs),
        ],
    )


def _verdict(case: Case) -> Verdict:
    margin_db, spare_db = case.inputs.fade_margin_db, case.spare_margin_db
    objective = f"{case.inputs.time_percent:g} % of the time"
    text = (
        f"A {margin_db:g} dB margin covers sea fading for {objective}, with {spare_db:.1f} dB to spare"
        if spare_db >= 0
        else f"A {margin_db:g} dB margin is {-spare_db:.1f} dB short of covering sea fading for {objective}"
    )
    return Verdict(spare_db >= 0, text, _verdict_detail(case), margin=spare_db)


def _verdict_detail(case: Case) -> str:
    sentences = []
    percent, spread_db = case.inputs.time_percent, case.depth_spread_db
    if (duration_s := case.duration_s(percent)) is not None:
        sentences.append(
            f"Fades past {case.fade_depth_db:z.1f} dB last about {format_value(duration_s, '.2g')} s "
            f"and come every {format_value(case.interval_s(percent), '.2g')} s."
        )
    if spread_db and spread_db[0] <= case.inputs.fade_margin_db < spread_db[1]:
        sentences.append("The stand-in's spread could turn this verdict.")
    return " ".join(sentences)


def _fading(case: Case) -> list[Quantity]:
    inputs = case.inputs
    least_db, greatest_db = case.depth_spread_db or (None, None)
    return [
        Quantity(
            "fade_depth_db",
            "Fade depth",
            case.fade_depth_db,
            "dB",
            ".1f",
            detail=f"at {inputs.time_percent:g} %, elevation {case.elevation_deg:.1f}°",
        ),
        Quantity(
            "availability_percent",
            "Availability",
            min(case.availability_percent, _BEST_AVAILABILITY_PERCENT),
            "%",
            ".3f" if case.availability_percent >= 99.9 else ".2f",
            bound="over" if case.availability_percent > _BEST_AVAILABILITY_PERCENT else "",
            detail=f"with a {inputs.fade_margin_db:g} dB margin",
        ),
        Quantity("spare_margin_db", "Margin to spare", case.spare_margin_db, "dB", ".1f"),
        Quantity("fade_depth_low_db", "Fade depth, low end of spread", least_db, "dB", ".1f"),
        Quantity("fade_depth_high_db", "Fade depth, high end of spread", greatest_db, "dB", ".1f"),
        Quantity(
            "karasawa_fade_depth_db", "Fade depth, Karasawa-Shiokawa", case.karasawa_depth_db, "dB", ".1f"
        ),
    ]


def _multipath(case: Case) -> list[Quantity]:
    multipath = case.multipath
    rice_factor_db = -multipath.power_db
    return [
        Quantity("path_elevation_deg", "Path elevation", case.elevation_deg, "°"),
        Quantity("relative_gain_db", "Gain towards the sea", multipath.gain_db, "dB"),
        Quantity("reflection_db", "Reflection coefficient", multipath.reflection.circular_db, "dB"),
        Quantity("diffuse_db", "Diffuse coefficient used", multipath.diffuse_db, "dB", ".1f"),
        Quantity(
            "multipath_db",
            "Multipath power",
            multipath.power_db,
            "dB",
            ".1f",
            detail=f"Rice factor {rice_factor_db:z.1f} dB",
        ),
        Quantity("rice_factor_db", "Rice factor", rice_factor_db, "dB", ".1f"),
    ]


def _timing(case: Case) -> list[Quantity]:
    percent = case.inputs.time_percent
    return [
        Quantity("fade_interval_s", "Mean time between fades", case.interval_s(percent), "s", ".3g"),
        Quantity("fade_duration_s", "Mean fade duration", case.duration_s(percent), "s", ".3g"),
    ]


def _interference(case: Case) -> list[Quantity]:
    cn_db = case.link.cn_db(case.inputs.time_percent)
    loss_db = cn_db - case.exact_cni_db
    return [
        Quantity("cn_db", "c/n", cn_db, "dB", ".1f"),
        Quantity("ci_db", "c/i, P.680", case.ci_db, "dB", ".1f"),
        Quantity("cni_db", "c/(i+n), P.680", case.cni_db, "dB", ".1f"),
        Quantity(
            "exact_cni_db",
            "c/(i+n), exact",
            case.exact_cni_db,
            "dB",
            ".1f",
            detail=f"the neighbour costs {loss_db:z.1f} dB",
        ),
        Quantity("interference_loss_db", "Loss to the adjacent satellite", loss_db, "dB", ".1f"),
    ]
