"""The tolerance, and the demands that it lets miss zero. No solver is loaded here.

The trusted checker knows no tolerance. It is given the adjusted instance, and the input as it
stands has no flow at all, so a certificate with a flow cannot pass for that input.
"""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from planarcert.formats.guards import at, shown
from planarcert.formats.numerals import decimal_text, exact
from planarcert.model.display import readable
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio, to_text
from planarcert.model.problems import describe
from planarcert.verify.certificates import Verdict, check

# A fault within this tolerance looks like rounding.
_TINY = ratio(1, 10**6)
# The share of a large double that some dozens of additions can leave on a small one.
ROUNDING = ratio(1, 10**14)
# Of the numbers beside a fault. Not less, since a preflow leaves the rounding of unused capacities.
VISIBLE = ratio(1, 10**4)


class Adjustment(NamedTuple):
    """A vertex's demand, as given and as used."""

    vertex: Hashable
    given: Exact
    used: Exact

    def as_json(self) -> dict[str, str]:
        return {
            "vertex": str(self.vertex),
            "given": to_text(self.given),
            "used": to_text(self.used),
        }


def tolerance_of(value: Any) -> Exact:
    """None allows nothing."""
    with at("the tolerance"):
        tolerance = 0 if value is None else exact(value)
        if not 0 <= tolerance < 1:
            raise InputError(f"it is relative, so at least 0 and below 1, not {shown(value)}")
    return tolerance


def distance(a: Exact, b: Exact = 0) -> Exact:
    """A whole result is an `int`."""
    return exact(max(a - b, b - a))


def within(fault: Exact, size: Exact, tolerance: Exact) -> bool:
    """The one meaning of the tolerance: a fault's share of the size of the numbers."""
    return distance(fault) <= tolerance * size


def advice(fault: Exact, size: Exact, tolerance: Exact) -> str:
    """Return what to add to the words for a fault that is not allowed."""
    if tolerance:
        return f"; the tolerance allows {readable(tolerance * size)}"
    if within(fault, size, _TINY):
        return "; that is tiny, and tolerance= or --tolerance can allow for rounding"
    return ""


def balanced(
    problem: str, instance: Instance, tolerance: Exact
) -> tuple[Instance, tuple[Adjustment, ...]]:
    """Make the demands of each connected part add up to zero, if they do within the tolerance.

    The first of the largest demands or supplies on the side that is in excess is made smaller.
    """
    if not (tolerance and instance.demands and "demand" in describe(problem).reads):
        return instance, ()
    demands, adjustments = list(instance.demands), []
    for part in _with_demands(instance):
        excess = sum(demands[v] for v in part)
        if excess and within(excess, max(distance(demands[v]) for v in part), tolerance):
            v = (max if excess > 0 else min)(part, key=demands.__getitem__)
            used = exact(demands[v] - excess)
            adjustments.append(Adjustment(instance.label(v), demands[v], used))
            demands[v] = used
    return replace(instance, demands=tuple(demands)), tuple(adjustments)


def _with_demands(instance: Instance) -> list[list[int]]:
    """List, for each connected part, its vertices that have a demand."""
    leader = list(range(instance.graph.n))

    def find(v: int) -> int:
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    for u, v in instance.graph.ends:
        leader[find(u)] = find(v)
    parts: dict[int, list[int]] = {}
    for v, demand in enumerate(instance.demands or ()):
        if demand:
            parts.setdefault(find(v), []).append(v)
    return list(parts.values())


def in_words(adjustments: Sequence[Adjustment]) -> str:
    changes = (
        f"vertex {x.vertex} from {decimal_text(x.given)} to {decimal_text(x.used)}"
        for x in adjustments
    )
    return f"with the demand adjusted at {', '.join(changes)}"


class Checked(NamedTuple):
    verdict: Verdict
    # What the checker was given.
    instance: Instance
    adjustments: tuple[Adjustment, ...]


def check_adjusted(
    instance: Instance, certificate: Any, problem: str | None, tolerance: Exact
) -> Checked:
    """Repeat the adjustment, ask the trusted checker, and say so in the verdict."""
    claimed = certificate.get("problem") if isinstance(certificate, dict) else None
    claimed = claimed if isinstance(claimed, str) else ""
    adjusted, adjustments = balanced(claimed, instance, tolerance)
    verdict = check(adjusted, certificate, problem)
    if adjustments:
        verdict = replace(verdict, reason=f"{in_words(adjustments)}: {verdict.reason}")
    elif not verdict and not tolerance and balanced(claimed, instance, _TINY)[1]:
        hint = "the demands just miss zero, so repeat any tolerance that was used to solve"
        verdict = replace(verdict, reason=f"{verdict.reason}; {hint}")
    return Checked(verdict, adjusted, adjustments)
