"""The inputs of the FSS availability study."""

from typing import Any

from linkcalc.frame.inputs import Inputs, choice, count, file, latitude, longitude, number, rows, switch, text
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.propagation import worst_month
from linkcalc.propagation.climate import HEIGHT_KM, RAIN_RATE_MM_H
from linkcalc.propagation.slant_path import FREQ_GHZ, LOWEST_ELEVATION_DEG
from linkcalc.studies.fss.equipment import EXAMPLE_UNITS, Unit
from linkcalc.studies.fss.log.criteria import CRITERIA
from linkcalc.tables import options

LINKS = ("uplink", "downlink")
EQUIPMENT_TAB = "Equipment"
LOG_TAB = "Measured log"
EXAMPLE_LOG = "outage_log_made_up.csv"


def _margin(default_db: float, link: str) -> Any:
    help_text = "How far the signal may fade below its clear-sky level before a second is bad."
    label = f"{link} margin"
    return number(default_db, label, "dB", 0, 100, step=0.1, slider=(0.5, 25), group=link, help=help_text)


def _frequency(default_ghz: float, link: str) -> Any:
    help_text = "The objectives apply below 15 GHz. P.1623 predicts fade durations from 10 to 50 GHz."
    label = f"{link} frequency"
    return number(default_ghz, label, "GHz", *FREQ_GHZ, step=0.05, slider=(3, 31), group=link, help=help_text)


def _dish(link: str) -> Any:
    help_text = "A larger dish sees less scintillation and less of the Sun. The margin stays as you set it."
    label = f"{link} dish"
    return number(1.2, label, "m", 0.3, 35, step=0.05, slider=(0.6, 18), log=True, group=link, help=help_text)


def _latitude(default_deg: float, link: str) -> Any:
    return latitude(default_deg, f"{link} latitude", group=link, help="Of the station; south is negative.")


def _longitude(default_deg: float, link: str) -> Any:
    return longitude(default_deg, f"{link} longitude", group=link, help="Of the station; west is negative.")


def _elevation(link: str) -> Any:
    help_text = "Set it to replace the slot's geometry on this path. P.1623 holds from 5 to 60°."
    label, unset = f"{link} elevation", "from the slot"
    return number(
        None, label, "°", LOWEST_ELEVATION_DEG, 90, step=0.5, unset=unset, group=link, help=help_text
    )


def _rain_rate(link: str) -> Any:
    help_text = "A local R0.01: the one-minute rain rate exceeded for 0.01 % of the year."
    label, unset = f"{link} rain rate", "from the map"
    return number(None, label, "mm/h", *RAIN_RATE_MM_H, step=1, unset=unset, group=link, help=help_text)


def _height(link: str) -> Any:
    help_text = "Of the station, above mean sea level."
    label, unset = f"{link} height", "from the map"
    return number(None, label, "km", *HEIGHT_KM, step=0.01, unset=unset, group=link, help=help_text)


def _for_log(help_text: str) -> Any:
    return {
        "group": "Judging the log",
        "tab": LOG_TAB,
        "help": help_text,
        "slow": True,
        "when": lambda inputs: inputs.log_file is not None,
    }


