"""The live targets, each as a ratio in one run: `python -m benchmarks.live [redraw] [compute] [memory]`."""

import statistics
import sys
import time
import warnings
from collections.abc import Callable

import itur
import numpy as np
import psutil

from benchmarks.redraw import bare_slider, key_press_ms, redraws_during_drag, serving_bare_page, study_slider
from linkcalc.frame.kinds import Number
from linkcalc.radio.geometry import gso_look
from linkcalc.studies import CATALOGUE, get_study
from tests.browser.driver import Dashboard, chromium, serving

STUDIES = [key for key in CATALOGUE if key != "coverage"]  # coverage.py has the map's own targets
SLIDER_MOVES = 1000

_MOVE = """async ([box, values]) => {
    for (const value of values) {
        box.value = value;
        box.dispatchEvent(new Event('change'));
        while (box.closest('[aria-busy=true]')) await new Promise((wake) => setTimeout(wake, 5));
    }
}"""


def report(measure: str, figure: str, target: str, met: bool) -> None:
    print(f"{measure:<44}{figure:<36}target {target:<16}{'met' if met else 'MISSED'}", flush=True)


def redraw() -> None:
    with chromium() as browser, serving_bare_page() as bare_server, serving() as server:
        for key in STUDIES:
            bare, ours = bare_slider(browser, bare_server.url), study_slider(browser, server.url, key)
            bare_ms, delay_ms = key_press_ms(bare, ours)
            ratio = delay_ms / bare_ms
            figure = f"{ratio:.2f} of the bare page's {bare_ms:.0f} ms"
            report(f"{key}: key press to redraw", figure, "at most 0.7", ratio <= 0.7)
            redraws = redraws_during_drag(ours)
            figure = f"{redraws}; the bare page {redraws_during_drag(bare)}"
            report(f"{key}: redraws during a 2 s drag", figure, "at least 6", redraws >= 6)
            for slider in (bare, ours):
                slider.page.close()


def _median_s(work: Callable[[int], object], repeats: int) -> float:
    """`work` gets a new number each time. The first call, which loads maps, is not counted."""
    times_s = []
    for repeat in range(repeats + 1):
        started_s = time.perf_counter()
        work(repeat)
        times_s.append(time.perf_counter() - started_s)
    return statistics.median(times_s[1:])


def _itur_two_paths(repeat: int) -> None:
    paths = ((50 + repeat / 7, -90, 17.3, 7), (60 - repeat / 7, -110, 12.3, 0.45))
    for lat_deg, lon_deg, freq_ghz, dish_m in paths:
        elevation_deg = gso_look(lat_deg, lon_deg, -130).elevation_deg
        with warnings.catch_warnings(action="ignore"):
            itur.atmospheric_attenuation_slant_path(
                lat_deg, lon_deg, freq_ghz, elevation_deg, np.geomspace(0.001, 5, 100), dish_m
            )


def _study_s(key: str, changes: Callable[[int], dict[str, float]]) -> float:
    """The numbers and the main chart's description, as a page needs them."""
    study = get_study(key)
    return _median_s(lambda repeat: study.run(study.inputs.parse(changes(repeat))).view(study.tabs[0]), 20)


def _slider_s(key: str) -> float:
    inputs, name = get_study(key).inputs(), get_study(key).main_inputs[0]
    kind = inputs.kinds()[name]
    assert isinstance(kind, Number)
    return _study_s(key, lambda repeat: {name: getattr(inputs, name) + (repeat + 1) * kind.step})


def compute() -> None:
    baseline_s = _median_s(_itur_two_paths, 5)
    print(f"itur, two paths at 100 percentages: {baseline_s * 1e3:.0f} ms")
    new_sites_s = _study_s("bss", lambda n: {"feeder_lat_deg": 49 - n / 3, "terminal_lat_deg": 59 - n / 3})
    rows = [("bss: both sites new", new_sites_s, 30)] + [
        (f"{key}: {get_study(key).main_inputs[0]} moved", _slider_s(key), 200 if key == "bss" else 100)
        for key in STUDIES
    ]
    for measure, time_s, target in rows:
        ratio = baseline_s / time_s
        report(
            measure,
            f"{ratio:.0f} times faster ({time_s * 1e3:.2f} ms)",
            f"at least {target}",
            ratio >= target,
        )


def memory() -> None:
    """EIRP and latitude by turns: a new latitude also fills the climate caches."""
    with chromium() as browser, serving() as server:
        user = Dashboard(browser, server.url).open("/bss")
        sliders = (("satellite_eirp_dbw", 48), ("terminal_lat_deg", 40))
        boxes = [
            (user.reveal(name).get_by_role("textbox").element_handle(), start) for name, start in sliders
        ]
        resident_mb = {}
        for moves in range(0, SLIDER_MOVES, 50):
            for box, start in boxes:
                user.page.evaluate(_MOVE, [box, [start + (moves + step) / 100 for step in range(25)]])
            resident_mb[moves + 50] = psutil.Process(server.pid).memory_info().rss / 1e6
    ratio = resident_mb[SLIDER_MOVES] / resident_mb[50]
    figure = f"{ratio:.3f} of that after 50 ({resident_mb[50]:.0f} MB)"
    report(f"Server memory after {SLIDER_MOVES} moves", figure, "at most 1.1", ratio <= 1.1)


if __name__ == "__main__":
    for part in (redraw, compute, memory):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()
