"""Five ITU-R satellite studies: `linkcalc.run("bss", satellite_eirp_dbw=52).values`."""

from linkcalc.api import load_scenario, run, save_scenario, scenario_of
from linkcalc.frame.errors import InputError
from linkcalc.frame.version import __version__

__all__ = ["InputError", "__version__", "load_scenario", "run", "save_scenario", "scenario_of"]
