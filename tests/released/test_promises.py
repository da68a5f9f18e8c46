"""What was released keeps working. names.txt is only added to, and the scenarios are never edited."""

import tomllib

import pytest

import linkcalc
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.studies import CATALOGUE
from tests.released.names import HERE, present_names, released_names


def assert_holds(inputs, saved, files):
    for name, value in saved.items():
        held = getattr(inputs, name)
        if isinstance(held, LoadedFile):
            assert held.name == files[value]["name"]
            assert "text" not in files[value] or held.content.decode() == files[value]["text"]
        elif isinstance(value, list):
            for row, saved_row in zip(held, value, strict=True):
                assert_holds(row, saved_row, files)
        else:
            assert held == (None if value == "unset" else value), name


def test_every_released_name_is_still_there():
    assert released_names() - present_names() == set()


@pytest.mark.parametrize("key", CATALOGUE)
def test_a_format_1_scenario_opens_whole(key):
    path = HERE / "format_1" / f"{key}.toml"
    saved, scenario = tomllib.loads(path.read_text(encoding="utf-8")), linkcalc.load_scenario(path)
    assert (scenario.study, scenario.title, scenario.notes) == (key, saved["title"], saved["notes"])
    assert_holds(scenario.inputs, saved["inputs"], saved.get("files"))
    for case, saved_case in zip(scenario.pinned, saved["pinned"], strict=True):
        assert case.name == saved_case["name"]
        assert_holds(case.inputs, saved_case["inputs"], saved.get("files"))
    assert linkcalc.run(scenario).verdicts
