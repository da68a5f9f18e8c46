"""Asking the user about a file, and finding the column that they name in answer."""

from collections.abc import Sequence

from linkcalc.frame.errors import InputError, quoted
from linkcalc.studies.fs.inputs import FsInputs
from linkcalc.tables.column import TableColumn
from linkcalc.tables.table import DataTable

_MAX_COLUMNS_LISTED = 6


def question(table: DataTable, problem: str, *answering_inputs: str) -> InputError:
    """An error led by the file's name, which ends by naming the inputs that settle it."""
    error, kinds = table.error(problem), FsInputs.kinds()
    names = " or ".join(f'"{kinds[name].label}" ({name})' for name in answering_inputs)
    return InputError(f"{error} Set {names}.", *answering_inputs, *error.fields)


def listed(columns: Sequence[TableColumn]) -> str:
    titles = ", ".join(quoted(column.title, 30) for column in columns[:_MAX_COLUMNS_LISTED])
    return titles + (", …" if len(columns) > _MAX_COLUMNS_LISTED else "")


def named_column(table: DataTable, name: str, input_name: str) -> TableColumn | None:
    """The column with this header or number. None when the name is empty."""
    name = name.strip()
    if not name:
        return None
    numbered = {str(column.number): column for column in table.columns}
    exact = [column for column in table.columns if column.title.casefold() == name.casefold()]
    column = exact[0] if len(exact) == 1 else numbered[name] if name in numbered else table.find(name)
    if column is None:
        problem = f"has no column {quoted(name)}. {table.column_list}"
        raise question(table, problem, input_name)
    return column
