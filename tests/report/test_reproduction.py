import json
import re
from dataclasses import replace
from pathlib import Path

from planarcert.proofs.catalogue import CLAIMS
from planarcert.report import reproduction


def test_two_runs_agree_whatever_the_jobs(cli):
    assert cli("reproduce --profile smoke --out one").status == 0
    assert cli("reproduce --profile smoke --out two --jobs 2").status == 0
    assert sorted(path.name for path in Path("one").iterdir()) == ["report.html", "report.json"]
    for name in ("report.json", "report.html"):
        assert Path("one", name).read_bytes() == Path("two", name).read_bytes()
    result, page = (
        json.loads(Path("one/report.json").read_text()),
        Path("one/report.html").read_text(),
    )
    refuted = {
        claim["name"] for claim in result["claims"] if claim["status"] == "refuted as printed"
    }
    assert refuted == {name for name, claim in CLAIMS.items() if claim.search}
    assert page.count("<svg") == len(refuted) + 1
    assert not re.search(r'(src|href)="(?!#|data:)', page)


def test_anything_unexpected_gives_status_1(cli, monkeypatch):
    printed = CLAIMS["gadget-as-printed"]
    swapped = [replace(printed, search=None), replace(CLAIMS["kasteleyn"], search=printed.search)]
    monkeypatch.setattr(reproduction, "CLAIMS", {claim.name: claim for claim in swapped})
    monkeypatch.setattr(reproduction.symbolic, "PROOFS", [])
    ran = cli("reproduce --profile smoke --json")
    assert ran.status == 1
    assert [claim["status"] for claim in ran.json["claims"]] == ["REFUTED", "NOT REFUTED"]
