import json
from dataclasses import replace
from fractions import Fraction
from math import prod
from random import Random

import networkx as nx
import pytest

import planarcert
from benchmarks.counting import product_formula
from planarcert.algorithms.nc import orientation
from planarcert.api.counting import count_lightest, partition_function
from planarcert.formats.python.graphs import to_networkx
from planarcert.generators import families
from planarcert.generators.dressing import planted_weights
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.verify.enumeration import perfect_matchings
from tests.instances import planar_atlas


def multigraphs():
    graphs = planar_atlas(6) + [
        families.random_planar(8 + 2 * (s % 4), s, 0.9).graph for s in range(120)
    ]
    return [
        Graph(g.n, g.ends + tuple(e[::-1] for e in g.ends[:2]) + ((0, 0),) * bool(g.n))
        for g in graphs
    ]


def test_sums_and_probabilities_match_enumeration():
    for seed, graph in enumerate(multigraphs()):
        random, matchings = Random(seed), perfect_matchings(graph)
        assert partition_function(Instance(graph))[0] == len(matchings)
        weights = tuple(Fraction(random.randint(-2, 4), random.randint(1, 3)) for _ in graph.ends)
        terms = [(prod(weights[e] for e in edges), edges) for edges in matchings]
        total, chances = partition_function(Instance(graph, weights=weights), by_edge=True)
        assert total == sum(term for term, _ in terms)
        if total:
            shares = [sum(term for term, edges in terms if e in edges) for e in range(graph.m)]
            assert chances == [share / total for share in shares]


def test_minimum_weight_matchings_match_enumeration():
    for seed, graph in enumerate(multigraphs()):
        bare, matchings = Instance(graph), perfect_matchings(graph)
        for instance in (
            families.weighted(bare, 1, seed),
            replace(bare, weights=planted_weights(graph, Random(seed))),
        ):
            totals = [sum(instance.weights[e] for e in edges) for edges in matchings]
            assert count_lightest(instance) == totals.count(min(totals, default=None))


def test_the_grid_matches_the_product_formula():
    assert partition_function(families.grid(24, 24))[0] == product_formula(24)


def test_a_wrong_orientation_is_refused(monkeypatch):
    monkeypatch.setattr(orientation, "kasteleyn_signs", lambda plane: [1] * plane.m)
    with pytest.raises(planarcert.SolverError, match="step orientation failed"):
        partition_function(families.grid(4, 4))


def aztec_diamond(order):
    grid = nx.grid_2d_graph(range(-order, order), range(-order, order))
    return grid.subgraph((x, y) for x, y in grid if abs(2 * x + 1) + abs(2 * y + 1) <= 2 * order)


def hexagon(side):
    """The unit triangles of a hexagon: (a, b, c) sums to -1 or -2, and neighbours differ by one."""
    span = range(-side, side)
    cells = {(a, b, c) for a in span for b in span for c in span if a + b + c in (-1, -2)}
    steps = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
    pairs = (
        (x, tuple(map(sum, zip(x, step, strict=True)))) for x in sorted(cells) for step in steps
    )
    return nx.Graph([(x, y) for x, y in pairs if y in cells])


def test_known_counts():
    count = planarcert.count_perfect_matchings
    assert count(aztec_diamond(6)) == 2**21
    assert count(hexagon(3)) == 980
    assert count(to_networkx(families.buckyball())) == 12500


def test_published_counts(data):
    published, count = (
        json.loads((data / "published.json").read_text()),
        planarcert.count_perfect_matchings,
    )
    shapes = {
        "A004003": lambda n: nx.grid_2d_graph(2 * n, 2 * n),
        "A006125": lambda n: aztec_diamond(max(n - 1, 0)),
        "A008793": hexagon,
    }
    for name, shape in shapes.items():
        terms = published["OEIS"][name]["terms"]
        assert [str(count(shape(n))) for n in range(len(terms))] == terms
    solids = [
        nx.tetrahedral_graph(),
        nx.cubical_graph(),
        nx.octahedral_graph(),
        nx.dodecahedral_graph(),
    ]
    solids += [nx.icosahedral_graph(), to_networkx(families.buckyball())]
    assert list(map(count, solids)) == list(published["perfect_matchings"].values())
