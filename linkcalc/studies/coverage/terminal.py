"""The terminal on screen, worked by the single-site study at the EIRP that reaches it."""

from dataclasses import dataclass

from linkcalc.frame.errors import InputError
from linkcalc.frame.result import Block, Note, Quantity, Step, calculation
from linkcalc.studies.bss.calculation import line_by_line
from linkcalc.studies.bss.outage import Outage
from linkcalc.studies.bss.system import System
from linkcalc.studies.coverage.beam import SIDELOBE_DB, eirp_towards_dbw
from linkcalc.studies.coverage.inputs import CoverageInputs

_AVAILABILITY = "worst_month_availability_percent", "Worst month, at the terminal"


@dataclass(frozen=True)
class Terminal:
    """A terminal out of the satellite's sight does not stop the map: it has a reason instead of a system."""

    inputs: CoverageInputs
    system: System | None
    reason: str = ""

    @classmethod
    def of(cls, inputs: CoverageInputs) -> "Terminal":
        eirp_dbw = float(eirp_towards_dbw(inputs, inputs.terminal_lat_deg, inputs.terminal_lon_deg))
        try:
            return cls(inputs, System.of(inputs.model_copy(update={"satellite_eirp_dbw": eirp_dbw})))
        except InputError as error:
            if "terminal_lat_deg" not in error.fields:
                raise
            return cls(inputs, None, str(error))

    def quantities(self) -> list[Quantity]:
        inputs, system = self.inputs, self.system
        availability = Quantity(*_AVAILABILITY, None, "%")
        margin_db = dish_m = eirp_dbw = None
        if system:
            where = f"{inputs.terminal_lat_deg:g} °N, {inputs.terminal_lon_deg:g} °E"
            availability = Outage(inputs, system.outages[0]).availability(*_AVAILABILITY, True, where)
            margin_db, dish_m, eirp_dbw = system.margin_db, system.dish_needed_m, system.downlink.eirp_dbw
        return [
            availability,
            Quantity("margin_db", "Margin at the terminal", margin_db, "dB"),
            Quantity("dish_needed_m", "Dish needed at the terminal", dish_m, "m"),
            Quantity("terminal_eirp_dbw", "EIRP at the terminal", eirp_dbw, "dBW"),
        ]

    def notes(self) -> list[Note]:
        if self.system is None:
            return [Note(self.reason, "caution")]
        return (
            [Note("At the terminal, no dish meets the objective.")]
            if self.system.dish_needed_m is None
            else []
        )

    def calculation(self) -> list[Block]:
        if self.system is None:
            return [*self.notes()]
        peak_dbw, eirp_dbw = self.inputs.satellite_eirp_dbw, self.system.downlink.eirp_dbw
        steps = [
            Step("Satellite EIRP", peak_dbw, "dBW", "", "uniform, or at the beam's centre"),
            Step("Beam roll-off", peak_dbw - eirp_dbw, "dB", "", f"12 (φ/φ0)², at most {SIDELOBE_DB:g} dB"),
            Step("EIRP at the terminal", eirp_dbw, "dBW"),
        ]
        caption = "Each cell and site is worked as the terminal is here. Move the terminal to check one."
        return [calculation("eirp_steps", "EIRP", steps, caption), *line_by_line(self.system)]
