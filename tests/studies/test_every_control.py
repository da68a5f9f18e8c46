"""Every preset, choice and slider end of every study gives a page that can be drawn, or a refusal."""

import json
import re

import pytest

from linkcalc import InputError
from linkcalc.frame.charts import Chart
from linkcalc.frame.kinds import Choice, Number, Switch
from linkcalc.frame.result import Table
from linkcalc.render.plotly_figure import plotly_figure
from linkcalc.studies import CATALOGUE, get_study

NOT_A_NUMBER = re.compile(r"\b(nan|inf|None)\b")


def extremes(kind):
    if isinstance(kind, Number):
        return kind.span
    if isinstance(kind, Choice):
        return list(kind.options)[:8]
    return (False, True) if isinstance(kind, Switch) else ()


def assert_drawable(result, tabs):
    json.dumps(result.values, allow_nan=False)
    assert not any(verdict.text.endswith(".") for verdict in result.verdicts)  # they are headings
    texts = [part for verdict in result.verdicts for part in (verdict.text, verdict.detail)]
    texts += [note.text for note in result.notes] + [quantity.detail for quantity in result.quantities]
    for block in (block for tab in tabs for block in result.view(tab)):
        if isinstance(block, Chart):
            figure = plotly_figure(block)
            json.dumps(figure, allow_nan=False)
            texts += [block.title, block.caption, *(each["text"] for each in figure["layout"]["annotations"])]
        elif isinstance(block, Table):
            texts += [block.caption, *(cell for row in block.texts() for cell in row)]
    assert [text for text in texts if NOT_A_NUMBER.search(text)] == []


@pytest.mark.parametrize("key", CATALOGUE)
def test_every_tab_of_every_preset(key):
    study = get_study(key)
    for preset in study.presets:
        inputs = study.inputs.parse(preset.inputs)
        assert re.fullmatch("[a-z0-9_]+", preset.key)
        assert study.preset_of(inputs) is preset
        assert_drawable(study.run(inputs), study.tabs)


@pytest.mark.parametrize("key", CATALOGUE)
def test_every_control_at_both_ends(key):
    study = get_study(key)
    defaults, inherited = study.inputs(), study.extends.inputs.kinds() if study.extends else {}
    for name, kind in defaults.kinds().items():
        if not defaults.is_used(name) or (name in inherited and name not in study.main_inputs):
            continue
        for value in extremes(kind):
            try:
                assert_drawable(study.run(defaults.replace(**{name: value})), study.tabs[:1])
            except InputError as refusal:
                assert set(refusal.fields) & set(defaults.kinds()), (name, value, "names no input to mend")
