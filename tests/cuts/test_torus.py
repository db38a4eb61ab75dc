from random import Random

import networkx as nx
import pytest

from planarcert.algorithms.cuts.torus_cycles import CuttingCycles, face_of_darts
from planarcert.algorithms.cuts.torus_faces import embed_on_torus
from planarcert.algorithms.planar.embedding import embed
from tests.cuts.lattices import honeycomb, kagome, shuffled, square, triangular

SIDES = [(3, 3), (3, 4), (4, 4), (3, 9), (4, 9), (5, 6), (8, 8)]


def require_torus(graph):
    surface = embed_on_torus(graph)
    assert sorted(d for darts in surface.rotation for d in darts) == list(range(2 * graph.m))
    for v, darts in enumerate(surface.rotation):
        assert all(graph.ends[d >> 1][d & 1] == v for d in darts)
    assert graph.n - graph.m + len(surface.faces()) == 0
    return surface


@pytest.mark.parametrize("lattice", [square, triangular, honeycomb, kagome])
@pytest.mark.parametrize("sides", SIDES)
def test_lattices_are_embedded_even_where_a_short_cycle_is_no_face(lattice, sides):
    for seed in range(3):
        require_torus(shuffled(lattice(*sides), seed))


def test_loops_parallel_edges_hanging_trees_and_missing_bonds():
    G = nx.MultiGraph(square(7, 8))
    G.remove_edges_from([((0, 0), (0, 1)), ((3, 3), (4, 3))])
    G.add_edges_from([((1, 1), (1, 1)), ((2, 2), (2, 3)), ((2, 3), (2, 2))])
    G.add_edges_from([((5, 5), "a"), ("a", "b"), ("a", "c"), ("c", "a"), ("c", "c")])
    for seed in range(5):
        require_torus(shuffled(G, seed))


@pytest.mark.parametrize("missing", [3, 20, 40])
def test_a_diluted_lattice(missing):
    for seed in range(5):
        G = square(16, 16)
        G.remove_edges_from(Random(seed).sample(list(G.edges), missing))
        require_torus(shuffled(G, seed))


@pytest.mark.parametrize(
    "G",
    [
        nx.empty_graph(0),
        nx.path_graph(3),
        nx.complete_graph(8),
        nx.disjoint_union(square(5, 5), square(5, 5)),
        nx.grid_graph((5, 5, 5), periodic=True),
    ],
)
def test_other_graphs_get_no_embedding(G):
    assert embed_on_torus(shuffled(G)) is None


@pytest.mark.parametrize("G", [square(3, 3), square(6, 9), triangular(4, 5), honeycomb(3, 4)])
def test_each_cycle_crosses_its_own_dual_cycle_once_and_not_the_other(G):
    surface = require_torus(shuffled(G))
    tail = [v for ends in surface.ends for v in ends]
    face_of = face_of_darts(surface.faces(), surface.m)
    for root in range(surface.n):
        handles = CuttingCycles(surface).through(root)
        assert len(handles) == 2
        for handle in handles:
            for darts, node in ((handle.cycle, tail), (handle.crossed, face_of)):
                assert all(node[darts[i - 1] ^ 1] == node[d] for i, d in enumerate(darts))
                assert len({node[d] for d in darts}) == len(darts)
            for other in handles:
                shared = {d >> 1 for d in handle.cycle} & {d >> 1 for d in other.crossed}
                assert len(shared) == (other is handle)


@pytest.mark.parametrize("G", [nx.empty_graph(1), nx.path_graph(3), nx.wheel_graph(6)])
def test_the_plane_needs_no_cutting(G):
    assert CuttingCycles(embed(shuffled(G))).through() == []
