"""Five ITU-R satellite studies: `linkcalc.run("bss", satellite_eirp_dbw=52).values`."""

from linkcalc.api import (
    compare,
    load_scenario,
    rank,
    run,
    run_sites,
    save_scenario,
    scenario_of,
    solve,
    sweep,
    write_figures,
    write_report,
)
from linkcalc.frame.errors import InputError
from linkcalc.frame.version import __version__
from linkcalc.render.export import write_chart, write_table

__all__ = [
    "InputError",
    "__version__",
    "compare",
    "load_scenario",
    "rank",
    "run",
    "run_sites",
    "save_scenario",
    "scenario_of",
    "solve",
    "sweep",
    "write_chart",
    "write_figures",
    "write_report",
    "write_table",
]
