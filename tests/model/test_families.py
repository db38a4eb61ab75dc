"""Each layer has a module for every family, and takes nothing else for one of them."""

from collections import Counter
from random import Random
from typing import get_args

import pytest

from planarcert.algorithms.classic import engine as classic
from planarcert.algorithms.nc import engine as nc
from planarcert.generators.dressing import dressed_for
from planarcert.model import problems
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.problems import PROBLEMS, Family, Problem, describe
from planarcert.report.scene import certificate_scene
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.enumeration import optimum
from planarcert.verify.proved import statement

SQUARE = Instance(Graph(4, ((0, 1), (1, 2), (2, 3), (3, 0))), weights=(3, 1, 4, 1))
CLAIM = {"problem": "new", "status": "optimal", "witness": {}, "solution": []}
LAYERS = {
    "classic": lambda: classic.solve("new", SQUARE),
    "classic proofs": lambda: classic.prove_edges("new", SQUARE, []),
    "nc": lambda: nc.solve(None, "new", SQUARE, None),
    "enumeration": lambda: optimum("new", SQUARE),
    "Coq": lambda: statement.claim_text(SQUARE, CLAIM),
    "picture": lambda: certificate_scene(SQUARE, CLAIM, ""),
    "random instances": lambda: dressed_for("new", SQUARE, Random(0)),
}


def test_the_problems_have_just_the_declared_families():
    assert {describe(problem).family for problem in PROBLEMS} == set(get_args(Family))


@pytest.mark.parametrize("layer", LAYERS)
def test_an_unknown_family_is_not_taken_for_a_matching(monkeypatch, layer):
    monkeypatch.setitem(problems._PROBLEMS, "new", Problem("unknown", ("weight",)))
    monkeypatch.setattr(statement, "PROBLEMS", ("new",))
    with pytest.raises(AssertionError, match="'unknown'"):
        LAYERS[layer]()


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_random_instance_has_what_its_problem_reads(problem):
    statuses = Counter()
    for seed in range(6):
        instance = dressed_for(problem, SQUARE, Random(seed))
        result = solve(problem, instance, Settings("classic"))
        assert (result.status, result.value) == optimum(problem, instance)
        statuses[result.status] += 1
    assert statuses["optimal"]
