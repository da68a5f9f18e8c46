"""Curves follow the finger, and charts update in place."""

from itertools import combinations

import pytest

import linkcalc
from tests.browser.expectations import assert_shows

EIRP = "satellite_eirp_dbw"
RECORD = """([plot, slider]) => {
    window.seen = {redraws: [], positions: [], blank: false};
    const number = () => document.querySelector('.lc-numbers').innerText;
    const ranges = () => String([plot.layout.xaxis.range, plot.layout.yaxis.range]);
    plot.on('plotly_afterplot', () => seen.redraws.push([number(), ranges()]));
    (function watch() {
        seen.positions.push(slider.valueAsNumber);
        seen.blank ||= !plot.isConnected || !plot.querySelector('.js-line');
        requestAnimationFrame(watch);
    })();
}"""


def grab(user, name):
    """Presses the mouse on a slider's left part; gives the function that moves it along."""
    box = user.slider(name).bounding_box()

    def move_to(fraction):
        user.page.mouse.move(box["x"] + fraction * box["width"], box["y"] + box["height"] / 2)

    move_to(0.4)
    user.page.mouse.down()
    return move_to


def test_moving_a_slider_changes_the_curve_and_the_number(user):
    user.open("/bss")
    curves, summary = user.curves(), user.summary()
    assert_shows(user, linkcalc.run("bss"))
    for _ in range(5):
        user.page.get_by_role("slider", name="Satellite EIRP").press("ArrowRight")
    user.settle()
    assert float(user.value(EIRP)) == pytest.approx(50.5)
    assert_shows(user, linkcalc.run("bss", satellite_eirp_dbw=50.5))
    assert user.curves() != curves
    assert user.summary() != summary


def test_curves_move_during_a_drag_on_still_axes_and_the_last_position_wins(user):
    user.open("/bss")
    move_to = grab(user, EIRP)
    user.settle()
    user.page.evaluate(RECORD, [user.plot().element_handle(), user.slider(EIRP).element_handle()])
    for step in range(1, 41):
        move_to(0.4 + step / 80)
        if step % 10 == 0:
            user.settle()
    seen = user.page.evaluate("seen")
    user.page.mouse.up()
    user.settle()
    assert len({numbers for numbers, _ in seen["redraws"]}) >= 3
    assert len({ranges for _, ranges in seen["redraws"]}) == 1
    assert seen["positions"] == sorted(seen["positions"])
    assert not seen["blank"]
    assert float(user.value(EIRP)) == pytest.approx(seen["positions"][-1])
    assert_shows(user, linkcalc.run("bss", satellite_eirp_dbw=user.value(EIRP)))
    assert user.page.url.endswith(f"{EIRP}={user.value(EIRP)}")


def test_an_input_that_starts_a_long_computation_updates_on_release(user):
    name = "inclination_deg"
    summary = user.open("/fs").summary()
    user.slider(name).scroll_into_view_if_needed()
    grab(user, name)(0.9)
    assert user.settle().summary() == summary
    user.page.mouse.up()
    assert user.settle().summary() != summary


def test_a_logarithmic_slider_steps_by_ratios(user):
    slider = user.open("/maritime").slider("freq_ghz")
    ratios = []
    for start in (1, 6):
        user.type("freq_ghz", start)
        slider.press("PageUp")
        ratios.append(float(user.settle().value("freq_ghz")) / start)
    assert ratios[0] == pytest.approx(ratios[1], rel=0.03)
    assert ratios[0] > 1.1


def test_zoom_and_hidden_traces_outlast_an_update(user):
    def state():
        return user.plot().evaluate("(p) => [p.layout.xaxis.range, p.data.filter((t) => t.visible).length]")

    whole = user.open("/bss") and state()
    area = user.plot().locator(".nsewdrag").bounding_box()
    user.page.mouse.move(area["x"] + 100, area["y"] + 50)
    user.page.mouse.down()
    user.page.mouse.move(area["x"] + 400, area["y"] + 200, steps=4)
    user.page.mouse.up()
    user.plot().locator(".legendtoggle").first.click()
    user.page.wait_for_function("(p) => p.data.some((t) => t.visible)", arg=user.plot().element_handle())
    zoomed = state()
    user.type(EIRP, 51)
    assert zoomed[0] != whole[0]
    assert state() == zoomed
    user.type(EIRP, 50).plot().get_by_role("button", name="Reset axes").click()
    assert state()[0] == whole[0]


def test_a_chart_follows_theme_and_window_fills_the_screen_and_saves_itself(user):
    def layout_becomes(condition):
        user.page.wait_for_function(f"({{layout}}) => {condition}", arg=user.plot().element_handle())

    user.open("/maritime")
    user.page.emulate_media(color_scheme="dark")
    layout_becomes("parseInt(layout.font.color.slice(1, 3), 16) > 200")
    user.page.set_viewport_size({"width": 1100, "height": 700})
    layout_becomes("layout.width < 800")
    user.plot().get_by_role("button", name="Full screen").click()
    layout_becomes("document.fullscreenElement && layout.width === innerWidth")
    with user.page.expect_download() as saved:
        user.plot().get_by_role("button", name="Download plot").click()
    assert saved.value.path().read_bytes().startswith(b"\x89PNG")


def test_on_an_upright_tablet_the_chart_keeps_its_shape_and_its_labels_stay_apart(new_user):
    user = new_user(size=(820, 1180)).open("/fss").settle()
    chart = user.plot().bounding_box()
    boxes = [label.bounding_box() for label in user.plot().locator(".annotation .bg").all()]
    assert chart["height"] <= chart["width"]
    assert len(boxes) > 3
    for one, other in combinations(boxes, 2):
        assert any(
            max(one[at], other[at]) >= min(one[at] + one[size], other[at] + other[size]) - 1
            for at, size in (("x", "width"), ("y", "height"))
        )


def test_ten_users_at_once_each_get_their_own_numbers(new_user):
    users = {46 + index / 2: new_user() for index in range(10)}
    for user in users.values():
        user.page.goto(f"{user.url}/bss")
    for eirp_dbw, user in users.items():
        user.field(EIRP).get_by_role("textbox").fill(str(eirp_dbw))
    for user in users.values():
        user.page.keyboard.press("Enter")
    for eirp_dbw, user in users.items():
        assert_shows(user.settle(), linkcalc.run("bss", satellite_eirp_dbw=eirp_dbw))
