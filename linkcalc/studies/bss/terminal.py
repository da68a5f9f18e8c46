"""The receiving terminal's gain, noise and G/T (BO.790)."""

from typing import NamedTuple

import numpy as np
from scipy.special import lambertw

from linkcalc.frame.arrays import Floats
from linkcalc.radio.antennas import dish_beamwidth_deg, dish_gain_dbi
from linkcalc.radio.decibels import from_db, to_db

_MEDIUM_TEMP_K = 275.0
_REFERENCE_TEMP_K = 290.0
_MOST_POINTING_LOSS_DB = 100.0  # far outside the main beam, where the parabola would overflow


class Receiver(NamedTuple):
    antenna_temp_k: float
    noise_figure_db: float
    coupling_factor: float

    def noise_temp_k(self, absorption_db: Floats) -> Floats:
        """The system's noise temperature behind a path that absorbs `absorption_db`."""
        passed = from_db(-absorption_db)
        antenna_k = self.antenna_temp_k * passed + _MEDIUM_TEMP_K * (1 - passed)
        own_k = (from_db(self.noise_figure_db) - self.coupling_factor) * _REFERENCE_TEMP_K
        return self.coupling_factor * antenna_k + own_k


class Aperture(NamedTuple):
    """A dish of any diameter. `pointing_error_deg` is the root sum of squares of the three errors."""

    freq_ghz: float
    efficiency: float
    pointing_error_deg: float

    def gain_dbi(self, dish_m: Floats) -> Floats:
        return dish_gain_dbi(dish_m, self.freq_ghz, self.efficiency)

    def beamwidth_deg(self, dish_m: Floats) -> Floats:
        return dish_beamwidth_deg(dish_m, self.freq_ghz)

    def pointing_loss_db(self, dish_m: Floats) -> Floats:
        return np.minimum(self._parabolic_loss_db(dish_m), _MOST_POINTING_LOSS_DB)

    def pointed_gain_dbi(self, dish_m: Floats) -> Floats:
        return self.gain_dbi(dish_m) - self.pointing_loss_db(dish_m)

    def dish_for_gain_m(self, pointed_gain_dbi: Floats) -> Floats:
        """The smallest dish with this gain after pointing loss; NaN where the loss puts it out of reach.

        The gain goes as D² exp(-c D²), which Lambert's W function inverts.
        """
        unpointed_m2 = from_db(pointed_gain_dbi - self.gain_dbi(1.0))
        argument = -np.log(10) / 10 * self._parabolic_loss_db(1.0) * unpointed_m2
        reachable = argument > -1 / np.e
        exponent = lambertw(np.where(reachable, argument, 0)).real
        return np.where(reachable, np.sqrt(unpointed_m2 * np.exp(-exponent)), np.nan)

    def _parabolic_loss_db(self, dish_m: Floats) -> Floats:
        return 12 * (self.pointing_error_deg / self.beamwidth_deg(dish_m)) ** 2


def gt_dbk(pointed_gain_dbi: Floats, receiver: Receiver, gas_db: Floats) -> Floats:
    """The figure of merit in clear sky."""
    return pointed_gain_dbi + to_db(receiver.coupling_factor / receiver.noise_temp_k(gas_db))
