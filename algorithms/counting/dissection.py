"""Nested dissection by thin, balanced cuts.

In an exact elimination a number is as long as the region that it describes. So a balanced tree of
fronts pays off twice: the fronts are small, and only the last few hold long numbers.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from planarcert.algorithms.basics.sides import two_colouring
from planarcert.algorithms.counting.minimum_degree import minimum_degree_order
from planarcert.algorithms.planar.fronts import Front, fronts
from planarcert.model.graph import Graph

Neighbours = Mapping[int, Sequence[int]]
# Its vertices, and the index of the separator that cut its region out, or -1.
_Separator = tuple[list[int], int]

# A region of up to this many vertices is not cut, but ordered by least fill.
_LEAF_VERTICES = 40
_FRONT_VERTICES = 4
# What the search for cuts costs for each vertex, in the unit of `_cost`.
_CUTTING_COST = 800


def cheapest_fronts(graph: Graph, last: Iterable[int] = ()) -> list[Front]:
    """Return a tree of fronts, children first: by least fill, minimum degree or dissection.

    No front has a vertex of `last`, or an edge between two of them.
    """
    vertices = set(range(graph.n)).difference(last)
    by_fill = _tree(graph, [], dict.fromkeys(sorted(vertices), -1))
    if graph.n <= _LEAF_VERTICES or (cost := _cost(graph, by_fill)) <= _CUTTING_COST * graph.n:
        return by_fill
    if two_colouring(graph) is not None:
        # In a bipartite graph a region passes on its surplus of one colour, which `_cost` cannot
        # see. On grids, minimum degree is twice as fast as either of the others.
        return _tree(graph, [], dict.fromkeys(sorted(vertices), -1), minimum_degree_order)
    by_dissection = _tree(graph, *_dissect(neighbours_of(graph), vertices))
    return by_dissection if _cost(graph, by_dissection) < cost else by_fill


def _cost(graph: Graph, tree: list[Front]) -> int:
    """Estimate the work as updates of short numbers. Those of a large region count for more."""
    touched: list[set[int]] = [set() for _ in range(len(tree) + 1)]
    region, cost = [0] * (len(tree) + 1), 0
    for f, front in enumerate(tree):
        touched[f].update(v for e in front.edges for v in graph.ends[e])
        region[f] += len(front.vertices)
        cost += len(front.vertices) * len(touched[f]) ** 2 * (1 + region[f] // 1000)
        touched[front.parent] |= touched[f].difference(front.vertices)
        region[front.parent] += region[f]
    return cost


def _dissect(neighbours: Neighbours, vertices: set[int]) -> tuple[list[_Separator], dict[int, int]]:
    """Return the separators, and for each other vertex the last separator that cut its region."""
    separators: list[_Separator] = []
    above: dict[int, int] = {}
    pending = [(vertices, -1)]
    for part, parent in pending:
        for region in connected_regions(neighbours, part):
            separator = _thin_separator(region) if len(region) > _LEAF_VERTICES else None
            if separator is None:
                above |= dict.fromkeys(region, parent)
            else:
                pending.append((region.keys() - separator, len(separators)))
                separators.append((sorted(separator), parent))
    return separators, above


def _tree(
    graph: Graph,
    separators: list[_Separator],
    above: dict[int, int],
    order: Callable[[Graph], list[int]] | None = None,
) -> list[Front]:
    """Order the vertices of `above` by `order` or by least fill. Each separator is a front."""
    names = list(above)
    place = {v: i for i, v in enumerate(names)}
    ends = tuple((place[u], place[v]) for u, v in graph.ends if u in place and v in place)
    inner = Graph(len(names), ends)
    leaves = fronts(inner, _FRONT_VERTICES, order(inner) if order else None)
    # The separators follow the leaves in reverse, so separator s is front `top - s`.
    top = len(leaves) + len(separators) - 1
    front_of_separator = [*range(top, len(leaves) - 1, -1), -1]
    tree = []
    for leaf in leaves:
        own = [names[i] for i in leaf.vertices]
        parent = leaf.parent if leaf.parent != -1 else front_of_separator[above[own[0]]]
        tree.append(Front(own, [], parent))
    tree += [Front(own, [], front_of_separator[parent]) for own, parent in reversed(separators)]

    front_of = {v: f for f, front in enumerate(tree) for v in front.vertices}
    for e, (u, v) in enumerate(graph.ends):
        if (first := min(front_of.get(u, top + 1), front_of.get(v, top + 1))) <= top:
            tree[first].edges.append(e)
    return tree


def neighbours_of(graph: Graph) -> Neighbours:
    neighbours: dict[int, list[int]] = {v: [] for v in range(graph.n)}
    for u, v in graph.ends:
        neighbours[u].append(v)
        neighbours[v].append(u)
    return neighbours


def connected_regions(neighbours: Neighbours, vertices: set[int]) -> Iterator[Neighbours]:
    """Yield each component of the subgraph on these vertices, in breadth-first order."""
    inner = {v: [u for u in neighbours[v] if u in vertices] for v in sorted(vertices)}
    for start in list(inner):
        if start in inner:
            yield {v: inner.pop(v) for v in _distances(inner, start)}


def thin_cut(region: Neighbours) -> list[tuple[int, int]] | None:
    """Return few edges whose removal leaves a quarter or more of a connected region on each side.

    Each edge has its ends in the same order of sides. None means that no such cut was found.

    The cuts tried are the level sets of d(x, v) - d(y, v), for pairs of three remote vertices. On
    a lattice one of them is a straight line across the narrow way.
    """
    first = _distances(region, list(region)[-1])
    median = list(first.values())[len(region) // 2]
    corner = min((v for v in first if first[v] == median), key=lambda v: len(region[v]))
    second, third = _distances(region, list(first)[-1]), _distances(region, corner)
    edges = [(u, v) for u, others in region.items() for v in others]
    candidates = []
    for x, y in ((first, second), (first, third), (second, third)):
        height = {v: x[v] - y[v] for v in region}
        rising = [(u, v) for u, v in edges if height[u] < height[v]]
        # An edge rises by 1 or 2, so it crosses the level of its lower end and perhaps the next.
        crossing = Counter(height[u] for u, _ in rising)
        crossing.update(height[u] + 1 for u, v in rising if height[v] - height[u] == 2)
        below = 0
        for level, size in sorted(Counter(height.values()).items()):
            below += size
            if len(region) <= 4 * below <= 3 * len(region):
                cost = crossing[level] * len(region) ** 3 // (below * (len(region) - below))
                candidates.append((cost, level, height, rising))
    if not candidates:
        return None
    _, level, height, rising = min(candidates, key=lambda candidate: candidate[0])
    return [(u, v) for u, v in rising if height[u] <= level < height[v]]


def _thin_separator(region: Neighbours) -> set[int] | None:
    """Return the ends on one side of a thin cut, unless they are more than 2.5 sqrt(n)."""
    if (cut := thin_cut(region)) is None:
        return None
    ends = min(map(set, zip(*cut, strict=True)), key=len)
    return ends if 4 * len(ends) ** 2 <= 25 * len(region) else None


def _distances(neighbours: Neighbours, start: int) -> dict[int, int]:
    """Return the distance of each vertex that can be reached, nearest first."""
    distance, queue = {start: 0}, [start]
    for v in queue:
        further = distance[v] + 1
        for u in neighbours[v]:
            if u not in distance:
                distance[u] = further
                queue.append(u)
    return distance
