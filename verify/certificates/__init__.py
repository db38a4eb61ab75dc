"""The trusted checker. It judges a certificate against an instance by exact arithmetic alone.

docs/certificates.md is its specification, and the modules follow that page:

    claim        the members that every certificate has
    given        the member `given`, which completes the instance
    odd_sets     "Duals"
    matchings    "Perfect matchings" and "Maximum matchings", with `points` for point sets
    factors      "f-factors"
    limits       "Degree limits"
    flows        "Flows"
    joins        "T-joins", on whose bound the next two rest
    tours        "Postman tours", with `walks` for closed walks
    cuts         "Maximum cuts"
    counts       "Counts", with `counts_modular` for its randomised part
    kuratowski   "Not planar"

`fields` reads JSON values for all of them. Throughout, a condition that fails raises `Rejected`,
so a function that returns has proved what its docstring says.
"""

from dataclasses import dataclass
from typing import Any, Protocol, assert_never

from planarcert.model.counts import COUNTS
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, decimal_text
from planarcert.model.wellformed import require_wellformed

from . import counts, cuts, factors, flows, joins, kuratowski, limits, matchings, tours
from .claim import Claim, read_claim, require_format
from .fields import Rejected, number
from .given import completed


@dataclass(frozen=True)
class Verdict:
    """The result of checking a certificate. It is true if the certificate was accepted.

    Attributes
    ----------
    accepted : bool
        Whether the certificate proves its claim about the instance.
    reason : str
        If accepted, the claim that was proved. Read it: it also names any limits, terminals or
        demands that came from the certificate and not from you. Otherwise, the first fault found.

    Examples
    --------
    >>> import planarcert
    >>> costs = [[1, 5], [4, 2]]
    >>> certificate = planarcert.assignment(costs).certificate
    >>> planarcert.check(costs, certificate)
    Verdict(accepted=True, reason='assignment: optimal, value 3')
    >>> bool(planarcert.check([[9, 5], [4, 2]], certificate))
    False
    """

    accepted: bool
    reason: str

    def __bool__(self) -> bool:
        return self.accepted


class _FamilyChecker(Protocol):
    """What the module of each family offers."""

    def prove_optimal(self, instance: Instance, claim: Claim) -> Exact:
        """Prove the claim's solution feasible and optimal, and return its objective value."""

    def prove_no_optimum(self, instance: Instance, claim: Claim) -> None:
        """Prove a claim of any other status, or reject a status that the problem cannot have."""


def check(instance: Instance, certificate: Any, problem: str | None = None) -> Verdict:
    """Judge a certificate, given as parsed JSON, against an instance.

    With `problem`, a certificate for any other problem is rejected. A malformed certificate is
    rejected like a false one. `LimitError` is raised, and no verdict given, if a number or a
    gadget graph is beyond the limits in `planarcert.model.limits`.
    """
    try:
        return Verdict(True, _proved_claim(instance, certificate, problem))
    except (Rejected, InputError) as rejection:
        return Verdict(False, str(rejection))


def _proved_claim(instance: Instance, certificate: Any, expected: str | None) -> str:
    """Prove what the certificate claims, and return that claim in words."""
    claim = read_claim(certificate, expected)
    instance, proviso = completed(instance, claim)
    require_format(certificate, claim)
    require_wellformed(claim.problem, instance)

    if claim.problem in COUNTS:
        return counts.proved_count(instance, claim)

    if claim.status == "optimal" and claim.problem != "planarity":
        optimum = _checker_of(claim).prove_optimal(instance, claim)
        _require_stated_value(claim, optimum)
        return f"{claim.problem}{proviso}: optimal, value {decimal_text(optimum)}"

    if claim.status == "bounded" and claim.kind.family == "cut":
        value, bound = cuts.prove_bounded(instance, claim)
        _require_stated_value(claim, value)
        numbers = f"value {decimal_text(value)}, bound {decimal_text(bound)}"
        return f"{claim.problem}{proviso}: bounded, {numbers}"

    if claim.value is not None or (claim.solution is not None and claim.status != "unbounded"):
        raise Rejected("a certificate with this status cannot have a value or a solution")
    if claim.problem == "planarity":
        kuratowski.prove_not_planar(instance, claim)
    else:
        _checker_of(claim).prove_no_optimum(instance, claim)
    return f"{claim.problem}{proviso}: {claim.status}"


def _require_stated_value(claim: Claim, value: Exact) -> None:
    if number(claim.value, "the value") != value:
        raise Rejected(f"the stated value is not the solution's, {decimal_text(value)}")


def _checker_of(claim: Claim) -> _FamilyChecker:
    match family := claim.kind.family:
        case "matching":
            return matchings
        case "factor":
            return limits if claim.has_limits else factors
        case "flow":
            return flows
        case "join":
            return joins
        case "tour":
            return tours
        case "cut":
            return cuts
        case _:
            assert_never(family)
