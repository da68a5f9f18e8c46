"""One case, worked through: the modem, the distributions and the performance that follows from each."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from linkcalc.frame.errors import InputError
from linkcalc.radio.decibels import to_db
from linkcalc.studies.fs.coupling import Ratios
from linkcalc.studies.fs.distribution import Distribution
from linkcalc.studies.fs.fading import faded_distribution
from linkcalc.studies.fs.inputs import FsInputs
from linkcalc.studies.fs.modem import IdealModem, MeasuredModem, Modem
from linkcalc.studies.fs.objectives import Measure, measures_of
from linkcalc.studies.fs.performance import UNAVAILABLE_BER, Blocks, Performance, even_errors, random_errors
from linkcalc.studies.fs.reading.ber_curve import BerCurve, read_ber_curve
from linkcalc.studies.fs.reading.distribution_file import Reading, read_distribution
from linkcalc.studies.fs.simulation import Simulation, simulate


class Thresholds(NamedTuple):
    """The C/(N+I) below which each state sets in. None where a measured curve never gets there."""

    unavailable_db: float | None
    severe_db: float | None
    errored_db: float | None


@dataclass(frozen=True)
class Outcome:
    """One distribution, and the performance that follows from it."""

    distribution: Distribution
    even: Performance
    random: Performance


@dataclass(frozen=True)
class Receiver:
    modem: Modem
    blocks: Blocks
    #: 10 log(B/R): Eb/N0 less C/(N+I).
    bandwidth_ratio_db: float
    curve: BerCurve | None

    @cached_property
    def thresholds(self) -> Thresholds:
        bers = UNAVAILABLE_BER, self.blocks.severe_ber, self.blocks.errored_ber
        return Thresholds(*map(self.modem.level_db, bers))

    def outcome(self, distribution: Distribution) -> Outcome:
        state = distribution.probabilities, self.modem.ber(distribution.levels_db), self.blocks
        return Outcome(distribution, even_errors(*state), random_errors(*state))

    def faded_outcome(self, simulation: Simulation, i_over_n: Ratios | None) -> Outcome:
        hop, levels_db = simulation.hop, [level_db for level_db in self.thresholds if level_db is not None]
        return self.outcome(
            faded_distribution(hop.unfaded_cn_db, hop.occurrence_percent, i_over_n, levels_db)
        )


@dataclass(frozen=True)
class Case:
    inputs: FsInputs
    receiver: Receiver
    origin: Simulation | Reading
    interfered: Outcome
    without: Outcome | None
    fdp_percent: float | None

    @cached_property
    def measures(self) -> list[Measure]:
        return measures_of(self.inputs, self.interfered.even, self.without.even if self.without else None)


def work_case(inputs: FsInputs) -> Case:
    receiver = _receiver(inputs)
    if inputs.distribution_file is None:
        simulation = simulate(inputs)
        outcomes = (
            receiver.faded_outcome(simulation, simulation.i_over_n),
            receiver.faded_outcome(simulation, None),
        )
        return Case(inputs, receiver, simulation, *outcomes, 100 * simulation.i_over_n.mean)
    reading = read_distribution(inputs, inputs.distribution_file)
    without = receiver.outcome(reading.without.distribution) if reading.without else None
    return Case(
        inputs,
        receiver,
        reading,
        receiver.outcome(reading.interfered.distribution),
        without,
        reading.fdp_percent,
    )


def _receiver(inputs: FsInputs) -> Receiver:
    blocks = Blocks(inputs.bit_rate_mbps * 1e6, inputs.bits_per_block)
    if blocks.per_second < 1:
        raise InputError(
            f"A block of {blocks.bits} bits lasts longer than a second at {inputs.bit_rate_mbps:g} Mbit/s. "
            "Use shorter blocks or a higher bit rate.",
            "bits_per_block",
            "bit_rate_mbps",
        )
    ratio_db = float(to_db(inputs.noise_bandwidth_mhz / inputs.bit_rate_mbps))
    if inputs.ber_curve_file is None:
        return Receiver(
            IdealModem(inputs.modulation, ratio_db + inputs.coding_gain_db), blocks, ratio_db, None
        )
    curve = read_ber_curve(inputs, inputs.ber_curve_file)
    levels_db = curve.levels_db - (ratio_db if curve.axis == "eb_n0" else 0)
    return Receiver(MeasuredModem(levels_db, curve.log_bers), blocks, ratio_db, curve)
