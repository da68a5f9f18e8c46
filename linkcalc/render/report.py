"""What a study's report holds, whether it is written as a Word document or as a workbook."""

from collections.abc import Sequence
from dataclasses import dataclass

from linkcalc.analysis.compare import compare, with_pinned_curves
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
    """A view that only says how to turn it on is left out. One that says why it failed is kept."""
    study = get_study(scenario.study)
    result = study.run(scenario.inputs)
    views = {
        title: with_pinned_curves(study, result.view(title), title, scenario.pinned) for title in result.views
    }
    views["Comparison with the pinned cases"] = compare(study, result, scenario.pinned).blocks()
    sections = [
        Section(title, blocks, imprint_of(result, blocks, scenario))
        for title, blocks in views.items()
        if not all(isinstance(block, Note) and block.kind == "info" for block in blocks)
    ]
    return Report(scenario, CATALOGUE[scenario.study], result, sections)
