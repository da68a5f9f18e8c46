"""The inputs of the fixed-service study. By default, a 2 Mbit/s rural hop under a medium-orbit system."""

from linkcalc.frame.inputs import Inputs, choice, count, file, latitude, longitude, number, text
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.radio.modulation import MODULATIONS
from linkcalc.tables.options import (
    READING_GROUP,
    decimal_mark_input,
    encoding_input,
    header_row_input,
    separator_input,
    sheet_input,
)

BER_TAB = "BER"
FILE_TAB = "Own distribution"

DISTRIBUTION_KINDS = {
    "histogram": "Histogram",
    "cumulative_below": "Cumulative: time below each level",
    "cumulative_above": "Cumulative: time above each level",
    "samples": "Samples over time",
}
DISTRIBUTION_UNITS = {"fraction": "Probabilities (0 to 1)", "percent": "Percentages", "count": "Counts"}
CUMULATIVE_STEPS = {
    "upper": "At the upper level",
    "lower": "At the lower level (safe side)",
    "spread": "Spread between them",
}
BER_CURVE_AXES = {"eb_n0": "Eb/N0", "c_n": "C/N"}
_DETECT = {"auto": "Detect"}


def _simulated(inputs: "FsInputs") -> bool:
    return inputs.distribution_file is None


def _from_file(inputs: "FsInputs") -> bool:
    return inputs.distribution_file is not None


def _satellites(inputs: "FsInputs") -> bool:
    return _simulated(inputs) and inputs.interferers != "terminals"


def _constellation(inputs: "FsInputs") -> bool:
    return _satellites(inputs) and inputs.orbit == "walker"


def _gso(inputs: "FsInputs") -> bool:
    return _satellites(inputs) and inputs.orbit == "gso"


def _terminals(inputs: "FsInputs") -> bool:
    return _simulated(inputs) and inputs.interferers != "satellites"


def _sited(inputs: "FsInputs") -> bool:
    return _satellites(inputs) or (_simulated(inputs) and inputs.multipath_occurrence_percent is None)


def _heights_matter(inputs: "FsInputs") -> bool:
    return _simulated(inputs) and None in (inputs.multipath_occurrence_percent, inputs.hop_elevation_deg)


def _ideal_modem(inputs: "FsInputs") -> bool:
    return inputs.ber_curve_file is None


def _measured_modem(inputs: "FsInputs") -> bool:
    return inputs.ber_curve_file is not None


def _column(label: str, help: str) -> str:
    help = f"{help} Give its header or its number; leave empty to detect it."
    return text("", label, group=READING_GROUP, tab=FILE_TAB, when=_from_file, help=help)


