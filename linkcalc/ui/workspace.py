"""What one browser tab holds for a study: its inputs, pinned cases and messages."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from linkcalc.frame.errors import InputError
from linkcalc.frame.inputs import Inputs
from linkcalc.frame.result import Note
from linkcalc.frame.scenario import PinnedCase, Scenario
from linkcalc.frame.study import Study
from linkcalc.places.cities import resolve_cities


@dataclass
class Presentation:
    """The presenter's picks. `charts` maps each chart's key to its tab and title."""

    charts: dict[str, tuple[str, str]]
    chart_key: str
    input_names: list[str]


@dataclass
class Workspace:
    study: Study
    _inputs: Inputs
    #: The workspace of the study that this one extends, which holds the inputs that they share.
    _parent: "Workspace | None" = None
    title: str = ""
    notes: str = ""
    pinned: list[PinnedCase] = field(default_factory=list)
    #: Shown above the result until the inputs next change.
    messages: list[Note] = field(default_factory=list)
    #: Shown under a control until the inputs next change, by the control's name.
    remarks: dict[str, Note] = field(default_factory=dict)
    #: The case that a preset, a reset or an opened scenario replaced.
    replaced: Scenario | None = None
    tab: str = ""
    presenting: bool = False
    presentation: Presentation | None = None

    @property
    def inputs(self) -> Inputs:
        if self._parent is None:
            return self._inputs
        return self._inputs.model_copy(update=dict(self._parent.inputs))

    @inputs.setter
    def inputs(self, inputs: Inputs) -> None:
        self._inputs = inputs
        self.messages, self.remarks = [], {}
        if self._parent is not None:
            shared = {name: getattr(inputs, name) for name in self._parent.study.inputs.kinds()}
            self._parent.inputs = self._parent.inputs.model_copy(update=shared)

    @property
    def scenario(self) -> Scenario:
        return Scenario(self.study.key, self.inputs, self.title, self.notes, tuple(self.pinned))

    def change(self, raw: Mapping[str, Any]) -> bool:
        """Set inputs, as typed. When refused, all stays as it was and a remark under the control says why."""
        try:
            resolved, notes = resolve_cities(self.study.sites, raw)
            self.inputs = self.inputs.replace(**resolved)
        except InputError as error:
            self.remarks = {next(iter(error.fields or raw)): Note(str(error), "caution")}
            return False
        self.remarks = dict(zip(raw, notes, strict=False))
        return True

    def replace_inputs(self, inputs: Inputs) -> None:
        """Set every input at once, in a way that can be undone."""
        if inputs != self.inputs:
            self.replaced = self.scenario
        self.inputs = inputs

    def open(self, scenario: Scenario) -> None:
        """Take over a whole scenario, in a way that can be undone."""
        self.replaced = self.scenario
        self.inputs, self.title, self.notes = scenario.inputs, scenario.title, scenario.notes
        self.pinned = list(scenario.pinned)

    def undo(self) -> None:
        if self.replaced is not None:
            self.open(self.replaced)
            self.replaced = None


def workspaces() -> dict[str, Workspace]:
    """This browser tab's workspaces, by study."""
    held: dict[str, Workspace] = st.session_state.setdefault("workspaces", {})
    return held


def workspace_of(study: Study) -> Workspace:
    held = workspaces()
    if study.key not in held:
        parent = workspace_of(study.extends) if study.extends else None
        held[study.key] = Workspace(study, study.inputs(), parent)
    return held[study.key]
