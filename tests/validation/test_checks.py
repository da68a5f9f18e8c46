"""The validation page's own cases, and proof that they can fail."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import linkcalc
from linkcalc.cli import main
from linkcalc.frame.checks import DIFFERS, FAILED, MATCHES_INDEPENDENT, MATCHES_RECOMMENDATION, Check
from linkcalc.validation import AREAS, run_checks

#: For each area: a file, a right expression in it, and a wrong sign or constant to put in its place.
FAULTS = {
    "propagation": ("propagation/worst_month.py", "GLOBAL_BETA = 0.13", "GLOBAL_BETA = 0.15"),
    "radio": ("radio/antennas.py", "0.0025 *", "0.0028 *"),
    "bss": ("studies/bss/terminal.py", "_MEDIUM_TEMP_K = 275.0", "_MEDIUM_TEMP_K = 257.0"),
    "coverage": ("studies/bss/links.py", "+ BOLTZMANN_DBW_K_HZ - self.gt", "+ BOLTZMANN_DBW_K_HZ + self.gt"),
    "heo": ("studies/heo/worst_case.py", "PER_HZ_DB + isotropic_area_db", "PER_HZ_DB - isotropic_area_db"),
    "maritime": ("propagation/sea_reflection.py", "-4e-4", "-4e-3"),
    "fs": ("studies/fs/performance.py", "UNAVAILABLE_BER = 1e-3", "UNAVAILABLE_BER = 1e-4"),
    "fss": ("studies/fss/objectives.py", "RULE_S = 10", "RULE_S = 12"),
}


@pytest.mark.parametrize("area", AREAS)
def test_every_check_holds(area):
    checks = run_checks([area])[area]
    assert checks
    assert [check for check in checks if check.status == FAILED] == []


@pytest.mark.parametrize("area", AREAS)
def test_a_wrong_sign_or_constant_is_caught(area, tmp_path):
    name, right, wrong = FAULTS[area]
    root = Path(linkcalc.__file__).parents[1]
    for folder in ("linkcalc", "assets"):
        shutil.copytree(root / folder, tmp_path / folder)
    faulty = tmp_path / "linkcalc" / name
    source = faulty.read_text(encoding="utf-8")
    assert right in source
    faulty.write_text(source.replace(right, wrong), encoding="utf-8")
    command = [sys.executable, "-m", "linkcalc", "validate", "--only", area, "--json"]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert finished.returncode == 1
    assert json.loads(finished.stdout)["counts"][FAILED] > 0


@pytest.mark.parametrize(
    ("ours", "basis", "reason", "status"),
    [
        (10.05, "printed", "", MATCHES_RECOMMENDATION),
        (10.05, "independent", "", MATCHES_INDEPENDENT),
        (10.5, "printed", "older maps", DIFFERS),
        (10.5, "printed", "", FAILED),
        (12.0, "printed", "older maps", FAILED),
        (float("nan"), "printed", "older maps", FAILED),
    ],
)
def test_a_reason_excuses_only_so_much(ours, basis, reason, status):
    check = Check("Table 1", "Loss", 10, ours, 0.1, basis, "dB", reason, explained=1)
    assert check.status == status
    assert json.loads(json.dumps(check.plain(), allow_nan=False))["status"] == status


def test_the_command_prints_the_table_and_the_known_limits(capsys):
    assert main(["validate", "--only", "heo"]) == 0
    out = capsys.readouterr().out
    assert all(part in out for part in ("differs, because: ", "Known limits", "P.618-14", "PASS"))
