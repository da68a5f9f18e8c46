"""The clear-sky budgets of the feeder link and the downlink (equations 1 to 4)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from linkcalc.frame.arrays import Floats
from linkcalc.frame.errors import InputError
from linkcalc.propagation.climate import has_map_data
from linkcalc.propagation.limits import NoMapDataError
from linkcalc.propagation.rain import XPD_FREQ_GHZ
from linkcalc.propagation.slant_path import LOWEST_ELEVATION_DEG, SlantPath, slant_path
from linkcalc.radio.decibels import BOLTZMANN_DBW_K_HZ, free_space_loss_db, from_db, to_db
from linkcalc.radio.geometry import Look, gso_look, require_visible
from linkcalc.studies.bss.fading import Curves, Growth, PowerControl, Sky, curves_of
from linkcalc.studies.bss.inputs import DISH_M, BssInputs
from linkcalc.studies.bss.terminal import Aperture, Receiver, gt_dbk


@dataclass(frozen=True)
class Link:
    """One link, to one site or to an array of them. w is (n+i)/c, linear."""

    look: Look
    sky: Sky
    eirp_dbw: Floats
    gt_dbk: Floats
    bandwidth_mhz: float
    #: Infinite when interference is left out.
    clear_ci_db: float
    distortion_db: float = 0.0

    @property
    def free_space_db(self) -> Floats:
        return free_space_loss_db(self.look.range_km, self.sky.path.atmosphere.freq_ghz)

    @property
    def bandwidth_dbhz(self) -> float:
        return to_db(self.bandwidth_mhz * 1e6)

    @cached_property
    def clear_cn_db(self) -> Floats:
        received_dbw = self.eirp_dbw - self.free_space_db - self.sky.path.clear_sky_db
        noise_db = self.bandwidth_dbhz + BOLTZMANN_DBW_K_HZ - self.gt_dbk
        return received_dbw - noise_db - self.distortion_db  # eq. 2 and 3

    @property
    def clear_w(self) -> Floats:
        return self.w(Growth(1.0, 1.0, 0.0))

    @property
    def curves(self) -> Curves:
        return curves_of(self.sky)

    def noise_w(self, growth: Growth) -> Floats:
        return growth.noise * from_db(-self.clear_cn_db)

    def interference_w(self, growth: Growth) -> Floats:
        return growth.interference * from_db(-self.clear_ci_db) + growth.cross_polar  # eq. 4

    def w(self, growth: Growth) -> Floats:
        return self.noise_w(growth) + self.interference_w(growth)  # eq. 1


def intra_w(inputs: BssInputs) -> float:
    return from_db(-inputs.intra_ci_db) if inputs.include_interference else 0.0


def aperture_of(inputs: BssInputs) -> Aperture:
    error_deg = math.hypot(inputs.pointing_error_deg, inputs.mount_error_deg, inputs.drift_error_deg)
    return Aperture(inputs.downlink_freq_ghz, inputs.terminal_efficiency, error_deg)


def receiver_of(inputs: BssInputs) -> Receiver:
    return Receiver(inputs.antenna_temp_k, inputs.noise_figure_db, inputs.coupling_factor)


def computed_gt_dbk(inputs: BssInputs, path: SlantPath) -> Floats:
    """The G/T that follows from the dish at the end of `path`."""
    return gt_dbk(aperture_of(inputs).pointed_gain_dbi(path.dish_m), receiver_of(inputs), path.clear_sky_db)


def dish_for_cn_m(inputs: BssInputs, downlink: Link, clear_cn_db: Floats) -> Floats:
    """The smallest dish within DISH_M that gives `downlink` this C/N in clear sky; NaN where none does."""
    needed_gt_dbk = downlink.gt_dbk + clear_cn_db - downlink.clear_cn_db
    gain_dbi = needed_gt_dbk - gt_dbk(0.0, receiver_of(inputs), downlink.sky.path.clear_sky_db)
    dish_m = aperture_of(inputs).dish_for_gain_m(gain_dbi)
    return np.where(dish_m <= DISH_M[1], np.maximum(dish_m, DISH_M[0]), np.nan)


def downlink_over(inputs: BssInputs, look: Look, path: SlantPath, eirp_dbw: Floats) -> Link:
    """The system's downlink over a given path, to one site or many."""
    merit_dbk = computed_gt_dbk(inputs, path) if inputs.terminal_gt_dbk is None else inputs.terminal_gt_dbk
    sky = Sky(path, _cross_polar(inputs, "downlink_freq_ghz"), receiver_of(inputs))
    ci_db = inputs.downlink_ci_db if inputs.include_interference else np.inf
    return Link(look, sky, eirp_dbw, merit_dbk, inputs.downlink_bandwidth_mhz, ci_db, inputs.distortion_db)


