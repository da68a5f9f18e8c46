"""Controls made from the input declarations. One component draws a whole panel, so a drag stays quick."""

from collections.abc import Collection, Mapping, Sequence
from functools import cache
from typing import Any

import streamlit as st

from linkcalc.files.links import link_query
from linkcalc.frame.errors import InputError
from linkcalc.frame.kinds import Choice, File, Kind, Number, Rows, Switch, Text
from linkcalc.frame.numbers import Value
from linkcalc.frame.result import Note
from linkcalc.frame.study import Site, Study
from linkcalc.tables.options import READING_GROUP
from linkcalc.ui.components import component, ignore
from linkcalc.ui.workspace import Workspace

SIDEBAR = ""


def _panel_key(study: Study, tab: str) -> str:
    return f"controls-{study.key}-{tab}"


def apply_edits(space: Workspace) -> None:
    """Apply what the user did since the last run. The browser resends each edit until it is acknowledged."""
    for tab in (SIDEBAR, *space.study.tabs):
        key = _panel_key(space.study, tab)
        for edit in st.session_state.get(key, {}).get("edits") or ():
            if edit["serial"] > st.session_state.get(f"applied.{key}", 0):
                _apply(space, edit["name"], edit["value"])
                st.session_state[f"applied.{key}"] = edit["serial"]


def _apply(space: Workspace, name: str, value: Any) -> None:
    match name:
        case "$preset":
            try:
                space.replace_inputs(space.study.inputs.parse(space.study.preset(value).inputs))
            except InputError as error:
                space.messages = [Note(str(error), "caution")]
        case "$reset":
            space.replace_inputs(space.study.inputs())
        case "$undo":
            space.undo()
        case "$present":
            space.presenting = bool(value)
            if space.presentation:
                space.presentation.charts = {}  # other inputs may offer other charts
        case _:
            space.change({name: value})


def show_controls(
    space: Workspace,
    tab: str = SIDEBAR,
    at_fault: Collection[str] = (),
    computed: Mapping[str, Value] | None = None,
) -> None:
    """The sidebar's or a tab's controls. An unset input shows the result of its name in `computed`."""
    study, inputs, key = space.study, space.inputs, _panel_key(space.study, tab)
    picked = space.presentation.input_names if space.presenting and space.presentation else None
    fields = _fields(study, tab) if picked is None else [_field(n, inputs.kinds()[n], "") for n in picked]
    if not fields and tab != SIDEBAR:
        return
    values = {field["name"]: getattr(inputs, field["name"], "") for field in fields}
    data = {
        "fields": fields,
        "values": values,
        "computed": {name: (computed or {}).get(name) for name, value in values.items() if value is None},
        "unused": [
            field["name"] for field in fields if not inputs.is_used(field.get("used_with", field["name"]))
        ],
        "at_fault": list(at_fault),
        "remarks": {name: {"text": note.text, "kind": note.kind} for name, note in space.remarks.items()},
        "applied": st.session_state.get(f"applied.{key}", 0),
        "toolbar": _toolbar(space) if tab == SIDEBAR else None,
    }
    component("controls")(key=key, data=data, on_edits_change=ignore)


def _toolbar(space: Workspace) -> dict[str, Any]:
    preset = space.study.preset_of(space.inputs)
    return {
        "presets": [[each.key, each.label] for each in space.study.presets],
        "preset": preset.key if preset else "",
        "description": preset.description if preset else "",
        "can_undo": space.replaced is not None,
        "presenting": space.presenting,
        "page": space.study.key,
        "query": link_query(space.inputs)[0],
    }


@cache
def _fields(study: Study, tab: str) -> Sequence[dict[str, Any]]:
    """Main inputs first, in no group; a city box comes before each latitude."""
    kinds = study.inputs.kinds()
    site_by_latitude = {site.lat_input: site for site in study.sites}
    fields = []
    for name in dict.fromkeys([*study.main_inputs, *kinds]):
        kind, is_main = kinds[name], name in study.main_inputs
        if isinstance(kind, File | Rows) or tab != (SIDEBAR if is_main else kind.tab):
            continue
        group = "" if is_main or (tab and kind.group != READING_GROUP) else kind.group or "Other"
        if name in site_by_latitude:
            fields.append(_city_field(site_by_latitude[name], group))
        fields.append(_field(name, kind, group))
    return fields


def _city_field(site: Site, group: str) -> dict[str, Any]:
    return {
        "type": "text",
        "name": site.city_input,
        "label": f"{site.name.capitalize()} city",
        "help": "Sets the coordinates below. Add the country where several cities share a name.",
        "placeholder": "e.g. Nairobi",
        "used_with": site.lat_input,
        "group": group,
    }


def _field(name: str, kind: Kind, group: str) -> dict[str, Any]:
    field: dict[str, Any] = {"name": name, "label": kind.label, "help": kind.help, "group": group}
    match kind:
        case Number():
            low, high = kind.span
            return field | {
                "type": "number",
                "help": f"{kind.help} Accepts {kind.accepts}.",
                "unit": kind.unit,
                "low": low,
                "high": high,
                "step": kind.step,
                "log": kind.log,
                "whole": kind.whole,
                "unset": kind.unset,
                "slow": kind.slow,
            }
        case Choice():
            return field | {"type": "choice", "options": list(kind.options.items())}
        case Switch():
            return field | {"type": "switch"}
    return field | {"type": "text", "multiline": isinstance(kind, Text) and kind.multiline}
