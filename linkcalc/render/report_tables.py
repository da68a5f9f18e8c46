"""The tables that a report makes of a study's inputs and results."""

from collections.abc import Sequence
from typing import Any

from linkcalc.frame.inputs import Inputs
from linkcalc.frame.kinds import Kind, Number, Rows, Text
from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.frame.result import Cell, Column, Figure, Quantity, Table

_INPUT_DIGITS = ".10g"
_MAX_CELL_CHARS = 60


def inputs_table(inputs: Inputs) -> Table:
    """The inputs that have an effect, group by group. The last column is their lasting names."""
    groups: dict[str, list[Sequence[Cell]]] = {}
    for name, kind, value in _in_use(inputs):
        group = kind.group or kind.tab or "General"
        unit = "" if value is None else kind.unit
        cell = "listed apart" if _is_long_text(kind, value) else _input_cell(kind, value)
        groups.setdefault(group, []).append((group, kind.label, cell, unit, name))
    columns = [Column(label, digits=_INPUT_DIGITS) for label in ("Group", "Input", "Value", "Unit", "Name")]
    return Table("inputs", "Inputs in use", columns, [row for rows in groups.values() for row in rows])


def input_detail_tables(inputs: Inputs) -> list[Table]:
    """Each row table and long text in use, and the loaded files with a digest that tells two copies apart."""
    used = _in_use(inputs)
    tables = [_row_table(name, kind, rows) for name, kind, rows in used if isinstance(kind, Rows) and rows]
    tables += [
        Table(name, kind.label, [Column("Text")], [[line] for line in text.strip().splitlines()])
        for name, kind, text in used
        if _is_long_text(kind, text)
    ]
    files = [
        (kind.label, file.name, len(file.content), file.sha256)
        for _, kind, file in used
        if isinstance(file, LoadedFile)
    ]
    columns = [Column("Input"), Column("File"), Column("Size", "bytes"), Column("SHA-256")]
    return [*tables, Table("loaded_files", "Loaded files", columns, files)] if files else tables


def quantities_table(key: str, title: str, quantities: Sequence[Quantity]) -> Table:
    """The last column is their lasting names."""
    columns = [Column(label) for label in ("Result", "Bound", "Value", "Unit", "Remark", "Name")]
    rows = [(q.label, q.bound, Figure(q.value, q.digits), q.unit, q.detail, q.name) for q in quantities]  # type: ignore[arg-type]
    return Table(key, title, columns, rows)


def _in_use(inputs: Inputs) -> list[tuple[str, Kind, Any]]:
    return [
        (name, kind, getattr(inputs, name)) for name, kind in inputs.kinds().items() if inputs.is_used(name)
    ]


def _is_long_text(kind: Kind, value: Any) -> bool:
    return isinstance(kind, Text) and (len(value) > _MAX_CELL_CHARS or "\n" in value.strip())


def _input_cell(kind: Kind, value: Any) -> Cell:
    return value if isinstance(kind, Number) and value is not None else kind.show(value) or "none"


def _row_table(name: str, kind: Rows, rows: Sequence[Inputs]) -> Table:
    kinds = {
        field: each for field, each in kind.row.kinds().items() if any(row.is_used(field) for row in rows)
    }
    cells = [
        [
            _input_cell(each, getattr(row, field)) if row.is_used(field) else None
            for field, each in kinds.items()
        ]
        for row in rows
    ]
    return Table(
        name, kind.label, [Column(each.label, each.unit, _INPUT_DIGITS) for each in kinds.values()], cells
    )
