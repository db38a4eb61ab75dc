"""The checks across records: each passes a true run, and rejects it with one record changed."""

from dataclasses import replace
from functools import cache

import pytest

from planarcert.algorithms.nc import factors
from planarcert.algorithms.oracles.series import Series
from planarcert.generators import families
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.steps.dependence import Component, Region, Rounds
from planarcert.model.steps.matching import AllowedEdges, Contraction, MissableVertices
from planarcert.model.steps.reductions import FlowScale, Separator
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.steps.shared.history import Chains, History, is_oracle_round
from planarcert.verify.steps.shared.outcome import Failed

RUNS = {
    "ties": ("min-perfect-matching", families.delaunay(60)),
    "pricing": ("min-perfect-matching", families.grid_with_tail(2)),
    "separators": ("max-matching", families.random_planar(61, 3, 0.5)),
    "bipartite": ("max-weight-matching", families.weighted(families.grid(3, 4), 3, least=1)),
    "flow": (
        "min-cost-flow",
        Instance(
            Graph(3, ((0, 2), (0, 1), (1, 2))), True, (5, 1, 1), (9, 7, 7), demands=(-9, 0, 9)
        ),
    ),
}


@cache
def recorded(name):
    steps = []
    return solve(*RUNS[name], Settings("nc", observer=steps.append)), steps


def follow(observer, steps):
    for step in steps:
        observer(step)
    return observer


@pytest.mark.parametrize("name", RUNS)
def test_the_records_give_the_rounds_that_the_clock_shows(name):
    result, steps = recorded(name)
    follow(History(), steps)
    assert follow(Chains(), steps).longest == result.rounds > 1


def test_rounds_about_disjoint_vertices_do_not_wait_for_each_other():
    result, steps = recorded("ties")
    undivided = [step for step in steps if not isinstance(step, Component)]
    assert follow(Chains(), undivided).longest == sum(map(is_oracle_round, steps)) > result.rounds


def test_every_vertex_of_a_separator_costs_a_round():
    steps = []
    result = solve("max-matching", families.wheel(40), Settings("nc", observer=steps.append))
    first = next(step for step in steps if isinstance(step, Separator))
    asked = sum(isinstance(step, MissableVertices) for step in steps)
    grown = next(step for step in steps if isinstance(step, Rounds))
    assert result.rounds >= grown.rounds >= len(first.separator)
    assert asked < sum(len(step.separator) for step in steps if isinstance(step, Region))


def split_a_node(step):
    node = max(step.nodes, key=len)
    return {"nodes": [x if x is not node else node[1:] for x in step.nodes]} if node[1:] else None


@pytest.mark.parametrize(
    ("name", "kind", "change", "fault"),
    [
        ("ties", Rounds, lambda x: {"rounds": x.rounds - 1}, "the clock shows fewer"),
        ("ties", Rounds, lambda x: {"rounds": x.rounds + 1}, "the clock shows more"),
        ("ties", Component, lambda x: x.limit < 30 and {"limit": 30}, "limits its nodes to 30"),
        ("ties", Component, split_a_node, "not the one that was contracted"),
        (
            "ties",
            Component,
            lambda x: {"nodes": x.nodes[1:]},
            "60 nodes of a component that has 59",
        ),
        ("ties", Contraction, lambda x: {"limit": 60}, "limits its nodes to 60, not 30"),
        ("ties", Contraction, lambda x: {"sizes": [0, *x.sizes[1:]]}, "size is misstated"),
        ("ties", AllowedEdges, lambda x: {"graph": Graph(60, x.graph.ends)}, "the clock shows"),
        ("flow", FlowScale, lambda x: x.radii and {"radii": x.radii[1:]}, "had the radii"),
    ],
)
def test_a_changed_record_is_rejected(name, kind, change, fault):
    steps = list(recorded(name)[1])
    i = next(i for i, step in enumerate(steps) if isinstance(step, kind) and change(step))
    steps[i] = replace(steps[i], **change(steps[i]))
    with pytest.raises(Failed, match=fault):
        follow(History(), steps)


@pytest.mark.parametrize("refused", range(1, 6))
def test_a_run_that_goes_on_after_a_refusal_is_not_blamed(monkeypatch, refused):
    """Algorithm 9 takes over when Algorithm 6 meets the budget, even in the middle of a pass."""
    honest, calls = Series.admit, []

    def admit(*given):
        calls.append(given)
        if len(calls) == refused:
            raise LimitError("beyond the budget")
        honest(*given)

    monkeypatch.setattr(Series, "admit", admit)
    result = solve("max-matching", families.grid(4, 4), Settings("nc", check_steps=True))
    assert result.value == 8 and result.steps["separator"].passed and not result.reseeds


def test_folding_only_saves_work(monkeypatch):
    folded = recorded("bipartite")[0]
    monkeypatch.setattr(factors, "_FOLDS", 0)
    plain = solve(*RUNS["bipartite"], Settings("nc", check_steps=True))
    assert plain.value == folded.value and plain.work > folded.work
