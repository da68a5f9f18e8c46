"""What each tab shows."""

from collections.abc import Callable

from linkcalc.frame.result import Block, Cell, Column, Figure, Note, Table
from linkcalc.studies.fs.calculation import calculation_view
from linkcalc.studies.fs.case import Case
from linkcalc.studies.fs.charts import azimuth_chart, ber_chart, cdf_chart, i_over_n_chart, trace_chart
from linkcalc.studies.fs.convergence import convergence_view
from linkcalc.studies.fs.inputs import (
    BER_TAB,
    CUMULATIVE_STEPS,
    DISTRIBUTION_KINDS,
    DISTRIBUTION_UNITS,
    FILE_TAB,
)
from linkcalc.studies.fs.simulation import Simulation

View = Callable[[Case], list[Block]]


def _performance(case: Case) -> list[Block]:
    return [cdf_chart(case), _performance_table(case)]


def _performance_table(case: Case) -> Table:
    rows: list[list[Cell]] = []
    for each in case.measures:
        figures = [
            Figure(value, each.digits) for value in (each.without, each.value, each.added, each.objective)
        ]
        met = None if each.used_percent is None else each.used_percent <= 100
        label = f"{each.label} ({each.unit})" if each.unit else each.label
        rows.append([label, *figures, each.used_percent, each.added_percent, met])
    columns = [Column(label) for label in ("Measure", "Without", "With interference", "Added", "Objective")]
    columns += [
        Column("Objective used", "%", ".3g"),
        Column("Used by interference", "%", ".3g"),
        Column("Met"),
    ]
    caption = f"Interference may add {case.inputs.interference_allowance_percent:g} % of each objective."
    return Table("performance", "Performance against the objectives", columns, rows, caption)


def _ber(case: Case) -> list[Block]:
    curve = case.receiver.curve
    return [ber_chart(case.receiver), *(curve.preview if curve else [])]


def _interference(case: Case, simulation: Simulation) -> list[Block]:
    traces = [trace_chart(interferer, simulation) for interferer in simulation.interferers]
    return [i_over_n_chart(case, simulation), *traces]


def _azimuth(case: Case, simulation: Simulation) -> list[Block]:
    return [azimuth_chart(case, simulation)]


def _own_distribution(case: Case) -> list[Block]:
    if isinstance(case.origin, Simulation):
        return [
            Note(
                "Load the C/(N+I) from your own simulator to use it in place of the built-in simulation: "
                "a histogram, a cumulative curve or samples. A C/N column shows what the interference adds."
            )
        ]
    reading, series = case.origin, case.origin.interfered
    levels_db = series.distribution.levels_db
    facts = {
        "Read as": DISTRIBUTION_KINDS[series.kind],
        "Time is given as": DISTRIBUTION_UNITS.get(series.unit or ""),
        "Time between two levels": CUMULATIVE_STEPS.get(series.steps or ""),
        **reading.columns,
        "Rows": str(reading.row_count),
        "Range": f"{levels_db[0]:.2f} to {levels_db[-1]:.2f} dB",
        "Median": f"{series.distribution.level_at_share_db(0.5):.2f} dB",
    }
    rows = [[name, fact] for name, fact in facts.items() if fact]
    caption = "If any of this is wrong, the inputs for reading the file correct it."
    table = Table(
        "distribution_reading",
        "How the distribution was read",
        [Column("Item"), Column("Reading")],
        rows,
        caption,
    )
    return [table, *reading.preview]


def _simulated(view: Callable[[Case, Simulation], list[Block]]) -> View:
    """A view that exists only where the simulation has interference to show."""

    def guarded(case: Case) -> list[Block]:
        if not isinstance(case.origin, Simulation):
            return [
                Note(f'This view needs the built-in simulation: remove the file on the "{FILE_TAB}" tab.')
            ]
        if not case.fdp_percent:
            return [Note("No interference reaches the receiver. Move the receiver or the sources.")]
        return view(case, case.origin)

    return guarded


VIEWS: dict[str, View] = {
    "Performance": _performance,
    BER_TAB: _ber,
    "Interference": _simulated(_interference),
    "Azimuth": _simulated(_azimuth),
    "Convergence": _simulated(convergence_view),
    FILE_TAB: _own_distribution,
    "Calculation": calculation_view,
}
