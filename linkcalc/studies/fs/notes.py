"""What a reader should know about one case's result."""

from collections.abc import Iterator

from linkcalc.frame.result import Note
from linkcalc.radio.modulation import bits_per_symbol
from linkcalc.studies.fs.arrivals import Constellation, GsoSatellite
from linkcalc.studies.fs.case import Case
from linkcalc.studies.fs.convergence import CONVERGED_PERCENT
from linkcalc.studies.fs.inputs import FsInputs
from linkcalc.studies.fs.objectives import G826_RATES_MBPS
from linkcalc.studies.fs.reading.distribution_file import Reading
from linkcalc.studies.fs.simulation import Interferer, Simulation
from linkcalc.studies.fs.sources import beam_step_s

_BANDS_MHZ = {
    "satellites": ((1518, 1530), (2160, 2200)),
    "terminals": ((1626.5, 1660.5), (1668.4, 1675), (1980, 2025)),
}


def notes_of(case: Case) -> list[Note]:
    origin = case.origin
    own = (
        _simulation_notes(case.inputs, origin)
        if isinstance(origin, Simulation)
        else _file_notes(case, origin)
    )
    return [*_undefined_notes(case), *own, *_modem_notes(case), *_method_notes(case)]


def _undefined_notes(case: Case) -> Iterator[Note]:
    if case.interfered.even.esr is None:
        yield Note("The link is never available, so ESR, SESR and BBER are undefined.", "caution")
    elif case.interfered.even.bber is None:
        yield Note("Every available second is severely errored, so BBER is undefined.", "caution")
    if case.without is None:
        yield Note("The file gives no case without interference, so the part that it adds is unknown.")
    elif (case.measures[0].added_percent or 0) < -1:
        yield Note(
            "The link does better with interference than without: check the file's columns.", "caution"
        )
    if case.fdp_percent is None:
        yield Note("The FDP needs the simulation, or samples of both C/N and C/(N+I).")


def _file_notes(case: Case, reading: Reading) -> Iterator[Note]:
    yield from reading.notes
    unavailability, _, sesr, _ = case.measures
    needed = 1 / min(unavailability.objective / 100, sesr.objective)
    if reading.interfered.kind == "samples" and reading.row_count < needed:
        text = f"Too few samples to show that an objective is met: it takes well over {needed:.0f}."
        yield Note(text, "caution")


def _simulation_notes(inputs: FsInputs, simulation: Simulation) -> Iterator[Note]:
    outside = []
    for interferer in simulation.interferers:
        yield from _run_notes(interferer)
        bands_mhz = _BANDS_MHZ[interferer.name]
        if not any(low <= round(1000 * inputs.freq_ghz, 6) <= high for low, high in bands_mhz):
            outside.append(
                f"{interferer.name} ({', '.join(f'{low:g}-{high:g}' for low, high in bands_mhz)} MHz)"
            )
    if outside:
        yield Note(
            f"{1000 * inputs.freq_ghz:g} MHz is outside the shared bands of {' and '.join(outside)}.",
            "caution",
        )
    if inputs.multipath_occurrence_percent is None and inputs.freq_ghz < 15 / inputs.hop_length_km:
        shortest_km = 15 / inputs.freq_ghz
        yield Note(
            f"P.530's multipath model is meant for hops over {shortest_km:.1f} km at this frequency.",
            "caution",
        )
    yield Note("Times are shares of the worst month. Fading and interference are taken as independent.")


def _run_notes(interferer: Interferer) -> Iterator[Note]:
    source = interferer.source
    if interferer.ratios().mean == 0:
        why = (
            "No terminal transmits outside the keep-out distance"
            if interferer.name == "terminals"
            else "No satellite rises above the horizon"
        )
        yield Note(f"{why}, so the {interferer.name} add no interference.", "caution")
    if isinstance(source, GsoSatellite):
        return
    if (change := interferer.mean_change_percent(length_share=0.5)) > CONVERGED_PERCENT:
        text = f"Half the run changes the {interferer.name}' mean I/N by {change:.0f} %: make the run longer."
        yield Note(text, "caution")
    if isinstance(source, Constellation):
        advised_s = beam_step_s(source.altitude_km, interferer.antenna)
        if (change := interferer.mean_change_percent(stride=2)) > CONVERGED_PERCENT:
            yield Note(
                f"Twice the time step changes the mean I/N by {change:.0f} %: shorten the step.", "caution"
            )
        elif source.step_s > 4 * advised_s:
            yield Note(
                f"A satellite may cross the beam within one step; {advised_s:g} s is advised.", "caution"
            )


def _modem_notes(case: Case) -> Iterator[Note]:
    inputs, curve, blocks = case.inputs, case.receiver.curve, case.receiver.blocks
    if curve is not None:
        yield from curve.notes
        highest, lowest = 10 ** curve.log_bers[[0, -1]]
        if highest < 0.999e-3 or lowest > blocks.errored_ber:
            text = f"The BER curve covers only {highest:.2g} to {lowest:.2g}; its end slopes are continued."
            yield Note(text, "caution")
        if None in case.receiver.thresholds:
            yield Note("The BER curve ends flat, so it never reaches some of the thresholds.", "caution")
        return
    symbol_rate_mbd = inputs.bit_rate_mbps / bits_per_symbol(inputs.modulation)
    if inputs.noise_bandwidth_mhz < 0.999 * symbol_rate_mbd:
        text = (
            f"The noise bandwidth is less than {inputs.modulation}'s symbol rate, {symbol_rate_mbd:.4g} MBd."
        )
        yield Note(text, "caution")
    if inputs.modulation == "BPSK":
        yield Note("For BPSK, eq. 1 as printed gives twice the true BER; the true value is used.")
    if inputs.modulation in ("32-QAM", "128-QAM"):
        yield Note(f"{inputs.modulation} uses the formula for square constellations, as an approximation.")


def _method_notes(case: Case) -> Iterator[Note]:
    low_mbps, high_mbps = G826_RATES_MBPS
    if case.inputs.path_esr_objective is None and not low_mbps <= case.inputs.bit_rate_mbps <= high_mbps:
        text = f"The ESR objectives cover {low_mbps:g} to {high_mbps:g} Mbit/s; the nearest is used."
        yield Note(text, "caution")
    yield Note(
        "BBER is G.826's ratio. Eq. 10 as printed gives errored blocks per second, which is listed too."
    )
