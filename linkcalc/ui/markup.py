"""HTML for verdicts, numbers, notes and tables. Every text is escaped here, so users' words stay words."""

from collections.abc import Iterable
from html import escape

from linkcalc.frame.numbers import format_value, titled
from linkcalc.frame.result import Note, Quantity, Table, Verdict

_TONE_AND_SIGN = {True: ("pass", "✓ "), False: ("fail", "✕ "), None: ("neutral", "")}
_NOTE_PREFIX = {"info": "", "caution": "<b>Note:</b> ", "stand-in": "<b>Stand-in:</b> "}


def paragraph(text: str, css_class: str = "") -> str:
    return f'<p class="{css_class}" dir="auto">{escape(text)}</p>' if text else ""


def verdicts_html(verdicts: Iterable[Verdict]) -> str:
    return f'<div class="lc-verdicts">{"".join(map(_verdict_html, verdicts))}</div>'


def _verdict_html(verdict: Verdict) -> str:
    tone, sign = _TONE_AND_SIGN[verdict.passed]
    return (
        f'<div class="lc-verdict lc-{tone}"><strong>{sign}{escape(verdict.text)}</strong>'
        f"<span>{escape(verdict.detail)}</span></div>"
    )


def refusal_html(message: str) -> str:
    return (
        '<div class="lc-verdict lc-fail lc-refusal" role="alert">'
        f"<strong>These inputs cannot be computed.</strong><span>{escape(message)}</span></div>"
    )


def numbers_html(quantities: Iterable[Quantity]) -> str:
    return f'<div class="lc-numbers">{"".join(map(_number_html, quantities))}</div>'


def _number_html(quantity: Quantity) -> str:
    number = escape(format_value(quantity.value, quantity.digits))
    if quantity.value is not None:
        number = f"<small>{escape(quantity.bound)}</small> {number} <small>{escape(quantity.unit)}</small>"
    return (
        f'<div class="lc-number" data-result="{quantity.name}"><span>{escape(quantity.label)}</span>'
        f"<strong>{number}</strong><span>{escape(quantity.detail)}</span></div>"
    )


def notes_html(notes: Iterable[Note]) -> str:
    return "".join(
        f'<div class="lc-note lc-{note.kind}">{_NOTE_PREFIX[note.kind]}{escape(note.text)}</div>'
        for note in notes
    )


def table_html(table: Table) -> str:
    values = list(table.values())
    classes = [
        ' class="lc-numeric"' if any(type(row[index]) in (int, float) for row in values) else ""
        for index in range(len(table.columns))
    ]

    def row_html(tag: str, texts: Iterable[str]) -> str:
        cells = (f"<{tag}{css}>{escape(text)}</{tag}>" for css, text in zip(classes, texts, strict=True))
        return f"<tr>{''.join(cells)}</tr>"

    head = row_html("th", (titled(column.label, column.unit) for column in table.columns))
    body = "".join(row_html("td", texts) for texts in table.texts())
    return (
        f'<div class="lc-table" data-table="{escape(table.key)}">'
        f"<table><thead>{head}</thead><tbody>{body}</tbody></table></div>"
    )
