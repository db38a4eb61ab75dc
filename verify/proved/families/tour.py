"""A postman's tour, as its darts in order."""

from typing import Any

from planarcert.verify.proved.lines import FamilyPart, raw_ids


def state(solution: Any) -> FamilyPart:
    return FamilyPart({"solution": raw_ids(solution, "the solution")}, default_weight=1, unit=1)
