"""What an answer to each family of problems is made of. The readers ask this, not the family."""

from typing import NamedTuple, assert_never

from planarcert.model.problems import describe


class Shape(NamedTuple):
    # The answer gives an amount for each arc. Otherwise it is a set of edges.
    flow: bool
    # No two of its edges share a vertex.
    disjoint: bool


def shape_of(problem: str) -> Shape:
    """Return the shape of the answers to one of `PROBLEMS`."""
    match family := describe(problem).family:
        case "matching":
            return Shape(flow=False, disjoint=True)
        case "factor" | "join" | "tour" | "cut":
            return Shape(flow=False, disjoint=False)
        case "flow":
            return Shape(flow=True, disjoint=False)
        case _:
            assert_never(family)
