"""The classes of plane graphs that reach sizes at which a bound on depth can bind.

Some are random. The others have one graph of each size, built to stress one bound.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from math import isqrt
from random import Random

from planarcert.formats.syntax.planar_code import from_neighbours
from planarcert.generators import families
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph

# Above this many vertices only the powers of two, and the ends of the range, are generated.
EVERY_SIZE = 32


def seeded(graph_class: str, vertices: tuple[int, int], seed: int, each: int) -> Iterator[Instance]:
    """A graph depends only on its class, its size, the seed and its place among that size."""
    least, most = vertices
    sizes = {*vertices, *range(EVERY_SIZE), *(1 << k for k in range(most.bit_length()))}
    for n in sorted(n for n in sizes if max(least, 4) <= n <= most):
        for i in range(each):
            if instance := SEEDED[graph_class](n, Random(f"{graph_class} {n} {seed} {i}")):
                yield instance


def _delaunay(n: int, random: Random) -> Instance:
    return Instance(families.delaunay(n, random.getrandbits(32)).graph)


def _grid(n: int, random: Random) -> Instance:
    """Fill the rows back and forth, so that an even n has a perfect matching."""
    width, share = random.randint(max(2, isqrt(n) // 4), isqrt(n)), random.choice((0, 0.1, 0.5))
    at = {(v // width, v % width if v // width % 2 else ~v % width): v for v in range(n)}
    ends = [
        (v, at[other])
        for (row, column), v in at.items()
        for other in ((row, column + 1), (row + 1, column), (row + 1, column + 1))
        if other in at and (other[0] == row or other[1] == column or random.random() < share)
    ]
    return Instance(Graph(n, tuple(ends)))


def _nested(n: int, random: Random) -> Instance | None:
    """Start from K4 or a wheel, and keep blowing a vertex up into an odd cycle, which is a blossom.

    Each blossom has the dual 1/2 and each edge is tight. A matching that enters a cycle anywhere
    extends round it, so every edge is allowed.
    """
    if n % 2:
        return None
    rim = random.choice([k for k in (3, 3, 5, 7) if k < max(n - 2, 4)])
    around = [list(range(1, rim + 1))]
    around += [[v % rim + 1, 0, (v - 2) % rim + 1] for v in range(1, rim + 1)]
    # The blossoms round each vertex, and the newest cycle.
    inside: list[frozenset[int]] = [frozenset()] * len(around)
    cycle, deeper = [0], random.choice((0.3, 0.7, 0.95))
    while len(around) < n:
        v = random.choice(cycle) if random.random() < deeper else random.randrange(len(around))
        cycle = _blow_up(around, v, n - len(around), random)
        inside[v] |= {len(around)}
        inside += [inside[v]] * (len(cycle) - 1)
    bare = from_neighbours(around)
    plane = PlaneGraph(n, bare.graph.ends, bare.rotation or ())
    # A vertex at odd depth has the dual 1/2, which makes the weights whole.
    weights = [
        (len(inside[u] ^ inside[v]) + len(inside[u]) % 2 + len(inside[v]) % 2) // 2
        for u, v in plane.ends
    ]
    return replace(bare, labels=None, weights=tuple(_with_one_walk(plane, weights, random)))


def _blow_up(around: list[list[int]], v: int, room: int, random: Random) -> list[int]:
    """Share v's edges out, in their order, among a new odd cycle through v."""
    old, turn = around[v], random.randrange(len(around[v]))
    old = old[turn:] + old[:turn]
    length = random.choice(range(3, min(len(old), room + 1) + 1, 2))
    cuts = [0, *sorted(random.sample(range(1, len(old)), length - 1)), len(old)]
    cycle = [v, *range(len(around), len(around) + length - 1)]
    around += [[] for _ in cycle[1:]]
    for i, (start, stop) in enumerate(pairwise(cuts)):
        around[cycle[i]] = [*old[start:stop], cycle[(i + 1) % length], cycle[i - 1]]
        for u in old[start:stop]:
            around[u][around[u].index(v)] = cycle[i]
    return cycle


def _with_one_walk(plane: PlaneGraph, weights: list[int], random: Random) -> list[int]:
    """Shift the vertices' duals so that one even face has a single 1 and otherwise 0.

    That is the hypothesis of Lemmas 4 and 5. The shift keeps the minimum matchings, and is
    possible just where the face's alternating sum is 1 or -1.
    """
    faces = [face for face in plane.faces() if len(face) % 2 == 0]
    random.shuffle(faces)
    for face in faces:
        own = [weights[dart >> 1] for dart in face]
        if (total := sum(own[::2]) - sum(own[1::2])) in (1, -1):
            own[random.randrange(total < 0, len(face), 2)] -= 1
            shift, carried = {}, 0
            for dart, weight in zip(face, own, strict=True):
                shift[plane.ends[dart >> 1][dart & 1]], carried = carried, -weight - carried
            rest = max(0, -min(shift.values()))
            # The graph is 3-connected, so a face has no chord that could turn negative.
            pairs = zip(weights, plane.ends, strict=True)
            return [w + shift.get(u, rest) + shift.get(v, rest) for w, (u, v) in pairs]
    return weights


def _ladder(n: int, random: Random) -> Instance | None:
    """The faces form a path and are numbered along it, the worst case for an independent set."""
    return None if n % 2 else Instance(families.grid(2, n // 2).graph)


def _tower(n: int, random: Random) -> Instance | None:
    """Blossoms nested n/2 deep need the longest series, and cross an edge most often."""
    return None if n % 2 else families.nested_blossoms(n)


def _threads(n: int, random: Random) -> Instance | None:
    """Subdivide the edges of a ladder on about sqrt(n) vertices, into long paths of degree 2.

    Each edge gains an even number of vertices, so every edge stays allowed.
    """
    if n % 2:
        return None
    frame = families.grid(2, max(2, isqrt(n) // 2)).graph
    paths = [[u] for u, _ in frame.ends]
    for v in range(frame.n, n, 2):
        random.choice(paths).extend((v, v + 1))
    pairs = zip(paths, frame.ends, strict=True)
    return Instance(Graph(n, tuple(e for path, (_, v) in pairs for e in pairwise([*path, v]))))


def _tail(n: int, random: Random) -> Instance | None:
    """The series oracle's pricing finds one more edge of the tail in each pass."""
    if n % 2 or n < 66:
        return None
    length, spare = divmod(n - 66, 8)
    return families.grid_with_tail(length, spare // 2)


SEEDED: dict[str, Callable[[int, Random], Instance | None]] = {
    "delaunay": _delaunay,
    "grids": _grid,
    "nested": _nested,
    "ladders": _ladder,
    "towers": _tower,
    "threads": _threads,
    "tails": _tail,
}
