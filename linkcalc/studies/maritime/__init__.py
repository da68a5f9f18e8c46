"""Sea-reflection fading at a ship terminal, and interference from an adjacent satellite (P.680-4)."""

from linkcalc.frame.study import Site, Study
from linkcalc.studies.maritime.inputs import MaritimeInputs
from linkcalc.studies.maritime.presets import PRESETS
from linkcalc.studies.maritime.results import VIEWS, compute

STUDY = Study(
    key="maritime",
    inputs=MaritimeInputs,
    compute=compute,
    main_inputs=("elevation_deg", "antenna_gain_dbi", "fade_margin_db", "time_percent", "freq_ghz"),
    tabs=tuple(VIEWS),
    key_result="fade_depth_db",
    presets=PRESETS,
    sites=(Site("ship", "ship_lat_deg", "ship_lon_deg"),),
)
