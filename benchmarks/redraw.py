"""How quickly the page follows a key and a drag, in Chromium."""

import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Locator

from linkcalc.studies import get_study
from tests.browser.driver import Dashboard, Server, serving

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


def key_press_ms(*sliders: Locator) -> list[float]:
    """Each slider's median. They are pressed by turns, so that a busy spell slows all alike."""
    for slider in sliders:
        slider.page.evaluate(_WATCH)
        slider.focus()
    for pressed in range(KEY_PRESSES):
        for slider in sliders:
            slider.page.wait_for_timeout(350)
            slider.page.keyboard.press("ArrowRight")
            slider.page.wait_for_function(f"delays.length > {pressed}", polling=100)
    return [float(statistics.median(slider.page.evaluate("delays"))) for slider in sliders]


def redraws_during_drag(slider: Locator) -> int:
    """Call key_press_ms first: it starts the count."""
    page, box = slider.page, slider.bounding_box()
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


@contextmanager
def serving_bare_page() -> Iterator[Server]:
    """From an empty folder, which gives the default config."""
    with tempfile.TemporaryDirectory() as folder:
        script = shutil.copy(Path(__file__).with_name("bare_page.py"), folder)
        offline = ["--server.headless=true", "--server.address=127.0.0.1", "--browser.gatherUsageStats=false"]
        command = [sys.executable, "-m", "streamlit", "run", script, *offline, "--server.port"]
        with serving(command, Path(folder)) as server:
            yield server


def bare_slider(browser: Browser, url: str) -> Locator:
    page = Dashboard(browser, url).page
    page.goto(url)
    page.wait_for_selector(".js-plotly-plot .trace", state="attached")
    return page.get_by_role("slider")


def study_slider(browser: Browser, url: str, key: str) -> Locator:
    """The study's most used one."""
    return Dashboard(browser, url).open(f"/{key}").slider(get_study(key).main_inputs[0])
