"""The lines of integers that the proved checker reads. The claim uses these too: trusted."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from planarcert.model.numbers import Exact
from planarcert.verify.certificates.fields import Rejected, array, number

Lines = dict[str, Sequence[int]]


class FamilyPart(NamedTuple):
    """What one family of problems adds to the statement of a claim."""

    # The solution, and what the problem reads beside the graph and the weights.
    lines: Lines
    # The weight of an edge if the instance gives none.
    default_weight: int
    # The factor that made the solution's amounts whole.
    unit: int
    # The greatest weight that a solution's edges may have. It is scaled with the weights.
    max_cost: Exact | None = None


def indicator(members: Iterable[int], n: int) -> list[int]:
    flags = [0] * n
    for v in members:
        flags[v] = 1
    return flags


def raw_ids(value: Any, what: str) -> list[int]:
    """Their range and their repeats are left for the proved checker to judge."""
    if not set(map(type, array(value, what))) <= {int}:
        raise Rejected(f"{what} holds something that is not an id")
    return list(value)


def exact_numbers(value: Any, what: str) -> list[Exact]:
    return [number(entry, what) for entry in array(value, what)]


def times(factor: int, numbers: Iterable[Exact]) -> list[int]:
    """Multiply by a factor that must make every number whole."""
    products = [factor * x for x in numbers]
    if any(x.denominator != 1 for x in products):
        raise Rejected("the value's denominator is not one that a solution can have")
    return [x.numerator for x in products]
