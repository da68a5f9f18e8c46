"""The Python interface: `import linkcalc` gives these."""

from typing import Any

from linkcalc.frame.result import Result
from linkcalc.studies import get_study


def run(study: str, /, **inputs: Any) -> Result:
    chosen = get_study(study)
    return chosen.run(chosen.inputs.parse(inputs))
