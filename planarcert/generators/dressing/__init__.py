"""Seeded weights, degrees, directions and capacities for a bare graph."""

from random import Random
from typing import assert_never

from planarcert.generators.dressing.factor import with_degrees, with_limits
from planarcert.generators.dressing.flow import (
    with_demands,
    with_large_amounts,
    with_surplus,
    with_terminals,
)
from planarcert.generators.dressing.join import with_lengths, with_parities
from planarcert.generators.dressing.matching import planted_weights, with_sides
from planarcert.model.instance import Instance
from planarcert.model.problems import describe

__all__ = [
    "dressed_for",
    "planted_weights",
    "with_degrees",
    "with_demands",
    "with_large_amounts",
    "with_terminals",
]


def dressed_for(problem: str, instance: Instance, random: Random) -> Instance:
    """Add at random what the problem reads beside the weights, unless the instance has its own."""
    kind = describe(problem)
    match family := kind.family:
        case "matching":
            return with_sides(instance, random) if "rows" in kind.reads else instance
        case "factor":
            return with_limits(problem, instance, random)
        case "flow":
            if kind.surplus:
                return with_surplus(instance, random)
            return (with_demands if "demand" in kind.reads else with_terminals)(instance, random)
        case "join":
            return with_parities(instance, random)
        case "tour":
            return with_lengths(instance)
        case "cut":
            return instance
        case _:
            assert_never(family)
