"""BSS coverage: the availability of BO.1696 over a map, and for lists of sites."""

from linkcalc.frame.study import Site, Study
from linkcalc.studies import bss
from linkcalc.studies.coverage.inputs import CoverageInputs
from linkcalc.studies.coverage.presets import PRESETS
from linkcalc.studies.coverage.results import TABS, compute

STUDY = Study(
    key="coverage",
    inputs=CoverageInputs,
    compute=compute,
    main_inputs=(
        "satellite_eirp_dbw",
        "terminal_dish_m",
        "map_quantity",
        "region",
        "threshold_db",
        "eirp_pattern",
    ),
    tabs=TABS,
    key_result="area_meeting_percent",
    presets=PRESETS,
    sites=[*bss.STUDY.sites, Site("beam", "beam_lat_deg", "beam_lon_deg")],
    extends=bss.STUDY,
)
