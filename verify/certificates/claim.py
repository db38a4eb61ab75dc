"""The members that every certificate has: what it claims, and about which instance."""

from dataclasses import replace
from typing import Any, NamedTuple

from planarcert.model.counts import COUNTS
from planarcert.model.instance import Instance, Parities, Terminal
from planarcert.model.numbers import decimal_text
from planarcert.model.points import PointSet
from planarcert.model.problems import PROBLEMS, Problem, describe, format_version
from planarcert.verify.certificates.fields import (
    Rejected,
    array,
    ids,
    integers,
    number,
    only,
    record,
)

_KEYS = ("format", "version", "problem", "given", "status", "value", "solution", "witness")


class Claim(NamedTuple):
    """A certificate's members. Those of type `Any` are JSON that has not been examined yet."""

    problem: str
    given: Any
    status: Any
    value: Any
    solution: Any
    witness: dict[str, Any]
    # Only the status "bounded" has this member.
    bound: Any = None

    @property
    def kind(self) -> Problem:
        return describe(self.problem)

    def impossible_status(self) -> Rejected:
        return Rejected(f"{self.problem} cannot have this status")


class Completed(NamedTuple):
    """The instance that a claim is about, and the words for what the certificate added to it."""

    instance: Instance
    proviso: str


def read_claim(certificate: Any, expected: str | None) -> Claim:
    """Return the claim of a certificate for a known problem, which is `expected` unless None."""
    if type(certificate) is dict and "read" in certificate:
        certificate = dict(certificate)
        _require_reading(certificate.pop("read"))
    bounded = type(certificate) is dict and certificate.get("status") == "bounded"
    _, _, problem, given, status, value, solution, witness, *bound = record(
        certificate, "a certificate", *_KEYS, *(["bound"] if bounded else [])
    )
    if problem not in (*PROBLEMS, *COUNTS, "planarity"):
        raise Rejected("the problem is unknown")
    if expected not in (None, problem):
        raise Rejected(f"the certificate is for {problem}, not {expected}")
    if type(witness) is not dict:
        raise Rejected("the witness must be an object")
    return Claim(problem, given, status, value, solution, witness, *bound)


def _require_reading(value: Any) -> None:
    """Require the shape of the optional member `read`. Its content is no part of the claim."""
    options = array(only(value, "options", "read"), "the options in read")
    if any(type(option) is not str for option in options):
        raise Rejected("the options in read must be strings")


def require_format(certificate: dict[str, Any], claim: Claim) -> None:
    """Require the name of the format, and the lowest version that can say what this one says."""
    needed = format_version(claim.problem, claim.given, claim.witness, "read" in certificate)
    name, version = certificate["format"], certificate["version"]
    if name != "planarcert" or type(version) is not int or version != needed:
        raise Rejected(f"the format is not planarcert, version {needed}")


def completed(instance: Instance, claim: Claim) -> Completed:
    """Join the member `given` to the instance.

    Where the instance has f or terminals, the certificate's must be the same. Where it has none,
    the certificate's are used. They are then part of the claim, so the proviso names them.
    """
    if "f" in claim.kind.reads:
        return _with_degrees(instance, claim.given)
    if "terminals" in claim.kind.reads:
        return _with_terminals(instance, claim.given)
    if "parities" in claim.kind.reads:
        return _with_parities(instance, claim.given)
    if instance.points is not None and claim.given != {}:
        return Completed(instance, _rounding(instance.points, claim.given))
    record(claim.given, "given")
    return Completed(instance, "")


def _with_degrees(instance: Instance, given: Any) -> Completed:
    f = tuple(integers(only(given, "f", "given"), "f", instance.graph.n))
    if instance.f is None:
        shown = f[:1] if len(set(f)) == 1 else f
        return Completed(replace(instance, f=f), f" with f = {', '.join(map(decimal_text, shown))}")
    if instance.f != f:
        raise Rejected("the certificate is for another f")
    return Completed(instance, "")


def _with_parities(instance: Instance, given: Any) -> Completed:
    terminals, boundary = record(given, "given", "terminals", "boundary")
    parities = Parities(
        frozenset(ids(terminals, "the terminals", instance.graph.n)),
        frozenset(ids(boundary, "the boundary", instance.graph.n)),
    )
    if instance.parities is None:
        odd, free = (", ".join(f"{instance.label(v)}" for v in sorted(part)) for part in parities)
        proviso = f" with terminals [{odd}] and boundary [{free}]"
        return Completed(replace(instance, parities=parities), proviso)
    if instance.parities != parities:
        raise Rejected("the certificate is for other terminals or another boundary")
    return Completed(instance, "")


def _with_terminals(instance: Instance, given: Any) -> Completed:
    sources, sinks = record(given, "given", "sources", "sinks")
    sources = _terminals(sources, "sources", instance.graph.n, instance.sources)
    sinks = _terminals(sinks, "sinks", instance.graph.n, instance.sinks)
    proviso = f" from {_in_words(instance, sources)} to {_in_words(instance, sinks)}"
    return Completed(replace(instance, sources=sources, sinks=sinks), proviso)


def _terminals(value: Any, what: str, n: int, stated: tuple[Terminal, ...]) -> tuple[Terminal, ...]:
    """Read pairs [vertex, bound or null]. They must be the `stated` ones, if there are any."""
    terminals = []
    for pair in array(value, what):
        vertex, bound = array(pair, f"one of the {what}", 2)
        [v] = ids([vertex], what, n)
        terminals.append((v, None if bound is None else number(bound, what)))
    if stated and set(stated) != set(terminals):
        raise Rejected(f"the certificate is for other {what}")
    return tuple(terminals)


def _in_words(instance: Instance, terminals: tuple[Terminal, ...]) -> str:
    return ", ".join(
        f"{instance.label(v)}" + ("" if bound is None else f" (at most {decimal_text(bound)})")
        for v, bound in terminals
    )


def _rounding(points: PointSet, given: Any) -> str:
    """Require that the stated digits are those of the point set, and return them in words."""
    [digits] = integers([only(given, "digits", "given")], "digits")
    if digits != points.digits:
        raise Rejected(f"the certificate is for distances of {decimal_text(digits)} digits")
    return f" with distances rounded to {digits} decimals"