def downlink_of(inputs: BssInputs) -> Link:
    look, path = _station(
        inputs,
        "terminal",
        inputs.downlink_freq_ghz,
        (inputs.terminal_dish_m, inputs.terminal_efficiency),
        (inputs.terminal_height_km, inputs.terminal_rain_rate_mm_h),
    )
    return downlink_over(inputs, look, path, inputs.satellite_eirp_dbw)


def uplink_of(inputs: BssInputs) -> Link | None:
    if not inputs.include_uplink:
        return None
    dish = inputs.feeder_dish_m, inputs.feeder_efficiency
    local = inputs.feeder_height_km, inputs.feeder_rain_rate_mm_h
    look, path = _station(inputs, "feeder", inputs.uplink_freq_ghz, dish, local)
    second_site = None
    if inputs.site_diversity:
        # A measured rain rate speaks for the district; a height does not.
        local = None, inputs.feeder_rain_rate_mm_h
        second_site = _station(inputs, "diversity", inputs.uplink_freq_ghz, dish, local)[1].atmosphere
    control = PowerControl(inputs.upc_max_db, inputs.upc_error_db) if inputs.upc_max_db > 0 else None
    sky = Sky(path, _cross_polar(inputs, "uplink_freq_ghz"), None, control, second_site)
    ci_db = inputs.uplink_ci_db if inputs.include_interference else np.inf
    return Link(
        look, sky, inputs.feeder_eirp_dbw, inputs.satellite_gt_dbk, inputs.uplink_bandwidth_mhz, ci_db
    )


_STATIONS = {
    "terminal": "the terminal",
    "feeder": "the feeder station",
    "diversity": "the second feeder site",
}


def _station(
    inputs: BssInputs,
    site: str,
    freq_ghz: float,
    dish: tuple[float, float],
    local: tuple[float | None, float | None],
) -> tuple[Look, SlantPath]:
    """`dish` is the diameter and efficiency; `local` the height and rain rate that replace the maps'."""
    fields = f"{site}_lat_deg", f"{site}_lon_deg"
    lat_deg, lon_deg = (getattr(inputs, field) for field in fields)
    if not has_map_data(lat_deg):  # first, since no slot would help
        raise NoMapDataError(lat_deg, lon_deg, *fields)
    look = gso_look(lat_deg, lon_deg, inputs.satellite_lon_deg)
    require_visible(look.elevation_deg, LOWEST_ELEVATION_DEG, _STATIONS[site], *fields, "satellite_lon_deg")
    return look, slant_path(
        lat_deg,
        lon_deg,
        freq_ghz,
        look.elevation_deg,
        *dish,
        inputs.tilt_deg,
        height_km=local[0],
        rain_rate_mm_h=local[1],
        gas_varies=inputs.gas_varies,
        rain_only=not inputs.include_cloud_scintillation,
    )


def _cross_polar(inputs: BssInputs, freq_field: str) -> bool:
    wanted = inputs.rain_cross_polar and inputs.include_interference
    if wanted and getattr(inputs, freq_field) < XPD_FREQ_GHZ[0]:
        raise InputError(
            f"P.618 gives no rain cross-polarisation under {XPD_FREQ_GHZ[0]:g} GHz. "
            "Raise the frequency, or turn the option off.",
            freq_field,
            "rain_cross_polar",
        )
    return wanted
