"""FSS availability objectives (ITU-R S.579-6)."""

from linkcalc.frame.study import Site, Study
from linkcalc.studies.fss.inputs import LINKS, FssInputs
from linkcalc.studies.fss.presets import PRESETS
from linkcalc.studies.fss.results import TABS, compute

STUDY = Study(
    key="fss",
    inputs=FssInputs,
    compute=compute,
    main_inputs=(
        "uplink_margin_db",
        "downlink_margin_db",
        "uplink_freq_ghz",
        "downlink_freq_ghz",
        "satellite_lon_deg",
    ),
    tabs=TABS,
    key_result="propagation_unavailability_percent",
    presets=PRESETS,
    sites=[Site(link, f"{link}_lat_deg", f"{link}_lon_deg") for link in LINKS],
)
