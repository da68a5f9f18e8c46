"""What makes a second bad (S.579-6), and the headers under which each quantity is logged."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from linkcalc.frame.arrays import BoolArray, FloatArray

LEVEL_DROP_DB = 10
WORST_GOOD_BER = 1e-3


@dataclass(frozen=True)
class Criterion:
    label: str
    unit: str
    bad_when: Literal["above", "at or above", "at or below"]
    #: None where it follows from the inputs: the margin, or the expected level.
    threshold: float | None
    #: A header that holds one of these, as whole words, names the quantity.
    names: tuple[str, ...]
    is_flag: bool = False
    log_scale: bool = False

    @property
    def worst_of(self) -> np.ufunc:
        """The worse of two readings, passing over a missing one."""
        return np.fmin if self.bad_when == "at or below" else np.fmax

    def is_bad(self, values: FloatArray, threshold: float) -> BoolArray:
        compare = {"above": np.greater, "at or above": np.greater_equal, "at or below": np.less_equal}
        return compare[self.bad_when](values, threshold)


#: A header takes the first that fits, so "loss of lock" is a loss and not a lock.
CRITERIA = {
    "ber": Criterion(
        "Bit error ratio",
        "",
        "above",
        WORST_GOOD_BER,
        ("ber", "bit error ratio", "bit error rate"),
        log_scale=True,
    ),
    "errored_blocks": Criterion(
        "Errored blocks",
        "%",
        "at or above",
        30,
        ("errored blocks", "errored block", "blocks errored", "block errors", "block error", "bler", "eb"),
    ),
    "alignment_lost": Criterion(
        "Alignment lost",
        "",
        "at or above",
        1,
        (
            *("lof", "los", "loa", "oof", "unlock", "unlocked"),
            *(
                wording.format(held)
                for held in ("alignment", "frame", "frame alignment", "sync", "lock", "timing")
                for wording in ("{} lost", "{} loss", "lost {}", "loss of {}", "out of {}", "no {}")
            ),
        ),
        is_flag=True,
    ),
    "alignment_held": Criterion(
        "Alignment held",
        "",
        "at or below",
        0,
        ("lock", "locked", "sync", "aligned", "alignment"),
        is_flag=True,
    ),
    "noise": Criterion("Channel noise", "pW0", "above", 1e6, ("noise",), log_scale=True),
    "fade": Criterion("Fade", "dB", "above", None, ("fade", "fading", "attenuation", "atten")),
    "level": Criterion(
        "Received level", "dB", "at or below", None, ("level", "rsl", "rssi", "signal", "beacon", "rx power")
    ),
}


@dataclass(frozen=True, eq=False)
class Signal:
    """One column, in its criterion's unit. NaN is a missing reading."""

    key: str
    title: str
    column_number: int
    values: FloatArray

    @property
    def criterion(self) -> Criterion:
        return CRITERIA[self.key]
