"""The records of the reduction from T-joins to perfect matching.

In all of them no weight is negative, and `odd` has 1 for a terminal and 0 for any other vertex.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from planarcert.model.dual import Dual
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps import Step


@dataclass(frozen=True)
class Splitting(Step):
    """`plane` has degrees of at most 3, and on its first m edges the same joins as `graph`.

    Its vertex x is a piece of the vertex `owners[x]`. Its further edges make a tree of each
    vertex's pieces, and those have an odd number of terminals just if the vertex is one.
    """

    name = "splitting"
    graph: Graph
    odd: Sequence[int]
    plane: PlaneGraph
    plane_odd: Sequence[int]
    owners: Sequence[int]


@dataclass(frozen=True)
class ParityGadget(Step):
    """Without some of its interface, `plane` has a perfect matching just if their parity is `odd`.

    The interface lies on one face, as that of a `Gadget` does.
    """

    name = "parity_gadget"
    plane: PlaneGraph
    degree: int
    odd: int


@dataclass(frozen=True)
class JoinReduction(Step):
    """`matching` is perfect in the gadget graph `plane`.

    Its edges among the first m, which are those of `graph`, are a minimum join.
    """

    name = "join_reduction"
    graph: Graph
    weights: Sequence[int]
    odd: Sequence[int]
    plane: PlaneGraph
    matching: Sequence[int]


@dataclass(frozen=True)
class Packing(Step):
    """`packing` is a packing of T-cuts that avoids the root, and is worth the join's `weight`."""

    name = "packing"
    graph: Graph
    weights: Sequence[int]
    odd: Sequence[int]
    root: int
    weight: int
    packing: Dual
