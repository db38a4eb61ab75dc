"""What an answer to each family of problems is made of. The readers ask this, not the family."""

from typing import NamedTuple, assert_never

from planarcert.model.problems import describe


class Shape(NamedTuple):
    # The answer gives an amount for each arc. Otherwise it is a set of edges.
    flow: bool
    # No two of its edges share a vertex.
    disjoint: bool
    # Its edges are the steps of a walk, in order, and may repeat.
    walk: bool = False
    # It has no edges, but is the set of vertices on one side of a cut.
    side: bool = False


def shape_of(problem: str) -> Shape:
    """Return the shape of the answers to one of `PROBLEMS`."""
    match family := describe(problem).family:
        case "matching":
            return Shape(flow=False, disjoint=True)
        case "factor" | "join":
            return Shape(flow=False, disjoint=False)
        case "flow":
            return Shape(flow=True, disjoint=False)
        case "tour":
            return Shape(flow=False, disjoint=False, walk=True)
        case "cut":
            return Shape(flow=False, disjoint=False, side=True)
        case _:
            assert_never(family)
