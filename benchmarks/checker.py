"""How the checker's time and memory grow, also when blossoms nest n/2 deep."""

import json
import tracemalloc
from collections.abc import Callable
from typing import Any

from benchmarks.measure import at_most, measure, random_delaunay
from planarcert.algorithms.certificates import dual_field, optimal_edges
from planarcert.algorithms.classic.engine import solve
from planarcert.formats.dimacs import read_dimacs
from planarcert.formats.options import ReadOptions
from planarcert.formats.writers import WRITERS
from planarcert.model.dual import Dual
from planarcert.model.instance import Instance
from planarcert.proofs.families import nested_blossoms
from planarcert.verify.certificates import check

_PROBLEM = "min-perfect-matching"


def _tower(n: int) -> tuple[Instance, dict[str, Any]]:
    """The tower's own dual: 1 on each of its n/2 - 1 nested sets."""
    instance, sets = nested_blossoms(n), n // 2 - 1
    innermost = [max(0, (v - 1) // 2) for v in range(n - 1)] + [-1]
    dual = Dual(1, [0] * n, innermost, [*range(1, sets), -1], [1] * sets)
    edges = [e for e, (u, v) in enumerate(instance.graph.ends) if u % 2 == 0 and v == u + 1]
    return instance, optimal_edges(_PROBLEM, instance, edges, {"dual": dual_field(dual, 1)})


def checking(kind: str, n: int) -> Callable[[], Any]:
    """The call returns the kilobytes that one check allocates."""
    if kind == "tower":
        instance, certificate = _tower(n)
    else:
        instance = random_delaunay(n, 1000)
        certificate = solve(_PROBLEM, instance)
    # Both are read from text, as `planarcert check` has them.
    instance = read_dimacs(WRITERS["dimacs"](instance), ReadOptions())
    certificate = json.loads(json.dumps(certificate))
    tracemalloc.start()
    if not (verdict := check(instance, certificate)):
        raise SystemExit(verdict.reason)
    kilobytes = tracemalloc.get_traced_memory()[1] // 1024
    tracemalloc.stop()
    return lambda: check(instance, certificate) and kilobytes


def main() -> None:
    for kind, n in (("delaunay", 10_000), ("delaunay", 100_000), ("tower", 100_000)):
        small, large = (
            measure(
                f"checker, {kind}, {size:,} vertices (kB allocated)",
                checking,
                kind,
                size,
                repeats=7,
            )
            for size in (n, 10 * n)
        )
        at_most("time at ten times the size", large.seconds / small.seconds, 13)
        at_most("memory at ten times the size", large.value / small.value, 13)
