import pytest

from linkcalc.analysis.compare import compare, pin, with_pinned_curves
from linkcalc.frame.charts import Line, Points, Rule
from linkcalc.frame.errors import InputError
from linkcalc.frame.scenario import PinnedCase


def comparison(toy, present, **cases):
    pinned = [PinnedCase(name, toy.inputs(**changes)) for name, changes in cases.items()]
    return compare(toy, toy.run(toy.inputs(**present)), pinned)


def test_the_pinned_main_curve_point_and_moved_limit_go_behind_the_live_ones(toy):
    live = toy.run(toy.inputs()).view("Main")
    pinned = [
        PinnedCase("<b>A</b>", toy.inputs(power_dbw=4, need_db=3)),
        PinnedCase("B", toy.inputs(dish_m=10)),
    ]
    (chart,) = with_pinned_curves(toy, live, "Main", pinned)
    assert chart.layers == [
        Line("<b>A</b>", [0, 1], [4, 3], "pinned", 1),
        Rule("<b>A</b>: Need", "y", 3, "faint"),
        Points("<b>A</b>", [0], [4], "pinned", 1),
        Line("B", [0, 1], [30, 29], "pinned", 2),
        Points("B", [0], [30], "pinned", 2),
        *live[0].layers,
    ]


def test_tables_give_the_inputs_that_differ_and_each_change(toy):
    inputs, results = comparison(toy, {"dish_m": 10}, Before={"power_dbw": 4}).blocks()
    assert list(inputs.texts()) == [["Power", "dBW", "10", "4"], ["Dish", "m", "10", "1"]]
    by_label = {row[0]: row[2:] for row in results.texts()}
    assert by_label["Verdict"] == ["Pass", "Fail", "–"]
    assert by_label["Level"] == ["30.00", "4.00", "+26.00"]
    assert by_label["Capped"] == ["over 15.00", "4.00", "–"]  # a limit has no known change
    assert by_label["Band"] == ["Ku", "Ku", "–"]


def test_row_tables_are_compared_cell_by_cell_and_unused_inputs_not_at_all(toy):
    inputs, _ = comparison(toy, {}, A={"stages": [{"loss_db": 2}], "idle_db": 1}).blocks()
    assert list(inputs.texts()) == [["Stages, row 1: Loss", "dB", "1", "2"]]


def test_many_cases_get_a_table_of_changes_of_their_own(toy):
    *_, changes = comparison(
        toy, {}, **{f"P{power}": {"power_dbw": power} for power in (7, 8, 9, 11)}
    ).blocks()
    assert list(changes.values())[1] == ["Level", "dB", 3, 2, 1, -1]


def test_a_case_that_cannot_be_computed_is_named_and_not_drawn(toy):
    compared = comparison(toy, {}, Blocked={"angle_deg": 45})
    assert compared.blocks()[0].text == "Blocked cannot be computed. A mast blocks 45°."
    assert compared.changes("Blocked")["level_db"] is None
    assert compared.main_chart() == compared.present.view("Main")[0]


@pytest.mark.parametrize(
    ("taken", "name", "words"),
    [("ABCD", "E", "Up to 4"), ("A", " A ", "already"), ("", " ", "needs a name"), ("", "x" * 61, "60")],
)
def test_pinning_refuses_a_fifth_case_and_unusable_names(toy, taken, name, words):
    with pytest.raises(InputError, match=words):
        pin([PinnedCase(each, toy.inputs()) for each in taken], name, toy.inputs())
