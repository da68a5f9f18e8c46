"""The product as it is installed: outside the checkout, on a cold server."""

import os
import subprocess
import sys
from pathlib import Path

from tests.browser.driver import serving

ROOT = Path(__file__).resolve().parents[2]


def test_the_wheel_serves_a_deep_link_from_any_folder(new_user, tmp_path, monkeypatch):
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
    ]
    subprocess.run([*pip, "--target", tmp_path / "site", ROOT], check=True)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "site"))
    where = [sys.executable, "-c", "from linkcalc.frame.assets import APP_DIR; print(APP_DIR)"]
    assert subprocess.check_output(where, cwd=tmp_path, text=True).startswith(str(tmp_path.resolve()))
    script = next((tmp_path / "site" / "bin").glob("linkcalc*"))
    with serving([os.fspath(script), "--no-browser", "--port"], tmp_path) as server:
        user = new_user(server.url).open("/bss?satellite_eirp_dbw=52")
        assert user.value("satellite_eirp_dbw") == "52"
        assert len(user.curves()) >= 3
        assert user.page.get_by_role("link", name="Validation").is_visible()
        assert user.page.get_by_text("Deploy").count() == 0
