"""The study's result: its named numbers, verdicts, notes and views."""

from collections.abc import Iterator
from functools import partial

from linkcalc.frame.numbers import format_value, with_unit
from linkcalc.frame.result import Quantity, Result
from linkcalc.propagation.itur_models import revisions
from linkcalc.radio.antennas import PATTERNS
from linkcalc.radio.decibels import to_db
from linkcalc.studies.fs.arrivals import Constellation
from linkcalc.studies.fs.case import Case, work_case
from linkcalc.studies.fs.coupling import AZIMUTHS_DEG
from linkcalc.studies.fs.inputs import FsInputs
from linkcalc.studies.fs.notes import notes_of
from linkcalc.studies.fs.objectives import Measure
from linkcalc.studies.fs.simulation import Simulation
from linkcalc.studies.fs.sources import DAY_S
from linkcalc.studies.fs.verdicts import most_degraded, tightest, verdicts_of
from linkcalc.studies.fs.views import VIEWS

_RATIO = ".2e"


def compute(inputs: FsInputs) -> Result:
    case = work_case(inputs)
    quantities = [*_performance_quantities(case), *_threshold_quantities(case)]
    if isinstance(case.origin, Simulation):
        quantities += _simulation_quantities(case, case.origin)
    return Result(
        inputs,
        quantities,
        headline=[measure.stem + measure.suffix for measure in case.measures],
        verdicts=verdicts_of(case),
        notes=notes_of(case),
        views={title: partial(view, case) for title, view in VIEWS.items()},
        revisions=_revisions(inputs),
    )


def _performance_quantities(case: Case) -> Iterator[Quantity]:
    for each in case.measures:
        yield Quantity(
            each.stem + each.suffix, each.label, each.value, each.unit, each.digits, detail=_detail(each)
        )
    yield Quantity(
        "bbe_per_second", "Errored blocks (eq. 10)", case.interfered.even.bbe_per_second, "/s", ".3g"
    )
    yield Quantity("fdp_percent", "Fractional degradation (FDP)", case.fdp_percent, "%", ".3g")
    used, added = tightest(case.measures).used_percent, most_degraded(case.measures).added_percent
    yield Quantity("objective_used_percent", "Most of an objective used", used, "%", ".3g")
    yield Quantity("objective_added_percent", "Most of an objective added by interference", added, "%", ".3g")
    for each in case.measures:
        for part, label, value in (
            ("without", "without interference", each.without),
            ("added", "added by interference", each.added),
            ("limit", "objective of the link", each.objective),
        ):
            yield Quantity(
                f"{each.stem}_{part}{each.suffix}", f"{each.label}: {label}", value, each.unit, each.digits
            )
    for name in ("esr", "sesr", "bber"):
        value = getattr(case.interfered.random, name)
        yield Quantity(f"{name}_random", f"{name.upper()}: with random errors", value, digits=_RATIO)


def _detail(measure: Measure) -> str:
    objective = f"objective {format_value(measure.objective, '.3g' if measure.unit else '.1e')}"
    if measure.without is None:
        return with_unit(objective, measure.unit)
    return f"without: {format_value(measure.without, measure.digits)} · {objective}"


def _threshold_quantities(case: Case) -> Iterator[Quantity]:
    levels = case.receiver.thresholds
    yield Quantity("unavailable_level_db", "C/(N+I) for unavailability", levels.unavailable_db, "dB")
    yield Quantity("severe_level_db", "C/(N+I) for severe errors", levels.severe_db, "dB")
    yield Quantity("errored_level_db", "C/(N+I) for errors in every second", levels.errored_db, "dB")


def _simulation_quantities(case: Case, simulation: Simulation) -> Iterator[Quantity]:
    hop, threshold_db = simulation.hop, case.receiver.thresholds.unavailable_db
    margin_db = None if threshold_db is None else hop.unfaded_cn_db - threshold_db
    yield Quantity("unfaded_cn_db", "Unfaded C/N", hop.unfaded_cn_db, "dB")
    yield Quantity("fade_margin_db", "Fade margin to unavailability", margin_db, "dB")
    yield Quantity("multipath_p0_percent", "Multipath factor p0", hop.occurrence_percent, "%", ".3g")
    mean, peak = simulation.i_over_n.mean, simulation.i_over_n.values[-1]
    yield Quantity("mean_i_over_n_db", "Mean I/N", to_db(mean) if mean else None, "dB", ".1f")
    yield Quantity("peak_i_over_n_db", "Highest I/N", to_db(peak) if mean else None, "dB", ".1f")
    scan = simulation.fdp_by_azimuth_percent
    yield Quantity(
        "worst_azimuth_deg", "Worst azimuth", AZIMUTHS_DEG[scan.argmax()] if mean else None, "°", ".1f"
    )
    yield Quantity("worst_fdp_percent", "FDP at the worst azimuth", scan.max(), "%", ".3g")
    source = simulation.interferers[0].source
    if isinstance(source, Constellation):
        yield Quantity("step_used_s", "Time step used", source.step_s, "s", ".3g")
        yield Quantity(
            "simulated_days", "Time simulated", source.step_count * source.step_s / DAY_S, "days", ".3g"
        )


def _revisions(inputs: FsInputs) -> list[str]:
    simulation = []
    if inputs.distribution_file is None:
        multipath = revisions(530, 453) if inputs.multipath_occurrence_percent is None else ["P.530"]
        simulation = [PATTERNS[inputs.rx_pattern].revision, *multipath]
    return ["M.1474-1", "F.1094", *simulation, "ITU-T G.826"]
