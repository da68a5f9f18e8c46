"""The inputs of the BSS study. The defaults are the example of BO.1696's Table 4."""

from typing import Any

from linkcalc.frame.inputs import Inputs, choice, latitude, longitude, number, switch
from linkcalc.propagation import worst_month
from linkcalc.propagation.climate import HEIGHT_KM, RAIN_RATE_MM_H
from linkcalc.propagation.slant_path import FREQ_GHZ
from linkcalc.studies.bss.carriers import CARRIERS, TYPED, Carrier

DISH_M = (0.1, 30.0)
EIRP_DBW = (0.0, 100.0)

_MAPPED = "from the map"
_DOWNLINK, _TERMINAL, _CARRIER = "Satellite and downlink", "Terminal", "Carrier and objective"
_FEEDER, _INTERFERENCE, _METHOD = "Feeder link", "Interference", "Propagation and method"


def _has_uplink(inputs: "BssInputs") -> bool:
    return inputs.include_uplink


def _has_diversity(inputs: "BssInputs") -> bool:
    return inputs.include_uplink and inputs.site_diversity


def _gt_follows_dish(inputs: "BssInputs") -> bool:
    return inputs.terminal_gt_dbk is None


def _frequency(default_ghz: float, label: str, **placing: Any) -> Any:
    help_text = "The carrier's centre frequency. It sets the free-space loss and every atmospheric loss."
    return number(default_ghz, label, "GHz", *FREQ_GHZ, step=0.05, slider=(10, 31), help=help_text, **placing)


def _bandwidth(label: str, **placing: Any) -> Any:
    help_text = "The noise bandwidth in which C/N is counted. For a DVB-S2 carrier, its symbol rate."
    return number(24, label, "MHz", 0.1, 1000, step=0.5, slider=(1, 72), help=help_text, **placing)


def _efficiency(default: float, label: str, **placing: Any) -> Any:
    help_text = "The aperture efficiency of the dish, as a fraction."
    return number(default, label, "", 0.1, 1, step=0.01, help=help_text, **placing)


def _height(label: str, **placing: Any) -> Any:
    help_text = "Above mean sea level, in kilometres. Unset, it comes from the map of P.1511."
    return number(
        None, label, "km", *HEIGHT_KM, step=0.01, slider=(0, 4), unset=_MAPPED, help=help_text, **placing
    )


def _rain_rate(label: str, **placing: Any) -> Any:
    help_text = "The local R0.01: the one-minute rate exceeded for 0.01 % of the year. Unset, from P.837."
    return number(
        None,
        label,
        "mm/h",
        *RAIN_RATE_MM_H,
        step=1,
        slider=(0, 150),
        unset=_MAPPED,
        help=help_text,
        **placing,
    )


def _pointing_error(default_deg: float, label: str, help_text: str) -> Any:
    placing: dict[str, Any] = {"group": _TERMINAL, "when": _gt_follows_dish, "help": help_text}
    return number(default_deg, label, "°", 0, 2, step=0.01, slider=(0, 1), **placing)


def _carrier_to_interference(default_db: float, label: str, **placing: Any) -> Any:
    return number(
        default_db, label, "dB", -10, 100, step=0.1, slider=(10, 40), group=_INTERFERENCE, **placing
    )


