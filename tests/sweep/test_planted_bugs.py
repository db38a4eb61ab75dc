"""A bug planted in any step of the solver is found by a sweep, and blamed on that step."""

from dataclasses import replace

import pytest

from planarcert.algorithms.basics import hierarchy
from planarcert.algorithms.nc import (
    alternating_path,
    bipartite_matching,
    even_walks,
    factors,
    flow,
    maximum_matching,
    orientation,
    perfect_matching,
    tight_edges,
)
from planarcert.algorithms.nc.families import factor
from planarcert.algorithms.oracles.series import Series
from planarcert.algorithms.planar import embedding
from planarcert.algorithms.reductions import flow_reduction
from planarcert.algorithms.reductions.grid_gadget import grid_gadget
from planarcert.sweep.evaluation import evaluate
from planarcert.sweep.graphs import generated
from planarcert.sweep.plan import Plan

MIN = "min-perfect-matching"


def after(change):
    return lambda honest: lambda *given: change(honest(*given), *given)


def sorted_rotations(plane, *_):
    return plane and replace(
        plane, rotation=tuple(tuple(sorted(darts)) for darts in plane.rotation)
    )


def without_crossings(record):
    return lambda plane, weights, edges, crossings: record(
        plane, weights, edges, [0] * len(crossings)
    )


def with_original_weights_lost(honest):
    return lambda plane, weights, vertices, clock: honest(plane, [0] * plane.m, vertices, clock)


def dearer(reduced, *_):
    reduced.problem.weights[:] = [abs(w) for w in reduced.problem.weights]
    return reduced


BUGS = [
    ("embedding", MIN, embedding, "plane_of", after(sorted_rotations)),
    (
        "orientation",
        "matching-weights",
        orientation,
        "kasteleyn_signs",
        after(lambda signs, *_: [1] * len(signs)),
    ),
    (
        "matching_weights",
        MIN,
        Series,
        "matching_weights",
        after(lambda a, *_: a and (a[0], a[1][::-1])),
    ),
    (
        "allowed_edges",
        MIN,
        Series,
        "allowed_edges",
        after(lambda _, o, run, plane, w: list(range(plane.m))),
    ),
    (
        "missable_vertices",
        MIN,
        Series,
        "missable_vertices",
        after(lambda vertices, *_: vertices[1:]),
    ),
    (
        "critical_dual",
        MIN,
        hierarchy,
        "balanced_values",
        after(lambda _, graph, weights, without: list(weights)),
    ),
    ("tight_edges", MIN, tight_edges, "TightEdges", without_crossings),
    (
        "contraction",
        MIN,
        perfect_matching,
        "blossom_parts",
        after(lambda names, *_: list(range(len(names)))),
    ),
    (
        "simplification",
        MIN,
        perfect_matching,
        "triple_parts",
        after(lambda names, *_: list(range(len(names)))),
    ),
    ("even_walks", MIN, even_walks, "walk_round", after(lambda _, pair: pair.first)),
    ("progress", MIN, perfect_matching, "even_walks", after(lambda found, *_: (found[0], []))),
    ("perfect_matching", MIN, perfect_matching, "_call", with_original_weights_lost),
    (
        "alternating_path",
        "alternating-path",
        alternating_path,
        "min_perfect_matching",
        lambda honest: lambda run, plane, w: honest(run, plane, [-x for x in w]),
    ),
    (
        "gadget",
        "min-f-factor",
        factor,
        "GADGETS",
        lambda honest: {
            "small": honest["small"]._replace(build=lambda d, f: grid_gadget(d, min(d, f + 1)))
        },
    ),
    ("factor_reduction", "min-f-factor", factors, "gadget_graph", after(sorted_rotations)),
    (
        "bipartite_reduction",
        "max-weight-matching",
        bipartite_matching,
        "orient_along_tours",
        after(lambda darts, *_: darts[2:]),
    ),
    (
        "separator",
        "max-matching",
        maximum_matching,
        "separator",
        after(lambda chosen, plane: [max(range(plane.n), key=lambda v: -len(plane.rotation[v]))]),
    ),
    ("maximum_matching", "max-matching", maximum_matching, "_free_beside", after(lambda *_: None)),
    (
        "flow_reduction",
        "min-cost-flow",
        flow,
        "REDUCTIONS",
        lambda honest: {"small": after(dearer)(flow_reduction.small_reduction)},
    ),
    ("flow", "max-flow", flow, "halved", after(lambda _, network, doubled: doubled)),
]


@pytest.mark.parametrize(
    ("step", "claim", "owner", "name", "bug"), BUGS, ids=[row[0] for row in BUGS]
)
def test_the_first_failure_names_the_step(monkeypatch, step, claim, owner, name, bug):
    monkeypatch.setattr(owner, name, bug(getattr(owner, name)))
    outcomes = (
        evaluate(Plan(claim, samples=6), item, lambda case: None)
        for item in generated("connected", (1, 6))
    )
    first = next(outcome for outcome in outcomes if outcome.kind not in ("holds", "inapplicable"))
    assert (first.kind, first.step) == ("counterexample", step)
