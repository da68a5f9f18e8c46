"""The built-in simulation, in the manner of M.1319: the hop, and the I/N that each kind of source causes."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.radio.decibels import from_db, isotropic_area_db, to_db
from linkcalc.studies.fs.arrivals import Source
from linkcalc.studies.fs.coupling import (
    Antenna,
    Ratios,
    coupling_ratios,
    coupling_trace,
    mean_coupling_by_azimuth,
)
from linkcalc.studies.fs.hop import Hop, hop_of
from linkcalc.studies.fs.inputs import FsInputs
from linkcalc.studies.fs.sources import satellites_of, terminals_of


@dataclass(frozen=True)
class Interferer:
    """The satellites or the terminals, as the receiver sees them. All I/N are linear."""

    name: str
    source: Source
    antenna: Antenna
    azimuth_deg: float
    #: What the source's relative flux is multiplied by: a pfd in the hop's bandwidth, or an EIRP.
    strength_db: float
    #: I/N less the coupling.
    scale_db: float

    def trace(self) -> FloatArray:
        return coupling_trace(self.source, self.antenna, self.azimuth_deg) * from_db(self.scale_db)

    def ratios(self, stride: int = 1, length_share: float = 1) -> Ratios:
        coupling = coupling_ratios(self.source, self.antenna, self.azimuth_deg, stride, length_share)
        return coupling.times(from_db(self.scale_db))

    def mean_by_azimuth(self) -> FloatArray:
        return mean_coupling_by_azimuth(self.source, self.antenna) * from_db(self.scale_db)

    def mean_change_percent(self, stride: int = 1, length_share: float = 1) -> float:
        """How far the mean I/N moves with a coarser step or a shorter run."""
        mean = self.ratios().mean
        return 100 * abs(self.ratios(stride, length_share).mean / mean - 1) if mean else 0.0


@dataclass(frozen=True)
class Simulation:
    hop: Hop
    interferers: tuple[Interferer, ...]

    def ratios(self, stride: int = 1, length_share: float = 1) -> Ratios:
        """I/N from all sources, over every `stride`-th step of the first `length_share` of each run."""
        return reduce(Ratios.plus, (each.ratios(stride, length_share) for each in self.interferers))

    @cached_property
    def i_over_n(self) -> Ratios:
        return self.ratios()

    @cached_property
    def fdp_by_azimuth_percent(self) -> FloatArray:
        return 100 * np.sum([each.mean_by_azimuth() for each in self.interferers], axis=0)


def simulate(inputs: FsInputs) -> Simulation:
    """Cheap until a result is asked for; the runs behind those are cached."""
    hop = hop_of(inputs)
    antenna = Antenna(inputs.rx_pattern, inputs.rx_gain_dbi, hop.elevation_deg)
    losses_db = inputs.rx_feeder_loss_db + inputs.polarisation_loss_db
    flux_to_i_over_n_db = float(isotropic_area_db(inputs.freq_ghz)) - losses_db - hop.noise_dbw

    def interferer(name: str, source: Source, strength_db: float) -> Interferer:
        scale_db = strength_db + flux_to_i_over_n_db
        return Interferer(name, source, antenna, inputs.hop_azimuth_deg, strength_db, scale_db)

    interferers = []
    if inputs.interferers != "terminals":
        in_use = inputs.band_share_percent / 100 * inputs.satellite_activity_percent / 100
        pfd_dbw_m2 = inputs.pfd_dbw_m2 + float(to_db(inputs.noise_bandwidth_mhz * in_use))
        interferers.append(interferer("satellites", satellites_of(inputs, antenna), pfd_dbw_m2))
    if inputs.interferers != "satellites":
        eirp_dbw = inputs.terminal_eirp_dbw - inputs.excess_loss_db
        interferers.append(interferer("terminals", terminals_of(inputs), eirp_dbw))
    return Simulation(hop, tuple(interferers))
