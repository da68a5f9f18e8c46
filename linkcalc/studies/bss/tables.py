"""The BSS study's tables: the answers side by side, the link budget, and every carrier on this link."""

import numpy as np

from linkcalc.frame.result import Cell, Column, Table
from linkcalc.radio.decibels import BOLTZMANN_DBW_K_HZ, to_db
from linkcalc.studies.bss.carriers import CARRIERS
from linkcalc.studies.bss.fading import Fading
from linkcalc.studies.bss.links import Link, intra_w
from linkcalc.studies.bss.outage import PERCENT_DIGITS, Outage
from linkcalc.studies.bss.system import System

_AVAILABILITY_COLUMNS = (Column("Year", "%", PERCENT_DIGITS), Column("Worst month", "%", PERCENT_DIGITS))


def answers(system: System) -> Table:
    inputs = system.inputs
    outages = {
        "Upper bound (eq. 5)": system.upper_bound.total,
        "Exact (2.3.2)": system.outages[0],
        "Approximate lower bound (2.3.3.2)": system.lower_bound_outage,
        f"Freeze-frame, exact ({inputs.freeze_margin_db:g} dB under QEF)": system.outages[1],
        "Objective": system.allowed_percent,
    }
    rows = []
    for label, percent in outages.items():
        outage = Outage(inputs, percent)
        named = f"{label}: {outage.availability_bound}" if outage.availability_bound else label
        rows.append((named, *_availability_cells(outage), outage.minutes, outage.worst_month_minutes))
    minutes = Column("Outage in a year", "min", ".0f"), Column("Outage in the worst month", "min", ".0f")
    return Table(
        "answers", "Availability, side by side", [Column("Method"), *_AVAILABILITY_COLUMNS, *minutes], rows
    )


def carriers(system: System) -> Table:
    inputs = system.inputs
    ordered = sorted(CARRIERS.values(), key=inputs.threshold_of)
    thresholds_db = np.array([inputs.threshold_of(carrier) for carrier in ordered])
    rows = []
    for carrier, threshold_db, percent in zip(
        ordered, thresholds_db, system.outage_at(thresholds_db), strict=True
    ):
        outage, bits = Outage(inputs, percent), carrier.spectral_efficiency
        rows.append(
            (
                carrier.label,
                threshold_db,
                bits and bits * inputs.downlink_bandwidth_mhz,
                system.objective_cni_db - threshold_db,
                bool(percent <= system.allowed_percent),
                outage.availability_bound,
                *_availability_cells(outage),
            )
        )
    columns = [
        Column("Carrier"),
        Column("Threshold", "dB", ".2f"),
        Column("Data rate", "Mbit/s", ".1f"),
        Column("Margin", "dB", ".2f"),
        Column("Meets the objective"),
        Column("Limit"),
        *_AVAILABILITY_COLUMNS,
    ]
    caption = (
        f"DVB thresholds hold a modem margin of {inputs.modem_margin_db:g} dB, and take the bandwidth as the "
        f"symbol rate. Systems C and D need a Z1 of 1.8 to 2.3 dB; every row has {inputs.distortion_db:g} dB."
    )
    return Table("carriers", "Every carrier on this link", columns, rows, caption, sortable=True)


def _availability_cells(outage: Outage) -> tuple[float, float]:
    return 100 - outage.percent, 100 - outage.worst_month_percent


def link_budget(system: System) -> list[Table]:
    percent = system.allowed_percent
    cases = {
        f"{name}, {state}": _budget_lines(link, fading)
        for name, link in (("Uplink", system.uplink), ("Downlink", system.downlink))
        if link
        for state, fading in (("clear sky", link.sky.clear), ("at the objective", link.sky.fading(percent)))
    }
    rows: list[tuple[Cell, ...]] = []
    for line in cases["Downlink, clear sky"]:
        values = [float(case[line]) if np.isfinite(case[line]) else None for case in cases.values()]
        if any(value is not None for value in values):
            rows.append((*line, *values))
    columns = [Column("Line"), Column("Unit"), *(Column(title, digits=".2f") for title in cases)]
    caption = (
        f"At the objective, each link has the attenuation that it exceeds for {percent:.3f} % of the year."
    )
    return [Table("link_budget", "Link budget", columns, rows, caption), _whole_link(system)]


def _budget_lines(link: Link, fading: Fading) -> dict[tuple[str, str], float]:
    """By label and unit. A line that this link lacks is not finite."""
    parts, growth, is_downlink = fading.parts, fading.growth, link.sky.receiver is not None
    return {
        ("EIRP", "dBW"): link.eirp_dbw,
        ("plus power control, net of its error", "dB"): np.nan if is_downlink else fading.power_control_db,
        ("less free-space loss", "dB"): link.free_space_db,
        ("less atmospheric attenuation", "dB"): parts.total_db,
        ("… of which gas", "dB"): parts.gas_db,
        ("… rain", "dB"): parts.rain_db,
        ("… cloud", "dB"): parts.cloud_db,
        ("… scintillation", "dB"): parts.scintillation_db,
        ("plus clear-sky G/T", "dB/K"): link.gt_dbk,
        ("less rise in noise, ΔT", "dB"): fading.noise_rise_db if is_downlink else np.nan,
        ("less bandwidth", "dBHz"): link.bandwidth_dbhz,
        ("less Boltzmann's constant", "dB(W/K/Hz)"): BOLTZMANN_DBW_K_HZ,
        ("less distortion allowance Z1", "dB"): link.distortion_db if is_downlink else np.nan,
        ("C/N (eq. 2, 3)", "dB"): -to_db(link.noise_w(growth)),
        ("C/I, other systems (eq. 4)", "dB"): link.clear_ci_db - to_db(growth.interference),
        ("C/I, opposite polarisation", "dB"): fading.xpd_db if parts.rain_db > 0 else np.nan,
        ("C/(N+I) (eq. 1)", "dB"): -to_db(link.w(growth)),
    }


def _whole_link(system: System) -> Table:
    inputs, up, down = system.inputs, system.uplink, system.downlink

    def with_faded(faded: Link, clear: Link | None) -> float:
        faded_w = faded.w(faded.sky.fading(system.allowed_percent).growth)
        return -to_db(faded_w + (clear.clear_w if clear else 0) + intra_w(inputs))

    levels_db = {"Clear sky": system.clear_sky_cni_db}
    if up:
        levels_db["Uplink at the objective, downlink clear"] = with_faded(up, down)
        levels_db["Downlink at the objective, uplink clear"] = with_faded(down, up)
    levels_db["At the objective (exact)"] = system.objective_cni_db
    threshold_db = inputs.qef_threshold_db
    rows = [(label, level_db, threshold_db, level_db - threshold_db) for label, level_db in levels_db.items()]
    columns = [Column("Case"), *(Column(label, "dB", ".2f") for label in ("C/(N+I)", "Threshold", "Margin"))]
    caption = (
        f"With the intra-system C/I of {inputs.intra_ci_db:g} dB." if inputs.include_interference else ""
    )
    return Table("whole_link", "The whole link", columns, rows, caption)
