"""Fixed-service performance under interference from the mobile-satellite service (ITU-R M.1474-1)."""

from linkcalc.frame.study import Site, Study
from linkcalc.studies.fs.inputs import FsInputs
from linkcalc.studies.fs.presets import PRESETS
from linkcalc.studies.fs.results import compute
from linkcalc.studies.fs.views import VIEWS

STUDY = Study(
    key="fs",
    inputs=FsInputs,
    compute=compute,
    main_inputs=(
        "pfd_dbw_m2",
        "terminal_eirp_dbw",
        "tx_power_dbw",
        "hop_azimuth_deg",
        "hop_length_km",
        "modulation",
        "interferers",
    ),
    tabs=tuple(VIEWS),
    key_result="objective_used_percent",
    presets=PRESETS,
    sites=(Site("site", "site_lat_deg", "site_lon_deg"),),
)
