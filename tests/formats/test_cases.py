"""Small files of kinds that were misread or refused, and what earlier releases made of some.

Each command in a folder's `expected.json` must give its value. With `may_refuse` it may stop
instead, and with `may_doubt` it may stop under `--strict`. A stored `certificate` must be accepted.
With `certificate_only`, the command's own result has since been corrected.
"""

import json
import shutil
from pathlib import Path

import pytest

from tests.conftest import ROOT
from tests.formats.asking import follow_advice

FOLDER = ROOT / "tests" / "fixtures" / "cases"
CASES = [
    pytest.param(path.parent, case, id=case["command"])
    for path in sorted(FOLDER.glob("*/expected.json"))
    for case in json.loads(path.read_text())
]


@pytest.mark.parametrize(("folder", "case"), CASES)
def test_the_command_gives_its_value(cli, folder, case):
    shutil.copytree(folder, Path(), dirs_exist_ok=True)
    words = case["command"].split()
    command = case["command"] + " --json" + " --engine classic" * (words[0] == "solve")
    ran = cli(command, *["--strict"] * case.get("may_doubt", False))
    if not case.get("certificate_only"):
        may_stop = case.get("may_refuse") or case.get("may_doubt")
        assert (ran.status == 2 and may_stop) or ran.json["value"] == case["value"]
    follow_advice(lambda more: cli(command, *more), cli(command))
    if stored := case.get("certificate"):
        reading = ["--points", "delaunay"] * ("--points" in words)
        checked = cli("check --json", words[2], stored, *reading).json
        assert (checked["accepted"], checked["value"]) == (True, case["value"])
