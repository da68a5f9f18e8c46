"""The study's charts."""

import math

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.frame.chart_aids import extreme_indices, steady_span
from linkcalc.frame.charts import Axis, Chart, Layer, Line, Points, Rule
from linkcalc.radio.decibels import to_db
from linkcalc.studies.fs.arrivals import Constellation, Source, Terminals
from linkcalc.studies.fs.case import Case, Receiver
from linkcalc.studies.fs.coupling import AZIMUTHS_DEG
from linkcalc.studies.fs.distribution import Distribution
from linkcalc.studies.fs.modem import MeasuredModem
from linkcalc.studies.fs.performance import UNAVAILABLE_BER
from linkcalc.studies.fs.simulation import Interferer, Simulation
from linkcalc.studies.fs.sources import DAY_S

_CURVE_POINTS = 400
_TRACE_POINTS = 2000
_TRACE_DAYS = 2
_STATES = ("Unavailable", "Severely errored", "Errored")
_I_OVER_N_SPAN_DB = (-40.0, 20.0)


def cdf_chart(case: Case) -> Chart:
    objective, unavailable_db = case.measures[0].objective, case.receiver.thresholds.unavailable_db
    span_db = _level_span_db(case)
    smooth = isinstance(case.origin, Simulation)
    layers: list[Layer] = [
        Line("C/(N+I)", *_cdf(case.interfered.distribution, span_db, smooth), "main", style=0)
    ]
    if case.without is not None:
        layers.append(Line("C/N", *_cdf(case.without.distribution, span_db, smooth), style=1))
    layers += [*_threshold_rules(case.receiver), Rule("Unavailability objective", "y", objective)]
    if unavailable_db is not None:
        layers.append(
            Points("Unavailability", [unavailable_db], [case.interfered.even.unavailability_percent], style=0)
        )
    time = "Worst month" if smooth else "Time"
    return Chart(
        "cni_cdf",
        "How often the link is at or below each level",
        Axis("C/N or C/(N+I)", "dB", span=span_db),
        Axis(
            f"{time} at or below",
            "%",
            "log",
            span=(10.0 ** min(-4, math.floor(math.log10(objective)) - 1), 150),
        ),
        layers,
        "Left of each upright line the link is in that state. Errored means an error in every second.",
    )


def ber_chart(receiver: Receiver) -> Chart:
    modem, blocks = receiver.modem, receiver.blocks
    centre_db = next((level for level in receiver.thresholds if level is not None), 10.0)
    span_db = steady_span(centre_db - 5, centre_db + 8, step=5)
    if isinstance(modem, MeasuredModem):
        span_db = steady_span(modem.levels_db[0] - 1, modem.levels_db[-1] + 1, step=5)
    levels_db = np.linspace(*span_db, _CURVE_POINTS)
    bers = modem.ber(levels_db)
    layers: list[Layer] = [Line("BER", levels_db, np.where(bers > 1e-16, bers, np.nan), "main", style=0)]
    if isinstance(modem, MeasuredModem):
        layers.append(Points("Points in the file", modem.levels_db, 10**modem.log_bers, "normal", style=1))
    states = zip(
        _STATES, receiver.thresholds, (UNAVAILABLE_BER, blocks.severe_ber, blocks.errored_ber), strict=True
    )
    marked = [
        (f"{state}: {level_db:.2f} dB", level_db, ber)
        for state, level_db, ber in states
        if level_db is not None
    ]
    if marked:
        labels, marked_db, marked_bers = zip(*marked, strict=True)
        layers.append(Points("Thresholds", marked_db, marked_bers, style=0, labels=labels))
    return Chart(
        "ber",
        "Bit error ratio against C/(N+I)",
        Axis("C/(N+I)", "dB", span=span_db),
        Axis("BER", "", "log", span=(1e-12, 1)),
        layers,
        "Interference is treated as more noise.",
    )


def i_over_n_chart(case: Case, simulation: Simulation) -> Chart:
    values, probabilities = simulation.i_over_n
    exceeded_percent = 100 * np.cumsum(probabilities[::-1])[::-1][values > 0]
    levels_db = to_db(values[values > 0])
    span_db = _i_over_n_span_db(simulation)
    x = [min(span_db[0], levels_db[0]), *levels_db, levels_db[-1]]
    y = [exceeded_percent[0], *exceeded_percent, 1e-9]
    mean_db = float(to_db(simulation.i_over_n.mean))
    return Chart(
        "i_over_n_distribution",
        "How often the interference reaches each level",
        Axis("I/N", "dB", span=span_db),
        Axis("Time at or above", "%", "log", span=(1e-3, 150)),
        [
            Line("I/N", x, y, "main"),
            Rule("Mean", "x", mean_db, "normal"),
            Rule("FDP threshold", "x", float(to_db(case.inputs.fdp_threshold_percent / 100))),
        ],
        "The FDP is the mean of the linear I/N, so the threshold applies to the mean, not to the curve.",
    )


