"""S.579's printed figures, ITU's P.1623 cases and independent values, against ours."""

from collections.abc import Iterator
from datetime import datetime

from linkcalc.frame.checks import Check
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.propagation.fade_duration import fade_durations
from linkcalc.radio import sun
from linkcalc.radio.antennas import dish_beamwidth_deg
from linkcalc.radio.decibels import wavelength_m
from linkcalc.studies.fss.inputs import LINKS, FssInputs
from linkcalc.studies.fss.presets import TABLE_4_REASON, TABLE_4_SITES
from linkcalc.studies.fss.results import compute

#: From ITU-R Study Group 3's validation examples, as kept by ITU-Rpy:
#: duration (s), depth (dB), elevation (°), frequency (GHz), faded time (s); then P, F and N.
_P1623_CASES = (
    ((10, 7.64, 20.33, 14.5, 31_557.6), (0.48877948, 0.973161222, 187.7390061)),
    ((30, 12.51, 20.33, 30, 315_576), (0.183841589, 0.923603873, 810.1909872)),
    ((1800, 11.59, 37.63, 39.6, 157_788), (0.004392321, 0.335490851, 13.50673637)),
)
#: Table 4's fades a year at 14 and 11 GHz, from a separate calculation on itur 0.4.0.
_TABLE_4_ON_ITUR = {"geneva": (124, 50), "florida": (1988, 1000), "new_york": (618, 226)}
_COUNT_TOLERANCE = 0.02
_SUN_RANGE_REASON = (
    "S.579 prints only a range, for beams of 0.2 to 0.3°, and does not say how many stations it counts. "
    "Ours is for one; two give 99.9972 and 99.9964 %."
)


def checks() -> list[Check]:
    return [
        *_p1623_checks(),
        *_table_4_checks(),
        *_budget_checks(),
        *_sun_total_checks(),
        *_sun_calendar_checks(),
        *_log_checks(),
    ]


def _number(inputs: FssInputs, name: str) -> float:
    return float(compute(inputs).values[name] or 0)


def _p1623_checks() -> Iterator[Check]:
    for (duration_s, depth_db, elevation_deg, freq_ghz, faded_s), printed in _P1623_CASES:
        model = fade_durations(depth_db, freq_ghz, elevation_deg)
        ours = {
            "share of the fades": model.chance_longer(duration_s),
            "share of the faded time": model.time_share_longer(duration_s),
            "number a year": model.count_longer(duration_s, faded_s),
        }
        for (name, value), expected in zip(ours.items(), printed, strict=True):
            quantity = f"Fades of {depth_db} dB over {duration_s} s at {freq_ghz} GHz: {name}"
            yield Check("P.1623-1, ITU's cases", quantity, expected, float(value), 1e-6 * expected, "printed")

    chance = _number(FssInputs.parse(TABLE_4_SITES[0].preset.inputs), "downlink_longer_fades_percent") / 100
    quantity = "Chance that a 3 dB fade lasts a minute, 11 GHz, 30°"
    yield Check("S.579-6, Annex 1", f"{quantity} (about)", 0.25, chance, 0.01, "printed")
    yield Check("P.1623 on itur", quantity, 0.242, chance, 0.0005, "independent")


def _table_4_checks() -> Iterator[Check]:
    for site in TABLE_4_SITES:
        inputs = FssInputs.parse(site.preset.inputs)
        for link, printed, on_itur in zip(LINKS, site.printed_fades, _TABLE_4_ON_ITUR[site.key], strict=True):
            ours = _number(inputs, f"{link}_fades_per_year")
            quantity = f"3 dB fades of 10 s or more, {site.name}, {getattr(inputs, f'{link}_freq_ghz'):g} GHz"
            tolerance = _COUNT_TOLERANCE * on_itur
            yield Check(
                "P.618 and P.1623 on itur", quantity, on_itur, ours, tolerance, "independent", "a year"
            )
            yield Check(
                "S.579-6, Table 4",
                quantity,
                printed,
                ours,
                _COUNT_TOLERANCE * printed,
                "printed",
                "a year",
                TABLE_4_REASON,
                explained=abs(printed - on_itur) + tolerance,
            )


