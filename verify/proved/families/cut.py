"""A cut, as the side on which each vertex lies."""

from typing import Any

from planarcert.model.instance import Instance
from planarcert.verify.certificates.fields import ids
from planarcert.verify.proved.lines import FamilyPart, indicator


def state(instance: Instance, solution: Any) -> FamilyPart:
    n = instance.graph.n
    side = indicator(ids(solution, "the solution", n), n)
    return FamilyPart({"side": side}, default_weight=1, unit=1)
