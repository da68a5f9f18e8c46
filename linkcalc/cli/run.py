"""`linkcalc run`: compute one case, and print or export it."""

import argparse
import sys
from pathlib import Path

from linkcalc.api import run_scenario, save_scenario
from linkcalc.cli.common import (
    Commands,
    add_case_options,
    case_from,
    print_json,
    print_notes,
    print_rows,
    print_table,
    print_verdict,
    print_wrapped,
)
from linkcalc.frame.result import Result
from linkcalc.frame.scenario import Scenario
from linkcalc.frame.study import printed_table
from linkcalc.render.export import write_figures, write_report
from linkcalc.studies import CATALOGUE, get_study


def register(commands: Commands) -> None:
    parser = commands.add_parser("run", help="compute a study or a scenario file")
    add_case_options(parser)
    parser.add_argument("--save", type=Path, metavar="FILE.toml", help="save the case as a scenario file")
    parser.add_argument(
        "--report",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="write a .docx or .xlsx report",
    )
    parser.add_argument("--figures", type=Path, metavar="DIR", help="write each chart, and its data as CSV")
    parser.add_argument("--figure-format", choices=("png", "svg", "pdf"), default="png")
    parser.add_argument("--figure-size", choices=("column", "slide"), default="column")
    parser.add_argument("--no-footer", action="store_true", help="leave the footer off the figures")
    parser.set_defaults(handle=_handle)


def _handle(options: argparse.Namespace) -> None:
    scenario, notes = case_from(options)
    result = run_scenario(scenario, notes)
    for path in _write_files(scenario, options):
        print(f"Wrote {path}", file=sys.stderr)
    if options.json:
        print_json(
            {
                "study": result.study,
                "inputs": result.inputs.plain(),
                "results": result.values,
                "notes": [note.text for note in result.notes],
            }
        )
    else:
        _print_summary(scenario, result)


def _write_files(scenario: Scenario, options: argparse.Namespace) -> list[Path]:
    written = list(options.report)
    for path in options.report:
        write_report(scenario, path)
    if options.figures:
        written += write_figures(
            scenario, options.figures, options.figure_format, options.figure_size, not options.no_footer
        )
    if options.save:
        save_scenario(scenario, options.save)
        written.append(options.save)
    return written


def _print_summary(scenario: Scenario, result: Result) -> None:
    about = CATALOGUE[scenario.study]
    print(
        f"{about.title} ({about.recommendation})" + (f": {scenario.title}" if scenario.title else "") + "\n"
    )
    for verdict in result.verdicts:
        print_verdict(verdict)
    print()
    print_rows([(quantity.label, quantity.text, quantity.name) for quantity in result.quantities])
    preset = get_study(scenario.study).preset_of(scenario.inputs)
    if preset and preset.printed:
        print_table(printed_table(preset, result))
    print()
    print_notes(result.notes)
    print_wrapped(", ".join(result.revisions), "Revisions: ")
