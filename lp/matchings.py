"""Edmonds' perfect matching LP, on a laminar family of its odd sets."""

from collections.abc import Sequence

from planarcert.lp.program import Program, Row, solve
from planarcert.model.dual import Dual
from planarcert.model.graph import Graph
from planarcert.model.numbers import Exact
from planarcert.verify.steps.shared.outcome import Unconfirmed


def odd_set_bound(
    graph: Graph, weights: Sequence[int], dual: Dual, matching: Sequence[int]
) -> Exact:
    """Minimise over degree 1 at each vertex and at least 1 across each of the dual's sets."""
    n, top = graph.n, graph.n + len(dual.parents)
    # Row v is vertex v, and row n + s is set s. A row's parent comes after it.
    above = [top if s == -1 else n + s for s in (*dual.innermost, *dual.parents)]
    rows = [Row({}, 1, i < n) for i in range(top)]
    for e, (a, b) in enumerate(graph.ends):
        while a != b:
            a, b = min(a, b), max(a, b)
            rows[a].terms[e], a = 1, above[a]
    chosen = set(matching)
    program = Program(weights, [(0, int(u != v)) for u, v in graph.ends], rows)
    if (solution := solve(program, [int(e in chosen) for e in range(graph.m)])) is None:
        raise Unconfirmed("the LP has no solution, although there is a perfect matching")
    return solution.value
