"""Five ITU-R satellite studies: `linkcalc.run("bss", satellite_eirp_dbw=52).values`."""

from linkcalc.api import compare, load_scenario, rank, run, save_scenario, scenario_of, solve, sweep
from linkcalc.frame.errors import InputError
from linkcalc.frame.version import __version__

__all__ = [
    "InputError",
    "__version__",
    "compare",
    "load_scenario",
    "rank",
    "run",
    "save_scenario",
    "scenario_of",
    "solve",
    "sweep",
]
