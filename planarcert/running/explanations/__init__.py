"""Why a problem has no optimum, in words. Each family of problems has a module here."""

from typing import Any, assert_never

from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.running.explanations import factor, flow, join, matching
from planarcert.running.explanations.matching import odd_components

__all__ = ["odd_components", "why"]


def why(instance: Instance, certificate: dict[str, Any]) -> str | None:
    """Put a certificate of infeasibility or unboundedness into words. Any other gives None.

    The certificate must have passed the checker, and the instance must have its f or terminals.
    """
    if certificate["status"] in ("optimal", "bounded"):
        return None
    match family := describe(certificate["problem"]).family:
        case "matching":
            return matching.why(instance, certificate)
        case "factor":
            return factor.why(instance, certificate)
        case "flow":
            return flow.why(instance, certificate)
        case "join":
            return join.why_no_join(instance, certificate)
        case "tour":
            return join.why_no_tour(instance)
        case "cut":
            return None
        case _:
            assert_never(family)
