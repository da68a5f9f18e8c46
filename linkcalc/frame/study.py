"""A study: its inputs, a pure function, and the little that a page needs to lay it out."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from linkcalc.frame.errors import InputError, did_you_mean, quoted
from linkcalc.frame.inputs import Inputs
from linkcalc.frame.result import Cell, Column, Figure, Result, Table


@dataclass(frozen=True)
class Printed:
    """A Recommendation's own value for the result `name`, and why ours differs, if it does."""

    name: str
    value: float
    reason: str = ""


@dataclass(frozen=True)
class Preset:
    """The inputs that differ from the defaults. `key` is a lasting name, used on the command line."""

    key: str
    label: str
    inputs: Mapping[str, Any]
    description: str = ""
    printed: Sequence[Printed] = ()


@dataclass(frozen=True)
class Site:
    """A pair of coordinates that a city's name can set, through the shorthand `<name>_city`."""

    name: str
    lat_input: str
    lon_input: str

    @property
    def city_input(self) -> str:
        return f"{self.name}_city"


@dataclass(frozen=True, eq=False)
class Study:
    key: str
    inputs: type[Inputs]
    compute: Callable[[Any], Result]
    #: The five or six inputs that people move most, shown at the top. The first is the most used slider.
    main_inputs: Sequence[str]
    #: The titles of the result's views. The first starts with the main chart.
    tabs: Sequence[str]
    #: The result that sweeps, solving and ranking start from.
    key_result: str
    presets: Sequence[Preset] = ()
    sites: Sequence[Site] = ()
    #: The study whose inputs this one extends. Their pages then share those inputs.
    extends: "Study | None" = field(default=None, repr=False)

    def run(self, inputs: Inputs) -> Result:
        """The result, with printed values beside ours when the inputs are those of a printed example."""
        result = replace(self.compute(inputs), study=self.key)
        preset = self.preset_of(inputs)
        if preset is None or not preset.printed:
            return result
        first_tab = self.tabs[0]
        main_view = result.views[first_tab]
        views = {**result.views, first_tab: lambda: [*main_view(), printed_table(preset, result)]}
        return replace(result, views=views)

    def preset(self, key: str) -> Preset:
        by_key = {preset.key: preset for preset in self.presets}
        if key not in by_key:
            raise InputError(
                f"{self.key} has no preset {quoted(key)}.{did_you_mean(key, by_key)} "
                f"Its presets are {', '.join(by_key)}."
            )
        return by_key[key]

    def preset_of(self, inputs: Inputs) -> Preset | None:
        """The preset whose inputs these are, if any."""
        differences = inputs.differences()
        return next(
            (
                preset
                for preset in self.presets
                if differences.keys() <= preset.inputs.keys() and self.inputs.parse(preset.inputs) == inputs
            ),
            None,
        )


def printed_table(preset: Preset, result: Result) -> Table:
    rows: list[Sequence[Cell]] = []
    for printed in preset.printed:
        ours = result.quantity(printed.name)
        value = ours.value if isinstance(ours.value, int | float) else None
        difference = None if value is None else value - printed.value
        figures = [Figure(printed.value, ".6g"), Figure(value, ours.digits), Figure(difference, ours.digits)]
        rows.append((ours.label, *figures, ours.unit, printed.reason))
    columns = [Column(label) for label in ("Quantity", "Printed", "Ours", "Difference", "Unit", "Why")]
    return Table("printed_values", f"Printed values beside ours: {preset.label}", columns, rows)
