"""An f-factor, and its f."""

from typing import Any

from planarcert.model.instance import Instance
from planarcert.verify.certificates.fields import integers
from planarcert.verify.proved.lines import FamilyPart, Lines, raw_ids


def state(instance: Instance, certificate: dict[str, Any], solution: Any) -> FamilyPart:
    lines: Lines = {
        "solution": raw_ids(solution, "the solution"),
        "f": instance.f or integers(certificate["given"]["f"], "f", instance.graph.n),
    }
    return FamilyPart(lines, default_weight=1, unit=1)
