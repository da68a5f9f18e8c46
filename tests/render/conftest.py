import sys

import pytest

from linkcalc.frame.scenario import Scenario
from linkcalc.studies import CATALOGUE, About
from tests.render import made_up


@pytest.fixture
def scenario_of(monkeypatch):
    """Makes scenarios of the made-up study, which is in the catalogue for the test's length."""
    monkeypatch.setitem(CATALOGUE, "made_up", About("Made-up", "Made-up link", "ITU-R X.1", "Does it hold?"))
    monkeypatch.setitem(sys.modules, "linkcalc.studies.made_up", made_up)

    def make(title="", notes="", pinned=(), **inputs):
        return Scenario("made_up", made_up.MadeUpInputs(**inputs), title, notes, pinned)

    return make
