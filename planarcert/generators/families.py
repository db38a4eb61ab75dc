"""Seeded families of planar graphs, for experiments, benchmarks and tests."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

import networkx as nx

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance


def weighted(instance: Instance, most: int, seed: int = 0, least: int = 0) -> Instance:
    """Draw each weight uniformly from least..most."""
    random = Random(seed)
    return replace(
        instance, weights=tuple(random.randint(least, most) for _ in instance.graph.ends)
    )


def from_edges(edges: Iterable[tuple[int, int, int]]) -> Instance:
    """Build an instance from (u, v, weight), on the vertices 0 to the largest named."""
    rows = list(edges)
    n = 1 + max(max(u, v) for u, v, _ in rows)
    ends = tuple((u, v) for u, v, _ in rows)
    return Instance(Graph(n, ends), weights=tuple(weight for _, _, weight in rows))


def from_words(text: str) -> Instance:
    """Build an instance from words "u-v:weight", or "u-v" for weight 1."""
    rows = re.findall(r"(\d+)-(\d+)(?::(-?\d+))?", text)
    return from_edges((int(u), int(v), int(weight or 1)) for u, v, weight in rows)


def grid(rows: int, columns: int, diagonals: bool = False) -> Instance:
    n = rows * columns
    ends = [(v, v + 1) for v in range(n) if (v + 1) % columns]
    ends += [(v, v + columns) for v in range(n - columns)]
    if diagonals:
        ends += [(v, v + columns + 1) for v in range(n - columns) if (v + 1) % columns]
    positions = tuple((float(v % columns), float(v // columns)) for v in range(n))
    return Instance(Graph(n, tuple(ends)), positions=positions)


def wheel(rim: int) -> Instance:
    spokes = [(0, v) for v in range(1, rim + 1)]
    return Instance(Graph(rim + 1, (*spokes, *pairwise(range(1, rim + 1)), (1, rim))))


def delaunay(n: int, seed: int = 0) -> Instance:
    """Triangulate n uniform points of the unit square."""
    from scipy.spatial import Delaunay

    random = Random(seed)
    points = tuple((random.random(), random.random()) for _ in range(n))
    triangles = Delaunay(points).simplices.tolist()
    ends = sorted({pair for corners in triangles for pair in combinations(sorted(corners), 2)})
    return Instance(Graph(n, tuple(ends)), positions=points)


def random_planar(n: int, seed: int, density: float = 0.8) -> Instance:
    """Keep each edge of a Delaunay graph with this probability."""
    whole, random = delaunay(n, seed), Random(seed)
    ends = tuple(pair for pair in whole.graph.ends if random.random() < density)
    return replace(whole, graph=Graph(n, ends))


def nested_blossoms(n: int) -> Instance:
    """A tower on an even number of vertices: {0..2k} is a blossom for each 0 < k < n/2.

    It is a strip of triangles, in which an edge weighs the number of those sets it crosses, and
    a last vertex beside three others.
    """
    pairs = [(u, v) for v in range(n) for u in (v - 2, v - 1) if u >= 0]
    pairs += [(0, n - 1)] * (n > 3)
    level = [max(1, (v + 1) // 2) for v in range(n)]
    return from_edges((u, v, level[v] - level[u]) for u, v in pairs)


def grid_with_tail(length: int, padding: int = 0) -> Instance:
    """An 8 by 8 grid with a path on a corner, whose edges enter the tight ones one at a time.

    It has 66 + 8 length + 2 padding vertices.
    """
    tail = [8, *(7, 4) * length, *(7, 8) * (3 * length + padding), 7]
    edges = [(u, v, 4) for u, v in grid(8, 8).graph.ends]
    return from_edges(edges + [(63 + i, 64 + i, weight) for i, weight in enumerate(tail)])


def buckyball() -> Instance:
    """C60, the truncated icosahedron: a vertex for each dart of the icosahedron."""
    embedding = nx.check_planarity(nx.icosahedral_graph())[1]
    number = {dart: i for i, dart in enumerate(sorted(embedding.edges))}
    ends = [(i, number[v, u]) for (u, v), i in number.items() if u < v]
    ends += [(i, number[u, embedding[u][v]["cw"]]) for (u, v), i in number.items()]
    return Instance(Graph(60, tuple(sorted((min(pair), max(pair)) for pair in ends))))
