"""The study's function: from inputs to named numbers, verdicts and notes."""

from functools import partial

from linkcalc.frame.result import Note, Quantity, Result
from linkcalc.propagation import fade_duration, worst_month
from linkcalc.propagation.slant_path import slant_path_revisions
from linkcalc.studies.fss import objectives
from linkcalc.studies.fss.budget_view import budget_view, equipment_view
from linkcalc.studies.fss.calculation import calculation_view
from linkcalc.studies.fss.circuit import Circuit, circuit_of
from linkcalc.studies.fss.duration_view import duration_view
from linkcalc.studies.fss.inputs import EQUIPMENT_TAB, LOG_TAB, FssInputs
from linkcalc.studies.fss.link import Link
from linkcalc.studies.fss.log.results import log_results
from linkcalc.studies.fss.margin_view import margin_view
from linkcalc.studies.fss.sun_view import sun_view
from linkcalc.studies.fss.verdicts import circuit_verdicts

_CIRCUIT_VIEWS = {
    "Margins": margin_view,
    "Budget": budget_view,
    "Fade durations": duration_view,
    EQUIPMENT_TAB: equipment_view,
    "Sun transit": sun_view,
}
TABS = (*_CIRCUIT_VIEWS, LOG_TAB, "Calculation")
_HEADLINE = (
    "propagation_unavailability_percent",
    "equipment_unavailability_percent",
    "uplink_needed_margin_db",
    "downlink_needed_margin_db",
)
# S.1525 takes the Sun's declination to move at a steady rate, which holds for some weeks only.
_WIDEST_BEAM_DEG = 15


def compute(inputs: FssInputs) -> Result:
    circuit = circuit_of(inputs)
    log = log_results(inputs)
    views = {title: partial(view, circuit) for title, view in _CIRCUIT_VIEWS.items()}
    return Result(
        inputs,
        [
            *_circuit_quantities(circuit),
            *(quantity for link in circuit.links for quantity in _link_quantities(circuit, link)),
            *log.quantities,
        ],
        _HEADLINE,
        [*circuit_verdicts(circuit), *log.verdicts],
        [*_notes(circuit), *log.notes],
        {**views, LOG_TAB: log.view, "Calculation": partial(calculation_view, circuit)},
        ("S.579-6", "S.1525", fade_duration.REVISION, worst_month.REVISION, *slant_path_revisions()),
    )


def _circuit_quantities(circuit: Circuit) -> list[Quantity]:
    year_percent, equipment_percent = circuit.propagation_percent, circuit.equipment_percent
    bound = circuit.propagation_limit or ""
    opposite = {"less than": "more than", "more than": "less than", "": ""}[bound]
    available_percent = 100 - objectives.in_series_percent(year_percent, equipment_percent)
    sun = circuit.transits(circuit.downlink)
    digital, equipment = objectives.DIGITAL_YEAR_PERCENT, objectives.EQUIPMENT_YEAR_PERCENT
    month_percent, p841_percent = circuit.month_percent, circuit.p841_month_percent

    def budget_used(name: str, percent: float, objective_percent: float, bound: str = "") -> Quantity:
        label, used_percent = f"{name.capitalize()} budget used", 100 * percent / objective_percent
        return Quantity(f"{name}_budget_used_percent", label, used_percent, "%", ".1f", bound)

    return [
        Quantity(
            "propagation_unavailability_percent", "Unavailable: propagation", year_percent, "%", ".4f", bound,
            f"of a year; digital objective {digital:g} %",
        ),
        Quantity(
            "equipment_unavailability_percent", "Unavailable: equipment", equipment_percent, "%", ".4f",
            detail=f"of a year; objective {equipment:g} %",
        ),
        Quantity("availability_percent", "Availability, all causes", available_percent, "%", ".4f", opposite),
        Quantity("worst_month_percent", "Worst month, by the factor of 5", month_percent, "%", ".3g", bound),
        Quantity("worst_month_p841_percent", "Worst month, by P.841", p841_percent, "%", ".3g", bound),
        budget_used("digital", year_percent, digital, bound),
        budget_used("analogue", year_percent, objectives.ANALOGUE_YEAR_PERCENT, bound),
        budget_used("equipment", equipment_percent, equipment),
        Quantity("sun_transit_minutes_per_year", "Sun transit a year", circuit.sun_transit_min, "min", ".1f"),
        Quantity("sun_transit_days_per_equinox", "Sun transit days an equinox", sun.days, "", ".1f"),
        Quantity("sun_transit_longest_minutes", "Longest sun transit", sun.longest_min, "min", ".1f"),
    ]  # fmt: skip


def _link_quantities(circuit: Circuit, link: Link) -> list[Quantity]:
    def quantity(name: str, label: str, value: float | None, *shown: str) -> Quantity:
        return Quantity(f"{link.name}_{name}", f"{link.label} {label}", value, *shown)

    bound, per_year = link.limit or "", link.fades_per_year
    per_day = None if per_year is None else per_year / objectives.YEAR_DAYS
    digital_db = circuit.needed_margin_db(link, objectives.DIGITAL_YEAR_PERCENT)
    analogue_db = circuit.needed_margin_db(link, objectives.ANALOGUE_YEAR_PERCENT)
    share = f"for {circuit.allowed_percent(link, 100):g} % of the digital budget"
    longer_percent = link.longer_percent(circuit.inputs.fade_duration_s)
    return [
        quantity("needed_margin_db", "margin needed", digital_db, "dB", ".2f", "", share),
        quantity("needed_margin_analogue_db", "margin needed, analogue", analogue_db, "dB"),
        quantity("fade_percent", "time beyond the margin", link.fade_percent, "%", ".3g", bound),
        quantity("availability_factor_percent", "availability factor", link.factor_percent, "%", ".1f"),
        quantity("unavailability_percent", "unavailability", link.unavailable_percent, "%", ".3g", bound),
        quantity("fades_per_year", "fades of 10 s or more, a year", per_year, "", ".3g", bound),
        quantity("fades_per_day", "fades of 10 s or more, a day", per_day, "", ".3g", bound),
        quantity("longer_fades_percent", "fades over the marked duration", longer_percent, "%", ".3g"),
        quantity("path_elevation_deg", "path elevation", link.path.atmosphere.elevation_deg, "°"),
    ]


def _notes(circuit: Circuit) -> list[Note]:
    inputs = circuit.inputs
    cautions = []
    if max(inputs.uplink_freq_ghz, inputs.downlink_freq_ghz) > objectives.HIGHEST_FREQ_GHZ:
        cautions.append("S.579's objectives do not apply above 15 GHz: the verdicts are for comparison only.")
    if outside := [f"{link.name}: {link.outside_p1623}" for link in circuit.links if link.outside_p1623]:
        cautions.append(
            f"The typed availability factor of {inputs.availability_factor_percent:g} % is used, "
            f"and fades are not counted ({'; '.join(outside)})."
        )
    if any(circuit.beam_deg(link) > _WIDEST_BEAM_DEG for link in circuit.receiving_links):
        cautions.append(f"S.1525's sun-transit totals are rough for a beam wider than {_WIDEST_BEAM_DEG}°.")
    notes = [Note(text, "caution") for text in cautions]
    for link in circuit.links:
        notes += link.path.notes
        if link.limit:
            text = (
                f"The {link.name} fades beyond its margin for {link.limit} {link.fade_percent:g} % of the "
                "year, where P.618's range ends. Its figures are bounds."
            )
            notes.append(Note(text, "caution" if link.limit == "more than" else "info"))
    return notes