# One declaration to a few lines reads as a table; the formatter would give every argument its own.
# fmt: off
class BssInputs(Inputs):
    satellite_eirp_dbw: float = number(
        50, "Satellite EIRP", "dBW", *EIRP_DBW, step=0.1, slider=(40, 65), group=_DOWNLINK,
        help="Towards the terminal. The satellite's gain control holds it while the uplink fades.")
    satellite_lon_deg: float = longitude(
        -130, "Satellite longitude", group=_DOWNLINK, help="The geostationary slot. West is negative.")
    downlink_freq_ghz: float = _frequency(12.3, "Downlink frequency", group=_DOWNLINK)
    downlink_bandwidth_mhz: float = _bandwidth("Downlink bandwidth", group=_DOWNLINK)
    tilt_deg: float = number(
        45, "Polarisation tilt", "°", 0, 90, step=1, group=_DOWNLINK,
        help="From the horizontal, on both links: 0 is horizontal, 90 vertical, and 45 stands for circular.")
    distortion_db: float = number(
        0, "Distortion allowance Z1", "dB", 0, 10, step=0.1, slider=(0, 4), group=_DOWNLINK,
        help="Transponder and modem losses that the threshold leaves out. Taken from the downlink's C/N.")

    terminal_lat_deg: float = latitude(60, "Terminal latitude", group=_TERMINAL, help="South is negative.")
    terminal_lon_deg: float = longitude(-110, "Terminal longitude", group=_TERMINAL, help="West is negative.")
    terminal_dish_m: float = number(
        0.45, "Terminal dish", "m", *DISH_M, step=0.01, slider=(0.3, 2.4), group=_TERMINAL,
        help="The diameter. It sets the gain, the pointing loss and how far scintillation is averaged out.")
    terminal_efficiency: float = _efficiency(0.7, "Terminal efficiency", group=_TERMINAL)
    terminal_gt_dbk: float | None = number(
        None, "Terminal G/T", "dB/K", -20, 60, step=0.1, slider=(5, 30), unset="follows the dish",
        group=_TERMINAL, help="In clear sky, after pointing loss. Unset, it is computed as in BO.790.")
    antenna_temp_k: float = number(
        50, "Antenna temperature", "K", 3, 275, step=1, slider=(10, 150), group=_TERMINAL,
        help="Ta: the antenna's noise temperature before the atmosphere's absorption adds to it.")
    noise_figure_db: float = number(
        0.91, "Noise figure", "dB", 0, 15, step=0.01, slider=(0.3, 4), group=_TERMINAL,
        help="Of the receiver. The quieter it is, the more the noise of rain counts.")
    coupling_factor: float = number(
        1, "Coupling factor", "", 0.1, 1, step=0.01, group=_TERMINAL,
        help="α: the share of the power that gets from the antenna to the receiver. 1 is no loss.")
    pointing_error_deg: float = _pointing_error(0.4, "Initial pointing error", "θ1: as it was installed.")
    mount_error_deg: float = _pointing_error(0.01, "Mount stability", "θ2: movement in wind and with age.")
    drift_error_deg: float = _pointing_error(0.05, "Satellite drift", "θ3: the satellite's station keeping.")
    terminal_height_km: float | None = _height("Terminal height", group=_TERMINAL)
    terminal_rain_rate_mm_h: float | None = _rain_rate("Terminal rain rate", group=_TERMINAL)

    carrier: str = choice(
        TYPED, "Carrier", {TYPED: "Typed threshold"} | {key: each.label for key, each in CARRIERS.items()},
        group=_CARRIER, help="Sets the threshold, from BO.1696's Table 1 or from DVB-S2 and S2X.")
    threshold_db: float = number(
        7.6, "QEF threshold", "dB", -10, 30, step=0.1, slider=(-3, 20), group=_CARRIER,
        when=lambda inputs: inputs.carrier == TYPED,
        help="The least C/(N+I) for quasi-error-free reception.")
    modem_margin_db: float = number(
        1, "Modem margin", "dB", 0, 10, step=0.1, slider=(0, 4), group=_CARRIER,
        when=lambda inputs: inputs.carrier.startswith("dvb"),
        help="Added to DVB's ideal Es/N0 for the losses of a real modem and transponder.")
    objective_percent: float = number(
        99.5, "Worst-month objective", "%", 90, 99.99, step=0.01, slider=(98, 99.99), group=_CARRIER,
        help="The share of the worst month for which the link must stay above the threshold.")
    freeze_margin_db: float = number(
        1.5, "Freeze below QEF", "dB", 0, 5, step=0.1, group=_CARRIER,
        help="How far under the threshold the picture freezes. BO.1696 takes 1.5 dB; DVB-S2 fails sooner.")

    include_uplink: bool = switch(
        True, "Include the feeder link", group=_FEEDER, help="Off, the downlink is studied alone.")
    feeder_lat_deg: float = latitude(
        50, "Feeder latitude", group=_FEEDER, when=_has_uplink, help="South is negative.")
    feeder_lon_deg: float = longitude(
        -90, "Feeder longitude", group=_FEEDER, when=_has_uplink, help="West is negative.")
    feeder_eirp_dbw: float = number(
        80, "Feeder EIRP", "dBW", 20, 110, step=0.1, slider=(60, 95), group=_FEEDER, when=_has_uplink,
        help="In clear sky, before power control adds to it.")
    uplink_freq_ghz: float = _frequency(17.3, "Uplink frequency", group=_FEEDER, when=_has_uplink)
    uplink_bandwidth_mhz: float = _bandwidth("Uplink bandwidth", group=_FEEDER, when=_has_uplink)
    satellite_gt_dbk: float = number(
        4, "Satellite G/T", "dB/K", -30, 40, step=0.1, slider=(-10, 20), group=_FEEDER, when=_has_uplink,
        help="Of the satellite's receiver, towards the feeder station.")
    upc_max_db: float = number(
        3, "Power control range", "dB", 0, 30, step=0.1, slider=(0, 15), group=_FEEDER, when=_has_uplink,
        help="The most that uplink power control can add in a fade. 0 turns it off.")
    upc_error_db: float = number(
        0.25, "Power control error", "dB", 0, 5, step=0.05, slider=(0, 2), group=_FEEDER,
        when=lambda inputs: inputs.include_uplink and inputs.upc_max_db > 0,
        help="How far power control falls short whenever the uplink is faded.")
    feeder_dish_m: float = number(
        7, "Feeder dish", "m", *DISH_M, step=0.1, slider=(1, 15), group=_FEEDER, when=_has_uplink,
        help="The diameter. The EIRP is given, so it only averages scintillation out.")
    feeder_efficiency: float = _efficiency(0.65, "Feeder efficiency", group=_FEEDER, when=_has_uplink)
    feeder_height_km: float | None = _height("Feeder height", group=_FEEDER, when=_has_uplink)
    feeder_rain_rate_mm_h: float | None = _rain_rate("Feeder rain rate", group=_FEEDER, when=_has_uplink)
    site_diversity: bool = switch(
        False, "Second feeder site", group=_FEEDER, when=_has_uplink,
        help="Site diversity: the uplink uses whichever of two like stations has less rain (P.618, 2.2.4).")
    diversity_lat_deg: float = latitude(
        50.2, "Second site latitude", group=_FEEDER, when=_has_diversity, help="0.1° is about 11 km.")
    diversity_lon_deg: float = longitude(
        -90, "Second site longitude", group=_FEEDER, when=_has_diversity, help="West is negative.")

    include_interference: bool = switch(
        True, "Include interference", group=_INTERFERENCE, help="Off, only noise counts.")
    downlink_ci_db: float = _carrier_to_interference(
        21, "Downlink C/I", when=lambda inputs: inputs.include_interference,
        help="From other systems, in clear sky. It falls as the carrier fades, and does not follow the EIRP.")
    uplink_ci_db: float = _carrier_to_interference(
        25, "Uplink C/I", when=lambda inputs: inputs.include_interference and inputs.include_uplink,
        help="From other systems, in clear sky. It falls as the carrier fades, and does not follow the EIRP.")
    intra_ci_db: float = _carrier_to_interference(
        18, "Intra-system C/I", when=lambda inputs: inputs.include_interference,
        help="From the system's own carriers, for the whole link. They fade alike, so it stays constant.")
    rain_cross_polar: bool = switch(
        False, "Rain cross-polarisation", group=_INTERFERENCE,
        when=lambda inputs: inputs.include_interference,
        help="Each link also takes interference from the opposite polarisation, at the rain XPD of P.618.")

    include_cloud_scintillation: bool = switch(
        True, "Cloud and scintillation", group=_METHOD, help="Off, only rain fades the links.")
    gas_varies: bool = switch(
        False, "Gas varies with time", group=_METHOD,
        help="Off, as BO.1696 has it: gas stays at its clear-sky value, and scintillation is held below "
        "0.01 %. On: P.618-13 to the letter.")
    held_uplink_cni_db: float | None = number(
        None, "Held uplink C/(N+I)", "dB", -10, 60, step=0.1, slider=(10, 35), group=_METHOD,
        unset="kept for 99.9 % of the year", when=_has_uplink,
        help="The approximate lower bound holds the uplink at this value. Nothing else uses it.")
    worst_month_q1: float = number(
        worst_month.GLOBAL_Q1, "Worst-month Q1", "", *worst_month.Q1_RANGE, step=0.05, slider=(1, 6),
        group=_METHOD, help="P.841's constant. 2.85 is the global value; its Table 1 has regional ones.")
    worst_month_beta: float = number(
        worst_month.GLOBAL_BETA, "Worst-month β", "", *worst_month.BETA_RANGE, step=0.01, slider=(0.05, 0.3),
        group=_METHOD, help="P.841's exponent. 0.13 is the global value.")

    def threshold_of(self, carrier: Carrier) -> float:
        return carrier.threshold_db + (self.modem_margin_db if carrier.spectral_efficiency else 0)

    @property
    def qef_threshold_db(self) -> float:
        """The threshold in force: typed, or the carrier's."""
        return self.threshold_db if self.carrier == TYPED else self.threshold_of(CARRIERS[self.carrier])
# fmt: on