# fmt: off
class FsInputs(Inputs):
    interferers: str = choice(
        "satellites", "Interference from",
        {"satellites": "Satellites", "terminals": "Mobile terminals", "both": "Both"},
        group="Mobile-satellite system", when=_simulated,
        help="Satellites interfere in the space-to-Earth bands, and terminals in the Earth-to-space bands.")
    polarisation_loss_db: float = number(
        3, "Polarisation loss", "dB", 0, 30, step=0.1, slider=(0, 6),
        group="Mobile-satellite system", when=_simulated,
        help="Taken off all interference. A circular wave into an ideal linear antenna loses 3 dB.")

    pfd_dbw_m2: float = number(
        -123, "Low-angle pfd in 1 MHz", "dB(W/m²)", -180, -80, step=0.1, slider=(-140, -105),
        group="Satellites", when=_satellites,
        help="Each satellite's pfd at arrival angles up to 5°; it rises by 10 dB to 25°. The coordination "
        "threshold in 2160-2200 MHz is -123 for non-GSO and -128 for GSO.")
    band_share_percent: float = number(
        100, "Share of band in use", "%", 0.1, 100, step=0.1, group="Satellites", when=_satellites,
        help="How much of the hop's bandwidth each satellite's carriers fill.")
    satellite_activity_percent: float = number(
        100, "Satellite activity", "%", 0.1, 100, step=0.1, group="Satellites", when=_satellites,
        help="The share of time for which a carrier is on. With many carriers, it scales the mean power.")
    orbit: str = choice(
        "walker", "Orbit", {"walker": "Walker constellation", "gso": "One GSO satellite"},
        group="Satellites", when=_satellites, help="Walker orbits are circular and evenly spaced.")
    satellite_lon_deg: float = longitude(
        70, "Satellite longitude", group="Satellites", when=_gso,
        help="The worst place is where the hop's beam meets the geostationary arc.")
    satellite_count: int = count(
        10, "Satellites", 1, 5000, slider=(1, 100), group="Satellites", when=_constellation, slow=True,
        help="In the whole constellation: a multiple of the number of planes.")
    plane_count: int = count(
        2, "Orbital planes", 1, 200, slider=(1, 20), group="Satellites", when=_constellation, slow=True,
        help="Their ascending nodes are spread evenly over 360°.")
    altitude_km: float = number(
        10_390, "Altitude", "km", 200, 40_000, step=10, log=True,
        group="Satellites", when=_constellation, slow=True, help="Above the Earth's surface.")
    inclination_deg: float = number(
        45, "Inclination", "°", 0, 180, step=0.5, slider=(0, 100),
        group="Satellites", when=_constellation, slow=True, help="Of each plane to the equator.")
    phasing: int = count(
        1, "Phasing factor", 0, 199, slider=(0, 19), group="Satellites", when=_constellation, slow=True,
        help="Walker's f: each plane leads the one before by f × 360° over the number of satellites.")

    terminal_eirp_dbw: float = number(
        3, "Terminal EIRP", "dBW", -40, 50, step=0.1, slider=(-15, 25), group="Terminals", when=_terminals,
        help="Of one terminal toward the horizon, within the hop's bandwidth.")
    excess_loss_db: float = number(
        35, "Excess path loss", "dB", 0, 100, step=0.5, slider=(0, 60), group="Terminals", when=_terminals,
        help="Loss to terrain, clutter and the Earth's bulge, added to free space on every terminal's path.")
    terminal_count: int = count(
        50, "Terminals", 1, 10_000, log=True, group="Terminals", when=_terminals, slow=True,
        help="Those in the area whose carriers fall inside the hop's channel.")
    terminal_activity_percent: float = number(
        10, "Terminal activity", "%", 0.1, 100, step=0.1, group="Terminals", when=_terminals, slow=True,
        help="The share of time for which each terminal transmits, independently of the others.")
    area_radius_km: float = number(
        30, "Radius of their area", "km", 0.1, 500, step=0.1, log=True,
        group="Terminals", when=_terminals, slow=True, help="The terminals are spread evenly over a disc.")
    area_distance_km: float = number(
        20, "Distance to its centre", "km", 0, 500, step=0.5, slider=(0, 100),
        group="Terminals", when=_terminals, slow=True, help="From the receiver. 0 puts the disc around it.")
    area_azimuth_deg: float = number(
        135, "Azimuth of its centre", "°", 0, 360, step=1,
        group="Terminals", when=_terminals, slow=True, help="From the receiver, clockwise from north.")
    keep_out_km: float = number(
        2, "Keep-out distance", "km", 0.1, 500, step=0.1, log=True,
        group="Terminals", when=_terminals, slow=True,
        help="A terminal closer than this to the receiver stays silent.")

    site_lat_deg: float = latitude(
        48, "Receiver latitude", group="Hop", when=_sited, slow=True,
        help="Sets the sky that the receiver sees, and the climate for multipath fading.")
    site_lon_deg: float = longitude(
        2, "Receiver longitude", group="Hop", when=_sited, slow=True, help="East is positive.")
    hop_azimuth_deg: float = number(
        90, "Hop azimuth", "°", 0, 360, step=0.5, group="Hop", when=_simulated,
        help="Where the receiving antenna points, clockwise from north.")
    hop_elevation_deg: float | None = number(
        0, "Hop elevation", "°", -10, 10, step=0.1, unset="from the heights", group="Hop", when=_simulated,
        help="Of the receiving antenna. Unset, it follows from the heights and the length, on a 4/3 Earth.")
    hop_length_km: float = number(
        50, "Hop length", "km", 1, 200, step=0.5, slider=(5, 100), group="Hop", when=_simulated,
        help="Sets the free-space loss and how often the hop fades.")
    freq_ghz: float = number(
        2.18, "Frequency", "GHz", 1, 3, step=0.001, group="Hop", when=_simulated,
        help="The shared bands are 1518-1530 and 2160-2200 MHz for satellites; 1626.5-1660.5, "
        "1668.4-1675 and 1980-2025 MHz for terminals.")
    tx_height_m: float = number(
        220, "Transmitter height", "m", -400, 6000, step=1, slider=(0, 2000), group="Hop",
        when=_heights_matter, help="Of the antenna, above sea level.")
    rx_height_m: float = number(
        180, "Receiver height", "m", -400, 6000, step=1, slider=(0, 2000), group="Hop",
        when=_heights_matter, help="Of the antenna, above sea level.")
    multipath_occurrence_percent: float | None = number(
        None, "Multipath factor p0", "%", 0, 1999, step=0.1, slider=(0, 100), unset="from P.530's maps",
        group="Hop", when=_simulated,
        help="P.530's multipath occurrence factor, for the worst month. 0 turns fading off.")

    tx_power_dbw: float = number(
        -10, "Transmit power", "dBW", -50, 30, step=0.1, slider=(-30, 15), group="Radios", when=_simulated,
        help="At the transmitter's output, before its feeder. 0 dBW is 30 dBm.")
    tx_gain_dbi: float = number(
        27, "Transmit gain", "dBi", 0, 50, step=0.1, group="Radios", when=_simulated,
        help="Of the antenna at the far end. A 1.2 m dish has about 26 dBi at 2 GHz.")
    rx_gain_dbi: float = number(
        33, "Receive gain", "dBi", 18, 50, step=0.1, group="Radios", when=_simulated, slow=True,
        help="Also sets the beamwidth and side lobes, and through them the time step.")
    rx_pattern: str = choice(
        "F.1245", "Receive pattern",
        {"F.1245": "F.1245 (average side lobes)", "F.699": "F.699 (peak side lobes)"},
        group="Radios", when=_simulated,
        help="F.1245 suits many or moving sources, and F.699 one fixed source.")
    tx_feeder_loss_db: float = number(
        4, "Transmit feeder loss", "dB", 0, 20, step=0.1, group="Radios", when=_simulated,
        help="Feeder and branching loss at the far end.")
    rx_feeder_loss_db: float = number(
        4, "Receive feeder loss", "dB", 0, 20, step=0.1, group="Radios", when=_simulated,
        help="Weakens the carrier and the interference alike.")
    noise_figure_db: float = number(
        4.5, "Noise figure", "dB", 0, 20, step=0.1, group="Radios", when=_simulated,
        help="At the receiver's input, with the antenna and feeder at 290 K.")

    modulation: str = choice(
        "QPSK", "Modulation", list(MODULATIONS), group="Modem", when=_ideal_modem,
        help="An ideal coherent modem. To use a measured curve instead, load it on the BER tab.")
    bit_rate_mbps: float = number(
        2.048, "Bit rate", "Mbit/s", 0.064, 1000, step=0.001, slider=(1, 160), log=True, group="Modem",
        help="Sets Eb/N0, the blocks in a second and G.826's ESR objective.")
    noise_bandwidth_mhz: float = number(
        1.4, "Noise bandwidth", "MHz", 0.01, 500, step=0.01, slider=(0.5, 60), log=True, group="Modem",
        help="The bandwidth in which noise and interference are counted.")
    bits_per_block: int = count(
        2048, "Bits per block", 100, 1_000_000, slider=(800, 30_000), log=True, group="Modem",
        help="The block over which errors are monitored: 2048 bits for CRC-4 at 2.048 Mbit/s.")
    coding_gain_db: float = number(
        0, "Coding gain", "dB", -10, 15, step=0.1, group="Modem", when=_ideal_modem,
        help="Added to Eb/N0. Take any implementation loss off it; it may be negative.")

    path_share_percent: float = number(
        1, "Link's share of the path", "%", 0.01, 100, step=0.01, log=True, group="Objectives",
        help="The part of the three whole-path objectives below that this link may use.")
    path_esr_objective: float | None = number(
        None, "Whole-path ESR", "", 1e-4, 1, step=1e-4, log=True, unset="G.826, by bit rate",
        group="Objectives",
        help="G.826 for 27 500 km: 0.04 up to 5 Mbit/s, 0.05 to 15, 0.075 to 55 and 0.16 to 160.")
    path_sesr_objective: float = number(
        0.002, "Whole-path SESR", "", 1e-6, 1, step=1e-6, slider=(1e-4, 0.1), log=True, group="Objectives",
        help="G.826 for 27 500 km: 0.002.")
    path_bber_objective: float = number(
        2e-4, "Whole-path BBER", "", 1e-7, 0.3, step=1e-7, slider=(1e-5, 0.01), log=True, group="Objectives",
        help="G.826 for 27 500 km: 0.0002, or 0.0003 for older equipment.")
    unavailability_objective_percent: float = number(
        0.01, "Unavailability objective", "%", 1e-5, 10, step=1e-5, log=True, group="Objectives",
        help="For this link alone. G.826 sets none, so the default is only a planning value.")
    interference_allowance_percent: float = number(
        10, "Interference allowance", "%", 0.1, 100, step=0.1, group="Objectives",
        help="The part of each objective that interference may add. F.1094 gives co-primary services 10 % "
        "and other sources 1 %, and leaves 89 % to the link itself.")
    fdp_threshold_percent: float = number(
        25, "FDP threshold", "%", 0.1, 1000, step=0.1, slider=(1, 100), log=True, group="Objectives",
        help="The limit on the fractional degradation in performance, the time mean of linear I/N.")

    simulation_days: float | None = number(
        None, "Length of the run", "days", 0.1, 730, step=0.1, log=True, unset="up to 60 days, by size",
        group="Simulation", when=_constellation, slow=True,
        help="The Convergence tab shows whether it is long enough.")
    time_step_s: float | None = number(
        None, "Time step", "s", 0.1, 600, step=0.1, log=True, unset="from the beamwidth",
        group="Simulation", when=_constellation, slow=True,
        help="Unset, the fastest satellite takes at least four steps to cross the main beam.")
    snapshot_count: float | None = number(
        None, "Terminal snapshots", "", 100, 2_000_000, step=100, log=True, unset="up to 200 000, by size",
        group="Simulation", when=_terminals, slow=True,
        help="How many times the terminals are placed and switched on at random.")
    seed: int = count(
        1, "Random seed", 0, 999_999, slider=(0, 100), group="Simulation", when=_terminals, slow=True,
        help="The same seed always gives the same result.")

    distribution_file: LoadedFile | None = file(
        "C/(N+I) distribution", group="Files", tab=FILE_TAB,
        examples={
            "cni_histogram.csv": "Histogram (made up)",
            "cni_cumulative.csv": "Cumulative curves, with and without interference (made up)",
            "cni_samples.csv": "Samples of C/N and C/(N+I) (made up)",
        },
        help="Replaces the simulation: a histogram, a cumulative curve or samples, as CSV, text or xlsx.")
    distribution_kind: str = choice(
        "auto", "The file holds", _DETECT | DISTRIBUTION_KINDS,
        group=READING_GROUP, tab=FILE_TAB, when=_from_file,
        help="Detected from the headers and the values, where they leave no doubt.")
    distribution_unit: str = choice(
        "auto", "Time is given as", _DETECT | DISTRIBUTION_UNITS,
        group=READING_GROUP, tab=FILE_TAB, when=_from_file,
        help="Counts may be on any scale: they are divided by their total.")
    cumulative_steps: str = choice(
        "auto", "Time between two levels", _DETECT | CUMULATIVE_STEPS,
        group=READING_GROUP, tab=FILE_TAB, when=_from_file,
        help="For a cumulative curve only. Detect reads it as the running total of a histogram.")
    level_column: str = _column("Column of C/(N+I)", "The levels, in dB.")
    share_column: str = _column("Column of time shares", "The probabilities, percentages or counts.")
    baseline_column: str = _column(
        "Column without interference", 'C/N levels, or their time shares; "none" to use no such column.')
    file_decimal_mark: str = decimal_mark_input("distribution_file", tab=FILE_TAB)
    file_separator: str = separator_input("distribution_file", tab=FILE_TAB)
    file_header_row: int | None = header_row_input("distribution_file", tab=FILE_TAB)
    file_encoding: str = encoding_input("distribution_file", tab=FILE_TAB)
    file_sheet: str = sheet_input("distribution_file", tab=FILE_TAB)

    ber_curve_file: LoadedFile | None = file(
        "Modem's BER curve", group="Files", tab=BER_TAB,
        examples={"modem_ber_curve.csv": "Coded QPSK modem (made up)"},
        help="Replaces the modulation and coding gain: BER against Eb/N0 or C/N, as CSV, text or xlsx.")
    ber_curve_axis: str = choice(
        "auto", "BER curve is against", _DETECT | BER_CURVE_AXES,
        group=READING_GROUP, tab=BER_TAB, when=_measured_modem,
        help="C/N is taken in the noise bandwidth, and Eb/N0 at the bit rate.")
    ber_curve_column: str = text(
        "", "Column of BER", group=READING_GROUP, tab=BER_TAB, when=_measured_modem,
        help="For a file with several curves. Give its header or its number; leave empty to detect it.")
    ber_decimal_mark: str = decimal_mark_input("ber_curve_file", tab=BER_TAB, of="BER curve")
    ber_separator: str = separator_input("ber_curve_file", tab=BER_TAB, of="BER curve")
    ber_header_row: int | None = header_row_input("ber_curve_file", tab=BER_TAB, of="BER curve")
    ber_encoding: str = encoding_input("ber_curve_file", tab=BER_TAB, of="BER curve")
    ber_sheet: str = sheet_input("ber_curve_file", tab=BER_TAB, of="BER curve")
# fmt: on
