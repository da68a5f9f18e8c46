"""HEO interference into GSO networks (ITU-R S.1673-1)."""

from linkcalc.frame.study import Site, Study
from linkcalc.studies.heo.inputs import HeoInputs
from linkcalc.studies.heo.presets import PRESETS
from linkcalc.studies.heo.results import VIEWS, compute

STUDY = Study(
    key="heo",
    inputs=HeoInputs,
    compute=compute,
    main_inputs=(
        "pfd_dbw_m2_4khz",
        "downlink_separation_deg",
        "downlink_freq_ghz",
        "station_dish_m",
        "satellite_count",
        "separation_source",
    ),
    tabs=tuple(VIEWS),
    key_result="downlink_margin_db",
    presets=PRESETS,
    sites=(Site("station", "station_lat_deg", "station_lon_deg"),),
)
