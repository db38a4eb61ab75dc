"""Limits and options turn a problem into a variant, with its own name and certificate."""

from dataclasses import replace
from typing import Any, NamedTuple

from planarcert.formats.guards import at
from planarcert.formats.meaning.limits import stated_limits, with_bounds
from planarcert.formats.numerals import exact_or_unlimited
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe

_LIMITED = {"assignment": "limited-assignment", "max-assignment": "max-limited-assignment"}
_PARTIAL = {"assignment": "partial-assignment", "max-assignment": "max-partial-assignment"}
_SURPLUS = {"min-cost-flow": "transport"}
_PLAIN = {name: plain for x in (_LIMITED, _PARTIAL, _SURPLUS) for plain, name in x.items()}


def plain_problem(problem: str) -> str:
    """Return the problem of which this one is a variant, or else itself."""
    return _PLAIN.get(problem, problem)


def asked_problem(problem: str, partial: bool = False, surplus: bool = False) -> str:
    """Return the variant that the options ask for. An option that does not fit changes nothing."""
    if partial:
        problem = _PARTIAL.get(plain_problem(problem), problem)
    return _SURPLUS.get(problem, problem) if surplus else problem


def posed_problem(problem: str, instance: Instance) -> str:
    """Return the problem that is really posed: an assignment with limits is a limited one."""
    return _LIMITED.get(problem, problem) if stated_limits(instance) else problem


def posed_instance(problem: str | None, instance: Instance, max_cost: Any = None) -> Instance:
    """Return the instance with the degrees and the greatest cost that its posed problem reads."""
    if max_cost is not None and "rows" in describe(problem).reads:
        if describe(problem).sign < 0:
            raise InputError(
                "a greatest cost has no meaning when scores are maximised; forbid the pairs that "
                "score too little, or negate the scores"
            )
        with at("the greatest cost"):
            instance = replace(instance, max_cost=exact_or_unlimited(max_cost))
    return with_bounds(instance, problem and posed_problem(problem, instance))


def insisted_problem(
    named: str | None, claimed: str, limited: bool, partial: bool, surplus: bool
) -> str | None:
    """Return the problem on which the options of `check` insist, or None if they allow any.

    `named` is the user's own choice, and `claimed` is the certificate's.
    """
    if not (limited or partial or surplus):
        return named
    if surplus:
        return asked_problem(named or "transport", surplus=True)
    fitting = claimed if "rows" in describe(claimed).reads else "assignment"
    return asked_problem(named or fitting, partial)


def unasked_terms(certificate: Any, instance: Instance) -> str:
    """Say what an accepted certificate adds to an assignment's options, or return "".

    Options pose the whole problem, as they do when solving: with none for it, a limit is 1 and no
    cost is too high. Otherwise a certificate could forbid every pair, and prove that 0 is optimal.
    """
    if "rows" not in describe(certificate["problem"]).reads:
        return ""
    given = certificate["given"]
    if instance.max_cost is None and "max_cost" in given:
        return "the certificate has a max_cost, and the options have none"
    if instance.f is None and any(limit != 1 for limit in given.get("f", ())):
        return "the certificate has limits other than 1, and the options have none"
    return ""


class Expected(NamedTuple):
    # The problem that a certificate must be for, or None for any.
    problem: str | None
    # What the verdict must add about the input's limits, or "".
    remark: str = ""


def expected_problem(
    asked: str | None, certificate: Any, instance: Instance, firm: bool
) -> Expected:
    """Hold a certificate to the instance's limits. `asked` is the problem that the user names.

    Version 2 of the format was written when an assignment's file could have no limits, so such a
    certificate may leave them out, and the verdict then says so. It may not if they are `firm`,
    as those are that the user gave as options.
    """
    claim = certificate if isinstance(certificate, dict) else {}
    claimed = claim.get("problem")
    if claimed not in tuple(_LIMITED) or not stated_limits(instance):
        return Expected(asked and posed_problem(asked, instance))
    if firm or claim.get("version") != 2:
        return Expected(posed_problem(asked or claimed, instance))
    return Expected(asked, "; the limits in the input are no part of this claim")
