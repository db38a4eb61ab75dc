"""Finding a Kuratowski subgraph."""

from collections.abc import Iterable

from planarcert.algorithms.basics.connectivity import bundles_of
from planarcert.algorithms.engine.certificates import Certificate, certificate
from planarcert.algorithms.planar.left_right import LeftRight
from planarcert.model.failures import SolverError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.verify.certificates import check


def kuratowski_certificate(instance: Instance) -> Certificate:
    witness = {"kuratowski": kuratowski_edges(instance.graph)}
    found = certificate("planarity", instance, "not-planar", witness)
    if not (verdict := check(instance, found)):
        raise SolverError(f"the proof of non-planarity failed the check: {verdict.reason}")
    return found


def kuratowski_edges(graph: Graph) -> list[int]:
    """Return a minimal non-planar set of edges of a non-planar graph.

    Edges are dropped in chunks of halving size. Between passes each path of degree-2 vertices
    becomes one link, so the planarity tests shrink with the subgraph.
    """
    links = {pair: edges[:1] for pair, edges in bundles_of(graph).items()}
    links = {pair: links[pair] for pair in _non_planar_ball(list(links)[: 3 * graph.n])}
    chunk = len(links)
    while chunk > 1:
        links = _smoothed(links)
        chunk = max(1, min(chunk // 2, len(links) // 4))
        pairs = list(links)
        for start in range(0, len(pairs), chunk):
            dropped = set(pairs[start : start + chunk])
            rest = {pair: path for pair, path in links.items() if pair not in dropped}
            if not _is_planar(rest):
                links = rest
    return sorted(e for path in links.values() for e in path)


def _is_planar(pairs: Iterable[tuple[int, int]]) -> bool:
    return bool(LeftRight(pairs).planar)


def _non_planar_ball(pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Return a non-planar prefix of the edges in breadth-first order, found by doubling."""
    # Imported here because it loads more slowly than a small planar graph is solved.
    import networkx as nx

    whole = nx.Graph(pairs)
    ordered = [(min(pair), max(pair)) for pair in nx.edge_bfs(whole, list(whole))]
    size = 16
    while size < len(ordered) and _is_planar(ordered[:size]):
        size *= 2
    return ordered[:size]


def _smoothed(links: dict[tuple[int, int], list[int]]) -> dict[tuple[int, int], list[int]]:
    """Remove the vertices of degree 1 and 2, neither of which affects planarity."""
    paths: dict[int, dict[int, list[int]]] = {}
    for (u, v), path in links.items():
        paths.setdefault(u, {})[v] = paths.setdefault(v, {})[u] = path
    pending = list(paths)
    while pending:
        v = pending.pop()
        if v not in paths or len(paths[v]) > 2:
            continue
        around = paths.pop(v)
        for u in around:
            del paths[u][v]
        pending += around
        if len(around) == 2:
            a, b = around
            if b not in paths[a]:
                longer, shorter = sorted(around.values(), key=len, reverse=True)
                longer += shorter
                paths[a][b] = paths[b][a] = longer
    return {(u, v): path for u in paths for v, path in paths[u].items() if u < v}
