"""A Word document's page, styles, paragraphs and numbered captions."""

import unicodedata
from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import accumulate, groupby
from operator import itemgetter
from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from linkcalc.render.imprint import PRODUCT
from linkcalc.render.style import INK, SMALL_PRINT, WARNING
from linkcalc.render.text import printable

TEXT_WIDTH_CM = 16.0
_FONT = "Arial"
# By style: size, bold, colour, and the space before and after, in points.
_STYLES = {
    "Normal": (10, False, "#000000", 0, 6),
    "Title": (20, True, INK, 0, 6),
    "Subtitle": (12, False, SMALL_PRINT, 0, 8),
    "Heading 1": (13, True, INK, 16, 6),
    "Caption": (9, True, INK, 8, 3),
    "List Bullet": (10, False, "#000000", 0, 3),
    "Footer": (8, False, SMALL_PRINT, 0, 0),
    "Verdict": (11, True, "#000000", 2, 3),
    "Warning": (9, False, WARNING, 3, 4),
    "Legend": (9, False, SMALL_PRINT, 3, 8),
    "Continued": (9, False, INK, 8, 3),
    "Figure": (10, False, "#000000", 8, 0),
    "Table Text": (8.5, False, "#000000", 1.5, 1.5),
    "Table Head": (8.5, True, "#000000", 2, 2),
}
_HEADING_NUMBERING_ID = 90
# Whether letters of each Unicode class run from the right. Other characters follow those before them.
_DIRECTIONS = {"L": False, "R": True, "AL": True}


def element(tag: str, inside: str = "", **attributes: object) -> Any:
    """A WordprocessingML element that python-docx has no method for. Never for users' text."""
    written = "".join(f' w:{name}="{value}"' for name, value in attributes.items())
    return parse_xml(f"<w:{tag} {nsdecls('w')}{written}>{inside}</w:{tag}>")


def new_document(title: str, footer: str) -> Document:
    """A4, with numbered headings and pages."""
    document = docx.Document()
    properties = document.core_properties
    properties.title, properties.comments = title[:255], f"Computed with {PRODUCT}"
    properties.author = properties.last_modified_by = ""
    properties.created = properties.modified = datetime.now(UTC)
    page = document.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = page.right_margin = Cm((21 - TEXT_WIDTH_CM) / 2)
    page.top_margin = page.bottom_margin = Cm(2)
    _set_styles(document)
    _number_headings(document)
    _leave_compatibility_mode(document)
    line = page.footer.paragraphs[0]
    line.add_run(f"{footer}\tPage ")
    _add_field(line, "PAGE", "1")
    return document


def add_paragraph(document: Document, text: str, style: str = "Normal") -> Paragraph:
    paragraph = document.add_paragraph(style=style)
    write(paragraph, text)
    return paragraph


def write(paragraph: Paragraph, text: str) -> None:
    """Fill an empty paragraph. One that starts in Arabic or Hebrew runs from the right."""
    text = printable(text)
    if not starts_right_to_left(text):
        paragraph.add_run(text)
        return
    later = ("w:spacing", "w:ind", "w:jc")
    paragraph._p.get_or_add_pPr().insert_element_before(element("bidi"), *later)
    # Word takes each run's direction from its mark, not from its letters.
    directions: Iterator[bool | None] = accumulate(
        (_DIRECTIONS.get(unicodedata.bidirectional(character)) for character in text),
        lambda before, own: before if own is None else own,
    )
    for direction, pairs in groupby(zip(directions, text, strict=True), key=itemgetter(0)):
        paragraph.add_run("".join(character for _, character in pairs)).font.rtl = direction is not False


def add_caption(document: Document, kind: str, number: int, title: str) -> Paragraph:
    """ "Figure 3: title", numbered by a field, so that Word can renumber and cross-refer to it."""
    caption = document.add_paragraph(f"{kind} ", "Caption")
    _add_field(caption, f"SEQ {kind} \\* ARABIC", str(number))
    caption.add_run(f": {printable(title)}")
    return caption


def starts_right_to_left(text: str) -> bool:
    classes = map(unicodedata.bidirectional, text)
    return next((_DIRECTIONS[each] for each in classes if each in _DIRECTIONS), False)


def _add_field(paragraph: Paragraph, instruction: str, shown: str) -> None:
    paragraph.add_run()._r.append(element("fldChar", fldCharType="begin"))
    paragraph.add_run()._r.append(element("instrText", instruction))
    paragraph.add_run()._r.append(element("fldChar", fldCharType="separate"))
    paragraph.add_run(shown)
    paragraph.add_run()._r.append(element("fldChar", fldCharType="end"))


def _set_styles(document: Document) -> None:
    styles = document.styles
    for name, (size_pt, bold, colour, before_pt, after_pt) in _STYLES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        style = styles[name]
        for template_setting in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
            template_setting.getparent().remove(template_setting)
        font = style.font
        font.name, font.size, font.color.rgb = _FONT, Pt(size_pt), RGBColor.from_string(colour[1:])
        font.bold = font.cs_bold = bold
        style.element.rPr.rFonts.set(qn("w:cs"), _FONT)
        style.element.rPr.extend([element("szCs", val=round(2 * size_pt)), element("lang", val="en-GB")])
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after = Pt(before_pt), Pt(after_pt)
        spacing.line_spacing = 1.1 if name == "Normal" else 1.0
    styles["Figure"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    for name in ("Figure", "Continued"):
        styles[name].paragraph_format.keep_with_next = True
    tab_stops = styles["Footer"].paragraph_format.tab_stops
    tab_stops.clear_all()
    tab_stops.add_tab_stop(Cm(TEXT_WIDTH_CM), WD_TAB_ALIGNMENT.RIGHT)


def _number_headings(document: Document) -> None:
    level = (
        '<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="Heading1"/>'
        '<w:lvlText w:val="%1"/><w:pPr><w:ind w:left="480" w:hanging="480"/></w:pPr></w:lvl>'
    )
    numbering = document.part.numbering_part.element
    numbering.insert(0, element("abstractNum", level, abstractNumId=_HEADING_NUMBERING_ID))
    numbered = document.styles["Heading 1"].element.pPr.get_or_add_numPr()
    numbered.get_or_add_numId().val = numbering.add_num(_HEADING_NUMBERING_ID).numId


def _leave_compatibility_mode(document: Document) -> None:
    for setting in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")
