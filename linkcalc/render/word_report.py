"""The whole study as a Word document."""

from collections import Counter
from dataclasses import replace
from io import BytesIO

from docx.shared import Cm, Pt
from docx.text.parfmt import ParagraphFormat

from linkcalc.frame.charts import Chart
from linkcalc.frame.result import Note, Table
from linkcalc.render.imprint import PRODUCT, Imprint, cited, labelled
from linkcalc.render.matplotlib_figure import figure_bytes
from linkcalc.render.paper import REPORT_PAPER
from linkcalc.render.report import Report, Section
from linkcalc.render.report_tables import input_detail_tables, inputs_table, quantities_table
from linkcalc.render.text import one_line, printable
from linkcalc.render.word_document import TEXT_WIDTH_CM, add_caption, add_paragraph, new_document
from linkcalc.render.word_tables import MAX_ROWS, add_table


def word_report(report: Report) -> bytes:
    writer = _Writer(report)
    writer.add_opening()
    writer.add_result()
    writer.add_inputs()
    for section in report.sections:
        writer.add_section(section)
    writer.add_closing()
    stream = BytesIO()
    writer.document.save(stream)
    return stream.getvalue()


class _Writer:
    def __init__(self, report: Report) -> None:
        self.document = new_document(report.title, f"{report.about.title}  ·  {PRODUCT}")
        self._report = report
        self._captions: Counter[str] = Counter()

    def add_opening(self) -> None:
        report, about = self._report, self._report.about
        self._say(report.title, "Title")
        study = "" if report.title == about.title else f"{about.title} · "
        self._say(f"{study}Recommendation {about.recommendation}", "Subtitle")
        self._say(about.question)
        for line in printable(report.scenario.notes).split("\n"):
            if line.strip():
                self._say(line)

    def add_result(self) -> None:
        result = self._report.result
        self._say("Result", "Heading 1")
        for verdict in result.verdicts:
            self._say(
                verdict.text if verdict.passed is None else f"{verdict.word}. {verdict.text}", "Verdict"
            )
            if verdict.detail:
                self._say(verdict.detail)
        headline = quantities_table(
            "headline", "Headline results", list(map(result.quantity, result.headline))
        )
        self._add_table(_without_names(headline))
        for note in result.notes:
            if note.kind != "info":
                self._add_note(note)

    def add_inputs(self) -> None:
        inputs = self._report.result.inputs
        self._say("Inputs", "Heading 1")
        self._add_table(inputs_table(inputs), grouped=True)
        for table in input_detail_tables(inputs):
            self._add_table(table)

    def add_section(self, section: Section) -> None:
        self._say(section.title, "Heading 1")
        imprint = section.imprint.without_footer()  # the document itself names the study and revisions
        for block in section.blocks:
            if isinstance(block, Chart):
                self._add_figure(block, imprint)
            elif isinstance(block, Table):
                self._add_table(block)
            else:
                self._add_note(block)

    def add_closing(self) -> None:
        result = self._report.result
        self._say("All results", "Heading 1")
        # Its last rows go with what follows, so that the revisions never have a page to themselves.
        results = _without_names(quantities_table("results", "All results", result.quantities))
        self._add_table(results, followed=True)
        stand_ins = [text for section in self._report.sections for text in section.imprint.stand_ins]
        if notes := dict.fromkeys([*map(labelled, result.notes), *stand_ins]):
            self._say("Notes and stand-ins", "Heading 1")
            for note in notes:
                add_paragraph(self.document, note, "List Bullet").paragraph_format.keep_with_next = True
        self._say("Revisions used", "Heading 1")
        self._say(f"{cited(result.revisions)}. Computed with {PRODUCT}.")

    def _say(self, text: str, style: str = "Normal") -> None:
        add_paragraph(self.document, text, style)

    def _add_note(self, note: Note) -> None:
        self._say(labelled(note), "Legend" if note.kind == "info" else "Warning")

    def _add_caption(self, kind: str, title: str, keep_with_next: bool) -> ParagraphFormat:
        self._captions[kind] += 1
        caption = add_caption(self.document, kind, self._captions[kind], title)
        caption.paragraph_format.keep_with_next = keep_with_next
        return caption.paragraph_format

    def _add_figure(self, chart: Chart, imprint: Imprint) -> None:
        png = figure_bytes(chart, "png", REPORT_PAPER, imprint, titled=False)
        run = self.document.add_paragraph(style="Figure").add_run()
        picture = run.add_picture(BytesIO(png), width=Cm(TEXT_WIDTH_CM))
        picture._inline.attrib.update(dict.fromkeys(("distL", "distR"), "0"))  # or LibreOffice indents it
        picture._inline.docPr.set("descr", one_line(" ".join([f"{chart.title}.", *imprint.stand_ins])))
        caption = self._add_caption("Figure", chart.title, keep_with_next=bool(chart.caption))
        caption.space_before, caption.space_after = Pt(0), None if chart.caption else Pt(12)
        if chart.caption:
            self._say(chart.caption, "Legend")

    def _add_table(self, table: Table, grouped: bool = False, followed: bool = False) -> None:
        legend = table.caption
        if len(table.rows) > MAX_ROWS:
            cut = f"The first {MAX_ROWS} of {len(table.rows)} rows. The Excel workbook holds them all."
            legend = f"{cut} {legend}".strip()
        self._add_caption("Table", table.title, keep_with_next=True)
        add_table(self.document, table, grouped=grouped, followed=followed or bool(legend))
        if legend:
            self._say(legend, "Legend")


def _without_names(table: Table) -> Table:
    return replace(table, columns=table.columns[:-1], rows=[row[:-1] for row in table.rows])
