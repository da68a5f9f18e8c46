"""The cautions and remarks that go with a BSS result."""

from collections.abc import Iterator

from linkcalc.frame.result import Note
from linkcalc.propagation.rain import XPD_HIGHEST_ELEVATION_DEG
from linkcalc.studies.bss.carriers import CARRIERS
from linkcalc.studies.bss.inputs import BssInputs
from linkcalc.studies.bss.links import aperture_of
from linkcalc.studies.bss.outage import Outage
from linkcalc.studies.bss.system import System

_NOTABLE_POINTING_LOSS_DB = 1.0
_LEAST_DISTORTION_DB = 1.8
_UNSEEN_PERCENT = 0.0005  # a difference that the digits shown cannot hold


def equipment_notes(inputs: BssInputs) -> Iterator[Note]:
    """What needs saying of the terminal and the carrier, wherever the terminal stands."""
    loss_db = aperture_of(inputs).pointing_loss_db(inputs.terminal_dish_m)
    if inputs.terminal_gt_dbk is None and loss_db > _NOTABLE_POINTING_LOSS_DB:
        yield Note(
            f"Pointing errors cost this {inputs.terminal_dish_m:g} m dish {loss_db:.1f} dB of its gain. "
            "A large dish is usually pointed better: see the errors under Terminal.",
            "caution",
        )
    carrier = CARRIERS.get(inputs.carrier)
    if carrier and carrier.needs_distortion and inputs.distortion_db < _LEAST_DISTORTION_DB:
        yield Note(
            f"The threshold of {carrier.label} is theoretical: it needs a distortion allowance Z1 of "
            f"1.8 to 2.3 dB, and Z1 is {inputs.distortion_db:g} dB.",
            "caution",
        )
    if carrier and carrier.spectral_efficiency:
        yield Note("A DVB threshold is Es/N0, so each link's bandwidth is taken as the symbol rate.")


def system_notes(system: System) -> Iterator[Note]:
    inputs = system.inputs
    if system.clear_sky_cni_db < inputs.qef_threshold_db:
        yield Note(f"The link fails in clear sky. Its weakest term is {_weakest_term(system)}.", "caution")
    if system.extra_eirp_db is None:
        yield Note("No satellite EIRP meets the objective: the feeder link or interference alone misses it.")
    elif system.dish_needed_m is None:
        yield Note("No dish meets the objective: with these pointing errors, none has enough gain.")
    yield from equipment_notes(inputs)
    for name, link in (("uplink", system.uplink), ("downlink", system.downlink)):
        if link:
            yield from link.sky.path.notes
        if link and link.sky.cross_polar and link.look.elevation_deg > XPD_HIGHEST_ELEVATION_DEG:
            text = f"The {name}'s rain XPD is extrapolated: P.618 gives it up to 60° of elevation."
            yield Note(text, "caution")
    yield from bound_notes(system)


def bound_notes(system: System) -> Iterator[Note]:
    exact, upper, lower = (
        Outage(system.inputs, percent).percent
        for percent in (system.outages[0], system.upper_bound.total, system.lower_bound_outage)
    )
    if lower < exact - _UNSEEN_PERCENT:
        yield Note(
            "The approximate lower bound is no bound here: it leaves out the uplink's own outages, "
            "and lies above the exact availability."
        )
    if upper > exact + _UNSEEN_PERCENT:
        yield Note(
            "The upper bound is no bound here: equation 5 puts cloud and scintillation on the downlink "
            "whenever the uplink fades, and lies below the exact availability."
        )


def _weakest_term(system: System) -> str:
    terms = {
        "the downlink's C/N": system.downlink.clear_cn_db,
        "the downlink's C/I": system.downlink.clear_ci_db,
    }
    if system.uplink:
        terms |= {
            "the uplink's C/N": system.uplink.clear_cn_db,
            "the uplink's C/I": system.uplink.clear_ci_db,
        }
    if system.inputs.include_interference:
        terms["the intra-system C/I"] = system.inputs.intra_ci_db
    name = min(terms, key=terms.__getitem__)
    return f"{name}, {terms[name]:.1f} dB"
