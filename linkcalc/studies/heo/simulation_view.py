"""The simulation at one station: its distribution beside the worst case, its course in time, and the sky."""

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.chart_aids import extreme_indices, steady_span
from linkcalc.frame.charts import Axis, Chart, Layer, Line, Points, Rule
from linkcalc.frame.result import Block, Cell, Column, Note, Table
from linkcalc.radio.geometry import Look, gso_look, wrap_longitude_deg
from linkcalc.radio.orbits import look_at, off_axis_deg
from linkcalc.studies.heo.case import Case
from linkcalc.studies.heo.charts import distribution_chart, epfd_axis, two_step_line
from linkcalc.studies.heo.flight import Flight
from linkcalc.studies.heo.labels import EPFD_UNIT
from linkcalc.studies.heo.margins import Limit
from linkcalc.studies.heo.notes import back_lobe_cautions, bound_cautions
from linkcalc.studies.heo.orbit import track_repeats
from linkcalc.studies.heo.simulation import Simulation
from linkcalc.studies.heo.worst_case import Measure, bandwidth_db

_MOST_POINTS = 2000


def simulation_view(case: Case) -> list[Block]:
    sky = _sky_chart(case.flight)
    if case.simulated_epfd_db is None:
        return [Note(f"No satellite transmits in view of {_place(case.flight.simulation)}."), sky]
    return [_distribution_chart(case), *_notes(case), _time_chart(case), sky, _comparison_table(case)]


def _notes(case: Case) -> list[Note]:
    constellation = case.flight.constellation
    texts = list(bound_cautions(case)) if case.inputs.separation_source == "typed" else []
    charted = case.charted_mask_limit
    for dish in dict.fromkeys([charted.measure.dish if charted else case.downlink.dish, case.downlink.dish]):
        texts += back_lobe_cautions(case, dish)
    if (gap_s := constellation.interval_s - constellation.on_air_s) > 0:
        texts.append(
            f"Each active arc is empty for {gap_s / 60:.3g} min between satellites, so there are no "
            "hand-overs."
        )
    if not track_repeats(case.flight.orbit):
        texts.append("The ground track drifts, so a short simulation is only a sample. Simulate more days.")
    return [Note(text, "caution") for text in texts]


def _place(simulation: Simulation) -> str:
    station = simulation.station
    return f"{station.lat_deg:z.1f}° N, {station.lon_deg:z.1f}° E"


def _distribution(case: Case, epfd: Measure, bandwidth_khz: float) -> tuple[FloatArray, FloatArray]:
    relative_db, percents = case.flight.simulation.distribution(epfd.dish)
    return relative_db + epfd.own.density_db_4khz + bandwidth_db(bandwidth_khz), percents


def _distribution_chart(case: Case) -> Chart:
    limit = case.charted_mask_limit
    epfd = (limit.measure if limit else case.epfd_down).alone()
    levels_db, percents = _distribution(
        case, epfd, (limit and limit.bandwidth_khz) or case.inputs.reference_bandwidth_khz
    )
    last_of_each_level = np.flatnonzero(np.diff(levels_db.round(1), append=-np.inf))
    highest_of_each_level = np.append(0, last_of_each_level[:-1] + 1)
    stairs_percent = np.repeat(np.append(1e-7, percents[last_of_each_level]), 2)[1:-1]
    curves = [
        two_step_line(case, "Worst case", epfd, 2),
        Line("Simulated", np.repeat(levels_db[highest_of_each_level], 2), stairs_percent, "main", 0),
    ]
    title = f"Simulated epfd down beside the worst case: {epfd.dish.name}"
    caption = (
        f"This system alone, at {_place(case.flight.simulation)}. Every satellite in view gives the full pfd."
    )
    return distribution_chart(case, "simulated_distribution", title, limit, curves, caption)


def _time_chart(case: Case) -> Chart:
    simulation, epfd, bandwidth_khz = (
        case.flight.simulation,
        case.epfd_down.alone(),
        case.inputs.reference_bandwidth_khz,
    )
    levels_db = (
        simulation.relative_epfd_db(epfd.dish) + epfd.own.density_db_4khz + bandwidth_db(bandwidth_khz)
    )
    hours = (simulation.edges_s[:-1] + simulation.edges_s[1:]) / 7200
    shown = extreme_indices(levels_db, _MOST_POINTS)
    short_db, long_db = epfd.level_db("short"), epfd.level_db("long")
    rules = [Rule("Worst case, long term", "y", long_db)] if long_db < short_db else []
    return Chart(
        "epfd_time",
        f"epfd down against time: {epfd.dish.name}",
        Axis("Time after the first satellite's apogee", "h", span=(0, simulation.edges_s[-1] / 3600)),
        epfd_axis(
            "epfd down",
            bandwidth_khz,
            steady_span(long_db, short_db + 1, np.nanmin(levels_db) - 1, np.nanmax(levels_db) + 1),
        ),
        [
            Rule("Worst case, short term", "y", short_db),
            *rules,
            Line("Simulated", hours[shown], levels_db[shown], "main", 0),
        ],
        "Spikes are hand-overs; in a gap no transmitting satellite is in view.",
    )


