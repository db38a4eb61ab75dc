"""How the checker's time and memory grow, also when blossoms nest n/2 deep."""

import json
import tracemalloc
from collections.abc import Callable
from random import Random
from time import perf_counter
from typing import Any

from benchmarks.measure import at_most, median_ratio, random_delaunay
from planarcert.algorithms.classic.matchings import min_perfect_matching
from planarcert.algorithms.engine.certificates import dual_field, optimal_edges
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_data
from planarcert.formats.writers import WRITERS
from planarcert.generators.families import nested_blossoms
from planarcert.model.dual import Dual
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.verify.certificates import check

_PROBLEM = "min-perfect-matching"


def _tower(n: int) -> tuple[Instance, dict[str, Any]]:
    """The tower's own dual: 1 on each of its n/2 - 1 nested sets."""
    instance, sets = nested_blossoms(n), n // 2 - 1
    innermost = [max(0, (v - 1) // 2) for v in range(n - 1)] + [-1]
    dual = Dual(1, [0] * n, innermost, [*range(1, sets), -1], [1] * sets)
    edges = [e for e, (u, v) in enumerate(instance.graph.ends) if u % 2 == 0 and v == u + 1]
    return instance, optimal_edges(_PROBLEM, instance, edges, {"dual": dual_field(dual, 1)})


def _delaunay(n: int) -> tuple[Instance, dict[str, Any]]:
    """Above 100,000 vertices, copies of that graph, shuffled together so that none stays local."""
    one = random_delaunay(min(n, 100_000), 1000)
    found = min_perfect_matching(one.graph, list(map(int, one.edge_weights())))
    if isinstance(found, list):
        raise SystemExit("the Delaunay graph has no perfect matching")
    (matching, dual), size = found, one.graph.n
    copies, sets, chosen = range(n // size), len(dual.parents), set(matching)
    old = Random(0).sample(range(n), n)
    new = sorted(range(n), key=old.__getitem__)
    rows = sorted(
        (tuple(sorted(new[i * size + v] for v in ends)), one.edge_weights()[e], e in chosen)
        for i in copies
        for e, ends in enumerate(one.graph.ends)
    )
    graph = Graph(n, tuple((u, v) for (u, v), _, _ in rows))
    instance = Instance(graph, weights=tuple(row[1] for row in rows))

    def moved(s: int, copy: int) -> int:
        return s if s == -1 else copy * sets + s

    whole = Dual(
        dual.scale,
        [dual.vertex_duals[v % size] for v in old],
        [moved(dual.innermost[v % size], v // size) for v in old],
        [moved(s, i) for i in copies for s in dual.parents],
        list(dual.set_duals) * len(copies),
    )
    edges = [e for e, row in enumerate(rows) if row[2]]
    return instance, optimal_edges(_PROBLEM, instance, edges, {"dual": dual_field(whole, 1)})


def checking(kind: str, n: int) -> Callable[[], Any]:
    """The call returns the kilobytes that one check allocates."""
    instance, certificate = _tower(n) if kind == "tower" else _delaunay(n)
    # Both are read from text, as `planarcert check` has them.
    instance = next(read_data(WRITERS["dimacs"](instance).encode(), ReadOptions(_PROBLEM)))
    certificate = json.loads(json.dumps(certificate))
    tracemalloc.start()
    if not (verdict := check(instance, certificate)):
        raise SystemExit(verdict.reason)
    kilobytes = tracemalloc.get_traced_memory()[1] // 1024
    tracemalloc.stop()
    return lambda: check(instance, certificate) and kilobytes


def _seconds(call: Callable[[], Any], times: int) -> float:
    start = perf_counter()
    for _ in range(times):
        call()
    return (perf_counter() - start) / times


def _growth(kind: str, n: int) -> None:
    """The small check is timed ten times over, so that both timings are equally long."""
    small, large = checking(kind, n), checking(kind, 10 * n)
    small_kb, large_kb = small(), large()
    print(f"checker, {kind}: {small_kb:,} kB at {n:,} vertices, {large_kb:,} kB at {10 * n:,}")
    ratio = median_ratio(lambda: _seconds(large, 1), lambda: _seconds(small, 10), 7)
    at_most("time at ten times the size", ratio, 13)
    at_most("memory at ten times the size", large_kb / small_kb, 13)


def main() -> None:
    for kind in ("delaunay", "tower"):
        _growth(kind, 100_000)
