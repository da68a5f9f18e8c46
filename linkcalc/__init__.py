"""Five ITU-R satellite studies: `linkcalc.run("bss", satellite_eirp_dbw=52).values`."""

from linkcalc.api import run
from linkcalc.frame.errors import InputError
from linkcalc.frame.version import __version__

__all__ = ["InputError", "__version__", "run"]
