"""The worst case line by line, with S.1673-1's equation numbers. The Annex that applies comes first."""

from linkcalc.frame.result import Block, Step, Table, calculation
from linkcalc.radio.antennas import PATTERNS
from linkcalc.radio.decibels import isotropic_area_db, spreading_loss_db, to_db, wavelength_m
from linkcalc.studies.heo.case import Case
from linkcalc.studies.heo.labels import EPFD_UNIT, PFD_UNIT, PSD_UNIT
from linkcalc.studies.heo.margins import Limit, tightest
from linkcalc.studies.heo.masks import annex
from linkcalc.studies.heo.worst_case import (
    PER_HZ_DB,
    TERMS,
    Measure,
    bandwidth_db,
    noise_dbw_hz,
)

_WEATHERS = {"clear sky": False, "rain": True}


def calculation_view(case: Case) -> list[Block]:
    down = _in_order(case.downlink.freq_ghz, _downlink_dt_t(case), _downlink_epfd(case))
    up = _in_order(case.uplink.freq_ghz, _uplink_dt_t(case), _uplink_epfd(case))
    if case.downlink_limits:
        down.append(_margin("downlink", case, tightest(case.downlink_limits)))
    if case.uplink_limits:
        up.append(_margin("uplink", case, tightest(case.uplink_limits)))
    return [*up, *down] if case.inputs.verdict_on == "uplink" else [*down, *up]


def _in_order(freq_ghz: float, annex_1: Table, annex_2: Table) -> list[Table]:
    return [annex_1, annex_2] if annex(freq_ghz) == 1 else [annex_2, annex_1]


def _table(key: str, title: str, number: int, freq_ghz: float, steps: list[Step]) -> Table:
    standing = "applies" if annex(freq_ghz) == number else "for information"
    return calculation(key, f"{title}: Annex {number} ({standing} at {freq_ghz:g} GHz)", steps)


def _gain_steps(measure: Measure, whose: str) -> list[Step]:
    dish, angle_deg = measure.dish, measure.own.separation_deg
    how = "highest gain at or beyond θ" if dish.back_lobe else "gain at θ"
    return [
        Step("Separation angle, θ", angle_deg, "°"),
        Step(f"{whose} size, D/λ", dish.size_wavelengths, "", "", f"D = {dish.diameter_m:g} m", ".1f"),
        Step("Off-axis gain, G", dish.gain_dbi(angle_deg), "dBi", PATTERNS[dish.pattern].revision, how),
    ]


def _area_steps(freq_ghz: float, gain_dbi: float, gain: str, source: str) -> list[Step]:
    area_db = isotropic_area_db(freq_ghz)
    return [
        Step("Wavelength, λ", 1000 * wavelength_m(freq_ghz), "mm", "", "c / f"),
        Step("Isotropic area", area_db, "dB(m²)", source, "10 log(λ² / 4π)"),
        Step("Effective aperture, A", gain_dbi + area_db, "dB(m²)", source, f"{gain} + isotropic area"),
    ]


def _epfd_sums(epfd: Measure, label: str, own_source: str, total_source: str) -> list[Step]:
    """From one transmitter to N, and then to all systems."""
    steps = []
    for term in TERMS:
        name, powers = f"{label}, {term} term", epfd.powers(term)
        steps.append(
            Step(name, to_db(powers[0]), EPFD_UNIT, own_source, f"one + 10 log N, N = {epfd.own.count(term)}")
        )
        if len(powers) > 1:
            steps.append(
                Step(
                    f"{name}, other systems",
                    to_db(sum(powers[1:])),
                    EPFD_UNIT,
                    total_source,
                    "each likewise; powers add",
                )
            )
            steps.append(Step(f"{name}, total", epfd.level_db(term), EPFD_UNIT, total_source, "powers add"))
    return steps


