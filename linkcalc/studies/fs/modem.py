"""The receiver's BER against C/(N+I): from eq. 1, or from a measured curve."""

from dataclasses import dataclass

import numpy as np

from linkcalc.frame.arrays import FloatArray, Floats
from linkcalc.radio.modulation import bit_error_ratio, required_eb_n0_db

_GUESSING_BER = 0.5
_NEGLIGIBLE_BER = 1e-30


@dataclass(frozen=True)
class IdealModem:
    modulation: str
    #: Eb/N0 less C/(N+I): 10 log(B/R), plus the coding gain.
    offset_db: float

    def ber(self, cni_db: Floats) -> Floats:
        return bit_error_ratio(self.modulation, cni_db + self.offset_db)  # eq. 1

    def level_db(self, ber: float) -> float | None:
        """The C/(N+I) at which the BER is this."""
        return float(required_eb_n0_db(self.modulation, ber)) - self.offset_db


@dataclass(frozen=True, eq=False)
class MeasuredModem:
    """Straight lines of log BER between the points; beyond them, the end segments go on."""

    levels_db: FloatArray
    log_bers: FloatArray

    def ber(self, cni_db: Floats) -> Floats:
        return 10 ** np.interp(cni_db, *self._extended())

    def level_db(self, ber: float) -> float | None:
        """The lowest C/(N+I) with no more than this BER. None if the curve never crosses it."""
        levels_db, log_bers = self._extended()
        after = int(np.searchsorted(-log_bers, -np.log10(ber)))
        if after in (0, len(levels_db)):
            return None
        return float(np.interp(np.log10(ber), log_bers[[after, after - 1]], levels_db[[after, after - 1]]))

    def _extended(self) -> tuple[FloatArray, FloatArray]:
        """With a point at each end, where the BER reaches its bound. A flat end stays flat."""
        levels_db, log_bers = list(self.levels_db), list(self.log_bers)
        slopes = np.diff(self.log_bers) / np.diff(self.levels_db)
        ends = (0, 0, _GUESSING_BER), (-1, len(levels_db) + 1, _NEGLIGIBLE_BER)
        for end, place, bound in ends:
            if slopes[end] < 0 and _NEGLIGIBLE_BER < 10 ** self.log_bers[end] < _GUESSING_BER:
                log_bound = np.log10(bound)
                levels_db.insert(place, self.levels_db[end] + (log_bound - self.log_bers[end]) / slopes[end])
                log_bers.insert(place, log_bound)
        return np.array(levels_db), np.array(log_bers)


Modem = IdealModem | MeasuredModem
