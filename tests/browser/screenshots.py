"""Retakes the README's pictures: `python -m tests.browser.screenshots`."""

from io import BytesIO
from pathlib import Path

from PIL import Image

from tests.browser.driver import Dashboard, chromium, serving

FOLDER = Path(__file__).resolve().parents[2] / "docs" / "images"
GAP_PX = 24


def save(name, *users):
    """Side by side, in a palette that keeps the files small."""
    shots = [Image.open(BytesIO(user.page.screenshot())) for user in users]
    width_px, height_px = shots[0].size
    sheet = Image.new("RGB", (len(shots) * (width_px + GAP_PX) - GAP_PX, height_px), "white")
    for index, shot in enumerate(shots):
        sheet.paste(shot, (index * (width_px + GAP_PX), 0))
    sheet.quantize(method=Image.Quantize.FASTOCTREE).save(FOLDER / name, optimize=True)


if __name__ == "__main__":
    with chromium() as browser, serving() as server:
        save("bss.png", Dashboard(browser, server.url).open("/bss").preset("plan_region_2"))
        coverage = Dashboard(browser, server.url).open("/coverage").preset("europe")
        save(
            "coverage-and-heo.png", coverage, Dashboard(browser, server.url, color_scheme="dark").open("/heo")
        )
