import numpy as np

from linkcalc.frame.charts import Axis
from linkcalc.render.labels import Room, Spot, Wish, place_labels, spots_along_rule, spots_around
from linkcalc.render.marks import Trace
from linkcalc.render.scales import Scale
from linkcalc.render.style import INK, Pen

ROOM = Room(50, 20)
UNIT = Scale(Axis(""), 0, 1)


def place(wishes, curves=()):
    return place_labels(wishes, curves, UNIT, UNIT, ROOM)


def test_labels_of_one_rule_take_different_places():
    labels = place([Wish(name, INK, spots_along_rule("y", 0.5, ROOM)) for name in ("One", "Two", "Three")])
    assert len({(label.x_anchor, label.y_anchor) for label in labels}) == 3


def test_a_label_in_a_corner_turns_inwards():
    (label,) = place([Wish("Operating point", INK, spots_around(0.99, 0.99, ROOM))])
    assert (label.x_anchor, label.y_anchor) == ("right", "top")


def test_a_label_keeps_off_a_curve():
    just_above = Trace("line", "", np.array([0.0, 1.0]), np.array([0.54, 0.54]), Pen(INK))
    (label,) = place([Wish("Limit", INK, spots_along_rule("y", 0.5, ROOM))], [just_above])
    assert label.y_anchor == "top"


def test_when_crowded_the_needed_label_stays_and_the_other_goes():
    only_spot = [Spot(0.5, 0.5, "center", "middle")]
    labels = place([Wish("Spare", INK, only_spot, needed=False), Wish("Needed", INK, only_spot)])
    assert [label.text for label in labels] == ["Needed"]


def test_a_label_that_must_hide_something_hides_the_thinner_lines():
    def level(y, width_px):
        return Trace("line", "", np.array([0.0, 1.0]), np.array([y, y]), Pen(INK, width_px=width_px))

    (label,) = place([Wish("Limit", INK, spots_along_rule("y", 0.5, ROOM))], [level(0.54, 3), level(0.46, 1)])
    assert label.y_anchor == "top"
