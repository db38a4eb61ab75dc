"""Each checker passes a true record, and rejects it with one thing changed."""

import pkgutil
from dataclasses import replace

import pytest

from planarcert.algorithms.planar.embedding import embed
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.algorithms.reductions.gadget import gadget
from planarcert.generators.families import from_words, grid
from planarcert.lp.reference import Witnesses
from planarcert.model.dual import Dual
from planarcert.model.failures import StepFailure
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.plane import contract
from planarcert.model.steps import counting as c
from planarcert.model.steps import matching as m
from planarcert.model.steps import reductions as r
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify import steps
from planarcert.verify.steps.shared.tally import StepChecker
from tests.verify.steps import test_flow_rejections, test_join_rejections


def plane(words):
    return embed(from_words(words).graph)


def twisted(graph):
    v = next(
        v
        for v, darts in enumerate(graph.rotation)
        if len({frozenset(graph.ends[d >> 1]) for d in darts}) > 2
    )
    a, b, *rest = graph.rotation[v]
    return replace(
        graph, rotation=(*graph.rotation[:v], (*rest[::-1], b, a), *graph.rotation[v + 1 :])
    )


def recorded(name, problem, instance):
    seen = []
    solve(problem, instance, Settings("nc", observer=seen.append))
    return next(step for step in seen if step.name == name)


def minor(record, graph, weights, part_of, limit=3):
    return record(graph, weights, [1] * graph.n, limit, part_of, *contract(graph, part_of))


K4, SQUARE, HEXAGON = (
    plane("0-1 0-2 1-2 0-3 1-3 2-3"),
    plane("0-1 1-2 2-3 3-0"),
    plane("0-1 1-2 2-3 3-4 4-5 5-0"),
)
PRISM = plane("0-1 0-2 1-2 3-4 3-5 4-5 0-3 1-4 2-5")
ACROSS = [0] * 6 + [1] * 3
BLOSSOM = Dual(1, [0] * 6, [0, 0, 0, -1, -1, -1], [-1], [1])
NETWORK = Instance(
    Graph(3, ((0, 1), (1, 2), (0, 2))), True, (1, 1, 5), (1, 1, 1), demands=(-1, 0, 1)
)
FACTOR = replace(from_words("0-1 1-2:2 2-3:3 3-0:4 0-2:9"), f=(1, 1, 1, 1))

TRUE = {
    "embedding": m.Embedding(K4, K4),
    "orientation": m.Orientation(K4, kasteleyn_signs(K4)),
    "count": c.Count(K4, kasteleyn_signs(K4), [1, 1, 1, 1, 1, 5], 7),
    "minimum_count": c.MinimumCount(PRISM, ACROSS, 3),
    "matching_weights": m.MatchingWeights(SQUARE, [1, 2, 3, 4], 4, [2, 3, 1, 1]),
    "allowed_edges": m.AllowedEdges(SQUARE, [1, 2, 3, 4], [0, 2]),
    "missable_vertices": m.MissableVertices(plane("0-1 1-2"), [0, 2]),
    "critical_dual": m.CriticalDual(PRISM, ACROSS, BLOSSOM),
    "tight_edges": m.TightEdges(PRISM, [7 * w for w in ACROSS], range(9), ACROSS),
    "contraction": minor(m.Contraction, PRISM, ACROSS, [0, 0, 0, 1, 2, 3]),
    "simplification": minor(m.Simplification, HEXAGON, [0] * 6, [0, 0, 0, 1, 1, 1]),
    "even_walks": m.EvenWalks(SQUARE, [[0, 2, 4, 6]], [0]),
    "progress": m.Progress(SQUARE, [[0, 2, 4, 6]], [1, 3]),
    "perfect_matching": m.PerfectMatching(SQUARE, [1, 2, 3, 4], [0, 2]),
    "alternating_path": m.AlternatingPath(plane("0-1 1-2 2-3 3-4 4-0 0-3"), [1, 3], 0, 4, [5, 3]),
    "planarity": r.Planarity("planarity", K4),
    "gadget": r.Gadget(gadget(4, 2), 4, 2),
    "factor_reduction": recorded("factor_reduction", "min-f-factor", FACTOR),
    "bipartite_reduction": recorded(
        "bipartite_reduction", "max-weight-matching", from_words("0-1:3 0-2 0-3:2")
    ),
    "separator": r.Separator(grid(5, 5).graph, [2, 7, 12, 17, 22]),
    "maximum_matching": r.MaximumMatching(plane("0-1 1-2 2-3"), [0, 1, 2, 3]),
    "flow_reduction": recorded("flow_reduction", "min-cost-flow", NETWORK),
    "flow": recorded("flow", "min-cost-flow", NETWORK),
}
HEXAGON_AS_IT_IS = minor(m.Simplification, HEXAGON, [0] * 6, list(range(6)))
PRISM_BY_EDGE = minor(m.Contraction, PRISM, ACROSS, [0, 1, 2, 0, 3, 4])
OTHER_TRIPLE = minor(m.Contraction, PRISM, ACROSS, [0, 0, 1, 0, 2, 3])

