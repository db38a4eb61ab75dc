"""A set of edges with its f, and any lower limits or greatest cost."""

from typing import Any

from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.verify.certificates.fields import integers, number
from planarcert.verify.proved.lines import FamilyPart, Lines, raw_ids


def state(instance: Instance, certificate: dict[str, Any], solution: Any) -> FamilyPart:
    """What the instance lacks comes from the certificate's `given`."""
    kind, given, n = describe(certificate["problem"]), certificate["given"], instance.graph.n
    f, f_low, max_cost = instance.f, instance.f_low, None
    if f is None:
        f = tuple(integers(given["f"], "f", n))
        if f_low is None and "f_low" in given:
            f_low = tuple(integers(given["f_low"], "f_low", n))
    lines: Lines = {"solution": raw_ids(solution, "the solution"), "f": f}
    if not kind.largest and ("rows" in kind.reads or f_low not in (None, f)):
        lines["f_low"] = f_low or f
    if "max_cost" in kind.reads:
        max_cost = instance.max_cost
        if max_cost is None and "max_cost" in given:
            max_cost = number(given["max_cost"], "max_cost")
    return FamilyPart(lines, default_weight=1, unit=1, max_cost=max_cost)
