"""Propagation against ITU-R's own figures, and against a separate calculation on itur 0.4.0.

The P.618 cases are quoted from ITU-R Study Group 3's validation examples, as kept by ITU-Rpy.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from linkcalc.frame.checks import Check
from linkcalc.propagation.rain import rain_xpd_db
from linkcalc.propagation.slant_path import slant_path
from linkcalc.propagation.worst_month import annual_percent, worst_month_percent
from linkcalc.radio.geometry import gso_look


class _Site(NamedTuple):
    lat_deg: float
    lon_deg: float
    height_km: float
    elevation_deg: float
    tilt_deg: float


_SITES = {
    "London": _Site(51.5, -0.14, 0.031383, 31.076991, 0),
    "Rome": _Site(41.9, 12.49, 0.046123, 40.232036, 0),
    "Miami": _Site(25.78, -80.22, 0.008617, 52.678985, 0),
    "Addis Ababa": _Site(9.05, 38.7, 2.539862, 20.143358, 90),
    "Delhi": _Site(28.717, 77.3, 0.209384, 48.241171, 90),
    "Kuala Lumpur": _Site(3.133, 101.7, 0.051251, 85.804596, 90),
}
# By site, frequency in GHz and percentage of the year.
_TOTALS_13_DB = {
    ("London", 14.25, 1): 1.2128,
    ("London", 29, 0.001): 47.8281,
    ("Rome", 14.25, 0.01): 8.6932,
    ("Miami", 29, 0.1): 28.5467,
    ("Addis Ababa", 14.25, 1): 1.9613,
    ("Addis Ababa", 29, 0.001): 49.0048,
    ("Delhi", 14.25, 0.001): 29.2175,
    ("Kuala Lumpur", 29, 0.1): 52.0232,
    ("Kuala Lumpur", 29, 0.001): 99.8822,
}
_TOTALS_14_DB = {("Rome", 13.75, 1): 0.8132, ("Delhi", 14.25, 0.1): 5.7548}
# By rain attenuation in dB, percentage, frequency, elevation and tilt.
_XPDS_DB = {
    (0.495317, 1, 14.25, 31.076991, 0): 49.4777,
    (10.731008, 0.1, 29, 40.232036, 0): 34.7400,
    (12.289760, 0.01, 14.25, 20.143358, 90): 26.1920,
}
_WHY_14_DIFFERS = (
    "P.618-14 holds gas and cloud at their 5 % values instead of 1 %, and takes them from newer maps "
    "that itur does not have"
)


def checks() -> list[Check]:
    return [*_totals(), *_cross_polarisation(), *_worst_month(), *_faults()]


def _totals() -> Iterator[Check]:
    revisions = (
        (partial(Check, "P.618-13 validation examples"), _TOTALS_13_DB),
        (
            partial(Check, "P.618-14 validation examples", reason=_WHY_14_DIFFERS, explained=1.5),
            _TOTALS_14_DB,
        ),
    )
    for check, totals_db in revisions:
        for (name, freq_ghz, percent), expected_db in totals_db.items():
            lat, lon, height_km, elevation, tilt = _SITES[name]
            path = slant_path(
                lat, lon, freq_ghz, elevation, 1, 0.65, tilt, height_km=height_km, gas_varies=True
            )
            label = f"Total attenuation, {name}, {freq_ghz:g} GHz, {percent:g} %"
            yield check(label, expected_db, path.total_db(percent), 0.02, "printed", "dB")


def _cross_polarisation() -> Iterator[Check]:
    for case, expected_db in _XPDS_DB.items():
        label = f"Rain XPD at {case[2]:g} GHz, {case[1]:g} %"
        yield Check(
            "P.618-13 validation examples", label, expected_db, rain_xpd_db(*case), 0.001, "printed", "dB"
        )


def _worst_month() -> Iterator[Check]:
    check = partial(Check, "P.841", tolerance=1e-5, basis="independent", unit="%")
    for percent, expected in ((0.01, 0.05186), (0.1, 0.38445)):
        yield check(f"{percent:g} % of the year, in the worst month", expected, worst_month_percent(percent))
    yield check("1 % of the worst month, in the year", 0.30005, annual_percent(1.0))


def _faults() -> Iterator[Check]:
    """Two places where itur's own answer cannot be used."""
    elevation_deg = gso_look(50, 180, 0).elevation_deg
    yield Check(
        "Geometry", "Elevation of 0° E from 50° N 180° E", -46.02, elevation_deg, 0.01, "independent", "°"
    )
    singapore = slant_path(1.35, 103.82, freq_ghz=30, elevation_deg=10, dish_m=1)
    for percent, expected_db in ((0.01, 153), (0.003, 157), (0.001, 157)):
        label = f"Rain, Singapore, 30 GHz, 10°, {percent:g} % (running maximum)"
        yield Check(
            "P.618-13", label, expected_db, singapore.parts(percent).rain_db, 0.5, "independent", "dB"
        )