def _budget_checks() -> Iterator[Check]:
    def check(source: str, quantity: str, expected: float, ours: float, tolerance: float) -> Check:
        return Check(source, quantity, expected, ours, tolerance, "independent", "%")

    # No fade here reaches 50 dB, so each link stands at P.618's last percentage.
    floor = FssInputs(uplink_margin_db=50, downlink_margin_db=50, availability_factor_source="typed")
    ours = _number(floor, "propagation_unavailability_percent")
    yield check(
        "Arithmetic: 1 − (1 − 0.9 × 0.00001)²", "Two links at 0.001 %, factor 10 %", 0.001799992, ours, 1e-9
    )
    ours = _number(floor, "digital_budget_used_percent")
    yield check("Arithmetic: 5 × 0.0018 / 0.2", "The same, as a share of the digital budget", 4.5, ours, 1e-3)
    ours = _number(floor, "analogue_budget_used_percent")
    yield check("Arithmetic: 0.0018 / 0.1", "The same, as a share of the analogue budget", 1.8, ours, 1e-3)

    # ITU's case of 7.64 dB at 14.5 GHz and 20.33° has F = 0.973161.
    case = FssInputs(uplink_margin_db=7.64, uplink_freq_ghz=14.5, uplink_elevation_deg=20.33)
    ours = _number(case, "uplink_availability_factor_percent")
    yield check("1 − F of ITU's P.1623 case", "Availability factor at 7.64 dB", 2.683878, ours, 1e-5)

    two_of_three = {"mtbf_h": 990, "mttr_h": 10, "needed": 2, "installed": 3}
    station = FssInputs().replace(
        equipment=[two_of_three], eclipse_minutes_per_year=525.6, sun_transit_planned=True
    )
    ours = _number(station, "equipment_budget_used_percent")
    source = "Arithmetic: 3q²(1 − q) + q³ at q = 0.01, and 0.1 %, in 0.2 %"
    yield check(source, "Equipment budget used by a 2-of-3 group and eclipses", 64.8851, ours, 1e-4)


def _sun_total_checks() -> Iterator[Check]:
    source, inputs = "S.579-6, Annex 1", FssInputs(downlink_dish_m=11, downlink_freq_ghz=11)
    for quantity, printed, ours, unit in (
        ("days at each equinox", 1.6, _number(inputs, "sun_transit_days_per_equinox"), "days"),
        ("longest", 2.6, _number(inputs, "sun_transit_longest_minutes"), "min"),
        ("in all at each equinox", 3.4, _number(inputs, "sun_transit_minutes_per_year") / 2, "min"),
    ):
        yield Check(
            source, f"Sun transit of 11 m at 11 GHz: {quantity}", printed, ours, 0.05, "printed", unit
        )
    for beam_deg, printed in ((0.2, 99.998), (0.3, 99.997)):
        only_sun = inputs.replace(equipment=[], downlink_dish_m=70 * wavelength_m(11) / beam_deg)
        ours = 100 - _number(only_sun, "equipment_unavailability_percent")
        quantity = f"Availability through sun transit, {beam_deg}° beam"
        yield Check(source, quantity, printed, ours, 0.0005, "printed", "%", _SUN_RANGE_REASON, 0.0015)


def _sun_calendar_checks() -> Iterator[Check]:
    """The expected times are from astropy's solar position, searched second by second."""
    transits = sun.sun_transits(46.5, 6, -21.5, dish_beamwidth_deg(11, 11), 2025)
    midnight_s = datetime.fromisoformat("2025-03-02T00:00:00Z").timestamp()
    for name, clock, ours_s in (
        ("start", "13:48:58", transits.start_s[0]),
        ("peak", "13:50:11", transits.peak_s[0]),
        ("end", "13:51:24", transits.end_s[0]),
    ):
        expected_s = datetime.fromisoformat(f"2025-03-02T{clock}Z").timestamp() - midnight_s
        quantity = f"First sun transit of 2025 at 46.5 °N 6 °E, 11 m: {name}, 2 March at {clock} UTC"
        yield Check("astropy", quantity, expected_s, ours_s - midnight_s, 10, "independent", "s of the day")


def _log_checks() -> Iterator[Check]:
    """9 bad seconds are no outage; 10 start one, which 9 good ones do not end; the last is left open."""
    runs = ((20, 0), (9, 0.002), (20, 0.001), (10, 0.002), (9, 0), (1, 0.002), (10, 0), (12, 0.002), (5, 0))
    bers = [ber for seconds, ber in runs for _ in range(seconds)]
    text = "time,ber\n" + "".join(f"{second},{ber}\n" for second, ber in enumerate(bers))
    inputs = FssInputs(log_file=LoadedFile("edges.csv", text.encode()))
    source = "The ten-second rule: 10 + 9 + 1 s, and 12 s"
    for quantity, expected, name, unit in (
        ("unavailable time", 32, "log_unavailable_s", "s"),
        ("outages", 2, "log_outage_count", ""),
    ):
        yield Check(
            source,
            f"A log at the rule's edges: {quantity}",
            expected,
            _number(inputs, name),
            0,
            "independent",
            unit,
        )
