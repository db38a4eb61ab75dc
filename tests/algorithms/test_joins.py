"""T-joins and postman tours on both engines, against enumeration."""

from random import Random

import pytest

from planarcert.algorithms.classic.joins import join_edges
from planarcert.generators.dressing import dressed_for
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.certificates.joins import wrong_parities
from planarcert.verify.enumeration import optimum


def multigraph(problem, seed, most_edges):
    """Loops, parallel edges, bridges, several components, ties and huge weights all occur."""
    random = Random(seed)
    n, m = random.randint(1, 8), random.randint(0, most_edges)
    ends = tuple((random.randrange(n), random.randrange(n)) for _ in range(m))
    top = random.choice((1, 3, 50, 10**20, 10**50))
    weights = tuple(random.randint(-top * (seed % 2), top) for _ in ends)
    return dressed_for(problem, Instance(Graph(n, ends), weights=weights), random)


@pytest.mark.parametrize(("problem", "most_edges"), [("min-t-join", 20), ("postman", 8)])
def test_the_classic_engine_agrees_with_enumeration(problem, most_edges):
    statuses = set()
    for seed in range(1000):
        instance = multigraph(problem, seed, most_edges)
        result = solve(problem, instance, Settings("classic"))
        assert (result.status, result.value) == optimum(problem, instance)
        statuses.add(result.status)
    assert statuses == {"optimal", "infeasible"}


def test_a_join_without_its_proof_is_as_light():
    for seed in range(200):
        instance = multigraph("min-t-join", seed, 16)
        status, least = optimum("min-t-join", instance)
        if status == "optimal":
            edges = join_edges(instance.graph, instance.edge_weights(), *instance.parities)
            assert not any(wrong_parities(instance, edges))
            assert sum(instance.weights[e] for e in edges) == least
