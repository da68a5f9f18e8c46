"""The worst case over its limit: as a distribution in time, and against the separation angle."""

from collections.abc import Sequence

import numpy as np

from linkcalc.frame.arrays import Floats
from linkcalc.frame.chart_aids import steady_span
from linkcalc.frame.charts import Axis, Chart, Layer, Line, Points, Rule
from linkcalc.frame.result import Block
from linkcalc.studies.heo.case import Case
from linkcalc.studies.heo.labels import EPFD_UNIT
from linkcalc.studies.heo.margins import Limit
from linkcalc.studies.heo.masks import Mask
from linkcalc.studies.heo.worst_case import Measure, Term, dt_t_percent

LEAST_PERCENT = 1e-4
PERCENT_AXIS = Axis("Time exceeded", "%", "log", (LEAST_PERCENT, 150))

_ANGLES_DEG = np.concatenate([np.arange(0, 10, 0.1), np.arange(10, 180.1, 0.5)])


def epfd_axis(title: str, bandwidth_khz: float, span: tuple[float, float]) -> Axis:
    return Axis(f"{title} in {bandwidth_khz:g} kHz", EPFD_UNIT, span=span)


def mask_line(name: str, mask: Mask) -> Line:
    percents, levels_db = mask.corners
    x = [levels_db[0], *levels_db, levels_db[-1]]
    return Line(name, x, [min(LEAST_PERCENT, percents[0]), *percents, 100], "limit", 0)


def two_step_line(case: Case, name: str, measure: Measure, style: int) -> Line:
    short_db, long_db = measure.level_db("short"), measure.level_db("long")
    percent = case.short_term_percent(measure)
    x, y = [short_db, short_db, long_db, long_db], [min(LEAST_PERCENT, percent), percent, percent, 100]
    return Line(name, x, y, "normal" if style else "main", style)


def distribution_chart(
    case: Case, key: str, title: str, limit: Limit | None, curves: Sequence[Layer], caption: str
) -> Chart:
    """Curves of epfd down over the limit's mask, if there is one."""
    levels_db = [
        float(level)
        for curve in curves
        if isinstance(curve, Line) and len(curve.x)
        for level in (curve.x[0], curve.x[-1])
    ]
    if limit is None or limit.mask is None:
        x_axis = epfd_axis(
            "epfd down", case.inputs.reference_bandwidth_khz, steady_span(-200, -150, *levels_db)
        )
        return Chart(key, title, x_axis, PERCENT_AXIS, curves, caption)
    mask = limit.mask
    ceiling = [Rule("Latitude limit", "x", limit.ceiling_db)] if mask.has_latitude_limit else []
    span = steady_span(mask.levels_db[0] - 12, mask.levels_db[-1] + 3, *levels_db)
    layers = [mask_line(f"Limit: {limit.source}", mask), *ceiling, *curves]
    return Chart(key, title, epfd_axis("epfd down", mask.bandwidth_khz, span), PERCENT_AXIS, layers, caption)


def mask_chart(case: Case) -> Chart:
    limit, station = case.charted_mask_limit, case.downlink.dish
    caption = "The short-term level holds during hand-overs, and the long-term level between them."
    if limit is None or limit.bandwidth_khz is None:
        curve = two_step_line(case, "Worst case", case.epfd_down, 0)
        return distribution_chart(
            case, "epfd_distribution", f"epfd down: {station.name}", None, [curve], caption
        )
    measure, term = limit.measure, limit.tightest_term
    curves: list[Layer] = [two_step_line(case, "Worst case", measure, 0)]
    if measure.dish != station:
        at_station = case.downlink.epfd(limit.bandwidth_khz)
        at_station = at_station if len(measure.systems) > 1 else at_station.alone()
        curves.append(two_step_line(case, "At the GSO station's dish (not judged)", at_station, 2))
    percent = 100 if term == "long" else case.short_term_percent(measure)
    curves.append(
        Points(
            "Tightest point",
            [measure.level_db(term)],
            [percent],
            labels=[f"margin {limit.margin_db:z.1f} dB"],
        )
    )
    title = f"epfd down over {limit.source}: {measure.dish.name}{_whose(case.downlink.systems, measure)}"
    return distribution_chart(
        case, "epfd_distribution", title, limit, curves, f"{caption} A pass lies left of the limit."
    )


def separation_view(case: Case) -> list[Block]:
    down = [epfd_down_chart(case), downlink_dt_t_chart(case)][:: 1 if case.downlink_by_epfd else -1]
    up = [epfd_up_chart(case), uplink_dt_t_chart(case)][:: 1 if case.uplink_by_epfd else -1]
    return [*up, *down] if case.inputs.verdict_on == "uplink" else [*down, *up]


