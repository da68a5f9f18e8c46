from linkcalc.frame.result import Note
from linkcalc.render.imprint import cited, labelled


def test_each_recommendation_is_cited_under_its_own_sector():
    revisions = ["M.1474-1", "G.826", "F.1094", "Radio Regulations, Article 22"]
    assert cited(revisions) == "ITU-R M.1474-1, F.1094; ITU-T G.826; Radio Regulations, Article 22"


def test_a_note_says_its_kind_once():
    assert labelled(Note("A guess.", "stand-in")) == "Stand-in: A guess."
    assert labelled(Note("Stand-in curve.", "stand-in")) == "Stand-in curve."
    assert labelled(Note("Gain is a stand-in: see", "stand-in")) == "Gain is a stand-in: see"
    assert labelled(Note("Plain.")) == "Plain."