def _sky_chart(flight: Flight) -> Chart:
    simulation, arc = flight.simulation, flight.arc
    station, axis = simulation.station, simulation.station.boresight
    gso_arc = gso_look(station.lat_deg, 0, np.linspace(-82, 82, 165))
    passes_s = (
        np.linspace(arc.start_s, arc.end_s, 150)
        + arc.orbit.period_s * np.arange(flight.constellation.active_loop_count)[:, None]
    )
    passes = look_at(station.lat_deg, station.lon_deg, arc.orbit.positions_km(passes_s))
    passes_x, passes_y = (
        np.pad(values, [(0, 0), (0, 1)], constant_values=np.nan).ravel() for values in _on_sky(passes)
    )
    layers: list[Layer] = [
        *_sky_grid(),
        Line("GSO arc", *_on_sky(gso_arc), style=1),
        Line("Active arc", passes_x, passes_y, "main", 0),
        Points("GSO slot", *_on_sky(axis), "normal", 1),
    ]
    if simulation.steps.size:
        nearest = simulation.separations_deg.argmin()
        together = Look(
            *(values[simulation.steps == simulation.steps[nearest]] for values in simulation.looks)
        )
        labels = [
            f"{angle_deg:.1f}°" for angle_deg in off_axis_deg(axis.elevation_deg, axis.azimuth_deg, together)
        ]
        layers.append(Points("Satellites at the nearest approach", *_on_sky(together), labels=labels))
    return Chart(
        "sky_view",
        f"The sky at {_place(simulation)}, with the slot at "
        f"{wrap_longitude_deg(station.slot_lon_deg):z.1f}° E",
        Axis("West to east of the zenith", "°", span=(-100, 100), ticks=range(-90, 91, 30)),
        Axis("South to north of the zenith", "°", span=(-100, 100), ticks=range(-90, 91, 30)),
        layers,
        "The rings are the horizon, 30° and 60° of elevation. A satellite's label is its angle from the "
        "slot.",
        equal_scales=True,
    )


def _on_sky(look: Look) -> tuple[FloatArray, FloatArray]:
    """Zenith at the centre and north up; NaN below the horizon."""
    radius_deg = np.atleast_1d(np.where(look.elevation_deg >= 0, 90 - look.elevation_deg, np.nan))
    return radius_deg * np.sin(np.radians(look.azimuth_deg)), radius_deg * np.cos(
        np.radians(look.azimuth_deg)
    )


def _sky_grid() -> list[Line]:
    return [
        Line("", *_on_sky(Look(np.float64(elevation_deg), np.arange(0, 361, 4), 0)), "outline")
        for elevation_deg in (0, 30, 60)
    ]


def _comparison_table(case: Case) -> Table:
    bandwidth_khz, simulation = case.inputs.reference_bandwidth_khz, case.flight.simulation
    own_limits = [limit for limit in case.mask_limits if len(limit.measure.systems) == 1]
    rows: list[list[Cell]] = [
        [
            "GSO station",
            case.downlink.dish.name,
            bandwidth_khz,
            case.epfd_down.alone().level_db(),
            case.simulated_epfd_db,
            case.overstatement_db,
            None,
            None,
        ],
        *(_comparison_row(case, limit) for limit in own_limits),
    ]
    columns = [
        Column("For"),
        Column("Dish"),
        Column("In", "kHz", ".6g"),
        Column("Worst case", "", ".1f"),
        Column("Simulated peak", "", ".1f"),
        *(Column(label, "dB", ".1f") for label in ("Overstated by", "Worst-case margin", "Simulated margin")),
    ]
    caption = (
        f"Levels are in {EPFD_UNIT}. Over {simulation.edges_s[-1] / 3600:.1f} h the least separation here "
        f"is {simulation.separations_deg.min():.1f}°, and more than one satellite is seen for "
        f"{simulation.percents[simulation.counts > 1].sum():.3g} % of the time. One station's margin is no "
        "verdict."
    )
    return Table("simulated_margins", "How much the worst case overstates here", columns, rows, caption)


def _comparison_row(case: Case, limit: Limit) -> list[Cell]:
    assert limit.mask is not None
    levels_db, percents = _distribution(case, limit.measure, limit.mask.bandwidth_khz)
    margin_db = np.min(np.minimum(limit.mask.limit_db(percents), limit.ceiling_db) - levels_db)
    worst_db = limit.measure.level_db()
    return [
        limit.source,
        limit.measure.dish.name,
        limit.bandwidth_khz,
        worst_db,
        levels_db[0],
        worst_db - levels_db[0],
        limit.margin_db,
        margin_db,
    ]
