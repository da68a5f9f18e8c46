"""Ready-made coverage cases."""

from linkcalc.frame.study import Preset
from linkcalc.studies.bss import presets as bss
from linkcalc.studies.bss import table11

_SYSTEMS = {preset.key: preset.inputs for preset in bss.PRESETS}


def _beam(
    lat_deg: float, lon_deg: float, major_deg: float, minor_deg: float, turn_deg: float
) -> dict[str, object]:
    return {
        "eirp_pattern": "beam",
        "beam_lat_deg": lat_deg,
        "beam_lon_deg": lon_deg,
        "beam_major_deg": major_deg,
        "beam_minor_deg": minor_deg,
        "beam_orientation_deg": turn_deg,
    }


PRESETS = (
    Preset(
        "table_11",
        "BO.1696 Table 11",
        {**table11.SYSTEM, "site_list": "table_11", "region": "europe"},
        "Eight cities at 12 GHz, rain and its noise only. The Sites tab has printed values beside ours.",
    ),
    Preset(
        "europe",
        "Europe, elliptical beam",
        {
            **_SYSTEMS["plan_regions_1_3"],
            **_beam(47, 8, 3.5, 2, 160),
            "region": "europe",
            "countries": "France, Germany, Italy, Spain, United Kingdom, Poland",
            "cities_per_country": 10,
        },
        "The Plan's 55.9 dBW at the centre of a made-up beam, and the largest cities of six countries.",
    ),
    Preset(
        "north_america",
        "North America, dish needed",
        {
            **_SYSTEMS["plan_region_2"],
            **_beam(38, -97, 7, 3.5, 0),
            "region": "north_america",
            "map_quantity": "dish",
        },
        "The Region 2 Plan's 55.5 dBW at the centre of a made-up beam.",
    ),
    Preset(
        "tropical_21ghz",
        "Southeast Asia, 21 GHz",
        {**_SYSTEMS["tropical_21ghz"], "region": "southeast_asia"},
        "The made-up 21.7 GHz system of the BSS page, with uniform EIRP.",
    ),
)
