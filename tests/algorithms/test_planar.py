from itertools import combinations
from math import log2
from random import Random

import networkx as nx
import pytest

from planarcert.algorithms.basics.connectivity import components
from planarcert.algorithms.compilation import interpreted
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc.even_walks import even_walks
from planarcert.algorithms.nc.independent_set import independent_set
from planarcert.algorithms.planar import left_right
from planarcert.algorithms.planar.embedding import embed, plane_of, require_plane
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.algorithms.planar.separator import separator
from planarcert.algorithms.reductions.gadget import gadget
from planarcert.generators import families
from planarcert.model.failures import NotPlanarError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.plane import subgraph
from planarcert.model.steps.matching import Orientation
from planarcert.model.steps.reductions import Gadget
from planarcert.verify.certificates import check
from planarcert.verify.steps.shared.tally import StepChecker
from tests.instances import planar_atlas, random_multigraph


def test_orientations_count_right_on_all_small_graphs():
    checker = StepChecker(None)
    for graph in planar_atlas(6):
        plane = embed(Graph(graph.n, graph.ends + graph.ends[:2]))
        checker(Orientation(plane, kasteleyn_signs(plane)))
    assert checker.steps["orientation"].passed == len(planar_atlas(6))


def test_every_non_planar_graph_gets_an_accepted_kuratowski_subgraph():
    big = families.delaunay(600).graph
    graphs = [random_multigraph(Random(seed), 6 + seed % 20, 20 + seed) for seed in range(60)]
    graphs += [
        Graph(40, tuple(combinations(range(40), 2))),
        Graph(600, (*big.ends, (0, 1), (2, 3))),
    ]
    refused = 0
    for graph in graphs:
        if nx.is_planar(nx.Graph(graph.ends)):
            assert embed(graph) is not None
            continue
        with pytest.raises(NotPlanarError) as refusal:
            require_plane(Instance(graph), "this")
        assert check(Instance(graph), refusal.value.certificate).reason == "planarity: not-planar"
        refused += 1
    assert refused > 40


def nearly_planar(seed):
    """Return the shuffled edges of a planar graph and of up to two more."""
    random, n = Random(seed), 5 + seed % 60
    ends = families.random_planar(n, seed, random.choice((0.4, 0.6, 0.8, 1))).graph.ends
    more = [random.sample(range(n), 2) for _ in range(seed % 3)]
    pairs = sorted({tuple(sorted(pair)) for pair in (*ends, *more)})
    return [tuple(random.sample(pair, 2)) for pair in random.sample(pairs, len(pairs))]


@pytest.mark.parametrize("count", [200, pytest.param(20_000, marks=pytest.mark.long)])
def test_the_left_right_test_agrees_with_networkx_compiled_and_interpreted(count):
    graphs = [list(graph.edges) for graph in nx.graph_atlas_g()[::3]]
    verdicts = []
    for pairs in graphs + [nearly_planar(seed) for seed in range(count)]:
        planar, embedding = nx.check_planarity(nx.Graph(pairs))
        verdicts.append(planar)
        for module in (left_right, interpreted(left_right.__name__)):
            ours = module.LeftRight(pairs)
            assert ours.planar == planar
            if planar:
                assert {v: ours.neighbors_cw_order(v) for v in ours.names} == embedding.get_data()
    assert verdicts.count(False) > 100


def test_a_given_embedding_is_kept_only_if_it_is_plane():
    plane = embed(Graph(4, tuple(combinations(range(4), 2))))
    mirrored = tuple(darts[::-1] for darts in plane.rotation)
    assert plane_of(Instance(plane, rotation=mirrored)).rotation == mirrored
    twisted = (mirrored[0], *plane.rotation[1:])
    assert plane_of(Instance(plane, rotation=twisted)).rotation == plane.rotation


def test_separators_meet_their_stated_bounds():
    graphs = [families.grid(30, 30), families.grid(2, 300), families.wheel(200)]
    graphs += [families.nested_blossoms(300), families.delaunay(1500)]
    graphs += [families.random_planar(10 + 9 * seed, seed, 0.5) for seed in range(40)]
    for whole in [embed(x.graph) for x in graphs] + list(map(embed, planar_atlas(6))):
        for vertices, edges in components(whole):
            plane = subgraph(whole, vertices, edges)
            removed = separator(plane)
            rest = nx.Graph(plane.ends)
            rest.remove_nodes_from(removed)
            assert 0 < len(removed) ** 2 <= 12 * plane.n
            assert all(2 * len(part) <= plane.n for part in nx.connected_components(rest))


@pytest.mark.parametrize(
    "graph", [nx.path_graph(20_000), nx.grid_2d_graph(60, 60), nx.star_graph(9)]
)
def test_the_independent_set_is_maximal_and_takes_few_rounds(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    chosen, rounds = independent_set({v: set(graph[v]) for v in graph})
    assert graph.subgraph(chosen).size() == 0
    assert nx.is_dominating_set(graph, chosen)
    # Ranking by id alone would take a round for every second vertex of the path.
    assert rounds <= 2 * log2(len(graph))


@pytest.mark.parametrize("rim", [11, 101, 1001])
def test_wheels_have_many_even_walks(rim):
    walks, _ = even_walks(Run(None, StepChecker(None)), embed(families.wheel(rim).graph))
    assert len(walks) >= rim // 7


def test_every_gadget_up_to_degree_eight_has_its_property_and_size():
    checker = StepChecker(None)
    for d in range(9):
        for f in range(d + 1):
            plane = gadget(d, f)
            checker(Gadget(plane, d, f))
            assert (plane.n, 2 * plane.m) == (d * (d + 1) - f * f, (d - f) * (3 * (d + f) - 1))
    assert checker.steps["gadget"].passed == 45
