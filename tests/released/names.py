"""The public names, one a line. Before a release, `python -m tests.released.names` adds the new ones."""

import argparse
import inspect
import json
from pathlib import Path

import linkcalc
from linkcalc.cli import build_parser
from linkcalc.frame.assets import APP_DIR
from linkcalc.frame.kinds import Choice, Rows
from linkcalc.studies import CATALOGUE, get_study

HERE = Path(__file__).parent
RELEASED = HERE / "names.txt"


def released_names():
    return set(RELEASED.read_text(encoding="utf-8").splitlines())


def present_names():
    names = {*python_names(), *flags(build_parser([""]), "linkcalc")}
    names.update(f"page /{page.stem}" for page in (APP_DIR / "pages").glob("*.py"))
    for key in CATALOGUE:
        names.update(f"{key} {name}" for name in study_names(get_study(key)))
    return names


def python_names():
    for name in linkcalc.__all__:
        yield f"python {name}"
        if inspect.isfunction(function := getattr(linkcalc, name)):
            yield from (f"python {name} {argument}" for argument in inspect.signature(function).parameters)


def flags(parser, command):
    for action in parser._actions:
        yield from (f"command {command} {flag}" for flag in action.option_strings)
        if isinstance(action, argparse._SubParsersAction):
            for name, subparser in action.choices.items():
                yield from flags(subparser, f"{command} {name}")


def study_names(study):
    yield from input_names(study.inputs(), "input")
    yield from (f"input {site.city_input}" for site in study.sites)
    yield from (f"preset {preset.key}" for preset in study.presets)
    # The saved scenario loads a table, which brings further results.
    for source in (study.key, HERE / "format_1" / f"{study.key}.toml"):
        result = linkcalc.run(source)
        yield from (f"result {name}" for name in result.values)
        yield from (f"chart {name}" for name in result.charts)
        yield from (f"table {name}" for name in result.tables)


def input_names(defaults, prefix):
    """With each default, because a link leaves those unsaid."""
    for name, kind in defaults.kinds().items():
        yield f"{prefix} {name} = {json.dumps(kind.plain(getattr(defaults, name)))}"
        if isinstance(kind, Choice):
            yield from (f"{prefix} {name} takes {option}" for option in kind.options)
        if isinstance(kind, Rows):
            yield from input_names(kind.row(), f"{prefix} {name} column")


if __name__ == "__main__":
    RELEASED.write_text("".join(f"{name}\n" for name in sorted(released_names() | present_names())), "utf-8")
