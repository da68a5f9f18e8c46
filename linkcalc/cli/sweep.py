"""`linkcalc sweep`: one result over a range of one input, or a grid of two."""

import argparse

from linkcalc.analysis.sweep import MAX_POINTS, USUAL_POINTS
from linkcalc.analysis.sweep_view import Sweep
from linkcalc.api import sweep
from linkcalc.cli import varying
from linkcalc.cli.common import Commands, add_case_options, case_from, print_json, print_notes, print_rows
from linkcalc.frame.errors import InputError
from linkcalc.frame.numbers import titled


def register(commands: Commands) -> None:
    parser = commands.add_parser("sweep", help="compute a result over a range of one or two inputs")
    add_case_options(parser)
    parser.add_argument(
        "--vary",
        action="append",
        required=True,
        metavar=varying.VARY_METAVAR,
        help="an input, by default over its slider's range; give it twice for a map",
    )
    parser.add_argument("--result", metavar="NAME", help="default: the study's headline result")
    parser.add_argument(
        "--points",
        type=int,
        metavar="N",
        help=f"along each input (default: {USUAL_POINTS[1]}, or {USUAL_POINTS[2]} on a map); "
        f"at most {MAX_POINTS} in all",
    )
    varying.add_output_options(parser)
    parser.set_defaults(handle=_handle)


def _handle(options: argparse.Namespace) -> None:
    if len(options.vary) > 2:
        raise InputError(f"A sweep takes one or two --vary, not {len(options.vary)}.")
    scenario, notes = case_from(options)
    varying.check_outputs(options)
    found = sweep(
        scenario, *map(varying.varied_from, options.vary), result=options.result, points=options.points
    )
    reference = varying.reference_result(scenario, found.data.computable)
    notes += [*found.notes, *varying.stand_ins(reference)]
    table = found.table
    if options.json:
        print_json(
            {
                "study": scenario.study,
                "inputs": scenario.inputs.plain(),
                "varied": [span.name for span in found.data.spans],
                "result": found.result_name,
                "points": _plain_points(found),
                "notes": [note.text for note in notes],
            }
        )
    else:
        print(f"{found.chart.title}\n")
        print_rows([[titled(column.label, column.unit) for column in table.columns], *table.texts()])
        print()
        print_notes(notes)
    varying.write_outputs(options, found.chart, table, reference)


def _plain_points(found: Sweep) -> list[dict[str, object]]:
    names = [span.name for span in found.data.spans]
    return [
        {"inputs": dict(zip(names, at, strict=True)), "value": value, "passed": passed, "remark": remark}
        for (*at, value, _, remark), passed in zip(found.table.values(), found.passed, strict=True)
    ]
