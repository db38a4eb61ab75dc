"""The records of the reductions to perfect matching, and of the algorithms built on them."""

from collections.abc import Sequence
from dataclasses import dataclass

from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps import Step
from planarcert.model.transport import Transport


@dataclass(frozen=True)
class Gadget(Step):
    """Without a subset of its interface, `plane` has a perfect matching just when that has size f.

    The interface is the vertices 0..degree-1. They lie in this order on one face, each with its
    corner in that face before its first dart.
    """

    name = "gadget"
    plane: PlaneGraph
    degree: int
    f: int


@dataclass(frozen=True)
class Planarity(Step):
    """The graph that a reduction has just built is plane."""

    name = "planarity"
    reduction: str
    plane: PlaneGraph

    @property
    def counted_as(self) -> str:
        return self.reduction


@dataclass(frozen=True)
class FactorReduction(Step):
    """`matching` is perfect in the gadget graph `plane`, and None if there is no f-factor.

    Its edges among the first m, which are those of `graph`, are a minimum f-factor.
    """

    name = "factor_reduction"
    graph: Graph
    weights: Sequence[int]
    f: Sequence[int]
    plane: PlaneGraph
    matching: Sequence[int] | None


@dataclass(frozen=True)
class BipartiteReduction(Step):
    """`matching` has maximum weight w, and the 2-factor `factor` of `plane` has 2 (w + offset).

    `plane` has degree at most 8, and at most 4 m vertices for the m edges of `graph`.
    """

    name = "bipartite_reduction"
    graph: Graph
    weights: Sequence[int]
    plane: PlaneGraph
    plane_weights: Sequence[int]
    factor: Sequence[int]
    offset: int
    matching: Sequence[int]


@dataclass(frozen=True)
class Separator(Step):
    """At most 4 sqrt(n) vertices, without which no component has more than 2n/3."""

    name = "separator"
    graph: Graph
    separator: Sequence[int]


@dataclass(frozen=True)
class MaximumMatching(Step):
    """`covered` is the vertex set of a matching of maximum size."""

    name = "maximum_matching"
    graph: Graph
    covered: Sequence[int]


@dataclass(frozen=True)
class FlowReduction(Step):
    """The f-factor `factor` of `plane` weighs `multiplier` times the optimum, plus `offset`.

    It is None if the transport problem is infeasible.
    """

    name = "flow_reduction"
    transport: Transport
    plane: PlaneGraph
    weights: Sequence[int]
    f: Sequence[int]
    factor: Sequence[int] | None
    multiplier: int
    offset: int


@dataclass(frozen=True)
class FlowStep(Step):
    """`after` is cheaper than `before`, and both are feasible.

    It is the best flow that moves at most `radius` units from any vertex to any one neighbour.
    """

    name = "flow_step"
    transport: Transport
    before: Sequence[int]
    radius: int
    after: Sequence[int]


@dataclass(frozen=True)
class FlowSnapshot(Step):
    """The flow after the last `FlowStep`, in the terms of the next `FlowScale`, for traces."""

    name = "flow_snapshot"
    checked = False
    flow: Sequence[int]

    @property
    def counted_as(self) -> str:
        return FlowScale.name


@dataclass(frozen=True)
class FlowScale(Step):
    """Steps of these radii moved multiples of `unit`, until no cycle with that much room helps.

    Both flows keep the vertices' ranges, and no arc is further from its bounds afterwards. If
    `before` breaks a bound, a cycle helps by moving an arc towards its bounds, which counts as a
    cost of -1; otherwise by its own cost. The potentials prove that none does. The last one is
    that of a hub, which supplies each vertex's net outflow.
    """

    name = "flow_scale"
    transport: Transport
    unit: int
    before: Sequence[int]
    after: Sequence[int]
    potentials: Sequence[int]
    radii: Sequence[int]
    # The oracle refused a wider step, so the number of steps has no bound.
    narrowed: bool = False


@dataclass(frozen=True)
class Flow(Step):
    """An optimal flow, or None if there is no feasible one."""

    name = "flow"
    transport: Transport
    flow: Sequence[int] | None