def trace_chart(interferer: Interferer, simulation: Simulation) -> Chart:
    """The days around the highest peak, or the first snapshots."""
    source, trace = interferer.source, interferer.trace()
    axis, per_step = step_axis(source, "hours")
    steps = np.arange(min(len(trace), _TRACE_POINTS // 4))
    caption = "Each snapshot places the terminals afresh, so their order means nothing."
    if isinstance(source, Constellation):
        length = min(len(trace), round(_TRACE_DAYS * DAY_S / source.step_s))
        first = int(np.clip(trace.argmax() - length // 2, 0, len(trace) - length))
        steps = first + extreme_indices(trace[first : first + length], _TRACE_POINTS)
        caption = "The part of the run around its highest peak, thinned to its peaks and troughs."
    x: Floats = steps * per_step
    values = trace[steps]
    if len(trace) == 1:
        x, values, caption = [0, 24], np.repeat(values, 2), "A geostationary satellite's I/N is steady."
    return Chart(
        f"i_over_n_trace_{interferer.name}",
        f"I/N from the {interferer.name} in time",
        axis,
        Axis("I/N", "dB", span=_i_over_n_span_db(simulation)),
        [Line("I/N", x, to_db(np.where(values > 0, values, np.nan)))],
        caption,
    )


def azimuth_chart(case: Case, simulation: Simulation) -> Chart:
    scan, inputs = simulation.fdp_by_azimuth_percent, case.inputs
    shown, worst = extreme_indices(scan, 1440), int(scan.argmax())
    low = 10.0 ** math.floor(math.log10(min(1, max(scan.min(), 1e-6 * scan[worst]))))
    high = 10.0 ** math.ceil(math.log10(max(100, 2 * scan[worst], 2 * inputs.fdp_threshold_percent)))
    over_percent = 100 * np.mean(scan > inputs.fdp_threshold_percent)
    verdict = (
        f"over its threshold at {over_percent:.3g} % of" if over_percent else "within its threshold at all"
    )
    return Chart(
        "fdp_by_azimuth",
        "Interference against the hop's azimuth",
        Axis("Azimuth of the receiving antenna", "°", span=(0, 360), ticks=range(0, 361, 45)),
        Axis("FDP", "%", "log", span=(low, high)),
        [
            Line("FDP", AZIMUTHS_DEG[shown], scan[shown], "main", style=0),
            Rule("FDP threshold", "y", inputs.fdp_threshold_percent),
            Points("This hop", [inputs.hop_azimuth_deg], [100 * simulation.i_over_n.mean], style=0),
            Points(
                "Worst pointing",
                AZIMUTHS_DEG[[worst]],
                scan[[worst]],
                "normal",
                1,
                [f"{AZIMUTHS_DEG[worst]:.1f}°"],
            ),
        ],
        f"The FDP is {verdict} azimuths.",
    )


def step_axis(source: Source, unit: str) -> tuple[Axis, float]:
    """The axis along a run, in "hours" or "days", and the length of one step on it."""
    if isinstance(source, Terminals):
        return Axis("Snapshot"), 1.0
    step_s = source.step_s if isinstance(source, Constellation) else 0.0
    return Axis("Time from the start of the run", unit), step_s / (DAY_S if unit == "days" else 3600)


def _cdf(
    distribution: Distribution, span_db: tuple[float, float], smooth: bool
) -> tuple[FloatArray, FloatArray]:
    """A curve through the simulation's fine cells, or a staircase through a file's levels."""
    levels_db, cumulative = distribution.levels_db, np.cumsum(distribution.probabilities)
    if smooth:
        x = np.linspace(*span_db, _CURVE_POINTS)
        return x, 100 * np.interp(x, (levels_db[:-1] + levels_db[1:]) / 2, cumulative[:-1], right=1)
    if len(levels_db) > _CURVE_POINTS:
        levels_db = np.linspace(levels_db[0], levels_db[-1], _CURVE_POINTS)
    percent = 100 * distribution.share_at_or_below(levels_db)
    # The first riser starts from under the log axis.
    return np.append(np.repeat(levels_db, 2), span_db[1]), np.append(1e-12, np.repeat(percent, 2))


def _level_span_db(case: Case) -> tuple[float, float]:
    known_db = [level_db for level_db in case.receiver.thresholds if level_db is not None]
    if isinstance(case.origin, Simulation):
        known_db += [case.origin.hop.unfaded_cn_db, case.interfered.distribution.level_at_share_db(0.5)]
        low_db, high_db = steady_span(min(known_db) - 3, max(known_db) + 1, step=5)
        return min(low_db, 0), max(10 * math.ceil(high_db / 10), 60)
    for outcome in filter(None, (case.interfered, case.without)):
        known_db += list(outcome.distribution.levels_db[[0, -1]])
    return steady_span(min(known_db) - 1, max(known_db) + 1, step=5)


def _threshold_rules(receiver: Receiver) -> list[Rule]:
    levels = zip(_STATES, receiver.thresholds, strict=True)
    return [Rule(state, "x", level_db, "normal") for state, level_db in levels if level_db is not None]


def _i_over_n_span_db(simulation: Simulation) -> tuple[float, float]:
    low_db, high_db = _I_OVER_N_SPAN_DB
    mean_db, peak_db = to_db(simulation.i_over_n.mean), to_db(simulation.i_over_n.values[-1])
    return min(low_db, 10 * math.floor(mean_db / 10 - 1.5)), max(high_db, 10 * math.ceil(peak_db / 10))
