"""Each problem, described once. Other modules ask `describe`, and compare no names."""

from collections.abc import Iterable
from typing import Any, Literal, NamedTuple, cast

from planarcert.model.counts import COUNTS

# The problems of a family share a kind of solution, and so one module in each layer. A layer
# picks that module with a `match` that ends in `assert_never`, so mypy finds a missing family.
Family = Literal["matching", "factor", "flow", "join", "tour", "cut"]

# What is not an optimisation problem has no family. This value equals no member of `Family`, so
# such a `match` raises on it and never takes it for one of them.
_NO_FAMILY = cast(Family, "")


class Problem(NamedTuple):
    family: Family
    # What it takes from the input, beside the graph. From each edge: "weight", "capacity" and
    # "lower". From each vertex or a flag: "f", "demand", "terminals" (sources and sinks), "rows",
    # "parities" (a T-join's terminals and boundary), "start" and "max_cost". The readers,
    # `require_wellformed` and a certificate's `given` go by these, and not by the family.
    reads: tuple[str, ...]
    # The weight or cost times `sign` is minimised.
    sign: int = 1
    # The size or amount is maximised, and weights only choose among the largest.
    largest: bool = False
    # Every vertex has its full degree, which is 1 or f, or at least f_low if there is one.
    perfect: bool = False
    # The first version of the certificate format that has this problem.
    version: int = 1
    # The problem is defined only where no weight is negative.
    lengths: bool = False
    # A negative demand is a supply that need not be used up.
    surplus: bool = False

    @property
    def weighted(self) -> bool:
        return "weight" in self.reads


_ARCS = ("capacity", "lower")
_LIMITS = ("weight", "rows", "f")
_PROBLEMS = {
    "min-perfect-matching": Problem("matching", ("weight",), perfect=True),
    "max-perfect-matching": Problem("matching", ("weight",), -1, perfect=True),
    "max-weight-matching": Problem("matching", ("weight",), -1),
    "max-matching": Problem("matching", (), -1, largest=True),
    "min-f-factor": Problem("factor", ("weight", "f"), perfect=True),
    "max-f-factor": Problem("factor", ("weight", "f"), -1, perfect=True),
    "min-cost-flow": Problem("flow", ("weight", *_ARCS, "demand")),
    "max-flow": Problem("flow", (*_ARCS, "terminals"), -1, largest=True),
    "min-cost-max-flow": Problem("flow", ("weight", *_ARCS, "terminals"), largest=True),
    "min-weight-matching": Problem("matching", ("weight",), largest=True, version=2),
    "max-weight-max-matching": Problem("matching", ("weight",), -1, largest=True, version=2),
    "assignment": Problem("matching", ("weight", "rows"), largest=True, version=2),
    "max-assignment": Problem("matching", ("weight", "rows"), -1, largest=True, version=2),
    "min-t-join": Problem("join", ("weight", "parities"), version=3),
    "postman": Problem("tour", ("weight", "start"), version=3, lengths=True),
    "max-cut": Problem("cut", ("weight",), -1, version=3),
    "limited-assignment": Problem("factor", _LIMITS, perfect=True, version=3),
    "max-limited-assignment": Problem("factor", _LIMITS, -1, perfect=True, version=3),
    "partial-assignment": Problem("factor", (*_LIMITS, "max_cost"), largest=True, version=3),
    "max-partial-assignment": Problem("factor", _LIMITS, -1, largest=True, version=3),
    "transport": Problem("flow", ("weight", *_ARCS, "demand"), version=3, surplus=True),
}
PROBLEMS = tuple(_PROBLEMS)
# The first version of the certificate format that has the member `read`.
_READ_VERSION = 3


def describe(problem: str | None) -> Problem:
    """Return the description. With no problem, every field is read. Planarity reads none."""
    if problem is None:
        return Problem(_NO_FAMILY, ("weight", *_ARCS, "f", "demand", "terminals"))
    return _PROBLEMS.get(problem, Problem(_NO_FAMILY, ()))


def format_version(
    problem: str, given: dict[str, Any], witness: dict[str, Any], read: bool = False
) -> int:
    """Return the lowest version of the format that can say what a certificate says.

    `read` tells whether the certificate has the member of that name.
    """
    return max(
        describe(problem).version,
        2 if "digits" in given or witness.get("gadget") == "grid" else 1,
        3 if "f_low" in given else 1,
        _READ_VERSION if read else 1,
        3 if problem in COUNTS or "distance" in given else 1,
    )


def with_reading(certificate: dict[str, Any], options: Iterable[str]) -> dict[str, Any]:
    """Return a copy of a certificate that records the options with which its input was read."""
    version = max(certificate["version"], _READ_VERSION)
    return certificate | {"version": version, "read": {"options": list(options)}}