def _dt_t_sums(i_over_n: Measure, weather: str, own_source: str) -> list[Step]:
    steps = []
    for term in TERMS:
        case, ratios = f"{weather}{term} term", i_over_n.powers(term)
        steps.append(
            Step(
                f"I0/N0, {case}",
                to_db(ratios[0]),
                "dB",
                own_source,
                f"I0 - N0 + 10 log N, N = {i_over_n.own.count(term)}",
            )
        )
        steps.append(Step(f"ΔT/T, {case}", 100 * ratios[0], "%", own_source, "100 × 10^(I0/N0 / 10)", ".3g"))
        if len(ratios) > 1:
            steps.append(
                Step(
                    f"ΔT/T, {case}, other systems",
                    100 * sum(ratios[1:]),
                    "%",
                    "eq. 8 to 13",
                    "each likewise; summed",
                    ".3g",
                )
            )
            steps.append(Step(f"ΔT/T, {case}, total", 100 * sum(ratios), "%", "eq. 8 to 13", "summed", ".3g"))
    return steps


def _downlink_epfd(case: Case) -> Table:
    steps = [
        *_one_satellite_epfd(case.epfd_down, case.inputs.reference_bandwidth_khz, "GSO station's"),
        *_epfd_sums(case.epfd_down, "epfd down", "eq. 15", "eq. 19"),
    ]
    return _table("calculation_epfd_down", "epfd down", 2, case.downlink.freq_ghz, steps)


def _one_satellite_epfd(epfd: Measure, bandwidth_khz: float, whose: str) -> list[Step]:
    pfd_db = epfd.own.density_db_4khz
    return [
        Step("pfd of one satellite", pfd_db, PFD_UNIT),
        Step(
            f"pfd in {bandwidth_khz:g} kHz",
            pfd_db + bandwidth_db(bandwidth_khz),
            EPFD_UNIT,
            "",
            f"+ 10 log({bandwidth_khz:g} / 4)",
        ),
        *_gain_steps(epfd, whose),
        Step(
            "Peak gain, Gmax",
            epfd.dish.peak_gain_dbi,
            "dBi",
            PATTERNS[epfd.dish.pattern].revision,
            "gain at 0°",
        ),
        Step("epfd of one satellite", epfd.each_db[0], EPFD_UNIT, "eq. 14", "pfd + G - Gmax"),
    ]


def _downlink_dt_t(case: Case) -> Table:
    link, i_over_n = case.downlink, case.downlink.i_over_n()
    own, noise_db = i_over_n.own, noise_dbw_hz(link.temp_k)
    steps = [
        Step(
            "pfd of one satellite, per hertz",
            own.density_db_4khz + PER_HZ_DB,
            "dB(W/m²/Hz)",
            "",
            "pfd in 4 kHz - 10 log 4000",
        ),
        *_gain_steps(i_over_n, "GSO station's"),
        *_area_steps(link.freq_ghz, link.dish.gain_dbi(own.separation_deg), "G", "eq. 1"),
        Step(
            "Interference from one satellite, I0",
            i_over_n.each_db[0] + noise_db,
            "dB(W/Hz)",
            "eq. 1",
            "pfd + A",
        ),
        Step("Noise, N0", noise_db, "dB(W/Hz)", "eq. 2", f"10 log kT, T = {link.temp_k:g} K"),
        *_dt_t_sums(i_over_n, "", "eq. 3"),
    ]
    return _table("calculation_downlink_dt_t", "Downlink ΔT/T", 1, link.freq_ghz, steps)


def _uplink_pfd_steps(case: Case, source: str) -> list[Step]:
    link, pfd = case.uplink, case.uplink.pfd(rain=False)
    eirp_db = pfd.own.density_db_4khz + link.dish.gain_dbi(pfd.own.separation_deg)
    return [
        Step("Input density", pfd.own.density_db_4khz, PSD_UNIT),
        *_gain_steps(pfd, "HEO station's"),
        Step("Off-axis EIRP density", eirp_db, PSD_UNIT, source, "input density + G"),
        Step(
            "Spreading loss",
            spreading_loss_db(link.range_km),
            "dB(m²)",
            source,
            f"10 log 4πd², d = {link.range_km:g} km",
        ),
        Step(
            "pfd of one station, clear sky", pfd.each_db[0], PFD_UNIT, source, "EIRP density - spreading loss"
        ),
        Step(
            "pfd of one station, rain",
            link.pfd(rain=True).each_db[0],
            PFD_UNIT,
            source,
            f"+ {link.power_control_db:g} dB of power control",
        ),
        Step(
            "GSO satellite's gain to the stations, Gs",
            link.gso_gain_dbi,
            "dBi",
            "S.672-4" if case.inputs.gso_gain_source == "S.672" else "",
        ),
    ]


