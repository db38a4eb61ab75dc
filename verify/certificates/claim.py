"""The members that every certificate has: what it claims, and about which instance."""

from typing import Any, NamedTuple

from planarcert.model.counts import COUNTS
from planarcert.model.problems import PROBLEMS, Problem, describe, format_version
from planarcert.verify.certificates.fields import (
    Rejected,
    array,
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

    @property
    def has_limits(self) -> bool:
        """Tell whether a problem of the factor family is an assignment or has degree ranges."""
        return "rows" in self.kind.reads or "f_low" in self.given

    def impossible_status(self) -> Rejected:
        return Rejected(f"{self.problem} cannot have this status")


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
