"""P.680-4's printed values, and independent ones, against what the product computes now."""

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np

from linkcalc.frame.checks import Check
from linkcalc.propagation.ionosphere import mid_latitude_fades_db
from linkcalc.propagation.rice import fade_depth_db
from linkcalc.propagation.sea_reflection import fresnel_reflection
from linkcalc.propagation.sea_water import conductivity_s_m, permittivity
from linkcalc.studies.maritime.inputs import MaritimeInputs
from linkcalc.studies.maritime.interference import InterferedLink, median_over_mean_db, rise_over_median_db
from linkcalc.studies.maritime.notes import PRINTED_BANDWIDTH_HZ
from linkcalc.studies.maritime.results import compute

_TABLE_3_PERCENTS = (20, 10, 5, 1, 0.5, 0.1, 0.01)
# By the direct share: the median over the mean, then the rise over the median at each percentage.
_TABLE_3_DB = {
    0.0: (-1.59, 3.66, 5.21, 6.36, 8.22, 8.83, 9.98, 11.25),
    0.5: (-1.12, 3.16, 4.48, 5.44, 7.03, 7.54, 8.52, 9.60),
    0.6: (-0.91, 2.88, 4.09, 4.99, 6.46, 6.95, 7.87, 8.90),
    0.7: (-0.68, 2.53, 3.62, 4.43, 5.78, 6.22, 7.08, 8.03),
    0.8: (-0.45, 2.10, 3.03, 3.72, 4.90, 5.30, 6.07, 6.92),
    0.9: (-0.22, 1.52, 2.21, 2.76, 3.69, 4.00, 4.62, 5.32),
    0.95: (-0.11, 1.09, 1.61, 2.02, 2.74, 2.99, 3.48, 4.02),
    1.0: (0, 0, 0, 0, 0, 0, 0, 0),
}

_HANDBOOK_ELEVATIONS_DEG = (3, 5, 7, 10, 12)
_HANDBOOK_REFLECTION_DB = {
    "Horizontal": (-0.09, -0.15, -0.21, -0.30, -0.36),
    "Vertical": (-9.05, -16.01, -16.01, -10.81, -8.81),
    "Circular": (-3.57, -5.39, -6.94, -8.92, -10.09),
}

_DEPTH_PERCENTS = (90, 99, 99.9)
_DEPTHS_DB_BY_MULTIPATH_DB = {-5: (4.48, 12.09, 21.37), -10: (2.58, 5.77, 9.11), -20: (0.80, 1.53, 2.11)}

# The 0.1 GHz column is the model's own input, so it is no check.
_SCINTILLATION_DB_BY_GHZ = {0.2: (1.5, 2.3, 4.2, 6.2), 0.5: (0.2, 0.4, 0.7, 1.0), 1.0: (0.1, 0.1, 0.2, 0.3)}

_SIMULATED_LINKS = (
    InterferedLink(-8, -10, -15, 0.8),
    InterferedLink(-20, -20, -10, 0.0),
    InterferedLink(-10, -5, -10, 1.0),
)
_SIMULATED_SAMPLES = 2_000_000


def checks() -> list[Check]:
    return [
        *_sea_water(),
        *_reflection(),
        *_fade_depths(),
        *_timing(),
        *_table_3(),
        *_scintillation(),
        *_worked_case(),
        *_monte_carlo(),
    ]


def _sea_water() -> Iterator[Check]:
    source = "P.527-6, separate calculation"
    for water, freq_ghz, salinity_g_kg, expected in (
        ("sea water at 1.54 GHz", 1.54, 35, 71.309 - 60.917j),
        ("fresh water at 10 GHz", 10, 0, 60.789 - 32.721j),
    ):
        ours = permittivity(freq_ghz, 20, salinity_g_kg)
        quantity = f"Permittivity of {water}, 20 °C"
        yield Check(source, f"{quantity}, real part", expected.real, ours.real, 0.001, "independent")
        yield Check(source, f"{quantity}, imaginary part", expected.imag, ours.imag, 0.001, "independent")
    yield Check(
        source, "Conductivity, 20 °C, 35 g/kg", 4.7913, conductivity_s_m(20, 35), 1e-4, "independent", "S/m"
    )


def _reflection() -> Iterator[Check]:
    ours = fresnel_reflection(80 - 48j, np.array(_HANDBOOK_ELEVATIONS_DEG))
    for (polarisation, expected), ours_db in zip(_HANDBOOK_REFLECTION_DB.items(), ours, strict=True):
        for elevation_deg, expected_db, our_db in zip(
            _HANDBOOK_ELEVATIONS_DEG, expected, ours_db, strict=True
        ):
            quantity = f"{polarisation} reflection at {elevation_deg}°, η = 80 − j48"
            yield _in_db("Goldhirsh and Vogel's handbook", quantity, expected_db, our_db, 0.01, "independent")


