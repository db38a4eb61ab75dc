"""`check --proved` with stand-ins for the program, and the build's refusal of assumptions."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.conftest import ROOT

COQ = ROOT / "proofs" / "coq"


def stored(name):
    folder = ROOT / "tests" / "fixtures" / "v1"
    return folder / f"{name}.instance.json", folder / f"{name}.certificate.json"


def script(body):
    path = Path("program").absolute()
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


@pytest.mark.parametrize(
    ("body", "status", "words"),
    [
        ("echo accepted", 0, "value 8; the proved checker agrees"),
        ("echo rejected", 1, "rejected: the checkers disagree"),
        ("true", 2, "gave no verdict"),
        ("cat", 2, "gave no verdict"),
        ("echo accepted; echo accepted", 2, "gave no verdict"),
        ("echo accepted; echo broken >&2; exit 2", 2, "gave no verdict (broken)"),
        ("echo out of memory >&2; exit 3", 3, "out of memory"),
        ("kill -9 $$", 3, "ended by signal 9"),
    ],
)
def test_only_a_clean_acceptance_counts(cli, body, status, words):
    ran = cli("check --proved", script(body), *stored("perfect"))
    assert ran.status == status
    assert words in ran.out + ran.err


def test_the_program_cannot_overrule_the_python_checker(cli):
    graph, certificate = stored("perfect")[0], stored("tutte")[1]
    ran = cli("check --json --proved", script("echo accepted"), graph, certificate)
    assert (ran.status, ran.json["accepted"], ran.json["proved"]) == (1, False, False)


@pytest.mark.parametrize("name", ["missing", "", "."])
def test_a_missing_program_is_bad_input(cli, name):
    ran = cli("check --proved", name, *stored("perfect"))
    assert (ran.status, ran.out) == (2, "")
    assert "`make proofs` builds" in ran.err


def test_kuratowski_subgraphs_are_not_covered(cli):
    ran = cli("check --proved", script("echo accepted"), *stored("k5"))
    assert (ran.status, ran.out) == (3, "")
    assert "does not cover Kuratowski subgraphs" in ran.err


@pytest.mark.parametrize("flags", ["", "--weighted"])
def test_counts_are_not_covered(cli, flags):
    Path("square.csv").write_text("u,v,weight\na,b,1\nb,c,2\nc,d,3\nd,a,4\n")
    assert cli(f"count square.csv -o count.json {flags}").status == 0
    ran = cli("check square.csv count.json --proved", script("echo accepted"))
    assert (ran.status, ran.out) == (3, "")
    assert "does not cover counts" in ran.err


def test_large_point_sets_are_not_covered(cli, monkeypatch):
    monkeypatch.setattr("planarcert.verify.proved.statement._MAX_POINTS", 3)
    head = "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    Path("four.tsp").write_text(head + "1 0 0\n2 3 4\n3 9 0\n4 9 9\nEOF\n")
    assert cli("solve min-perfect-matching four.tsp -o four.json").status == 0
    ran = cli("check four.tsp four.json --proved", script("echo accepted"))
    assert (ran.status, ran.out) == (3, "")
    assert "point sets of at most 3 points" in ran.err


def test_the_manual_quotes_the_sources():
    sources = " ".join(" ".join(path.read_text() for path in COQ.glob("*.v")).split())
    blocks = re.findall(r"^```coq\n(.*?)^```", (ROOT / "docs/trust.md").read_text(), re.S | re.M)
    quoted = [" ".join(part.split()) for block in blocks for part in block.split("\n\n")]
    assert any(part.startswith("Theorem sound") for part in quoted)
    assert [part for part in quoted if part not in sources] == []


@pytest.mark.long
@pytest.mark.skipif(shutil.which("coqc") is None, reason="Coq is not installed")
@pytest.mark.parametrize(
    "flaw",
    [
        "Lemma unused : False. Admitted.",
        "Axiom unused : False.",
        "Module Inner. Example unused : False. Admitted. End Inner.",
        "Unset Guard Checking. Fixpoint unused (n : nat) : False := unused n.",
    ],
)
def test_the_build_refuses_any_assumption(tmp_path, flaw):
    for name in ("build.sh", "main.ml"):
        shutil.copy(COQ / name, tmp_path)
    (tmp_path / "Checker.v").write_text(f"Theorem sound : True. Proof. exact I. Qed.\n{flaw}\n")
    (tmp_path / "planarcert-proved").write_text("an earlier build")
    ran = subprocess.run([tmp_path / "build.sh", tmp_path], capture_output=True, text=True)
    assert ran.returncode == 1
    assert "rest on assumptions" in ran.stderr and "unused" in ran.stderr
    assert not (tmp_path / "planarcert-proved").exists()
