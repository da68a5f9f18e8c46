"""Whether the run is fine and long enough: the results again, from fewer of its steps."""

import numpy as np

from linkcalc.frame.charts import Axis, Band, Chart, Line
from linkcalc.frame.result import Block, Cell, Column, Note, Table
from linkcalc.studies.fs.arrivals import Constellation, GsoSatellite
from linkcalc.studies.fs.case import Case
from linkcalc.studies.fs.charts import step_axis
from linkcalc.studies.fs.simulation import Interferer, Simulation
from linkcalc.studies.fs.sources import DAY_S

#: A run counts as converged while half of its steps give a mean I/N within this of the whole.
CONVERGED_PERCENT = 5
_CHART_POINTS = 500


def convergence_view(case: Case, simulation: Simulation) -> list[Block]:
    stepped = [each for each in simulation.interferers if not isinstance(each.source, GsoSatellite)]
    if not stepped:
        return [Note("A geostationary satellite stands still, so one step gives the exact result.")]
    return [*map(_running_mean_chart, stepped), _table(case, simulation, stepped)]


def _running_mean_chart(interferer: Interferer) -> Chart:
    trace = interferer.trace()
    ends = np.unique(np.linspace(0, len(trace) - 1, _CHART_POINTS + 1).astype(int))[1:]
    axis, per_step = step_axis(interferer.source, "days")
    x, final = (ends + 1) * per_step, 100 * trace.mean()
    low, high = (np.full(2, final * (1 + sign * CONVERGED_PERCENT / 100)) for sign in (-1, 1))
    layers: list[Band | Line] = [
        Band(f"Within {CONVERGED_PERCENT} % of the result", [0, x[-1]], low, high, style=0),
        Line("Every step", x, 100 * np.cumsum(trace)[ends] / (ends + 1), "main", style=0),
    ]
    if isinstance(interferer.source, Constellation):
        layers.append(
            Line("Every second step", x, 100 * np.cumsum(trace[::2])[ends // 2] / (ends // 2 + 1), style=1)
        )
    return Chart(
        f"convergence_{interferer.name}",
        f"FDP from the {interferer.name} as the run goes on",
        axis,
        Axis("FDP so far", "%", span=(0, 2 * final)),
        layers,
        "The run is long enough when the curve has settled inside the band.",
    )


def _table(case: Case, simulation: Simulation, stepped: list[Interferer]) -> Table:
    variants = [("This run", 1, 1.0), ("First half of the run", 1, 0.5), ("First quarter", 1, 0.25)]
    if isinstance(stepped[0].source, Constellation):
        variants += [("Twice the time step", 2, 1.0), ("Four times the time step", 4, 1.0)]
    rows: list[list[Cell]] = []
    for label, stride, length_share in variants:
        ratios, whole = simulation.ratios(stride, length_share), simulation.i_over_n
        change_percent = 100 * (ratios.mean / whole.mean - 1) if whole.mean else 0.0
        performance = case.receiver.faded_outcome(simulation, ratios).even
        rows.append([label, 100 * ratios.mean, change_percent, *performance[:4]])
    columns = [Column("Run"), Column("FDP", "%"), Column("Change in FDP", "%", ".2f")]
    columns += [Column(each.label, each.unit, ".4g" if each.unit else ".3e") for each in case.measures]
    caption = " ".join(map(_size, stepped)) + " Results that hold with fewer steps would hold with more."
    return Table("convergence", "The results from fewer steps", columns, rows, caption)


def _size(interferer: Interferer) -> str:
    source = interferer.source
    if not isinstance(source, Constellation):
        return f"Terminals: {source.step_count} snapshots."
    days = source.step_count * source.step_s / DAY_S
    return f"Satellites: {source.step_count} steps of {source.step_s:g} s, or {days:.3g} days."