def _uplink_epfd(case: Case) -> Table:
    link, bandwidth_khz = case.uplink, case.inputs.reference_bandwidth_khz
    steps = [
        *_uplink_pfd_steps(case, "eq. 16"),
        Step("GSO satellite's peak gain, Gmax", link.gso_peak_gain_dbi, "dBi"),
    ]
    for weather, rain in _WEATHERS.items():
        epfd, how = link.epfd(bandwidth_khz, rain=rain), f"pfd + Gs - Gmax + 10 log({bandwidth_khz:g} / 4)"
        steps.append(
            Step(
                f"epfd of one station in {bandwidth_khz:g} kHz, {weather}",
                epfd.each_db[0],
                EPFD_UNIT,
                "eq. 17",
                how,
            )
        )
        steps += _epfd_sums(epfd, f"epfd up, {weather}", "eq. 18", "eq. 20")
    return _table("calculation_epfd_up", "epfd up", 2, link.freq_ghz, steps)


def _uplink_dt_t(case: Case) -> Table:
    link, noise_db = case.uplink, noise_dbw_hz(case.uplink.temp_k)
    steps = [
        *_uplink_pfd_steps(case, "eq. 4"),
        *_area_steps(link.freq_ghz, link.gso_gain_dbi, "Gs", "eq. 5"),
        Step("Noise, N0", noise_db, "dB(W/Hz)", "eq. 6", f"10 log kT, T = {link.temp_k:g} K"),
    ]
    for weather, rain in _WEATHERS.items():
        i_over_n = link.i_over_n(rain=rain)
        steps.append(
            Step(
                f"Interference from one station, I0, {weather}",
                i_over_n.each_db[0] + noise_db,
                "dB(W/Hz)",
                "eq. 5",
                "pfd + A - 10 log 4000",
            )
        )
        steps += _dt_t_sums(i_over_n, f"{weather}, ", "eq. 7")
    return _table("calculation_uplink_dt_t", "Uplink ΔT/T", 1, link.freq_ghz, steps)


def _margin(link: str, case: Case, limit: Limit) -> Table:
    measure, steps = limit.measure, []
    level, unit = (
        (f"epfd in {limit.bandwidth_khz:g} kHz", EPFD_UNIT) if limit.bandwidth_khz else ("I0/N0", "dB")
    )
    readings = dict.fromkeys(
        TERMS, "for all of the time" if limit.bandwidth_khz else "10 log(criterion / 100)"
    )
    if limit.mask:
        percent = case.short_term_percent(measure)
        steps += _one_satellite_epfd(measure, limit.mask.bandwidth_khz, "Reference dish's")
        steps.append(
            Step(
                "Time at the short-term level",
                percent,
                "%",
                "",
                "hand-over length / interval, for each system",
                ".3g",
            )
        )
        readings = {"short": f"the mask at {percent:.3g} % exceeded", "long": "the mask at 100 % exceeded"}
    for term in TERMS:
        reading = "the latitude limit" if limit.allowed_db(term) == limit.ceiling_db else readings[term]
        count = " + ".join(str(system.count(term)) for system in measure.systems)
        steps += [
            Step(
                f"{level}, {term} term",
                measure.level_db(term),
                unit,
                "",
                f"N = {count}" + ("" if link == "downlink" else ", in rain"),
            ),
            Step(f"Limit, {term} term", limit.allowed_db(term), unit, limit.source, reading),
        ]
    steps.append(Step("Margin", limit.margin_db, "dB", "", "the smaller of limit - level"))
    return calculation(f"calculation_{link}_margin", f"The {link} margin to {limit.source}", steps)
