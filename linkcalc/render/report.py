"""What a study's report holds, whether it is written as a Word document or as a workbook."""

from collections.abc import Sequence
from dataclasses import dataclass

from linkcalc.frame.progress import report_progress
from linkcalc.frame.result import Block, Note, Result
from linkcalc.frame.scenario import Scenario
from linkcalc.render.imprint import Imprint, imprint_of
from linkcalc.render.text import one_line
from linkcalc.studies import CATALOGUE, About, get_study


@dataclass(frozen=True)
class Section:
    """One of the study's views, or the comparison of its pinned cases."""

    title: str
    blocks: Sequence[Block]
    imprint: Imprint


@dataclass(frozen=True)
class Report:
    scenario: Scenario
    about: About
    result: Result
    sections: Sequence[Section]

    @property
    def title(self) -> str:
        return one_line(self.scenario.title) or self.about.title


def build_report(scenario: Scenario) -> Report:
    result = get_study(scenario.study).run(scenario.inputs)
    sections = []
    for done, title in enumerate(result.views):
        report_progress(done / len(result.views), f"Computing {title}")
        blocks = result.view(title)
        if not all(isinstance(block, Note) and block.kind == "info" for block in blocks):
            sections.append(Section(title, blocks, imprint_of(result, blocks, scenario.title)))
    return Report(scenario, CATALOGUE[scenario.study], result, sections)
