"""T-joins and postman tours on both engines, against enumeration."""

from collections import Counter
from random import Random

import networkx as nx
import pytest

from planarcert.algorithms.classic.joins import join_edges
from planarcert.generators.dressing import dressed_for
from planarcert.lp import joins as lp
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.certificates.joins import wrong_parities
from planarcert.verify.enumeration import optimum


def multigraph(problem, seed, most_edges, tops=(1, 3, 50, 10**20, 10**50)):
    """Loops, parallel edges, bridges, several components, ties and huge weights all occur."""
    random = Random(seed)
    n, m = random.randint(1, 8), random.randint(0, most_edges)
    ends = tuple((random.randrange(n), random.randrange(n)) for _ in range(m))
    top = random.choice(tops)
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


@pytest.mark.parametrize("problem", ["min-t-join", "postman"])
@pytest.mark.parametrize("oracle", ["series", "kasteleyn"])
def test_the_nc_engine_agrees_with_enumeration_with_every_step_checked(problem, oracle):
    passed = Counter()
    for seed in range(20):
        instance = multigraph(problem, seed, 7, tops=(1, 3, 50))
        result = solve(problem, instance, Settings("nc", oracle, check_steps=True))
        assert (result.status, result.value) == optimum(problem, instance)
        assert not any(tally.skipped for tally in result.steps.values())
        passed.update(name for name, tally in result.steps.items() if tally.passed)
    assert all(passed[x] > 10 for x in ("splitting", "parity_gadget", "join_reduction", "packing"))


def test_the_nc_engine_needs_the_boundary_on_one_face():
    grid = Graph(25, tuple(nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 5)).edges))
    rim = Instance(grid, parities=Parities(frozenset([12]), frozenset([0, 2, 24])))
    assert solve("min-t-join", rim, Settings("nc")).value == 2
    far = Instance(grid, parities=Parities(frozenset([1]), frozenset([0, 12])))
    with pytest.raises(LimitError, match="share a face"):
        solve("min-t-join", far, Settings("nc"))
    assert solve("min-t-join", far, Settings("auto")).engine == "classic"


def test_a_join_without_its_proof_is_as_light():
    for seed in range(200):
        instance = multigraph("min-t-join", seed, 16)
        status, least = optimum("min-t-join", instance)
        if status == "optimal":
            edges = join_edges(instance.graph, instance.edge_weights(), *instance.parities)
            assert not any(wrong_parities(instance, edges))
            assert sum(instance.weights[e] for e in edges) == least


@pytest.mark.parametrize("seed", range(12))
def test_the_optimum_is_that_of_a_pulp_model(seed):
    instance = multigraph("min-t-join", seed, 14, tops=(3, 50))
    assert lp.least_join(instance) == solve("min-t-join", instance, Settings("classic")).value