FAULTS = [
    ("embedding", {"plane": twisted(K4)}, "Euler's formula needs 4"),
    ("embedding", {"plane": SQUARE}, "another graph"),
    ("embedding", {"plane": replace(K4, rotation=K4.rotation[::-1])}, "each dart at its vertex"),
    (
        "orientation",
        {"signs": [-TRUE["orientation"].signs[0], *TRUE["orientation"].signs[1:]]},
        "even one",
    ),
    ("orientation", {"signs": [0] * 6}, "no direction"),
    ("count", {"total": -7}, "another sum"),
    ("minimum_count", {"count": 4}, "another count"),
    ("matching_weights", {"optimum": 6}, "optimum is 4, not 6"),
    ("matching_weights", {"optimum": None}, "optimum is 4, not None"),
    ("matching_weights", {"without": [2, 3, 1, 2]}, "at vertex 3 is 1, not 2"),
    ("matching_weights", {"without": [2, 3, 1]}, "missing"),
    ("allowed_edges", {"allowed": [0]}, "edge 2 lies in a minimum"),
    ("allowed_edges", {"allowed": [0, 1, 2]}, "edge 1 lies in no minimum"),
    ("missable_vertices", {"missable": [0]}, "some maximum matching misses vertex 2"),
    ("missable_vertices", {"missable": [0, 1, 2]}, "no maximum matching misses vertex 1"),
    ("critical_dual", {"dual": replace(BLOSSOM, parents=[0])}, "bad parent"),
    ("critical_dual", {"dual": replace(BLOSSOM, set_duals=[-1])}, "negative dual"),
    (
        "critical_dual",
        {"dual": replace(BLOSSOM, innermost=[0, 0, -1, -1, -1, -1])},
        "has 2 vertices",
    ),
    ("critical_dual", {"dual": replace(BLOSSOM, set_duals=[2])}, "violates edge 6"),
    ("critical_dual", {"weights": [1, *ACROSS[1:]]}, "not factor-critical"),
    ("critical_dual", {"dual": replace(BLOSSOM, scale=2)}, "1/2, the optimum is 1"),
    ("tight_edges", {"kept": range(8), "new_weights": ACROSS[:8]}, "edge 8 .* was dropped"),
    ("tight_edges", {"new_weights": [0] * 9}, "gain a minimum"),
    ("tight_edges", {"new_weights": [*ACROSS[:8], 2]}, "lose a minimum"),
    ("contraction", {"limit": 2}, "more than 2 vertices"),
    ("contraction", {"part_of": [0, 0, 1, 2, 3, 0]}, "not connected"),
    ("contraction", {"origin": TRUE["contraction"].origin[::-1]}, "changed its ends"),
    ("contraction", {"result": twisted(TRUE["contraction"].result)}, "Euler"),
    ("contraction", {"weights": [1] * 6 + [0] * 3}, "optimum went from 0 to 2"),
    ("contraction", {"weights": [0] * 8 + [1]}, "extends to no minimum"),
    ("contraction", vars(PRISM_BY_EDGE), "no perfect matching without it"),
    ("contraction", vars(OTHER_TRIPLE), "no perfect matching without it"),
    ("simplification", vars(HEXAGON_AS_IT_IS) | {"limit": 6}, "not shortened"),
    ("simplification", vars(TRUE["contraction"]), "no triple of degree 2"),
    ("even_walks", {"walks": [[0, 4, 2, 6]]}, "breaks"),
    ("even_walks", {"plane": K4, "walks": [[0, 4, 3]]}, "odd length"),
    ("even_walks", {"walks": [[0, 1]]}, "exactly once"),
    ("even_walks", {"walks": [[0, 2, 4, 6]] * 2, "marked": [0, 1]}, "shares an edge"),
    ("even_walks", {"walks": [], "marked": []}, "0 walks on 2 faces"),
    ("even_walks", {"walks": [[99]]}, "is no walk"),
    ("even_walks", {"walks": [None, 3]}, "is no walk"),
    ("even_walks", {"marked": []}, "malformed"),
    ("progress", {"surviving": [0, 1, 2, 3]}, "lost no edge"),
    ("perfect_matching", {"matching": [0, 1]}, "vertex 1 has degree 2"),
    ("perfect_matching", {"matching": [0, 0]}, "repeats or invents"),
    ("perfect_matching", {"matching": [1, 3]}, "weighs 6, the optimum is 4"),
    ("alternating_path", {"path": [0, 1, 2, 3]}, "has 2 edges, not 4"),
    ("alternating_path", {"path": None}, "has 2 edges, not None"),
    ("alternating_path", {"path": [0, 3]}, "breaks"),
    ("alternating_path", {"path": [5, 2]}, "does not alternate"),
    ("alternating_path", {"path": [5, 3, 4]}, "not simple"),
    ("alternating_path", {"path": [0, 1]}, "does not end"),
    ("gadget", {"f": 3}, r"without \[0, 1\] .* has a perfect"),
    ("gadget", {"f": 0}, r"without \[\] .* has no perfect"),
    ("gadget", {"plane": twisted(gadget(4, 2))}, "Euler"),
    ("planarity", {"plane": twisted(K4)}, "Euler"),
    ("factor_reduction", {"f": (2, 1, 2, 1)}, "degree 1 in the factor"),
    ("factor_reduction", {"weights": [9, 2, 3, 4, 9]}, "weighs 12, the optimum is 6"),
    ("factor_reduction", {"matching": None}, "weighs None"),
    ("bipartite_reduction", {"offset": 1}, r"not 2 \* \(3 \+ 1\)"),
    ("bipartite_reduction", {"weights": [3, 4, 2]}, "the optimum is 4"),
    ("bipartite_reduction", {"matching": [0, 1]}, "degree 2 in the matching"),
    ("bipartite_reduction", {"factor": []}, "degree 0 in the 2-factor"),
    ("separator", {"separator": [2, 7, 12, 17]}, "has 21 of 25"),
    ("separator", {"separator": range(21)}, "more than 4 sqrt"),
    ("maximum_matching", {"covered": [1, 2]}, "the optimum is 2"),
    ("maximum_matching", {"covered": [0, 3]}, "no perfect matching"),
    ("flow_reduction", {"offset": 1}, "the LP gives 3"),
    ("flow_reduction", {"factor": None}, "weighs None"),
    ("flow_reduction", {"factor": []}, "in the factor"),
    ("flow", {"flow": [0, 0, 1]}, "value 5, the LP has 2"),
    ("flow", {"flow": [1, 0, 0]}, "vertex 1 sends -1"),
    ("flow", {"flow": [2, 2, -1]}, "arc 0 carries 2"),
    ("flow", {"flow": None}, "value None"),
]


@pytest.mark.parametrize("name", TRUE)
def test_the_true_record_passes(name):
    checker = StepChecker(Witnesses())
    checker(TRUE[name])
    assert checker.steps[name].status == "passed"


@pytest.mark.parametrize(("name", "change", "fault"), FAULTS)
def test_a_corrupted_record_is_rejected(name, change, fault):
    with pytest.raises(StepFailure, match=f"step {name} failed: .*{fault}") as failure:
        StepChecker(Witnesses())(replace(TRUE[name], **change))
    assert failure.value.steps[name].status == "failed"


def test_every_checker_is_covered():
    modules = {module.name for module in pkgutil.iter_modules(steps.__path__) if not module.ispkg}
    flows = {test_flow_rejections.TRUE[case].name for case, _, _ in test_flow_rejections.FAULTS}
    # These are made to reject in `test_torus_counts.py`.
    others = {"torus_count", "torus_orientations"}
    joins = {name for name, _, _ in test_join_rejections.FAULTS}
    assert modules == flows | joins | others | {name for name, _, _ in FAULTS}
