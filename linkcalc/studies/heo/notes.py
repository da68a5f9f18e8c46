"""What the reader of a result should know about it."""

from collections.abc import Iterator

from linkcalc.frame.result import Note
from linkcalc.radio.antennas import s465_start_deg
from linkcalc.studies.heo.case import Case
from linkcalc.studies.heo.margins import tightest
from linkcalc.studies.heo.masks import EDITION, STAND_IN_PATTERN, STAND_IN_TABLE
from linkcalc.studies.heo.orbit import why_not_heo_type
from linkcalc.studies.heo.worst_case import Dish


def notes(case: Case) -> list[Note]:
    cautions = [*_range_cautions(case), *_limit_cautions(case), *_orbit_cautions(case)]
    if case.inputs.separation_source == "orbit":
        cautions += bound_cautions(case)
    return [
        *_stand_ins(case),
        *(Note(text, "caution") for text in cautions),
        *(case.loaded.table.cautions if case.loaded else ()),
        *_back_lobe_notes(case),
        *(
            [Note("No satellite transmits in view of the simulated station.")]
            if case.simulated_epfd_db is None
            else []
        ),
        Note("This is S.1673-1's worst case, not the Radiocommunication Bureau's examination under S.1503."),
        Note(EDITION),
    ]


def _orbit_cautions(case: Case) -> Iterator[str]:
    flight = case.flight
    if reason := why_not_heo_type(flight.orbit):
        yield f"The orbit is not HEO-type by S.1673-1: {reason}."
    if flight.tle and flight.tle.match_count > 1:
        yield (
            f"The TLE holds {flight.tle.match_count} element sets to choose from; the first, "
            f'{flight.tle.name}, is used. Name another in "Satellite in the TLE".'
        )
    if flight.orbit.eccentricity >= 0.05 and not flight.arc.start_s <= 0 <= flight.arc.end_s:
        yield "The active arc leaves out the apogee. Check the sign of its latitude."


def bound_cautions(case: Case) -> Iterator[str]:
    """Where the simulation shows that the worst case assumes too little."""
    simulation, own = case.flight.simulation, case.epfd_down.own
    most = int(simulation.counts.max())
    crowded_percent = simulation.percents[simulation.counts > own.long_count].sum()
    if most > own.short_count:
        yield (
            f"The simulated station sees {most} satellites at once; the worst case counts only "
            f"{own.short_count}."
        )
    elif crowded_percent > 2 * case.handover_percent:
        yield (
            f"The simulated station sees more satellites than the long-term count of {own.long_count} for "
            f"{crowded_percent:.2g} % of the time, not only in hand-overs."
        )
    if (
        simulation.steps.size
        and (nearest_deg := simulation.separations_deg.min()) < own.separation_deg - 0.01
    ):
        yield (
            f"A simulated satellite comes within {nearest_deg:.1f}° of the slot, nearer than the typed angle."
        )


def back_lobe_cautions(case: Case, dish: Dish) -> Iterator[str]:
    """Where the simulation finds more gain at a wider angle than the worst case takes."""
    least_deg, angles_deg = case.epfd_down.own.separation_deg, case.flight.simulation.separations_deg
    wider_deg = angles_deg[angles_deg >= least_deg]
    if wider_deg.size and dish.gains_dbi(wider_deg).max() > dish.gain_dbi(least_deg) + 0.05:
        yield (
            f"Satellites pass through the back lobe of the {dish.name} dish, so the simulation can exceed "
            'the worst case. "Count the back lobes" makes it a true bound.'
        )


def _stand_ins(case: Case) -> Iterator[Note]:
    if any(limit.mask and limit.mask.table == STAND_IN_TABLE for limit in case.mask_limits):
        text = (
            f"{STAND_IN_PATTERN} stands in for the pattern of Table {STAND_IN_TABLE} (No. 22.5C.12), which "
            "we do not have."
        )
        yield Note(text, "stand-in")


def _range_cautions(case: Case) -> Iterator[str]:
    for name, link in (("downlink", case.downlink), ("uplink", case.uplink)):
        if not 10 <= link.freq_ghz <= 30:
            yield f"S.1673-1 covers 10 to 30 GHz, and the {name} is at {link.freq_ghz:g} GHz."
        start_deg = s465_start_deg(link.dish.size_wavelengths)
        if link.dish.pattern in ("S.465", "S.580") and any(
            each.separation_deg < start_deg for each in link.systems
        ):
            yield (
                f"{link.dish.pattern} defines no gain inside {start_deg:.1f}°; the {name} uses Appendix 8's "
                "main lobe there."
            )


def _limit_cautions(case: Case) -> Iterator[str]:
    inputs, uplink = case.inputs, case.uplink
    if case.loaded and case.loaded.bandwidth_assumed:
        yield (
            f'The mask states no bandwidth, so {inputs.reference_bandwidth_khz:g} kHz is assumed. Set "Mask '
            'bandwidth".'
        )
    if case.uplink_by_epfd and case.uplink_epfd_limit and uplink.gso_gain_dbi < uplink.gso_peak_gain_dbi:
        yield (
            "Table 22-2 holds wherever the GSO beam points, so its verdict takes the beam's peak: "
            f"{uplink.gso_peak_gain_dbi - uplink.gso_gain_dbi:.1f} dB above the quoted epfd up."
        )


def _back_lobe_notes(case: Case) -> Iterator[Note]:
    for name, limits in (("downlink", case.downlink_limits), ("uplink", case.uplink_limits)):
        if not limits or case.inputs.back_lobe or case.inputs.verdict_on not in (name, "both"):
            continue
        plain, bound = tightest(limits), tightest([limit.with_back_lobe() for limit in limits])
        if bound.margin_db < plain.margin_db - 0.05:
            yield Note(
                f"The gain rises again at wider angles: counting the back lobes, the {name} margin is "
                f"{bound.margin_db:.1f} dB.",
                "caution" if plain.is_met and not bound.is_met else "info",
            )
