"""Quasi-error-free thresholds: BO.1696 Table 1 (from BO.1516), and DVB-S2 and S2X."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.resources import files

TYPED = "typed"

_TABLE_1_DB = {
    "A": {"QPSK 1/2": 4.1, "QPSK 2/3": 5.8, "QPSK 3/4": 6.8, "QPSK 5/6": 7.8, "QPSK 7/8": 8.4},
    "B": {"QPSK 1/2": 3.8, "QPSK 2/3": 5.0, "QPSK 6/7": 7.6},
    "C": {
        "QPSK 5/11": 2.8,
        "QPSK 1/2": 3.3,
        "QPSK 3/5": 4.5,
        "QPSK 2/3": 5.1,
        "QPSK 3/4": 6.0,
        "QPSK 4/5": 6.6,
        "QPSK 5/6": 7.0,
        "QPSK 7/8": 7.7,
    },
    "D": {
        "BPSK 1/2": 0.2,
        "QPSK 1/2": 3.2,
        "QPSK 2/3": 4.9,
        "QPSK 3/4": 5.9,
        "QPSK 5/6": 6.8,
        "QPSK 7/8": 7.4,
        "8PSK trellis": 8.4,
    },
}
_TRUNCATED_SHAPING_DB = 0.2  # the same for every mode of system C


@dataclass(frozen=True)
class Carrier:
    label: str
    threshold_db: float
    #: The threshold leaves out modem and transponder losses, which Z1 must then hold.
    needs_distortion: bool = False
    #: Bits for each symbol. Only DVB carriers have it; their threshold is an ideal Es/N0.
    spectral_efficiency: float | None = None


def _table_1() -> Iterator[Carrier]:
    for system, modes in _TABLE_1_DB.items():
        for mode, threshold_db in modes.items():
            yield Carrier(f"System {system} {mode}", threshold_db, needs_distortion=system in "CD")
            if system == "C":
                truncated_db = round(threshold_db + _TRUNCATED_SHAPING_DB, 1)
                yield Carrier(f"System C {mode} truncated", truncated_db, needs_distortion=True)


def _dvb() -> Iterator[Carrier]:
    lines = files(__package__).joinpath("dvb_s2_modcods.csv").read_text(encoding="utf-8").splitlines()
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        label = f"{row['standard']} {row['modulation']} {row['code_rate']}"
        yield Carrier(label, float(row["es_n0_db"]), spectral_efficiency=float(row["spectral_efficiency"]))


#: By lasting name, such as "system-a-qpsk-3/4" or "dvb-s2-8psk-2/3".
CARRIERS = {carrier.label.lower().replace(" ", "-"): carrier for carrier in (*_table_1(), *_dvb())}
