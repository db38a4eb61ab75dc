"""Records that say what the other records depend on.

None has a checker of its own. `verify/steps/shared/history.py` reads them together with the rest of
a run, and recomputes from that the depth and the limits that the run reports.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from planarcert.model.graph import Graph
from planarcert.model.steps import Step


@dataclass(frozen=True)
class RoutineCall(Step):
    """The main routine is called on `graph`. Each `Component` until it ends uses these ids."""

    name = "routine_call"
    checked = False
    graph: Graph


@dataclass(frozen=True)
class Component(Step):
    """The next records are about the component of the contracted graph that has these nodes.

    Each node is listed as its vertices. The run will let none grow past `limit` vertices.
    """

    name = "component"
    checked = False
    nodes: Sequence[Sequence[int]]
    limit: int

    @property
    def counted_as(self) -> str:
        return "perfect_matching"


@dataclass(frozen=True)
class Region(Step):
    """The next records add the vertices of `separator`, one after another, to a matching.

    `vertices` are those of the whole region, in the ids of the graph that is being matched.
    """

    name = "region"
    checked = False
    vertices: Sequence[int]
    separator: Sequence[int]


@dataclass(frozen=True)
class Rounds(Step):
    """At the end of the step named `after`, the run's clock shows this many rounds."""

    name = "rounds"
    checked = False
    after: str
    rounds: int

    @property
    def counted_as(self) -> str:
        return self.after
