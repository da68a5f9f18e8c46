"""BSS availability: ITU-R BO.1696."""

from linkcalc.frame.study import Site, Study
from linkcalc.studies.bss.inputs import BssInputs
from linkcalc.studies.bss.presets import PRESETS
from linkcalc.studies.bss.results import TABS, compute

STUDY = Study(
    key="bss",
    inputs=BssInputs,
    compute=compute,
    main_inputs=(
        "satellite_eirp_dbw",
        "terminal_dish_m",
        "carrier",
        "threshold_db",
        "objective_percent",
        "satellite_lon_deg",
    ),
    tabs=TABS,
    key_result="worst_month_availability_percent",
    presets=PRESETS,
    sites=[Site(name, f"{name}_lat_deg", f"{name}_lon_deg") for name in ("terminal", "feeder", "diversity")],
)
