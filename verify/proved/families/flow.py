"""A flow, with the bounds on the arcs and the demands or terminals."""

from collections.abc import Sequence
from typing import Any

from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, common_denominator
from planarcert.model.problems import describe
from planarcert.verify.certificates.fields import Rejected, ids, number, numbers
from planarcert.verify.proved.lines import FamilyPart, Lines, exact_numbers, indicator, times


def state(instance: Instance, certificate: dict[str, Any], solution: Any) -> FamilyPart:
    n, m = instance.graph.n, instance.graph.m
    capacities = instance.capacities or (None,) * m
    lines: Lines = {}
    lines["directed"] = [int(instance.directed)]
    lines["limited"] = [int(capacity is not None) for capacity in capacities]
    amounts: dict[str, Sequence[Exact]] = {
        "solution": exact_numbers(solution, "the solution"),
        "lower": instance.lowers or (0,) * m,
        "capacity": [capacity or 0 for capacity in capacities],
        "demand": instance.demands or (0,) * n,
    }
    if describe(certificate["problem"]).surplus and instance.demands is None:
        amounts["demand"] = numbers(certificate["given"]["demands"], "the demands", n)
    if "terminals" in describe(certificate["problem"]).reads:
        given = certificate["given"]
        sources = instance.sources or _terminals(given["sources"], n)
        sinks = instance.sinks or _terminals(given["sinks"], n)
        most = dict([*sources, *sinks])
        if len(most) < len(sources) + len(sinks):
            raise Rejected("a vertex is a terminal twice")
        lines["source"] = indicator(dict(sources), n)
        lines["sink"] = indicator(dict(sinks), n)
        lines["bounded"] = [int(most.get(v) is not None) for v in range(n)]
        amounts["most"] = [most.get(v) or 0 for v in range(n)]
        del amounts["demand"]
    unit = common_denominator(x for column in amounts.values() for x in column)
    lines.update({name: times(unit, column) for name, column in amounts.items()})
    return FamilyPart(lines, default_weight=0, unit=unit)


def _terminals(pairs: Any, n: int) -> list[tuple[int, Exact | None]]:
    vertices = ids([v for v, _ in pairs], "the terminals", n)
    bounds = [None if most is None else number(most, "a bound") for _, most in pairs]
    return list(zip(vertices, bounds, strict=True))
