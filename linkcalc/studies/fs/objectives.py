"""The link's objectives (G.826), and how much of each the link and the interference use (F.1094)."""

from dataclasses import dataclass

from linkcalc.studies.fs.inputs import FsInputs
from linkcalc.studies.fs.performance import Performance

G826_RATES_MBPS = (1.5, 160.0)
_G826_ESR_UP_TO_MBPS = {5: 0.04, 15: 0.05, 55: 0.075}
_G826_ESR_ABOVE = 0.16


@dataclass(frozen=True)
class Measure:
    """One of the four things that the link is held to. `stem` and `suffix` make up its results' names."""

    stem: str
    suffix: str
    label: str
    unit: str
    objective: float
    value: float | None
    without: float | None

    @property
    def digits(self) -> str:
        return ".3g" if self.unit else ".2e"

    @property
    def added(self) -> float | None:
        return None if self.value is None or self.without is None else self.value - self.without

    @property
    def used_percent(self) -> float | None:
        return None if self.value is None else 100 * self.value / self.objective

    @property
    def added_percent(self) -> float | None:
        """What the interference adds, as a share of the objective."""
        return None if self.added is None else 100 * self.added / self.objective


def path_esr_objective(inputs: FsInputs) -> float:
    by_rate = (esr for top_mbps, esr in _G826_ESR_UP_TO_MBPS.items() if inputs.bit_rate_mbps <= top_mbps)
    return inputs.path_esr_objective or next(by_rate, _G826_ESR_ABOVE)


def measures_of(inputs: FsInputs, interfered: Performance, without: Performance | None) -> list[Measure]:
    share = inputs.path_share_percent / 100
    declared = [
        ("unavailability", "_percent", "Unavailability", "%", inputs.unavailability_objective_percent),
        ("esr", "", "ESR", "", share * path_esr_objective(inputs)),
        ("sesr", "", "SESR", "", share * inputs.path_sesr_objective),
        ("bber", "", "BBER", "", share * inputs.path_bber_objective),
    ]
    return [
        Measure(*each, interfered[index], None if without is None else without[index])
        for index, each in enumerate(declared)
    ]
