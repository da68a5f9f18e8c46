"""The inputs of the coverage study: a BSS system, and where to evaluate it."""

from typing import Any

from linkcalc.frame.errors import InputError
from linkcalc.frame.inputs import choice, count, file, latitude, longitude, number, text
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.studies.bss.inputs import BssInputs
from linkcalc.studies.coverage.regions import CUSTOM, NAMED_REGIONS, REACH_DEG, VISIBLE, Bounds
from linkcalc.tables import options

SITES_TAB, APPENDIX_TAB = "Sites", "Appendix 2"
MAX_CELLS_ACROSS = 301

_MAP, _BEAM, _SITES = "Map", "Beam", "Sites"
_SMALLEST_REGION_DEG = 0.1


def _is_custom(inputs: "CoverageInputs") -> bool:
    return inputs.region == CUSTOM


def _has_beam(inputs: "CoverageInputs") -> bool:
    return inputs.eirp_pattern == "beam"


def _lists_cities(inputs: "CoverageInputs") -> bool:
    return inputs.sites_file is None and inputs.site_list == "cities"


def _beamwidth(default_deg: float, label: str, axis: str) -> Any:
    help_text = f"Between the −3 dB points along the {axis}, as the satellite sees it. The Earth spans 17.4°."
    placing: dict[str, Any] = {"group": _BEAM, "when": _has_beam, "help": help_text}
    return number(default_deg, label, "°", 0.1, 40, step=0.05, slider=(0.5, 12), **placing)


# One declaration to a few lines reads as a table; the formatter would give every argument its own.
# fmt: off
class CoverageInputs(BssInputs):
    map_quantity: str = choice(
        "availability", "Map shows",
        {"availability": "Worst-month availability", "margin": "Margin", "dish": "Dish needed"}, group=_MAP,
        help="The margin is at the objective. The dish needed is the smallest that meets it.")
    region: str = choice(
        VISIBLE, "Region",
        {VISIBLE: "All that the satellite sees", **{key: label for key, (label, _) in NAMED_REGIONS.items()},
         CUSTOM: "Typed edges"},
        group=_MAP, help="A box of latitude and longitude, sea included.")
    region_west_deg: float = longitude(
        -140, "West edge", group=_MAP, when=_is_custom, help="The map runs eastwards from here.")
    region_east_deg: float = longitude(
        -60, "East edge", group=_MAP, when=_is_custom, help="It may lie across the date line.")
    region_south_deg: float = latitude(
        20, "South edge", group=_MAP, when=_is_custom, help="South is negative.")
    region_north_deg: float = latitude(
        65, "North edge", group=_MAP, when=_is_custom, help="South is negative.")
    cells_across: int = count(
        141, "Cells across the map", 11, MAX_CELLS_ACROSS, group=_MAP, slow=True,
        help="Along the longer side. Each cell is computed at its centre. Fewer are quicker.")

    eirp_pattern: str = choice(
        "uniform", "EIRP pattern", {"uniform": "Uniform", "beam": "Elliptical beam"}, group=_BEAM,
        help="With a beam, the satellite EIRP is that at its centre. A site's own EIRP overrides either.")
    beam_lat_deg: float = latitude(
        42, "Beam centre latitude", group=_BEAM, when=_has_beam, help="Where its axis meets the Earth.")
    beam_lon_deg: float = longitude(
        -105, "Beam centre longitude", group=_BEAM, when=_has_beam, help="West is negative.")
    beam_major_deg: float = _beamwidth(6, "Beam major width", "major axis")
    beam_minor_deg: float = _beamwidth(3, "Beam minor width", "minor axis")
    beam_orientation_deg: float = number(
        0, "Beam orientation", "°", -180, 180, step=1, slider=(0, 180), group=_BEAM, when=_has_beam,
        help="Of the major axis, anticlockwise from east as the satellite sees it.")

    sites_file: LoadedFile | None = file(
        "List of sites", examples={"sites.csv": "Example sites"}, group=_SITES, tab=SITES_TAB,
        help="CSV or Excel with name, latitude and longitude; optionally EIRP, dish, height, rain rate.")
    site_list: str = choice(
        "cities", "Sites without a file",
        {"cities": "Largest cities of countries", "table_11": "Eight cities of Table 11"}, group=_SITES,
        tab=SITES_TAB, when=lambda inputs: inputs.sites_file is None,
        help="Each city of Table 11 looks at a slot of its own, whatever the satellite longitude.")
    countries: str = text(
        "", "Countries", max_chars=2000, group=_SITES, tab=SITES_TAB, when=_lists_cities,
        help="English names or ISO codes, with commas between: Canada, United States, MX.")
    cities_per_country: int = count(
        20, "Cities for each country", 1, 1000, slider=(1, 100), group=_SITES, tab=SITES_TAB,
        when=_lists_cities, help="The largest, among those of over 15 000 people (GeoNames).")
    threshold_steps: int = count(
        4, "Steps of 0.5 dB", 1, 12, group=_SITES, tab=APPENDIX_TAB,
        help="How far above the threshold the table of outage growth goes.")

    file_decimal_mark: str = options.decimal_mark_input("sites_file", tab=SITES_TAB)
    file_separator: str = options.separator_input("sites_file", tab=SITES_TAB)
    file_encoding: str = options.encoding_input("sites_file", tab=SITES_TAB)
    file_sheet: str = options.sheet_input("sites_file", tab=SITES_TAB)
    file_header_row: float | None = options.header_row_input("sites_file", tab=SITES_TAB)

    @property
    def bounds(self) -> Bounds:
        if self.region == VISIBLE:
            slot_deg = self.satellite_lon_deg
            return Bounds.eastwards(slot_deg - REACH_DEG, slot_deg + REACH_DEG, -REACH_DEG, REACH_DEG)
        if self.region != CUSTOM:
            return NAMED_REGIONS[self.region][1]
        edges = self.region_west_deg, self.region_east_deg, self.region_south_deg, self.region_north_deg
        bounds = Bounds.eastwards(*edges)
        least = f"at least {_SMALLEST_REGION_DEG:g}°"
        if bounds.north_deg - bounds.south_deg < 0.99 * _SMALLEST_REGION_DEG:
            message = f"The north edge must lie {least} north of the south edge."
            raise InputError(message, "region_north_deg", "region_south_deg")
        if edges[0] == edges[1] or bounds.east_deg - bounds.west_deg < 0.99 * _SMALLEST_REGION_DEG:
            message = f"The west and east edges must be {least} apart."
            raise InputError(message, "region_west_deg", "region_east_deg")
        return bounds
# fmt: on
