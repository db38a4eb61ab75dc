"""Optimal matchings, assignments and flows as VIPR 1.0 proofs, for an outside checker.

The file states the integer program, our solution, and the derivation of a matching bound.
"""

from typing import Any, assert_never

from planarcert.export.vipr import flow, limits, matching
from planarcert.model.errors import LimitError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.verify.certificates.claim import read_claim
from planarcert.verify.certificates.given import completed

PROBLEMS = (
    "min-perfect-matching",
    "max-perfect-matching",
    "max-weight-matching",
    "assignment",
    "max-assignment",
    "limited-assignment",
    "max-limited-assignment",
    "min-cost-flow",
    "transport",
    "max-flow",
)

_SCOPE = f"VIPR export is for optimal answers to {', '.join(PROBLEMS)}"


def require_exportable(problem: str, status: str = "optimal") -> None:
    """Raise `LimitError` unless such an answer has a VIPR proof."""
    if problem not in PROBLEMS or status != "optimal":
        raise LimitError(_SCOPE)


def vipr_text(instance: Instance, certificate: dict[str, Any]) -> str:
    """Return the proof for a certificate that has passed the checker, or raise `LimitError`."""
    problem = certificate["problem"]
    require_exportable(problem, certificate["status"])
    instance = completed(instance, read_claim(certificate, problem)).instance
    match family := describe(problem).family:
        case "matching":
            return matching.proof(instance, certificate)
        case "factor":
            if "gadget" in certificate["witness"]:
                raise LimitError("VIPR export needs vertex duals, and this witness has gadgets")
            return limits.proof(instance, certificate)
        case "join" | "tour" | "cut":
            raise LimitError(_SCOPE)
        case "flow":
            return flow.proof(instance, certificate)
        case _:
            assert_never(family)