class FssInputs(Inputs):
    uplink_margin_db: float = _margin(12, "Uplink")
    uplink_freq_ghz: float = _frequency(14, "Uplink")
    uplink_dish_m: float = _dish("Uplink")
    uplink_lat_deg: float = _latitude(40.5, "Uplink")
    uplink_lon_deg: float = _longitude(-73.5, "Uplink")
    uplink_elevation_deg: float | None = _elevation("Uplink")
    uplink_rain_rate_mm_h: float | None = _rain_rate("Uplink")
    uplink_height_km: float | None = _height("Uplink")

    downlink_margin_db: float = _margin(4, "Downlink")
    downlink_freq_ghz: float = _frequency(11, "Downlink")
    downlink_dish_m: float = _dish("Downlink")
    downlink_lat_deg: float = _latitude(46.5, "Downlink")
    downlink_lon_deg: float = _longitude(6, "Downlink")
    downlink_elevation_deg: float | None = _elevation("Downlink")
    downlink_rain_rate_mm_h: float | None = _rain_rate("Downlink")
    downlink_height_km: float | None = _height("Downlink")

    satellite_lon_deg: float = longitude(
        -21.5, "Satellite longitude", group="Satellite", help="The geostationary slot; west is negative."
    )
    tilt_deg: float = number(
        45, "Polarisation tilt", "°", 0, 90, step=1, group="Satellite",
        help="From the horizontal, on both links: 0 is horizontal, 90 vertical, and 45 stands for circular.",
    )  # fmt: skip
    eclipse_minutes_per_year: float = number(
        0, "Eclipse outage", "min/year", 0, 10_000, step=1, slider=(0, 1500), group="Satellite",
        help="Time off the air in the Earth's shadow. It is 0 if the batteries carry the transponder.",
    )  # fmt: skip

    uplink_share_percent: float = number(
        50, "Uplink share of budget", "%", 5, 95, step=1, group="Objectives",
        help="How the needed margins divide a propagation objective between the links. "
        "It does not affect the verdicts.",
    )  # fmt: skip
    availability_factor_source: str = choice(
        "p1623", "Availability factor from", {"p1623": "P.1623", "typed": "The typed value"},
        group="Objectives",
        help="The factor is the share of faded time spent in fades under 10 s, which stay available time.",
    )  # fmt: skip
    availability_factor_percent: float = number(
        10, "Typed factor", "%", 0, 50, step=0.5, slider=(0, 20), group="Objectives",
        help="Used when chosen above, and on any link outside P.1623's range. S.579 works with 10 %; "
        "its measurements run from under 1 % to 14 %.",
    )  # fmt: skip
    fade_duration_s: float = number(
        60, "Fade duration to mark", "s", 1, 10_000, step=1, log=True, group="Objectives",
        help="The Fade durations tab gives the chance that a fade, once begun, outlasts this.",
    )  # fmt: skip

    sun_transit_year: int = count(
        2027, "Calendar year", 1980, 2100, slider=(2020, 2050), group="Sun transit",
        help="The first year of the calendar of sun transits.",
    )  # fmt: skip
    sun_transit_year_count: int = count(
        1, "Years in the calendar", 1, 20, group="Sun transit", help="List several years in one table."
    )
    sun_transit_planned: bool = switch(
        False, "Transits are planned", group="Sun transit",
        help="Announced outages lie outside the required time, and leave the equipment budget alone.",
    )  # fmt: skip
    sun_transit_both_ends: bool = switch(
        False, "Count both stations", group="Sun transit",
        help="The Sun blinds only a receiver. On a two-way circuit the uplink station receives too, "
        "taken here at the downlink frequency.",
    )  # fmt: skip

    antenna_efficiency: float = number(
        0.65, "Antenna efficiency", "", 0.1, 1, step=0.01, group="Propagation model",
        help="Of both dishes. It enters only P.618's scintillation.",
    )  # fmt: skip
    gas_varies: bool = switch(
        False, "Gas varies with time", group="Propagation model",
        help="On: P.618-13 to the letter. Off: gas stays at its clear-sky value, and scintillation "
        "grows no further below 0.01 %.",
    )  # fmt: skip
    worst_month_q1: float = number(
        worst_month.GLOBAL_Q1, "Worst-month Q1", "", *worst_month.Q1_RANGE, step=0.05,
        group="Propagation model",
        help="P.841's constant, for the worst month shown beside S.579's factor of 5. 2.85 is global.",
    )  # fmt: skip
    worst_month_beta: float = number(
        worst_month.GLOBAL_BETA, "Worst-month β", "", *worst_month.BETA_RANGE, step=0.01,
        group="Propagation model", help="P.841's exponent. 0.13 is global.",
    )  # fmt: skip

    equipment: tuple[Unit, ...] = rows(
        EXAMPLE_UNITS, "Equipment", Unit, max_rows=50, group="Equipment", tab=EQUIPMENT_TAB,
        help="Units in series: the circuit is down when any row has fewer working than it needs.",
    )  # fmt: skip

    log_file: LoadedFile | None = file(
        "Measured log", examples={EXAMPLE_LOG: "Two hours in a storm (made up)"},
        group="Judging the log", tab=LOG_TAB,
        help="A time column, and any of BER, errored blocks, level, noise, loss of alignment or fade.",
    )  # fmt: skip
    log_quantity: str = choice(
        "all",
        "Judge by",
        {"all": "Every known column"} | {key: each.label for key, each in CRITERIA.items()},
        **_for_log("A second is bad when any quantity that is judged says so."),
    )
    log_column: str = text(
        "", "Column to judge", max_chars=100,
        **_for_log("The column's header or number, if it is not found by itself.")
        | {"when": lambda inputs: inputs.log_file is not None and inputs.log_quantity != "all"},
    )  # fmt: skip
    log_time_column: str = text(
        "", "Time column", max_chars=100, **_for_log("Its header or number, if it is not found by itself.")
    )
    log_fade_link: str = choice(
        "downlink",
        "Fades are those of",
        {"downlink": "The downlink", "uplink": "The uplink"},
        **_for_log("A fade column is held against this link's margin."),
    )
    log_expected_level_db: float | None = number(
        None, "Expected level", "dB", -300, 300, step=0.1, slider=(-120, 40), unset="the log's median",
        **_for_log("In the level column's own unit. A second 10 dB or more below it is bad."),
    )  # fmt: skip
    log_errored_blocks_out_of: float | None = number(
        None, "Errored blocks out of", "", 1, 1e9, step=1, slider=(1, 100_000), log=True,
        unset="from the log",
        **_for_log("The blocks that one row covers; 100 for a column of percentages, 1 for fractions."),
    )  # fmt: skip
    log_longest_interval_s: float | None = number(
        None, "Longest interval", "s", 1, 3e6, step=1, slider=(1, 3600), log=True,
        unset="1.5 times the usual",
        **_for_log("A row holds until the next for up to this long. A longer wait is a gap."),
    )  # fmt: skip
    file_date_order: str = options.date_order_input("log_file", tab=LOG_TAB)
    file_decimal_mark: str = options.decimal_mark_input("log_file", tab=LOG_TAB)
    file_encoding: str = options.encoding_input("log_file", tab=LOG_TAB)
    file_sheet: str = options.sheet_input("log_file", tab=LOG_TAB)
    file_separator: str = options.separator_input("log_file", tab=LOG_TAB)
    file_header_row: int | None = options.header_row_input("log_file", tab=LOG_TAB)
