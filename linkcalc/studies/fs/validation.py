"""Reference values for the fixed-service study. M.1474-1 prints no example, so all are independent."""

from collections.abc import Iterator
from typing import Any

from scipy.optimize import brentq

from linkcalc.frame.checks import Check
from linkcalc.frame.loaded_file import example_file
from linkcalc.propagation.multipath import fade_exceeded_percent
from linkcalc.radio.modulation import bit_error_ratio
from linkcalc.studies.fs import STUDY
from linkcalc.studies.fs.inputs import FsInputs

_E1_MODEM = {"modulation": "QPSK", "bit_rate_mbps": 2.048, "noise_bandwidth_mhz": 1.4, "bits_per_block": 2048}
_HISTOGRAM_RESULTS = {
    "unavailability_percent": 0.005,
    "esr": 0.0009807,
    "sesr": 5e-5,
    "bber": 3.07e-5,
    "bbe_per_second": 0.0307,
}
# Modulation, BER, the Eb/N0 in dB that textbooks give for it, and half of that figure's last digit.
_TEXTBOOK_POINTS = (
    ("QPSK", 1e-3, 6.79, 0.005),
    ("QPSK", 1e-6, 10.53, 0.005),
    ("BPSK", 1e-5, 9.59, 0.005),
    ("8-PSK", 1e-5, 13.0, 0.05),
    ("16-PSK", 1e-6, 18.4, 0.05),
    ("16-QAM", 1e-6, 14.4, 0.05),
    ("64-QAM", 1e-6, 18.8, 0.05),
    ("256-QAM", 1e-6, 23.5, 0.05),
)
_OCCURRENCE_PERCENT = 10.096979
_FADE_PERCENT_BY_DEPTH_DB = {
    0: 63.212,
    5: 3.2077,
    10: 0.71007,
    15: 0.24035,
    20: 0.086786,
    25: 0.031055,
    30: 0.010097,
}

# Worked line by line in docs/fs.md.
_ONE_GSO_SATELLITE = {
    **_E1_MODEM,
    "orbit": "gso",
    "site_lat_deg": 0,
    "site_lon_deg": 0,
    "satellite_lon_deg": 70,
    "pfd_dbw_m2": -128,
    "multipath_occurrence_percent": 10,
}
_GSO_RESULTS = {
    "unfaded_cn_db": 46.819,
    "fdp_percent": 3.690,
    "unavailability_without_percent": 1.4531e-3,
    "unavailability_percent": 1.5067e-3,
    "sesr": 5.62e-6,
}


def checks() -> list[Check]:
    return [
        *_against(
            "M.1474-1, example histogram",
            _HISTOGRAM_RESULTS,
            0.005,
            distribution_file=example_file("cni_histogram.csv"),
            **_E1_MODEM,
        ),
        *_modulation_checks(),
        *_multipath_checks(),
        *_against(
            "M.1474-1, one GSO satellite, worked line by line", _GSO_RESULTS, 0.002, **_ONE_GSO_SATELLITE
        ),
        *_finer_step_checks("meo", simulation_days=10),
        *_finer_step_checks("leo", simulation_days=0.5),
    ]


def _against(source: str, expected: dict[str, Any], share: float, **inputs: Any) -> Iterator[Check]:
    """`share` is the tolerance, relative to each expected value."""
    result = STUDY.run(FsInputs(**inputs))
    for name, value in expected.items():
        ours = result.quantity(name)
        yield Check(
            source, ours.label, value, float(ours.value or 0), share * value, "independent", ours.unit
        )


def _modulation_checks() -> Iterator[Check]:
    for modulation, ber, eb_n0_db, tolerance_db in _TEXTBOOK_POINTS:
        ours_db = brentq(lambda db, m=modulation, b=ber: bit_error_ratio(m, db) - b, 0, 30)
        quantity = f"Eb/N0 of {modulation} for a BER of {ber:g}"
        yield Check(
            "M.1474-1 eq. 1, textbook points", quantity, eb_n0_db, ours_db, tolerance_db, "independent", "dB"
        )


def _multipath_checks() -> Iterator[Check]:
    for depth_db, percent in _FADE_PERCENT_BY_DEPTH_DB.items():
        ours = float(fade_exceeded_percent(_OCCURRENCE_PERCENT, depth_db))
        source = f"P.530 §2.3.2, p0 = {_OCCURRENCE_PERCENT:.3f} %"
        yield Check(
            source, f"Time faded beyond {depth_db} dB", percent, ours, 0.001 * percent, "independent", "%"
        )


def _finer_step_checks(preset_key: str, simulation_days: float) -> Iterator[Check]:
    """On a short run, where the errors of single passes have the least chance to cancel."""
    preset = STUDY.preset(preset_key)
    inputs = {**preset.inputs, "simulation_days": simulation_days, "multipath_occurrence_percent": 10}
    step_s = float(STUDY.run(FsInputs(**inputs)).values["step_used_s"] or 0)
    finer = STUDY.run(FsInputs(**inputs, time_step_s=step_s / 10)).values
    source = f"{preset.label}: a step of {step_s:g} s against one ten times finer"
    yield from _against(source, {name: finer[name] for name in ("fdp_percent", "esr_added")}, 0.02, **inputs)
