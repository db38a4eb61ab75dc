"""An instance and a claim as lines of integers.

The theorem is about what is written here, so this file is trusted. It copies numbers, fills in
the defaults of absent columns, and clears denominators: weights and costs by one factor, and
amounts of flow by another. A witness can change only the first factor. A certificate's member
`read` is no part of its claim, and is not passed on.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from planarcert.model.errors import LimitError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, common_denominator, to_text
from planarcert.model.problems import PROBLEMS, describe
from planarcert.verify.certificates.fields import Rejected, array, ids, integers, number
from planarcert.verify.proved.lines import Lines, indicator, raw_ids
from planarcert.verify.proved.witness import witness_lines


def claim_text(instance: Instance, certificate: dict[str, Any]) -> str:
    """Raise `LimitError` for a kind that is not covered, and `Rejected` for a malformed field."""
    problem, status, witness = (certificate[key] for key in ("problem", "status", "witness"))
    if problem == "planarity" or instance.points is not None:
        kind = "Kuratowski subgraphs" if problem == "planarity" else "point sets"
        raise LimitError(f"the proved checker does not cover {kind}")
    if problem not in PROBLEMS or status not in ("optimal", "infeasible", "unbounded"):
        raise Rejected("the problem or the status is unknown")
    graph, described = instance.graph, describe(problem)
    weights = instance.edge_weights(0 if described.family == "flow" else 1)
    weights = weights if described.weighted else (0,) * graph.m
    potentials = _exact(witness.get("potentials", []), "the potentials")
    price, unit = common_denominator([*weights, *potentials]), 1
    lines: Lines = {
        "format": [1],
        problem: [],
        "vertices": [graph.n],
        "edges": [graph.m],
        "tail": [u for u, _ in graph.ends],
        "head": [v for _, v in graph.ends],
        "weight": _times(price, weights),
    }
    solution = [] if certificate["solution"] is None else certificate["solution"]
    if described.family == "flow":
        given = certificate["given"] if "terminals" in described.reads else None
        unit = _add_network(lines, instance, given, _exact(solution, "the solution"))
    else:
        lines["solution"] = raw_ids(solution, "the solution")
    if described.family == "factor":
        lines["f"] = instance.f or integers(certificate["given"]["f"], "f", graph.n)
    if "rows" in described.reads:
        lines["row"] = indicator(instance.rows or (), graph.n)
    value = [number(certificate["value"], "the value")] if status == "optimal" else []
    lines[status] = _times(price * unit if described.weighted else unit, value)
    hints = witness_lines(instance, lines.get("f"), witness, price)
    lines = {**hints, "potentials": _times(price, potentials), **lines}
    return "".join(_line(name, numbers) for name, numbers in lines.items()) + "end\n"


def _add_network(lines: Lines, instance: Instance, given: Any, flow: list[Exact]) -> int:
    """Add the bounds, the demands or terminals, and the flow. Return the factor for amounts."""
    n, m = instance.graph.n, instance.graph.m
    capacities = instance.capacities or (None,) * m
    lines["directed"] = [int(instance.directed)]
    lines["limited"] = [int(capacity is not None) for capacity in capacities]
    amounts: dict[str, Sequence[Exact]] = {
        "solution": flow,
        "lower": instance.lowers or (0,) * m,
        "capacity": [capacity or 0 for capacity in capacities],
        "demand": instance.demands or (0,) * n,
    }
    if given is not None:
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
    lines.update({name: _times(unit, column) for name, column in amounts.items()})
    return unit


def _terminals(pairs: Any, n: int) -> list[tuple[int, Exact | None]]:
    vertices = ids([v for v, _ in pairs], "the terminals", n)
    bounds = [None if most is None else number(most, "a bound") for _, most in pairs]
    return list(zip(vertices, bounds, strict=True))


def _exact(value: Any, what: str) -> list[Exact]:
    return [number(entry, what) for entry in array(value, what)]


def _times(factor: int, numbers: Iterable[Exact]) -> list[int]:
    products = [factor * x for x in numbers]
    if any(x.denominator != 1 for x in products):
        raise Rejected("the value's denominator is not one that a solution can have")
    return [x.numerator for x in products]


def _line(name: str, numbers: Sequence[int]) -> str:
    try:
        return name + " %d" * len(numbers) % tuple(numbers) + "\n"
    except ValueError:  # Python caps the digits that it writes by itself.
        return " ".join([name, *map(to_text, numbers)]) + "\n"
