"""The views of the limits: the deciding chart with every margin, and a loaded mask."""

from dataclasses import replace

from linkcalc.frame.charts import Chart
from linkcalc.frame.result import Block, Cell, Column, Note, Table
from linkcalc.studies.heo import charts
from linkcalc.studies.heo.case import Case
from linkcalc.studies.heo.labels import EPFD_UNIT
from linkcalc.studies.heo.margins import Limit
from linkcalc.studies.heo.worst_case import TERMS, Measure, dt_t_percent


def limits_view(case: Case) -> list[Block]:
    epfd_limits = [*case.mask_limits, *filter(None, [case.uplink_epfd_limit])]
    margins = [_margin_table(case, epfd_limits)] if epfd_limits else []
    by_epfd = case.uplink_by_epfd if case.inputs.verdict_on == "uplink" else case.downlink_by_epfd
    tables = [*margins, _level_table(case)]
    return [_main_chart(case), *(tables if by_epfd else tables[::-1])]


def mask_view(case: Case) -> list[Block]:
    if case.loaded is None:
        return [
            Note(
                'Load a table with the columns "epfd" and "percent not exceeded" to judge the downlink '
                "against it. It applies to the GSO station's dish and pattern, unless it has columns for "
                "them."
            )
        ]
    rows = [
        (f"{mask.dish_m:g} m, {mask.pattern}", mask.bandwidth_khz, level_db, percent)
        for mask in case.loaded.masks
        for level_db, percent in zip(mask.levels_db, mask.percents_not_exceeded, strict=True)
    ]
    columns = [
        Column("Dish"),
        Column("Bandwidth", "kHz", ".6g"),
        Column("epfd", EPFD_UNIT, ".6g"),
        Column("Time not exceeded", "%", ".8g"),
    ]
    caption = (
        "Between points the limit is straight in dB against the logarithm of the time exceeded. Beyond the "
        "last point under 100 % it stays level. It limits all systems together."
    )
    unused = case.inputs.limit not in ("auto", "mask")
    return [
        *([Note('This mask is not being judged: see "Judge against".', "caution")] if unused else []),
        Table("loaded_mask", "The mask as understood", columns, rows, caption),
        *case.loaded.table.blocks("mask"),
    ]


def _main_chart(case: Case) -> Chart:
    if case.inputs.verdict_on == "uplink":
        chart = charts.epfd_up_chart(case) if case.uplink_by_epfd else charts.uplink_dt_t_chart(case)
    elif case.downlink_by_epfd:
        return charts.mask_chart(case)
    else:
        chart = charts.downlink_dt_t_chart(case)
    return replace(chart, key=chart.key.replace("separation", "verdict"))


def _margin_table(case: Case, limits: list[Limit]) -> Table:
    has_ceiling = any(limit.mask and limit.mask.has_latitude_limit for limit in limits)
    rows = []
    for limit in limits:
        mask, measure = limit.mask, limit.measure
        row: list[Cell] = [
            limit.source,
            measure.dish.name if mask else "Uplink, in rain",
            limit.bandwidth_khz,
        ]
        row += [measure.level_db("long"), limit.long_db, measure.level_db("short"), limit.short_db]
        if has_ceiling:
            row.append(limit.ceiling_db if mask and mask.has_latitude_limit else None)
        rows.append([*row, limit.margin_db, "met" if limit.is_met else "EXCEEDED"])
    levels = [
        "Long term",
        "Long-term limit",
        "Short term",
        "Short-term limit",
        *["Latitude limit"] * has_ceiling,
    ]
    columns = [
        Column("Limit"),
        Column("For"),
        Column("In", "kHz", ".6g"),
        *(Column(label, "", ".2f") for label in levels),
    ]
    caption = (
        f"Levels are in {EPFD_UNIT}. The short-term limit is the mask's level for the time spent in "
        f"hand-overs, {case.handover_percent:.3g} % a system."
    )
    return Table(
        "margins",
        "Margin to each epfd limit",
        [*columns, Column("Margin", "dB", ".2f"), Column("Result")],
        rows,
        caption,
    )


def _level_table(case: Case) -> Table:
    bandwidth_khz, uplink = case.inputs.reference_bandwidth_khz, case.uplink

    def row(label: str, epfd: Measure, i_over_n: Measure) -> list[Cell]:
        percents = [dt_t_percent(i_over_n.level_db(term)) for term in TERMS]
        return [label, *(epfd.level_db(term) for term in TERMS), *percents]

    rows = [
        row(f"Downlink into {case.downlink.dish.name}", case.epfd_down, case.downlink.i_over_n()),
        row("Uplink, clear sky", uplink.epfd(bandwidth_khz, rain=False), uplink.i_over_n(rain=False)),
        row("Uplink, rain", uplink.epfd(bandwidth_khz, rain=True), uplink.i_over_n(rain=True)),
    ]
    columns = [
        Column("Link"),
        *(Column(f"epfd, {term} term", EPFD_UNIT, ".1f") for term in TERMS),
        *(Column(f"ΔT/T, {term} term", "%", ".3g") for term in TERMS),
    ]
    caption = (
        f"epfd is in {bandwidth_khz:g} kHz. The ΔT/T criterion is {case.inputs.dt_t_criterion_percent:g} %."
    )
    return Table("levels", "The worst case, by both Annexes", columns, rows, caption)
