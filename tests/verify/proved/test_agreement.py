"""The extracted program itself. These tests skip until `make proofs` has built it."""

import json
import subprocess
from dataclasses import replace
from fractions import Fraction
from itertools import combinations_with_replacement
from pathlib import Path
from random import Random

import pytest

from planarcert.generators.dressing import dressed_for
from planarcert.generators.families import delaunay, nested_blossoms
from planarcert.model.counts import COUNTS
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.problems import PROBLEMS, describe
from planarcert.verify.certificates import check, factors, matchings
from planarcert.verify.proved import ask
from planarcert.verify.proved.statement import claim_text
from tests.instances import dressed, two_sided
from tests.verify.certificates.examples import EXAMPLES, claim, dual
from tests.verify.proved import comparison
from tests.verify.proved.comparison import compare, disagreements
from tests.verify.proved.program import (
    NEEDS_PROGRAM,
    PROGRAM,
    solved,
    with_a_small_stack,
    with_changed_hints,
)

pytestmark = NEEDS_PROGRAM
PERFECT = claim_text(*EXAMPLES["perfect"][:2])


@pytest.mark.parametrize("path", comparison.STORED, ids=lambda path: path.name)
def test_stored_certificates_pass_both_checkers(cli, path):
    ran = cli("check --proved", PROGRAM, comparison.instance_file(path), path)
    if ran.status == 3:
        assert "the proved checker does not cover" in ran.err
        problem = json.loads(path.read_text())["problem"]
        assert problem in ("planarity", "min-perfect-matching", *COUNTS)
    else:
        assert (ran.status, ran.out.endswith("; the proved checker agrees\n")) == (0, True)


def test_each_broken_condition_is_rejected_by_both():
    outcomes = compare(PROGRAM, comparison.broken_conditions())
    assert disagreements(outcomes) == []
    assert outcomes["both reject"] > 50


def test_a_lax_python_checker_is_caught(cli, monkeypatch):
    monkeypatch.setattr(matchings, "require_tight", lambda value, bound: None)
    assert disagreements(compare(PROGRAM, comparison.broken_conditions()))
    Path("pair.csv").write_text("u,v,weight\na,b,3\na,b,2\n")
    dearer = claim("min-perfect-matching", "optimal", {"dual": dual([0, 0])}, "3", [0])
    Path("dearer.json").write_text(json.dumps(dearer))
    assert cli("check pair.csv dearer.json").status == 0
    ran = cli("check pair.csv dearer.json --proved", PROGRAM)
    assert (ran.status, ran.out.startswith("rejected: the checkers disagree")) == (1, True)


def test_every_problem_with_fractions_and_with_long_numbers():
    cases = []
    for seed, problem in enumerate(PROBLEMS * 3):
        instance = dressed(delaunay(30).graph, seed, capacity=9, fractions=seed % 2)
        if "rows" in describe(problem).reads:
            instance = two_sided(instance, seed)
        if describe(problem).family in ("join", "tour") or "f" in describe(problem).reads:
            instance = dressed_for(problem, instance, Random(seed))
        cases.append(solved(problem, instance))
    for weight in (10**9 - 1, -(10**9), 2**63, -(10**5000), Fraction(1, 3**50)):
        pair = Instance(Graph(2, ((0, 1), (0, 1))), weights=(weight + 1, weight))
        cases.append(solved("min-perfect-matching", pair))
    cases.append(solved("min-perfect-matching", Instance(Graph(0, ()))))
    assert compare(PROGRAM, cases) == {"both accept": len(cases)}


@pytest.mark.parametrize("gadget", ["band", "planar", "grid"])
def test_both_checkers_number_each_gadget_alike(gadget):
    """Two vertices with d parallel edges. The dual is that of the Python checker's gadget graph."""
    random, cases = Random(0), []
    for f, d in combinations_with_replacement(range(9), 2):
        weights = tuple(random.sample(range(100), d))
        instance = Instance(Graph(2, ((0, 1),) * d), weights=weights, f=(f, f))
        ports = [random.sample(range(end, 2 * d, 2), d) for end in (0, 1)]
        *_, inner = solved("min-perfect-matching", factors.gadget_graph(instance, gadget, ports))
        witness = {"gadget": gadget, "ports": ports, **inner["witness"]}
        edges = [e for e in inner["solution"] if e < d]
        certificate = claim("min-f-factor", "optimal", witness, inner["value"], edges, f=[f, f])
        cases.append((f"{d}, {f}", instance, certificate | {"version": 1 + (gadget == "grid")}))
    assert compare(PROGRAM, cases) == {"both accept": len(cases)}


def test_no_hint_gets_a_false_claim_accepted():
    """The tower's dual, once an edge deep inside has become too cheap for it."""
    _, instance, certificate = solved("min-perfect-matching", nested_blossoms(12))
    e = min(set(range(instance.graph.m)) - set(certificate["solution"]))
    weights = tuple(w - 5 * (i == e) for i, w in enumerate(instance.edge_weights()))
    cheaper = replace(instance, weights=weights)
    assert solved("min-perfect-matching", cheaper)[2]["value"] != certificate["value"]
    assert not check(cheaper, certificate)
    assert not any(ask(str(PROGRAM), with_changed_hints(claim_text(cheaper, certificate), 2000)))


def test_a_vertex_of_large_degree_needs_stack_and_says_so(tmp_path):
    d = 20_000
    star = Instance(Graph(d + 1, tuple((0, v + 1) for v in range(d))), f=(d,) + (1,) * d)
    ports = [list(range(0, 2 * d, 2)), *([2 * e + 1] for e in range(d))]
    witness = {"gadget": "band", "ports": ports, "dual": dual([0, 1] * d)}
    certificate = claim("min-f-factor", "optimal", witness, d, list(range(d)))
    texts = [claim_text(star, certificate)]
    assert ask(str(PROGRAM), texts) == [True]
    with pytest.raises(LimitError, match="out of stack"):
        ask(with_a_small_stack(tmp_path), texts)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("end\n", "", "the last claim has no end"),
        ("format 1", "format 2", "the format is not 1"),
        ("edges 13", "edges 12", "does not have 12 numbers"),
        ("vertices 8\n", "", "vertices is missing"),
        ("vertices 8", "vertices 8\nvertices 8", "vertices is given twice"),
        ("optimal 8", "optimal 0x8", "'x' is not a digit"),
        ("optimal 8", "optimal  8", "a number has no digits"),
        ("optimal 8", "optimal -", "a number has no digits"),
        ("optimal 8", "optimal 8\ninfeasible", "there is not exactly one known status"),
        ("min-perfect-matching", "planarity", "there is not exactly one known problem"),
    ],
)
def test_the_parser_refuses_malformed_input(old, new, message):
    assert old in PERFECT
    ran = subprocess.run([PROGRAM], input=PERFECT.replace(old, new), capture_output=True, text=True)
    assert (ran.returncode, ran.stdout) == (2, "")
    assert message in ran.stderr


def test_an_edge_must_join_vertices_of_the_graph():
    loop = "1 1\nhead"
    assert loop in PERFECT
    assert ask(str(PROGRAM), [PERFECT, PERFECT.replace(loop, "1 8\nhead")]) == [True, False]
