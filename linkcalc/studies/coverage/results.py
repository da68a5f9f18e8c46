"""The coverage study's numbers, verdict and views."""

from collections.abc import Callable, Iterator, Sequence

from linkcalc.frame.result import Block, Note, Quantity, Result, Verdict
from linkcalc.studies.bss.notes import equipment_notes
from linkcalc.studies.bss.results import revisions
from linkcalc.studies.coverage import charts, site_results
from linkcalc.studies.coverage.inputs import APPENDIX_TAB, SITES_TAB, CoverageInputs
from linkcalc.studies.coverage.regions import MapGrid, map_grid
from linkcalc.studies.coverage.service import Service
from linkcalc.studies.coverage.site_lists import listed_sites
from linkcalc.studies.coverage.terminal import Terminal

TABS = ("Map", SITES_TAB, APPENDIX_TAB, "Calculation")

_MAP_HEADLINE = ("area_meeting_percent", "worst_month_availability_percent", "margin_db", "dish_needed_m")
_LIST_HEADLINE = ("sites_meeting", "worst_site_availability_percent", *_MAP_HEADLINE[:2])


def compute(inputs: CoverageInputs) -> Result:
    terminal = Terminal.of(inputs)
    grid = map_grid(inputs.bounds, inputs.cells_across)
    area = Service(inputs, grid.places)
    share_percent = _area_meeting_percent(area, grid)
    listed = listed_sites(inputs)
    sites = Service(inputs, listed.places) if listed else None
    views: tuple[Callable[[], Sequence[Block]], ...] = (
        lambda: [charts.coverage_map(area, grid)],
        lambda: site_results.sites_view(sites, listed) if sites and listed else [site_results.NO_LIST],
        lambda: site_results.appendix_view(sites) if sites else [site_results.NO_LIST],
        terminal.calculation,
    )
    share = Quantity(
        "area_meeting_percent", "Area meeting the objective", share_percent, "%", ".1f", "", "sea included"
    )
    return Result(
        inputs,
        [share, *terminal.quantities(), *site_results.site_quantities(sites)],
        _LIST_HEADLINE if sites else _MAP_HEADLINE,
        [site_results.site_verdict(sites) if sites else _area_verdict(inputs, share_percent)],
        [*(listed.cautions if listed else ()), *terminal.notes(), *service_notes(area)],
        dict(zip(TABS, views, strict=True)),
        revisions(),
    )


def service_notes(service: Service) -> Iterator[Note]:
    """What needs saying of a system that serves many places."""
    inputs = service.inputs
    if not service.places.names and not service.survey.usable.any():
        yield Note(
            "The satellite is under 5° of elevation all over the map. Choose another region.", "caution"
        )
    yield from equipment_notes(inputs)
    for link in service.links[:1]:
        yield from link.sky.path.notes
    if inputs.terminal_gt_dbk is not None:
        yield Note(
            "The typed G/T holds wherever a site has no dish of its own. The dish needed follows BO.790."
        )
    if inputs.terminal_height_km is not None or inputs.terminal_rain_rate_mm_h is not None:
        yield Note("The typed height and rain rate hold at the terminal only, not on the map or in a list.")


def _area_meeting_percent(area: Service, grid: MapGrid) -> float | None:
    """Of the area that can be computed."""
    usable = area.survey.usable
    return 100 * (grid.cell_areas[area.meets].sum() / grid.cell_areas[usable].sum()) if usable.any() else None


def _area_verdict(inputs: CoverageInputs, share_percent: float | None) -> Verdict:
    """A map is a box, and no service area: short of everywhere or nowhere there is nothing to judge."""
    if share_percent is None:
        return Verdict(None, "The satellite serves no part of this region")
    objective = f"The objective of {inputs.objective_percent:g} % is met"
    if share_percent in (0, 100):
        where = "everywhere" if share_percent else "nowhere"
        return Verdict(bool(share_percent), f"{objective} {where} that the satellite serves on this map")
    shown = min(max(share_percent, 0.1), 99.9)
    detail = "For a pass or a fail, list the sites of the service area in the Sites tab."
    return Verdict(None, f"{objective} over {shown:.1f} % of the area served on this map", detail)
