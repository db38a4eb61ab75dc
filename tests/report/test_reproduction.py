import json
import re
from dataclasses import replace
from html import escape
from pathlib import Path

from planarcert.proofs.claims.catalogue import CLAIMS
from planarcert.report import reproduction
from planarcert.report.reproduction_page import example_scene


def test_two_runs_agree_whatever_the_jobs(cli):
    assert cli("reproduce --profile smoke --strict --out one").status == 0
    assert cli("reproduce --profile smoke --strict --out two --jobs 2").status == 0
    assert sorted(path.name for path in Path("one").iterdir()) == ["report.html", "report.json"]
    for name in ("report.json", "report.html"):
        assert Path("one", name).read_bytes() == Path("two", name).read_bytes()
    result, page = (
        json.loads(Path("one/report.json").read_text()),
        Path("one/report.html").read_text(),
    )
    assert {(claim["erratum"], claim["status"]) for claim in result["claims"]} == {
        (None, "holds"),
        ("gap", "refuted as printed"),
        ("misprint", "refuted as printed"),
        ("clarification", "needs a reading"),
        ("withdrawn", "withdrawn"),
    }
    assert {proof["status"] for proof in result["proofs"]} == {"proved symbolically"}
    errata = [claim for claim in result["claims"] if claim["erratum"]]
    assert all(escape(claim["repair"]) in page for claim in errata)
    assert page.count("<svg") == sum(claim["erratum"] != "withdrawn" for claim in errata) + 1
    assert "3 gaps" in page and ">eliminations<" in page
    assert all(row["eliminations"] >= 1 for row in result["rounds"])
    assert not re.search(r'(src|href)="(?!#|data:)', page)


def test_anything_unexpected_gives_status_1(cli, monkeypatch):
    printed = CLAIMS["gadget-as-printed"]
    swapped = [replace(printed, search=None), replace(CLAIMS["kasteleyn"], search=printed.search)]
    monkeypatch.setattr(reproduction, "CLAIMS", {claim.name: claim for claim in swapped})
    monkeypatch.setitem(reproduction._LARGEST, "smoke", 4)
    ran = cli("reproduce --profile smoke --json")
    assert ran.status == 1
    assert [claim["status"] for claim in ran.json["claims"]] == ["REFUTED", "NOT REFUTED"]


def test_a_vacuous_sweep_fails_only_when_strict(cli, monkeypatch):
    claim = CLAIMS["few-rounds"]
    claim = replace(claim, reach=(*CLAIMS["kasteleyn"].reach, claim.reach[0]))
    monkeypatch.setattr(reproduction, "CLAIMS", {claim.name: claim})
    monkeypatch.setitem(reproduction._LARGEST, "smoke", 4)
    assert cli("reproduce --profile smoke").status == 0
    ran = cli("reproduce --profile smoke --strict --json")
    assert (ran.status, ran.json["unexpected"]) == (1, ["few-rounds"])


def test_the_picture_of_lemma_5_has_the_weights_that_its_text_names(cli):
    words = CLAIMS["two-sides-as-printed"].search.found
    rows = re.sub("[-:]", " ", words.replace(" ", "\n")).encode()
    [example] = cli("sweep two-sides-as-printed --input - --json", stdin=rows).json["examples"]
    scene = example_scene(example)
    [heavy] = [e for e in scene.bold if scene.edge_texts[e] != "0"]
    u, v = map(scene.instance.label, scene.instance.graph.ends[heavy])
    assert scene.edge_texts[heavy] == "1" and f"weight 1 on the edge {u}-{v}" in example["reason"]


def test_every_claim_has_graphs_in_every_profile_without_plantri(monkeypatch):
    monkeypatch.setattr(reproduction.graphs, "plantri", lambda: None)
    for profile in reproduction.PROFILES:
        assert all(list(reproduction._jobs(claim, profile)) for claim in CLAIMS.values())
