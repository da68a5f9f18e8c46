"""Compare and Explore, worked as a user would."""

import csv
import io

import pytest

import linkcalc


def pin(user, name):
    user.page.get_by_role("textbox", name="Name of the case").fill(name)
    user.press("Pin this case")


def pick(user, label, option):
    user.page.get_by_role("combobox", name=label).first.click()
    user.page.keyboard.type(option)
    user.page.get_by_role("option", name=option).first.click()
    user.settle()


def enter(user, label, value):
    box = user.page.get_by_role("spinbutton", name=label, exact=True).first
    box.fill(str(value))
    box.press("Enter")
    user.settle()


def set_grid(user, label, value):
    user.press("Range and points")
    enter(user, label, value)
    user.press("Range and points")


def tool(user, name):
    user.page.get_by_test_id("stRadio").get_by_text(name, exact=True).click()
    user.settle()


def row(user, table, label):
    rows = user.page.locator(f'[data-table="{table}"] tr').all_inner_texts()
    return next(cells for text in rows if (cells := text.split("\t"))[0] == label)


def depth_db(**inputs):
    return linkcalc.run("maritime", **inputs).values["fade_depth_db"]


def test_a_pinned_case_stays_behind_the_live_one_and_can_be_restored_and_removed(user):
    name = "<b>قبل</b> *$x$*"
    user.open("/maritime").tab("Compare")
    pin(user, name)
    user.type("elevation_deg", 12)
    assert row(user, "compared_inputs", "Elevation") == ["Elevation", "°", "12", "7"]
    assert (
        row(user, "compared_results", "Fade depth")[-1] == f"{depth_db(elevation_deg=12) - depth_db():+.1f}"
    )
    assert name in user.page.locator(".st-key-pinned-0").inner_text()
    pin(user, name)
    assert "There is already a case named" in user.text()

    assert name in user.tab("Elevation").plot().locator(".legendtext").all_text_contents()
    user.tab("Compare").press("Restore")
    assert user.value("elevation_deg") == "7"
    for _ in range(3):
        pin(user, "")
    assert user.page.get_by_role("button", name="Pin this case").count() == 0
    user.press("Remove")
    assert name not in user.text()
    assert user.page.get_by_role("button", name="Restore").count() == 3


def test_a_quick_sweep_follows_the_sliders_and_a_long_one_is_never_stale(user):
    user.open("/maritime").tab("Explore")
    set_grid(user, "From", 5)
    user.type("antenna_gain_dbi", 15)
    elevations_deg, depths_db = user.curves()["Fade depth"]
    assert [elevations_deg[0], depths_db[0]] == pytest.approx(
        [5, depth_db(elevation_deg=5, antenna_gain_dbi=15)], rel=1e-4
    )

    set_grid(user, "Points", 10_001)
    assert "at most 10000 points" in user.text()
    set_grid(user, "Points", 2000)
    if user.plot().count() == 0:  # a fast machine finishes it unasked
        user.press("Run the sweep")
    assert len(user.curves()["Fade depth"][0]) == 2000
    user.type("elevation_deg", 9)  # the swept input only moves the marker
    assert user.curves()["Present case"][0] == [9]
    user.type("antenna_gain_dbi", 18)
    assert user.plot().count() == 0
    assert "for other inputs" in user.text()


def test_two_inputs_give_a_map_with_the_pass_line_and_its_points_download(user):
    user.open("/maritime").tab("Explore")
    pick(user, "And against", "Antenna gain")
    set_grid(user, "Points", 5)
    assert "Pass/fail line" in user.curves()
    _, content = user.download("CSV")
    assert len(list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))) > 25


def test_a_solution_is_applied_in_one_click_and_meets_the_target(user):
    user.open("/maritime?fade_margin_db=5").tab("Explore")
    tool(user, "Solve")
    pick(user, "Find the", "Antenna gain")
    assert "short of" in user.summary()
    user.press("Apply")
    gain_dbi = float(user.value("antenna_gain_dbi"))
    assert depth_db(antenna_gain_dbi=gain_dbi) <= 5 < depth_db(antenna_gain_dbi=gain_dbi - 0.01)
    assert "to spare" in user.summary()

    pick(user, "At which", "Fade depth (dB)")
    enter(user, "Target", 30)
    assert "No solution for antenna gain from 0 to 30 dBi" in user.text()
    assert user.page.get_by_role("button", name="Apply").count() == 0


def test_the_ranking_follows_the_chosen_result(user):
    user.open("/maritime").tab("Explore")
    tool(user, "What matters most")
    assert row(user, "ranking", "Elevation")[-1] == f"{depth_db(elevation_deg=8) - depth_db():+.3g}"
    pick(user, "Result", "Margin to spare")
    assert "Fade margin ±1 dB" in user.plot().locator(".ytick").all_text_contents()
