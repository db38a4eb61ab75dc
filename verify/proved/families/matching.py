"""A matching, and the sides of an assignment."""

from typing import Any

from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.verify.proved.lines import (
    FamilyPart,
    Lines,
    indicator,
    raw_ids,
)


def state(instance: Instance, certificate: dict[str, Any], solution: Any) -> FamilyPart:
    lines: Lines = {"solution": raw_ids(solution, "the solution")}
    if "rows" in describe(certificate["problem"]).reads:
        lines["row"] = indicator(instance.rows or (), instance.graph.n)
    return FamilyPart(lines, default_weight=1, unit=1)
