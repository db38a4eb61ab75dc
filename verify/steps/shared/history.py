"""The checks that need a whole run: its depth, and the limits that its steps are given.

A record can only repeat the limit that its step was handed, and the clock counts only what it is
told. So both are worked out again here, from the sequence of records alone.
"""

from collections.abc import Sequence

from planarcert.model.plane import PlaneGraph
from planarcert.model.steps import Step, matching
from planarcert.model.steps.dependence import Component, Region, Rounds, RoutineCall
from planarcert.model.steps.reductions import FlowScale, FlowStep, MaximumMatching
from planarcert.verify.steps.shared.outcome import require

_ANSWERS = (matching.MatchingWeights, matching.AllowedEdges, matching.MissableVertices)
# The records of work inside one component or region. Any other record is about the whole problem.
_LOCAL = (
    *_ANSWERS,
    matching.Orientation,
    matching.CriticalDual,
    matching.Minor,
    matching.Selection,
    matching.EvenWalks,
    matching.Progress,
    matching.Snapshot,
    MaximumMatching,
)


def is_oracle_round(step: Step) -> bool:
    """Tell an oracle's answer from the partial results on the way to it, which are not embedded."""
    return isinstance(step, _ANSWERS) and isinstance(step.graph, PlaneGraph)


def is_inside_a_pass(step: Step) -> bool:
    """Tell whether the record comes from a step that a pass or a region has called."""
    return isinstance(step, _LOCAL) and not isinstance(step, matching.Snapshot | MaximumMatching)


class Chains:
    """An observer that measures the longest chain of dependent rounds, as `longest`.

    A round depends on every earlier round about any of the same vertices. Outside a component or a
    region it is about all vertices. Each vertex of a separator is a round, whether or not the
    oracle is asked about it.
    """

    def __init__(self) -> None:
        self.longest = 0
        # The rounds that all vertices have waited for, and the vertices that have waited for more.
        self._common = 0
        self._waited: dict[int, int] = {}
        self._vertices: Sequence[int] | None = None
        # The rounds of the present separator that no answer has been matched with.
        self._counted = 0

    def __call__(self, step: Step) -> None:
        if isinstance(step, Component):
            self._vertices, self._counted = [v for node in step.nodes for v in node], 0
        elif isinstance(step, Region):
            self._vertices, self._counted = step.vertices, len(step.separator)
            self._wait(len(step.separator))
        elif not isinstance(step, _LOCAL):
            self._common, self._waited = self.longest, {}
            self._vertices, self._counted = None, 0
        elif is_oracle_round(step) and self._counted:
            self._counted -= 1
        elif is_oracle_round(step):
            self._wait(1)

    def _wait(self, rounds: int) -> None:
        if self._vertices is None:
            self._common = self.longest = self.longest + rounds
            return
        start = max((self._waited.get(v, self._common) for v in self._vertices), default=0)
        self._waited.update(dict.fromkeys(self._vertices, start + rounds))
        self.longest = max(self.longest, start + rounds)


class Calls:
    """An observer that follows the nodes and the recursive calls of the main routine.

    It raises `Failed` if a record states other nodes, sizes or limits than those that follow from
    the contractions and the matched edges before it. A node's limit is half the order of its call.
    """

    def __init__(self) -> None:
        # For each vertex: the vertices of its node, and the order of the innermost call on it.
        self._node: list[frozenset[int]] = []
        self._order: list[int] = []
        # The nodes of the present component, or None outside the main routine.
        self._component: list[frozenset[int]] | None = None

    def __call__(self, step: Step) -> None:
        if isinstance(step, RoutineCall):
            self._node = [frozenset([v]) for v in range(step.graph.n)]
            self._order = [step.graph.n] * step.graph.n
        if isinstance(step, Component):
            self._component = self._known(step.nodes)
            self._require_limit(step.limit, self._component)
        elif not isinstance(step, _LOCAL):
            self._component = None
        elif isinstance(step, matching.Snapshot) and step.matched:
            for node in self._known(step.nodes):
                for v in node:
                    self._node[v], self._order[v] = frozenset([v]), len(node) - 1
        elif self._component is None:
            return
        elif isinstance(step, matching.Minor):
            self._component = self._contracted(step, self._component)
        elif isinstance(step, _ANSWERS):
            asked, nodes = step.graph.n, len(self._component)
            require(asked == nodes, f"the oracle saw {asked} nodes of a component that has {nodes}")

    def _known(self, nodes: Sequence[Sequence[int]]) -> list[frozenset[int]]:
        known = [self._node[node[0]] for node in nodes]
        for stated, true in zip(nodes, known, strict=True):
            same = len(stated) == len(true) and true == set(stated)
            require(same, f"the node of vertex {stated[0]} is not the one that was contracted")
        return known

    def _require_limit(self, limit: int, nodes: list[frozenset[int]]) -> None:
        for order in {self._order[min(node)] for node in nodes}:
            fault = f"a call on {order} vertices limits its nodes to {limit}, not {order // 2}"
            require(limit == order // 2, fault)

    def _contracted(
        self, step: matching.Minor, nodes: list[frozenset[int]]
    ) -> list[frozenset[int]]:
        self._require_limit(step.limit, nodes)
        require(list(step.sizes) == list(map(len, nodes)), "a node's size is misstated")
        groups: list[list[int]] = [[] for _ in range(step.result.n)]
        for part, node in zip(step.part_of, nodes, strict=True):
            groups[part] += node
        merged = list(map(frozenset, groups))
        for node in merged:
            for v in node:
                self._node[v] = node
        return merged


class History:
    """An observer of every record of one run, in order. It raises `Failed` at the first fault."""

    def __init__(self) -> None:
        self._chains, self._calls = Chains(), Calls()
        # The radius of each flow step since the last scale ended.
        self._radii: list[int] = []

    def __call__(self, step: Step) -> None:
        self._chains(step)
        self._calls(step)
        if isinstance(step, Rounds):
            # The message has no numbers, since a replay starts its clock at 0.
            wrong = "fewer" if step.rounds < self._chains.longest else "more"
            fault = f"the clock shows {wrong} rounds than the longest chain of dependent records"
            require(step.rounds == self._chains.longest, fault)
        elif isinstance(step, FlowStep):
            self._radii.append(step.radius)
        elif isinstance(step, FlowScale):
            taken, self._radii = self._radii, []
            require(list(step.radii) == taken, f"the steps had the radii {taken}, not those stated")
