"""How quickly the page follows a key and a drag, in Chromium."""

import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page

from linkcalc.studies import get_study
from tests.browser.driver import Dashboard, serving

KEY_PRESSES = 20
DRAG_S = 2.0

# Times each key press to the frame after the first chart holds other data.
_WATCH = """() => {
    const curves = () => {
        const plot = document.querySelector('.js-plotly-plot');
        return plot?.querySelector('.trace, .hm') && plot.data;
    };
    const signature = (data) => JSON.stringify(data.map((trace) => [trace.x, trace.y, trace.z]));
    let [last, drawn, pressedAt] = [curves(), signature(curves()), null];
    Object.assign(window, {delays: [], redraws: 0});
    addEventListener('keydown', (event) => (pressedAt = event.timeStamp), true);
    (function watch() {
        const [data, now] = [curves(), performance.now()];
        if (data && data !== last && signature((last = data)) !== drawn) {
            drawn = signature(data);
            redraws += 1;
            if (pressedAt !== null) delays.push(now - pressedAt);
            pressedAt = null;
        }
        requestAnimationFrame(watch);
    })();
}"""


def _key_press_ms(page: Page, slider: Locator) -> float:
    page.evaluate(_WATCH)
    slider.focus()
    for pressed in range(KEY_PRESSES):
        page.wait_for_timeout(350)
        page.keyboard.press("ArrowRight")
        page.wait_for_function(f"delays.length > {pressed}", polling=100)
    return float(statistics.median(page.evaluate("delays")))


def _redraws_during_drag(page: Page, track: Locator) -> int:
    box = track.bounding_box()
    assert box is not None
    x, y = box["x"] + 0.3 * box["width"], box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.wait_for_timeout(500)
    page.evaluate("redraws = 0")
    started_s = time.perf_counter()
    while (elapsed_s := time.perf_counter() - started_s) < DRAG_S:
        page.mouse.move(x + 0.4 * box["width"] * elapsed_s / DRAG_S, y)
        time.sleep(1 / 60)
    redraws = int(page.evaluate("redraws"))
    page.mouse.up()
    return redraws


def bare_page(browser: Browser) -> tuple[float, int]:
    """Key press to redraw in ms, and redraws during a drag. An empty folder gives the default config."""
    with tempfile.TemporaryDirectory() as folder:
        script = shutil.copy(Path(__file__).with_name("bare_page.py"), folder)
        offline = ["--server.headless=true", "--server.address=127.0.0.1", "--browser.gatherUsageStats=false"]
        command = [sys.executable, "-m", "streamlit", "run", script, *offline, "--server.port"]
        with serving(command, Path(folder)) as server:
            user = Dashboard(browser, server.url)
            user.page.goto(server.url)
            user.page.wait_for_selector(".js-plotly-plot .trace", state="attached")
            slider = user.page.get_by_role("slider")
            delay_ms = _key_press_ms(user.page, slider)
            redraws = _redraws_during_drag(user.page, slider)
            user.close()
    return delay_ms, redraws


def study_page(browser: Browser, url: str, key: str) -> tuple[float, int]:
    """The same two measures, on the study's most used slider."""
    user = Dashboard(browser, url).open(f"/{key}")
    slider = user.slider(get_study(key).main_inputs[0])
    measures = _key_press_ms(user.page, slider), _redraws_during_drag(user.page, slider)
    user.close()
    return measures
