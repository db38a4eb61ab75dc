"""Writing certificates. The checker reads them with code of its own."""

from collections.abc import Iterable, Sequence
from typing import Any

from planarcert.algorithms.basics.connectivity import degrees
from planarcert.model.degrees import degree_limits
from planarcert.model.dual import Dual
from planarcert.model.instance import Instance, Parities, Terminal
from planarcert.model.numbers import Exact, common_denominator, to_text
from planarcert.model.problems import describe, format_version

Certificate = dict[str, Any]

# Beyond this many JSON readers round an integer, so it is written as a string.
_SAFE_INTEGER = 2**53


def scaled(numbers: Sequence[Exact], sign: int = 1) -> tuple[list[int], int]:
    """Return `sign` times the numbers as integers, and the positive factor that made them so."""
    scale = common_denominator(numbers)
    if scale == 1:
        return [sign * x.numerator for x in numbers], 1
    return [sign * x.numerator * (scale // x.denominator) for x in numbers], scale


def costs_to_minimise(problem: str, instance: Instance) -> tuple[list[int], int]:
    return scaled(instance.edge_weights(), describe(problem).sign)


def number_fields(numbers: Iterable[Exact]) -> list[int | str]:
    return [
        x.numerator if x.denominator == 1 and abs(x.numerator) < _SAFE_INTEGER else to_text(x)
        for x in numbers
    ]


def dual_field(dual: Dual, weight_scale: int) -> dict[str, Any]:
    """Write a dual that was computed for `weight_scale` times the instance's weights."""
    return {
        "scale": number_fields([dual.scale * weight_scale])[0],
        "vertex_duals": number_fields(dual.vertex_duals),
        "innermost": list(dual.innermost),
        "parents": list(dual.parents),
        "set_duals": number_fields(dual.set_duals),
    }


def certificate(
    problem: str,
    instance: Instance,
    status: str,
    witness: dict[str, Any],
    value: Exact | None = None,
    solution: list[Any] | None = None,
    bound: Exact | None = None,
) -> Certificate:
    """Write a certificate. Only the status "bounded" has a `bound`."""
    given: dict[str, Any] = {}
    if "f" in describe(problem).reads:
        given = _limits(problem, instance)
    elif describe(problem).surplus:
        given = {"demands": number_fields(instance.demands or (0,) * instance.graph.n)}
    elif "terminals" in describe(problem).reads:
        given = {"sources": _terminals(instance.sources), "sinks": _terminals(instance.sinks)}
    elif "parities" in describe(problem).reads:
        terminals, boundary = instance.parities or Parities()
        given = {"terminals": sorted(terminals), "boundary": sorted(boundary)}
    elif instance.points is not None:
        given = instance.points.given()
    return {
        "format": "planarcert",
        "version": format_version(problem, given, witness),
        "problem": problem,
        "given": given,
        "status": status,
        "value": None if value is None else to_text(value),
        **({} if bound is None else {"bound": to_text(bound)}),
        "solution": solution,
        "witness": witness,
    }


def optimal_edges(
    problem: str, instance: Instance, edges: Iterable[int], witness: dict[str, Any]
) -> Certificate:
    """Certify a matching, a factor or a join."""
    chosen, weights = sorted(edges), instance.edge_weights()
    value = sum(weights[e] for e in chosen) if describe(problem).weighted else len(chosen)
    return certificate(problem, instance, "optimal", witness, value, chosen)


def from_perfect_matching(
    problem: str,
    instance: Instance,
    found: tuple[list[int], Dual] | list[int],
    weight_scale: int,
    gadget: dict[str, Any],
) -> Certificate:
    """Certify a matching with its dual, or a Tutte set, of the instance or its gadget graph."""
    if isinstance(found, list):
        return certificate(problem, instance, "infeasible", {**gadget, "tutte_set": found})
    edges = [e for e in found[0] if e < instance.graph.m]
    witness = {**gadget, "dual": dual_field(found[1], weight_scale)}
    return optimal_edges(problem, instance, edges, witness)


def plainly_no_factor(problem: str, instance: Instance) -> Certificate | None:
    """Certify an f above a degree or of odd sum. Otherwise gadgets can be built."""
    f = instance.f or ()
    for v, degree in enumerate(degrees(instance.graph)):
        if f[v] > degree:
            return certificate(problem, instance, "infeasible", {"vertex": v})
    if sum(f) % 2:
        return certificate(problem, instance, "infeasible", {"odd_sum": list(range(len(f)))})
    return None


def _limits(problem: str, instance: Instance) -> dict[str, Any]:
    kind, (low, high) = describe(problem), degree_limits(problem, instance)
    given: dict[str, Any] = {"f": number_fields(high)}
    if low != high and not kind.largest:
        given["f_low"] = number_fields(low)
    if instance.max_cost is not None and "max_cost" in kind.reads:
        given["max_cost"] = to_text(instance.max_cost)
    return given


def _terminals(terminals: Iterable[Terminal]) -> list[list[Any]]:
    return [[v, None if bound is None else to_text(bound)] for v, bound in terminals]