def epfd_down_chart(case: Case) -> Chart:
    limit = case.charted_mask_limit
    measure = limit.measure if limit else case.epfd_down
    rules = [
        Rule(f"{term.title()}-term limit", "y", limit.allowed_db(term)) for term in ("short", "long") if limit
    ]
    if limit and limit.allowed_db("short") == limit.allowed_db("long"):
        rules = [Rule("Limit", "y", limit.allowed_db("long"))]
    bandwidth_khz = (limit and limit.bandwidth_khz) or case.inputs.reference_bandwidth_khz
    anchor_db = limit.long_db if limit else -175
    span = steady_span(anchor_db - 15, anchor_db + 30, measure.level_db("short"), measure.level_db("long"))
    source = f", {limit.source}" if limit else ""
    return Chart(
        "epfd_down_separation",
        f"epfd down against separation: {measure.dish.name}{source}{_whose(case.downlink.systems, measure)}",
        _angle_axis(measure),
        epfd_axis("epfd down", bandwidth_khz, span),
        [
            *rules,
            *_curves(
                {"Short term": (measure, "short"), "Long term": (measure, "long")},
                judged=limit.tightest_term if limit else "short",
            ),
        ],
    )


def epfd_up_chart(case: Case) -> Chart:
    limit = case.uplink_epfd_limit
    bandwidth_khz = (limit and limit.bandwidth_khz) or case.inputs.reference_bandwidth_khz
    link = case.uplink.at_beam_peak() if limit else case.uplink
    rain, clear = link.epfd(bandwidth_khz, rain=True), link.epfd(bandwidth_khz, rain=False)
    if limit:
        rain, clear = rain.alone(), clear.alone()
    anchor_db = limit.long_db if limit else -162
    span = steady_span(anchor_db - 25, anchor_db + 20, rain.level_db("short"), clear.level_db("long"))
    return Chart(
        "epfd_up_separation",
        f"epfd up against separation{_whose(link.systems, rain)}",
        _angle_axis(rain),
        epfd_axis("epfd up", bandwidth_khz, span),
        [*([Rule(limit.source, "y", limit.long_db)] if limit else []), *_curves(_uplink_cases(rain, clear))],
        "With the HEO earth stations at the peak of the GSO beam." if limit else "",
    )


def downlink_dt_t_chart(case: Case) -> Chart:
    measure = case.downlink_dt_t_limit.measure
    title = f"Downlink ΔT/T against separation: {measure.dish.name}"
    return _dt_t_chart(
        case,
        "downlink_dt_t_separation",
        title,
        {"Short term": (measure, "short"), "Long term": (measure, "long")},
    )


def uplink_dt_t_chart(case: Case) -> Chart:
    cases = _uplink_cases(case.uplink.i_over_n(rain=True), case.uplink.i_over_n(rain=False))
    return _dt_t_chart(case, "uplink_dt_t_separation", "Uplink ΔT/T against separation", cases)


def _uplink_cases(rain: Measure, clear: Measure) -> dict[str, tuple[Measure, Term]]:
    return {
        "Rain, short term": (rain, "short"),
        "Rain, long term": (rain, "long"),
        "Clear sky, short term": (clear, "short"),
        "Clear sky, long term": (clear, "long"),
    }


def _dt_t_chart(case: Case, key: str, title: str, cases: dict[str, tuple[Measure, Term]]) -> Chart:
    criterion = case.inputs.dt_t_criterion_percent
    levels_db = [measure.level_db(term) for measure, term in cases.values()]
    low, high = dt_t_percent(np.array(steady_span(-40, 10, *levels_db, case.downlink_dt_t_limit.long_db)))
    layers = [Rule(f"Criterion {criterion:g} %", "y", criterion), *_curves(cases, as_dt_t=True)]
    x_axis = _angle_axis(next(iter(cases.values()))[0])
    return Chart(key, title, x_axis, Axis("ΔT/T", "%", "log", (low, high)), layers)


def _curves(
    cases: dict[str, tuple[Measure, Term]], *, as_dt_t: bool = False, judged: Term = "short"
) -> list[Layer]:
    """A line for each case, and the operating point of the first measure in the `judged` term."""

    def shown(level_db: Floats) -> Floats:
        return dt_t_percent(level_db) if as_dt_t else level_db

    first = next(iter(cases.values()))[0]
    angle_deg, value = first.own.separation_deg, shown(first.level_db(judged))
    angles_deg = _ANGLES_DEG[: np.searchsorted(_ANGLES_DEG, _widest_deg(first), "right")]
    lines = [
        Line(
            name, angles_deg, shown(measure.levels_db(angles_deg, term)), "normal" if style else "main", style
        )
        for style, (name, (measure, term)) in enumerate(cases.items())
    ]
    label = f"{angle_deg:.4g}°, " + (f"{value:.3g} %" if as_dt_t else f"{value:.1f}")
    return [*lines, Points("Operating point", [angle_deg], [value], labels=[label])]


def _widest_deg(measure: Measure) -> float:
    return 90 if measure.own.separation_deg <= 90 else 180


def _angle_axis(measure: Measure) -> Axis:
    return Axis("Separation angle", "°", span=(0, _widest_deg(measure)))


def _whose(systems: Sequence[object], measure: Measure) -> str:
    if len(systems) == 1:
        return ""
    return ", all systems" if len(measure.systems) > 1 else ", this system"
