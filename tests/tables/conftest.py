import io

import pytest
import xlsxwriter

from linkcalc.frame.loaded_file import LoadedFile
from linkcalc.tables.options import ReadOptions
from linkcalc.tables.reader import read_table


@pytest.fixture(scope="session")
def read():
    """The table in some text or bytes."""

    def read(content, **options):
        content = content.encode() if isinstance(content, str) else content
        return read_table(LoadedFile("data.csv", content), ReadOptions(**options))

    return read


@pytest.fixture(scope="session")
def workbook():
    """An xlsx's bytes from each sheet's rows. A cell is a value, or a value and its number format."""

    def workbook(corner=(0, 0), **sheets):
        stream = io.BytesIO()
        with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for row, cells in enumerate(rows, start=corner[0]):
                    for place, cell in enumerate(cells, start=corner[1]):
                        value, shown = cell if isinstance(cell, tuple) else (cell, None)
                        sheet.write(row, place, value, shown and book.add_format({"num_format": shown}))
        return stream.getvalue()

    return workbook
