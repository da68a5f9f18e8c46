"""The coverage map, and the map of a list's sites."""

from collections.abc import Iterator

import numpy as np

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.charts import Axis, Chart, Contour, Field, Layer, Points
from linkcalc.places.outlines import OUTLINES_CREDIT, outline_lines
from linkcalc.propagation.slant_path import LEAST_PERCENT, MOST_PERCENT
from linkcalc.radio.geometry import wrap_longitude_deg
from linkcalc.studies.bss.system import worst_month_outage_percent
from linkcalc.studies.coverage.beam import beam_loss_db
from linkcalc.studies.coverage.regions import Bounds, MapGrid
from linkcalc.studies.coverage.service import Service
from linkcalc.studies.coverage.site_table import worst_month_of

_ELEVATIONS_DEG = (10, 20, 30, 50, 70)
_BLANK = "Under 5° of elevation, or no ITU data"
_CLICK = "On screen, a click moves the terminal."
_MOST_SITES_DRAWN = 3000
_ROOM_ROUND_SITES_DEG = 5


def coverage_map(service: Service, grid: MapGrid) -> Chart:
    inputs = service.inputs
    values, scale, blank, remark = _mapped(service)
    terminal_lon_deg = grid.bounds.on_map_deg(np.array([inputs.terminal_lon_deg]))
    slot_deg = wrap_longitude_deg(inputs.satellite_lon_deg)
    slot = f"{abs(slot_deg):g} °{'W' if slot_deg < 0 else 'E'}"
    return _map(
        "coverage_map",
        f"{scale.title} from {slot} at {inputs.downlink_freq_ghz:g} GHz",
        grid.bounds,
        [
            Field(grid.lon_deg, grid.lat_deg, grid.as_field(values), scale, blank),
            *outline_lines(*grid.bounds),
            *_contours(service, grid),
            Points("Terminal", terminal_lon_deg, [inputs.terminal_lat_deg], style=1),
        ],
        f"{remark} {_CLICK}",
    )


def _mapped(service: Service) -> tuple[FloatArray, Axis, str, str]:
    """The chosen quantity, its colour scale, the legend's words for blank cells, and a remark."""
    inputs = service.inputs
    if inputs.map_quantity == "margin":
        scale = Axis("Margin at the objective", "dB", span=(-8, 8))
        return service.margin_db, scale, _BLANK, "The colours stop at ±8 dB."
    if inputs.map_quantity == "dish":
        scale = Axis("Dish needed", "m", "log", (2.4, 0.2), ticks=(0.2, 0.3, 0.45, 0.6, 0.9, 1.2, 1.8, 2.4))
        remark = "The objective's contour is that of the terminal on screen."
        return service.dish_needed_m, scale, "No dish is enough, under 5°, or no ITU data", remark
    scale = Axis(
        "Worst-month availability", "%", "probability", (90, 99.99), ticks=(90, 95, 98, 99, 99.5, 99.9, 99.99)
    )
    worst, best = 100 - worst_month_outage_percent(inputs, np.array([MOST_PERCENT, LEAST_PERCENT]))
    remark = f"Values of {worst:.1f} and {best:.3f} % are the limits of the rain model."
    return 100 - worst_month_of(service, service.outage_percent), scale, _BLANK, remark


def _contours(service: Service, grid: MapGrid) -> Iterator[Contour]:
    inputs, places, axes = service.inputs, service.places, (grid.lon_deg, grid.lat_deg)
    elevation_deg = grid.as_field(service.survey.elevation_deg)
    yield Contour("Elevation", *axes, elevation_deg, _ELEVATIONS_DEG, "faint", "°")
    if inputs.eirp_pattern == "beam":
        loss_db = np.where(
            service.survey.usable, beam_loss_db(inputs, places.lat_deg, places.lon_deg), np.nan
        )
        yield Contour("Beam edge, −3 dB", *axes, grid.as_field(loss_db), [3], "normal")
    # Between cells, the logarithm of the outage runs much straighter than the availability.
    excess = np.log10(np.maximum(service.outage_percent, LEAST_PERCENT / 2) / service.allowed_percent)
    yield Contour(f"Objective, {inputs.objective_percent:g} %", *axes, grid.as_field(excess), [0])


def sites_map(service: Service) -> Chart:
    places, usable, meets = service.places, service.survey.usable, service.meets
    located = ~np.isnan(places.lat_deg + places.lon_deg)
    bounds = _bounds_round(places.lat_deg[located], places.lon_deg[located])
    stride = 1 + len(places) // (_MOST_SITES_DRAWN + 1)
    groups = {"Meets the objective": meets, "Misses it": usable & ~meets, "Not computed": located & ~usable}
    layers: list[Layer] = [*outline_lines(*bounds)]
    for style, (name, members) in enumerate(groups.items()):
        sites = np.flatnonzero(members)[::stride]
        if len(sites):
            where = bounds.on_map_deg(places.lon_deg[sites]), places.lat_deg[sites]
            layers.append(Points(name, *where, "normal", style, [places.names[site] for site in sites]))
    thinned = f"One site in {stride} is drawn. " if stride > 1 else ""
    return _map("sites_map", "The sites", bounds, layers, f"{thinned}{_CLICK}")


def _bounds_round(lat_deg: FloatArray, lon_deg: FloatArray) -> Bounds:
    """The narrowest map that holds every site: it leaves out the widest gap between their longitudes."""
    if not len(lat_deg):
        return Bounds(-180, 180, -90, 90)
    ordered = np.sort(lon_deg)
    gaps_deg = np.diff(ordered, append=ordered[0] + 360)
    room = _ROOM_ROUND_SITES_DEG
    south_deg, north_deg = max(np.floor(lat_deg.min()) - room, -90), min(np.ceil(lat_deg.max()) + room, 90)
    if gaps_deg.max() < 6 * room:
        return Bounds(-180, 180, south_deg, north_deg)
    last = int(gaps_deg.argmax())
    west_deg, east_deg = np.floor(ordered[(last + 1) % len(ordered)]) - room, np.ceil(ordered[last]) + room
    return Bounds.eastwards(west_deg, east_deg, south_deg, north_deg)


def _map(key: str, title: str, bounds: Bounds, layers: list[Layer], caption: str) -> Chart:
    return Chart(
        key,
        title,
        Axis("Longitude", "°E", "longitude", span=(bounds.west_deg, bounds.east_deg)),
        Axis("Latitude", "°N", span=(bounds.south_deg, bounds.north_deg)),
        layers,
        f"{caption} {OUTLINES_CREDIT}",
        equal_scales=True,
        click_sets=("terminal_lon_deg", "terminal_lat_deg"),
    )
