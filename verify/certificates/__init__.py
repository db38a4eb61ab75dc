"""The trusted checker. It judges a certificate against an instance by arithmetic alone."""

from dataclasses import dataclass, replace
from typing import Any

from planarcert.model.errors import InputError
from planarcert.model.instance import Instance, Terminal
from planarcert.model.numbers import to_text
from planarcert.model.problems import PROBLEMS, describe, format_version
from planarcert.model.wellformed import require_wellformed

from .factors import no_factor, optimal_factor
from .fields import Rejected, array, ids, integers, number, only, record
from .flows import no_flow, optimal_flow, unbounded_flow
from .kuratowski import not_planar
from .matchings import no_matching, optimal_matching

_KEYS = ("format", "version", "problem", "given", "status", "value", "solution", "witness")


@dataclass(frozen=True)
class Verdict:
    """True if accepted. `reason` states the claim that was proved, or the fault."""

    accepted: bool
    reason: str

    def __bool__(self) -> bool:
        return self.accepted


def check(instance: Instance, certificate: Any, problem: str | None = None) -> Verdict:
    """Judge a parsed certificate. With `problem`, it must be a certificate for that problem."""
    try:
        return Verdict(True, _proved_claim(instance, certificate, problem))
    except (Rejected, InputError) as rejection:
        return Verdict(False, str(rejection))


def _proved_claim(instance: Instance, certificate: Any, expected: str | None) -> str:
    has_reading = type(certificate) is dict and "read" in certificate
    if has_reading:
        certificate = dict(certificate)
        options = array(only(certificate.pop("read"), "options", "read"), "the options in read")
        if any(type(option) is not str for option in options):
            raise Rejected("the options in read must be strings")
    fields = record(certificate, "a certificate", *_KEYS)
    name, version, problem, given, status, value, solution, witness = fields
    if problem not in (*PROBLEMS, "planarity"):
        raise Rejected("the problem is unknown")
    if expected not in (None, problem):
        raise Rejected(f"the certificate is for {problem}, not {expected}")
    if type(witness) is not dict:
        raise Rejected("the witness must be an object")
    instance, proviso = _completed(instance, problem, given)
    needed = format_version(problem, given, witness, has_reading)
    if name != "planarcert" or type(version) is not int or version != needed:
        raise Rejected(f"the format is not planarcert, version {needed}")
    require_wellformed(problem, instance)

    kind = describe(problem)
    if status == "optimal" and problem != "planarity":
        judge = {"matching": optimal_matching, "factor": optimal_factor, "flow": optimal_flow}
        optimum = judge[kind.family](instance, problem, solution, witness)
        if number(value, "the value") != optimum:
            raise Rejected(f"the stated value is not the solution's, {to_text(optimum)}")
        return f"{problem}{proviso}: optimal, value {to_text(optimum)}"
    if value is not None or (solution is not None and status != "unbounded"):
        raise Rejected("a value or solution is stated that this status cannot have")
    if status == "unbounded" and kind.family == "flow":
        unbounded_flow(instance, problem, solution, witness)
    elif status == "infeasible" and kind.family == "flow":
        no_flow(instance, problem, witness)
    elif status == "infeasible" and kind.family == "factor":
        no_factor(instance, witness)
    elif status == "infeasible" and (kind.perfect or "rows" in kind.reads):
        no_matching(instance, only(witness, "tutte_set"), kind.perfect)
    elif status == "not-planar" and problem == "planarity":
        not_planar(instance, witness)
    else:
        raise Rejected(f"{problem} cannot have this status")
    return f"{problem}{proviso}: {status}"


def _completed(instance: Instance, problem: str, given: Any) -> tuple[Instance, str]:
    """Take f or the terminals from the certificate where the instance has none.

    What is taken is part of the claim, so it is also returned in words.
    """
    n = instance.graph.n
    if describe(problem).family == "factor":
        f = tuple(integers(only(given, "f", "given"), "f", n))
        if instance.f not in (None, f):
            raise Rejected("the certificate is for another f")
        shown = ", ".join(map(to_text, f[:1] if len(set(f)) == 1 else f))
        return replace(instance, f=f), f" with f = {shown}" if instance.f is None else ""
    if "terminals" in describe(problem).reads:
        sources, sinks = record(given, "given", "sources", "sinks")
        sources, start = _terminals(instance, sources, "sources", instance.sources)
        sinks, end = _terminals(instance, sinks, "sinks", instance.sinks)
        return replace(instance, sources=sources, sinks=sinks), f" from {start} to {end}"
    if instance.points is not None and given != {}:
        [digits] = integers([only(given, "digits", "given")], "digits")
        if digits != instance.points.digits:
            raise Rejected(f"the certificate is for distances of {to_text(digits)} digits")
        return instance, f" with distances rounded to {digits} decimals"
    record(given, "given")
    return instance, ""


def _terminals(
    instance: Instance, value: Any, what: str, stated: tuple[Terminal, ...]
) -> tuple[tuple[Terminal, ...], str]:
    terminals, names = [], []
    for vertex, bound in (array(pair, f"one of the {what}", 2) for pair in array(value, what)):
        [v] = ids([vertex], what, instance.graph.n)
        most = None if bound is None else number(bound, what)
        terminals.append((v, most))
        names.append(f"{instance.label(v)}{'' if most is None else f' (at most {to_text(most)})'}")
    if stated and set(stated) != set(terminals):
        raise Rejected(f"the certificate is for other {what}")
    return tuple(terminals), ", ".join(names)