def _fade_depths() -> Iterator[Check]:
    for multipath_db, depths_db in _DEPTHS_DB_BY_MULTIPATH_DB.items():
        for percent, depth_db in zip(_DEPTH_PERCENTS, depths_db, strict=True):
            quantity = f"Fade depth at {percent} %, multipath {multipath_db} dB"
            ours_db = fade_depth_db(multipath_db, percent)
            yield _in_db(
                "P.680-4 eq. 4, separate calculation", quantity, depth_db, ours_db, 0.01, "independent"
            )


def _timing() -> Iterator[Check]:
    """The bandwidths were derived from this range: it holds the formula's constants, not the bandwidths."""
    source = "P.680-4 section 4.2"
    for bandwidth_hz, interval_s, duration_s in zip(PRINTED_BANDWIDTH_HZ, (40, 5), (0.4, 0.05), strict=True):
        ours = _values(fading_bandwidth_hz=bandwidth_hz)
        case = f"at 99 %, with the {bandwidth_hz} Hz that the printed range implies"
        for label, name, expected_s in (
            ("Time between fades", "fade_interval_s", interval_s),
            ("Fade duration", "fade_duration_s", duration_s),
        ):
            yield Check(source, f"{label} {case}", expected_s, ours[name], expected_s / 100, "printed", "s")


def _table_3() -> Iterator[Check]:
    source = "P.680-4 Table 3"
    for share, (median_db, *rises_db) in _TABLE_3_DB.items():
        yield _in_db(
            source, f"Median over mean, b = {share:g}", median_db, median_over_mean_db(share), 0.03, "printed"
        )
        for percent, rise_db in zip(_TABLE_3_PERCENTS, rises_db, strict=True):
            ours_db = rise_over_median_db(share, percent)
            yield _in_db(source, f"Rise at {percent} %, b = {share:g}", rise_db, ours_db, 0.03, "printed")


def _scintillation() -> Iterator[Check]:
    for freq_ghz, depths_db in _SCINTILLATION_DB_BY_GHZ.items():
        for (percent, ours_db), depth_db in zip(
            mid_latitude_fades_db(freq_ghz).items(), depths_db, strict=True
        ):
            quantity = f"Mid-latitude scintillation at {freq_ghz:g} GHz, {percent:g} %"
            yield _in_db("P.680-4 section 3", quantity, depth_db, ours_db, 0.051, "printed")


def _worked_case() -> Iterator[Check]:
    """The whole chain at 5°, with a multipath power of −10 dB, so that the tables above give each term."""
    source = "P.680-4 eq. 1 to 10, from the values above"
    at_5_deg = _values(elevation_deg=5)
    # G = −4e-4 × 14.85 × 10², and the stand-in is (5 − 7)/2.
    sum_db = at_5_deg["multipath_db"] - at_5_deg["reflection_db"]
    yield _in_db(source, "G + ηI at 5°, 12 dBi", -0.594 - 1, sum_db, 0.001, "independent")
    ours = _values(elevation_deg=5, diffuse_db=-10 + 0.594 - at_5_deg["reflection_db"])
    for name, quantity, expected_db in (
        ("cn_db", "c/n = −5.77 + 10", 4.23),
        ("ci_db", "c/i = −√(5.77² + 4.90²) + 15 + 0.45", 7.88),
        ("cni_db", "c/(i+n) from 4.23 and 7.88 dB", 2.67),
    ):
        yield _in_db(source, quantity, expected_db, ours[name], 0.02, "independent")


def _monte_carlo() -> Iterator[Check]:
    scatter = np.random.default_rng(680).standard_normal((4, _SIMULATED_SAMPLES), np.float32)

    def powers(direct: float, diffuse: float, in_phase: np.ndarray, quadrature: np.ndarray) -> np.ndarray:
        return (direct**0.5 + (diffuse / 2) ** 0.5 * in_phase) ** 2 + diffuse / 2 * quadrature**2

    for link in _SIMULATED_LINKS:
        share = link.interferer_direct_share
        wanted = powers(1, 10 ** (link.multipath_db / 10), *scatter[:2])
        interference = 10 ** (link.interference_db / 10) * powers(share, 1 - share, *scatter[2:])
        simulated_db = 10 * np.log10(np.quantile(wanted / (interference + 10 ** (link.noise_db / 10)), 0.01))
        quantity = (
            f"Exact c/(i+n) at 99 %: M {link.multipath_db}, N {link.noise_db}, I {link.interference_db} dB, "
            f"b = {share:g}"
        )
        yield _in_db(
            "Monte Carlo, 2 million samples",
            quantity,
            simulated_db,
            link.exact_cni_db(99),
            0.05,
            "independent",
        )


def _values(**inputs: float) -> dict[str, Any]:
    return compute(MaritimeInputs.parse(inputs)).values


def _in_db(
    source: str,
    quantity: str,
    expected: float,
    ours: float,
    tolerance: float,
    basis: Literal["printed", "independent"],
) -> Check:
    return Check(source, quantity, float(expected), float(ours), tolerance, basis, "dB")
