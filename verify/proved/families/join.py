"""A T-join, with its terminals and its boundary."""

from typing import Any

from planarcert.model.instance import Instance
from planarcert.verify.certificates.fields import ids
from planarcert.verify.proved.lines import FamilyPart, Lines, indicator, raw_ids


def state(instance: Instance, certificate: dict[str, Any], solution: Any) -> FamilyPart:
    """The terminals and the boundary are the instance's if it has them, else the certificate's."""
    n, given = instance.graph.n, certificate["given"]
    stated = [ids(given[key], f"the {key}", n) for key in ("terminals", "boundary")]
    terminals, boundary = instance.parities or stated
    lines: Lines = {
        "solution": raw_ids(solution, "the solution"),
        "terminal": indicator(terminals, n),
        "boundary": indicator(boundary, n),
    }
    return FamilyPart(lines, default_weight=1, unit=1)
