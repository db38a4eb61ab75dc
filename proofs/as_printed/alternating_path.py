"""Algorithm 3 as printed.

Reading: arcs of the layered graph go one layer down, from an even copy along an unmatched edge or
from an odd copy along the matched one. Wherever the text leaves a choice, every choice is tried.
"""

from collections.abc import Iterator, Sequence
from itertools import permutations, product

from planarcert.model.graph import Graph
from planarcert.proofs.claims import small_graphs as small
from planarcert.proofs.claims.claim import Case, Refuted
from planarcert.verify.steps.alternating_path import shortest_lengths

# A vertex, with 0 for its even copy and 1 for its odd one.
Node = tuple[int, int]
Arcs = set[tuple[Node, Node]]


def layered_graph(graph: Graph, matching: Sequence[int], s: int) -> Arcs:
    level = {(v, 0): length for v, length in shortest_lengths(graph, matching, s).items()}
    darts = [
        (e in matching, u, v) for e, ends in enumerate(graph.ends) for u, v in (ends, ends[::-1])
    ]
    level |= {(v, 1): level[u, 0] - 1 for matched, u, v in darts if matched}
    arcs = {((u, int(matched)), (v, int(not matched))) for matched, u, v in darts}
    return {(a, b) for a, b in arcs if a in level and level.get(b) == level[a] + 1}


def paths(arcs: Arcs, start: Node, end: Node) -> list[list[Node]]:
    found = [[start]]
    for path in found:
        found += [[*path, b] for a, b in sorted(arcs) if a == path[-1]]
    return [path for path in found if path[-1] == end]


def pruned_graphs(arcs: Arcs, s: int) -> Iterator[Arcs]:
    """Yield what the parallel loops leave, for each choice of their paths p."""
    choices = []
    for v in sorted({node[0] for arc in arcs for node in arc}):
        for first, second in permutations(((v, 0), (v, 1))):
            for node in sorted({x for path in paths(arcs, first, second) for x in path[1:]}):
                entries = {path[-2] for path in paths(arcs, (s, 0), node) if first not in path}
                if entries:
                    choices.append([(entry, node) for entry in sorted(entries)])
    for kept in product(*choices):
        yield {(a, b) for a, b in arcs if all(a == entry for entry, node in kept if node == b)}


def is_simple(path: list[Node]) -> bool:
    return len({v for v, _ in path}) == len(path)


def _instances(case: Case) -> Iterator[tuple[list[int], int, int, Arcs]]:
    plane = small.factor_critical(case)
    for s in range(plane.n):
        for matching in small.almost_perfect_matchings(plane, s):
            arcs = layered_graph(plane, matching, s)
            yield from ((matching, s, t, arcs) for t in range(plane.n))


def _refuted(reason: str, matching: list[int], s: int, t: int) -> Refuted:
    return Refuted(reason, matching, marked=(s, t), legend=("matching", "", "s and t", ""))


def layered_graph_has_the_path(case: Case) -> None:
    for matching, s, t, arcs in _instances(case):
        if not any(map(is_simple, paths(arcs, (s, 0), (t, 0)))):
            raise _refuted(f"the layered graph has no simple path from {s} to {t}", matching, s, t)


def pruning_leaves_simple_paths(case: Case) -> None:
    for matching, s, t, arcs in _instances(case):
        left = (paths(pruned, (s, 0), (t, 0)) for pruned in pruned_graphs(arcs, s))
        if not any(found and all(map(is_simple, found)) for found in left):
            reason = f"pruning leaves no path from {s} to {t}, or one that is not simple"
            raise _refuted(reason, matching, s, t)
