"""The numbers, verdict and views of a list of sites."""

from collections.abc import Sequence

import numpy as np

from linkcalc.frame.result import Block, Note, Quantity, Verdict
from linkcalc.studies.bss.outage import Outage
from linkcalc.studies.coverage import appendix, charts
from linkcalc.studies.coverage.service import Service
from linkcalc.studies.coverage.site_lists import Listed, table11_cities
from linkcalc.studies.coverage.site_table import site_table

NO_LIST = Note("There is no list of sites yet. In the Sites tab, load a file or name some countries.")

_WORST = "worst_site_availability_percent", "Worst month, at the worst site"
_LONGEST_NAME_SHOWN = 30


def site_quantities(service: Service | None) -> list[Quantity]:
    """All are None without a list."""
    listed = computed = meeting = None
    worst = Quantity(*_WORST, None, "%")
    if service:
        listed, computed, meeting = (
            len(service.places),
            int(service.survey.usable.sum()),
            int(service.meets.sum()),
        )
    if service and computed:
        site = int(np.nanargmax(service.outage_percent))
        name = service.places.names[site]
        name = name if len(name) <= _LONGEST_NAME_SHOWN else f"{name[: _LONGEST_NAME_SHOWN - 1]}…"
        worst = Outage(service.inputs, service.outage_percent[site]).availability(*_WORST, True, name)
    return [
        Quantity("sites_listed", "Sites listed", listed, digits=".0f"),
        Quantity("sites_computed", "Sites computed", computed, digits=".0f"),
        Quantity(
            "sites_meeting",
            "Sites meeting the objective",
            meeting,
            digits=".0f",
            detail=f"of {computed} computed" if service else "",
        ),
        worst,
    ]


def site_verdict(service: Service) -> Verdict:
    """A list passes only if every row of it does."""
    usable, objective = service.survey.usable, f"the objective of {service.inputs.objective_percent:g} %"
    listed, computed, meeting = len(usable), int(usable.sum()), int(service.meets.sum())
    detail = (
        f"Not computed: {listed - computed} of {listed}. Their rows say why." if computed < listed else ""
    )
    if not computed:
        return Verdict(None, "No site of the list can be computed", detail)
    passed = False if meeting < computed else computed == listed or None
    longest = max(float(np.nanmax(service.outage_percent)), 1e-4)
    text = f"{objective.capitalize()} is met at {meeting} of {computed} sites"
    return Verdict(passed, text, detail, np.log10(service.allowed_percent / longest))


def printed_blocks(service: Service, listed: Listed) -> list[Block]:
    return appendix.beside_table11(service) if listed is table11_cities() else []


def sites_view(service: Service, listed: Listed) -> Sequence[Block]:
    return [*printed_blocks(service, listed), site_table(service), charts.sites_map(service), *listed.origin]


def appendix_view(service: Service) -> Sequence[Block]:
    return [appendix.outage_growth(service), *appendix.level_shares(service)]
