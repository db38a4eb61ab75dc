"""Assignments, and the best among the largest matchings."""

from collections import Counter
from random import Random

import networkx as nx
import pytest

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.enumeration import optimum
from tests.instances import LARGEST, dressed, random_multigraph, two_sided


@pytest.mark.parametrize("problem", LARGEST)
@pytest.mark.parametrize(("engine", "count"), [("classic", 120), ("nc", 8)])
def test_small_multigraphs_agree_with_enumeration(problem, engine, count):
    seen = Counter()
    for seed in range(count):
        graph = random_multigraph(Random(seed), 5 if engine == "nc" else 7, 3 + seed % 9)
        instance = dressed(graph, seed, fractions=seed % 3 == 0)
        if "assignment" in problem or engine == "nc":
            instance = two_sided(instance, seed)
        result = solve(problem, instance, Settings(engine))
        assert (result.status, result.value) == optimum(problem, instance)
        assert result.certificate["version"] == 2
        seen[result.status] += 1
    assert len(seen) == 1 + ("assignment" in problem)


def test_size_comes_before_weight_on_a_long_path():
    weights = tuple(100 * (1 - e % 2) for e in range(21))
    path = Instance(Graph(22, tuple(nx.path_graph(22).edges)), weights=weights)
    assert solve("min-weight-matching", path, Settings("classic")).value == 1100
