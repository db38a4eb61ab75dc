"""Flows by exhaustion."""

from functools import cache
from itertools import product

from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, common_denominator, ratio
from planarcert.model.problems import describe
from planarcert.verify.enumeration.subgraphs import Outcome


def optimum(problem: str, instance: Instance) -> Outcome:
    """Some optimum needs at most the sum of all finite data on an arc. If more is better, there
    is no optimum."""
    data = [*(instance.capacities or ()), *(instance.lowers or ()), *(instance.demands or ())]
    data += [bound for _, bound in instance.sources + instance.sinks]
    finite: list[Exact] = [max(x, -x) for x in data if x is not None]
    scale = common_denominator(finite)
    enough = int(sum(finite) * scale)
    best = _best_flow(problem, instance, scale, enough)
    if best is None:
        return "infeasible", None
    if None in (instance.capacities or [None]) and best != _best_flow(
        problem, instance, scale, enough + 1
    ):
        return "unbounded", None
    value = best[1] if describe(problem).weighted else -best[0]
    return "optimal", ratio(value.numerator, value.denominator * scale)


def _best_flow(
    problem: str, instance: Instance, scale: int, unlimited: int
) -> tuple[int, Exact] | None:
    """Return the least (-amount, cost), from a table of the cheapest flow for each net outflow."""
    n = instance.graph.n
    cheapest: dict[tuple[int, ...], Exact] = {(0,) * n: 0}
    for e, (u, v) in enumerate(instance.graph.ends):
        capacity = instance.capacities[e] if instance.capacities else None
        top = unlimited if capacity is None else int(capacity * scale)
        bottom = int(instance.lowers[e] * scale) if instance.lowers else 0
        price = instance.edge_weights(0)[e] if describe(problem).weighted else 0
        amounts = range(bottom if instance.directed else -top, top + 1)
        table: dict[tuple[int, ...], Exact] = {}
        for (net, cost), x in product(cheapest.items(), amounts):
            key = tuple([y + x * ((i == u) - (i == v)) for i, y in enumerate(net)])
            total = cost + abs(x) * price
            if key not in table or total < table[key]:
                table[key] = total
        cheapest = table

    sources, sinks = dict(instance.sources), dict(instance.sinks)

    @cache
    def permitted(v: int, net: int) -> bool:
        if "demand" in describe(problem).reads:
            supply = -(instance.demands[v] * scale if instance.demands else 0)
            return net == supply or (describe(problem).surplus and 0 <= net <= supply)
        bound, sent = (sources[v], net) if v in sources else (sinks.get(v, 0), -net)
        return sent >= 0 and (bound is None or sent <= bound * scale)

    counted = sources if describe(problem).largest else ()
    outcomes = [
        (-sum(net[v] for v in counted), cost)
        for net, cost in cheapest.items()
        if all(permitted(v, x) for v, x in enumerate(net))
    ]
    return min(outcomes, default=None)
