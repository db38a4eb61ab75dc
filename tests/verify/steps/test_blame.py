"""What a user sees when a step goes wrong, a seed is unlucky, or a check is left out."""

import json
import pickle
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import planarcert
from planarcert.algorithms.counting import pfaffian
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.algorithms.nc import engine, perfect_matching
from planarcert.algorithms.oracles.series import Series
from planarcert.cli.step_report import steps_json, steps_text
from planarcert.formats.writers import WRITERS
from planarcert.generators import families
from planarcert.lp.reference import Witnesses
from planarcert.model.failures import StepFailure
from planarcert.model.problems import PROBLEMS
from planarcert.running import nc_runs
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.conftest import ROOT
from tests.verify.steps import mutants

MIN = "min-perfect-matching"
SOLVE = f"solve {MIN} g --engine nc"


@pytest.fixture
def cli(cli):
    Path("g").write_text(WRITERS["dimacs"](families.delaunay(40)))
    return cli


def crash(*_):
    return [][0]


@pytest.mark.parametrize("flags", ["", "--check-steps", "--check-steps --jobs 2"])
def test_an_exception_names_its_step_and_can_be_replayed(cli, monkeypatch, flags):
    with monkeypatch.context() as planted:
        planted.setattr(perfect_matching, "triple_parts", crash)
        ran = cli(f"{SOLVE} {flags}")
        [saved] = Path().glob("failed-simplification-*.json")
        assert ran.status == 1
        assert "step simplification failed: IndexError in test_blame.py, line" in ran.err
        assert ran.err.endswith(f"planarcert replay {saved}\n")
        assert "  allowed_edges        passed" in ran.out
        assert ran.err.count("was given up") == (0 if flags else nc_runs.ATTEMPTS - 1)
        again = cli("replay --json", saved)
        assert (again.status, again.json["step"]) == (1, "simplification")
    assert cli("replay --json", saved).json["steps"]["simplification"]["status"] == "passed"
    assert len(list(Path().glob("failed-*"))) == 1


def test_an_unchecked_run_blames_the_first_wrong_step_not_the_one_that_noticed(monkeypatch):
    honest = Series.matching_weights

    def off_by_one(*given):
        optimum, without = honest(*given)
        return optimum, [x + 1 for x in without]

    monkeypatch.setattr(Series, "matching_weights", off_by_one)
    with pytest.raises(planarcert.SolverError, match="step matching_weights failed") as failure:
        planarcert.min_perfect_matching(nx.cubical_graph(), engine="nc")
    assert [reseed.step for reseed in failure.value.reseeds] == ["critical_dual"] * 3
    assert pickle.loads(pickle.dumps(failure.value)).steps == failure.value.steps


@pytest.mark.parametrize("flags", ["", "--check-steps"])
def test_a_reseed_is_reported_with_its_cause(cli, monkeypatch, flags):
    honest = Series.allowed_edges

    def unlucky(oracle, *given):
        if oracle.seed == 0:
            raise OracleFailure("a coefficient cancelled")
        return honest(oracle, *given)

    assert "reseeds" not in cli(f"{SOLVE} --json {flags}").json
    monkeypatch.setattr(Series, "allowed_edges", unlucky)
    ran = cli(f"{SOLVE} --json {flags}")
    assert (ran.status, ran.json["value"]) == (0, "20")
    assert ran.json["reseeds"] == [
        {"seed": 0, "step": "allowed_edges", "cause": "a coefficient cancelled"}
    ]
    assert "seed 0 was given up" in ran.err and "a coefficient cancelled" in ran.err


def test_long_numbers_and_odd_labels_survive_in_a_saved_input(cli, monkeypatch):
    from planarcert.running.replay import replay, replay_document

    graph = nx.relabel_nodes(nx.cycle_graph(4), {0: object()})
    nx.set_edge_attributes(graph, Fraction(10**40, 3), "weight")
    with monkeypatch.context() as planted, pytest.raises(StepFailure) as failure:
        planted.setattr(engine, "solve", crash)
        planarcert.min_perfect_matching(graph, check_steps=True)
    document = json.loads(json.dumps(replay_document(failure.value, failure.value.call)))
    assert document["step"] == "certificate"
    assert replay(document)["perfect_matching"].status == "passed"


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('"planarcert-step"', '"planarcert"', "is not the saved input of a step"),
        ('"version": 1', '"version": 2', "version 1"),
        ('"inputs"', '"input"', "'inputs' is missing"),
        ('"n": ', '"n": -', "vertices"),
        ('"seed": 0', '"seed": 0.5', "not a whole number"),
        (":_simplified", ":_call", "not a step"),
        (":_simplified", ":replace", "is not known"),
        (":_simplified", ":_contracted", "missing a required argument"),
        ("planarcert.algorithms.nc.piece:Piece", "fractions:Fraction", "is not known"),
        ("}\n", "", "not valid JSON"),
    ],
)
def test_a_damaged_file_is_bad_input_and_blames_no_step(cli, monkeypatch, old, new, fault):
    monkeypatch.setattr(perfect_matching, "triple_parts", crash)
    text = Path(cli(f"{SOLVE} --check-steps --json").json["replay"]).read_text()
    Path("damaged").write_text(text.replace(old, new))
    ran = cli("replay damaged")
    assert ran.status == 2
    assert "damaged: " in ran.err and fault in ran.err


def test_what_did_not_occur_is_told_from_what_was_too_large():
    settings = Settings("nc", check_steps=True, reference=Witnesses(max_vertices=10))
    steps = solve(MIN, families.grid(6, 6), settings).steps
    fields, text = steps_json(steps), "\n".join(steps_text(steps))
    absent, large = fields["missable_vertices"], fields["allowed_edges"]
    assert (absent["status"], absent["outcome"]) == ("skipped", "did not occur")
    assert (large["status"], large["outcome"]) == ("skipped", "too large to check")
    assert {"status", "passed", "skipped", "failed", "note"} < set(large)
    unique = solve(MIN, families.grid(1, 2), settings).steps
    assert "even_walks           -        did not occur" in "\n".join(steps_text(unique))
    assert "for the rest, too large to check: more than 10 vertices" in text


@pytest.mark.parametrize("flags", ["", "--minimum", "--weighted"])
def test_a_count_checks_its_steps(cli, monkeypatch, flags):
    c60 = "c60"
    Path(c60).write_text(WRITERS["dimacs"](families.weighted(families.buckyball(), 2, least=1)))
    ran = cli(f"count --check-steps --json {flags}", c60).json
    assert ran["value"] == cli(f"count {flags}", c60).out.strip()
    assert {tally["status"] for tally in ran["steps"].values()} == {"passed"}
    assert "face parity and an independent count" in ran["steps"]["orientation"]["methods"]
    monkeypatch.setattr(pfaffian, "_sign", lambda order: 2)
    ran = cli(f"count --check-steps --json {flags}", c60)
    assert (ran.status, ran.json["step"]) == (1, "count")


def test_every_step_has_a_mutant_that_still_applies():
    for mutant in mutants.MUTANTS:
        compile(mutants.mutated(mutant), mutant["file"], "exec")
    listed = {name for problem in PROBLEMS for name in nc_runs.steps_of(problem)}
    assert listed <= {mutant["step"] for mutant in mutants.MUTANTS}


@pytest.mark.parametrize(
    "word", ["every w(M_v)", "outer limit", pytest.param("", marks=pytest.mark.long)]
)
def test_planted_bugs_are_blamed_on_their_steps(word):
    command = [sys.executable, "-m", mutants.__name__, word]
    ran = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout + ran.stderr
