"""The minimum T-join as a linear program, with every inequality of its polytope."""

from itertools import combinations

from planarcert.algorithms.engine.certificates import scaled
from planarcert.lp.program import Program, Row, solve
from planarcert.model.instance import Instance, Parities
from planarcert.model.numbers import Exact, ratio
from planarcert.verify.steps.shared.outcome import Skipped

MAX_VERTICES = 12


def least_join(instance: Instance) -> Exact | None:
    """Return the least weight of a join, or None if there is none. No gadget is involved.

    Let x(e) = 1 say that a join differs on e from the set of negative edges. By Edmonds and
    Johnson, the least cost of x under |w| is that of the LP with x >= 1 across every odd set.
    Raises `Skipped` beyond `MAX_VERTICES`, or if the solver's answer is not confirmed exactly.
    """
    graph, (terminals, boundary) = instance.graph, instance.parities or Parities()
    if graph.n > MAX_VERTICES:
        raise Skipped(f"more than {MAX_VERTICES} vertices")
    weights, scale = scaled(instance.edge_weights())
    inner, rows = sorted(set(range(graph.n)) - boundary), []
    for size in range(1, len(inner) + 1):
        for inside in map(set, combinations(inner, size)):
            cut = [e for e, (u, v) in enumerate(graph.ends) if (u in inside) != (v in inside)]
            if (len(inside & terminals) + sum(weights[e] < 0 for e in cut)) % 2:
                rows.append(Row(dict.fromkeys(cut, 1), 1))
    solution = solve(Program(list(map(abs, weights)), [(0, 1)] * graph.m, rows))
    if solution is None:
        return None
    total = solution.value + sum(weight for weight in weights if weight < 0)
    return ratio(total.numerator, total.denominator * scale)
