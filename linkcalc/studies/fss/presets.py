"""The three sites of S.579-6's Table 4, and other starting points."""

from typing import NamedTuple

from linkcalc.frame.study import Preset, Printed
from linkcalc.studies.fss.inputs import LINKS

TABLE_4_REASON = (
    "S.579 does not say which dish, polarisation or losses it counted, and it dates from earlier "
    "revisions of P.618 and its maps. Ours is for a 1.2 m dish and circular polarisation."
)


class Table4Site(NamedTuple):
    key: str
    name: str
    lat_deg: float
    lon_deg: float
    elevation_deg: float
    rain_rate_mm_h: float
    #: Fades of 3 dB and 10 s or more a year: at 14 GHz on the uplink, and 11 GHz on the downlink.
    printed_fades: tuple[int, int]

    @property
    def preset(self) -> Preset:
        site = ("lat_deg", "lon_deg", "elevation_deg", "rain_rate_mm_h")
        each_link = {name: getattr(self, name) for name in site} | {"margin_db": 3}
        return Preset(
            self.key,
            f"S.579 Table 4: {self.name}",
            {f"{link}_{name}": value for link in LINKS for name, value in each_link.items()},
            f"Both links at {self.lat_deg:g} °N, {self.lon_deg:g} °E, with 3 dB margins: "
            "14 GHz up and 11 GHz down.",
            [
                Printed(f"{link}_fades_per_year", fades, TABLE_4_REASON)
                for link, fades in zip(LINKS, self.printed_fades, strict=True)
            ],
        )


TABLE_4_SITES = (
    Table4Site("geneva", "near Geneva", 46.5, 6, 30, 33, (222, 76)),
    Table4Site("florida", "southern Florida", 25.5, 279, 24, 94, (2250, 980)),
    Table4Site("new_york", "near New York", 40.5, 286.5, 23, 42, (539, 222)),
)

PRESETS = (
    *(site.preset for site in TABLE_4_SITES),
    Preset(
        "c_band",
        "C-band trunk, 11 m dishes",
        {"uplink_freq_ghz": 6, "downlink_freq_ghz": 4, "uplink_margin_db": 1.5, "downlink_margin_db": 1}
        | {"uplink_dish_m": 11, "downlink_dish_m": 11, "sun_transit_both_ends": True},
        "A two-way 6/4 GHz circuit. It is below P.1623's range, so it takes the typed availability factor.",
    ),
)
