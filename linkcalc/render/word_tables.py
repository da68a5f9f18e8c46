"""A Table as a real Word table: a repeating header row, and columns as wide as their text needs."""

from collections.abc import Sequence
from itertools import islice
from unicodedata import east_asian_width

import numpy as np
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Cm
from docx.table import _Row

from linkcalc.frame.arrays import FloatArray
from linkcalc.frame.numbers import titled
from linkcalc.frame.result import Table
from linkcalc.render.style import HEADER_FILL
from linkcalc.render.word_document import TEXT_WIDTH_CM, element, write

MAX_ROWS = 100
# A table this short moves to the next page whole rather than break.
_ROWS_KEPT_TOGETHER = 12
_CM_PER_CHARACTER = 0.155
_BOLD_WIDENING = 1.1
_CELL_PADDING_CM = 0.42
_LONGEST_UNBROKEN_CHARS = 24
_RULES = "".join(
    f'<w:{edge} w:val="single" w:sz="{eighths_of_pt}" w:color="{colour}"/>'
    for edge, eighths_of_pt, colour in (
        ("top", 6, "52606D"),
        ("bottom", 6, "52606D"),
        ("insideH", 2, "C5CDD5"),
    )
)
_PADDING = '<w:left w:w="85" w:type="dxa"/><w:right w:w="85" w:type="dxa"/>'


def add_table(document: Document, table: Table, *, grouped: bool = False, followed: bool = False) -> None:
    """Its first MAX_ROWS rows, without empty columns.

    With `grouped`, the first column becomes subheadings. With `followed`, it stays with the next paragraph.
    """
    texts = list(islice(table.texts(), MAX_ROWS))
    values = list(islice(table.values(), MAX_ROWS))
    shown = [i for i in range(grouped, len(table.columns)) if not texts or any(row[i] for row in texts)]
    headers = [titled(table.columns[i].label, table.columns[i].unit) for i in shown]
    rows = [[_signed(row[i], cells[i]) for i in shown] for row, cells in zip(texts, values, strict=True)]
    numeric = [any(_is_number(row[i]) for row in values) for i in shown]
    grid = _Grid(document, _widths_cm(headers, rows), numeric)
    grid.add_header(headers)
    for index, row in enumerate(rows):
        if grouped and (index == 0 or texts[index][0] != texts[index - 1][0]):
            grid.add_subheading(texts[index][0])
        left = len(rows) - 1 - index
        keep = (len(rows) <= _ROWS_KEPT_TOGETHER or index < 2 or left < 3) if left else followed
        grid.add_row(row, "Table Text", keep)


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _signed(text: str, value: object) -> str:
    """A true minus sign, after which a line cannot break."""
    return text.replace("-", "−") if _is_number(value) else text


class _Grid:
    def __init__(self, document: Document, widths_cm: FloatArray, numeric: Sequence[bool]) -> None:
        self._table = document.add_table(0, len(widths_cm))
        self._table.autofit = False
        self._numeric = numeric
        # Looked up once: python-docx searches all styles for each paragraph that is given one.
        self._style_ids = {name: document.styles[name].style_id for name in ("Table Text", "Table Head")}
        for column, width_cm in zip(self._table.columns, widths_cm, strict=True):
            column.width = Cm(width_cm)
        settings = self._table._tbl.tblPr
        settings.insert_element_before(element("tblBorders", _RULES), "w:tblLayout")
        settings.insert_element_before(element("tblCellMar", _PADDING), "w:tblLook")

    def add_header(self, texts: Sequence[str]) -> None:
        row = self.add_row(texts, "Table Head", keep_with_next=True)
        row._tr.get_or_add_trPr().append(element("tblHeader"))
        for cell in row.cells:
            cell._tc.get_or_add_tcPr().append(element("shd", val="clear", fill=HEADER_FILL[1:]))

    def add_subheading(self, text: str) -> None:
        cells = self.add_row([text], "Table Head", keep_with_next=True).cells
        cells[0].merge(cells[-1])

    def add_row(self, texts: Sequence[str], style: str, keep_with_next: bool) -> _Row:
        row: _Row = self._table.add_row()
        row._tr.get_or_add_trPr().append(element("cantSplit"))
        for cell, text, is_numeric in zip(row.cells, texts, self._numeric, strict=False):
            paragraph = cell.paragraphs[0]
            paragraph._p.style = self._style_ids[style]
            if keep_with_next:
                paragraph.paragraph_format.keep_with_next = True
            if is_numeric:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            write(paragraph, text)
        return row


def _widths_cm(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> FloatArray:
    """Room goes first to keeping words whole, then cells on one line, then headers on one line."""
    needs = np.transpose([_needs_chars(column) for column in zip(headers, *rows, strict=True)])
    widths, *wishes = needs * _CM_PER_CHARACTER + _CELL_PADDING_CM
    for wish in wishes:
        # Short columns are filled first, so that only those with sentences wrap.
        lacking = np.maximum(wish - widths, 0)
        steps = widths + np.minimum(lacking, np.linspace(0, 8, 400)[:, None] * np.sqrt(lacking))
        widths = steps[max(np.count_nonzero(steps.sum(axis=1) <= TEXT_WIDTH_CM) - 1, 0)]
    return np.asarray(widths * TEXT_WIDTH_CM / widths.sum())


def _length(text: str) -> float:
    """In average characters. Capitals are wider, and Chinese characters wider still."""
    return sum(2 if east_asian_width(each) == "W" else 1.4 if each.isupper() else 1 for each in text)


def _needs_chars(column: Sequence[str]) -> tuple[float, float, float]:
    """The lengths of the longest word, the longest cell and the header."""
    header, *cells = column
    words = [_BOLD_WIDENING * _length(word) for word in header.split()]
    words += [_length(word) for cell in cells for word in cell.split()]
    longest_word = min(max(words, default=1), _LONGEST_UNBROKEN_CHARS)
    return longest_word, max(map(_length, cells), default=0), _BOLD_WIDENING * _length(header)
