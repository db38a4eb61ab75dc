"""The records of the perfect matching algorithm. Ids are those of the record's own graph."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from planarcert.model.dual import Dual
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps import Step


@dataclass(frozen=True)
class Embedding(Step):
    """`plane` is `graph`, with the same ids, drawn without crossings."""

    name = "embedding"
    graph: Graph
    plane: PlaneGraph


@dataclass(frozen=True)
class Orientation(Step):
    """A Kasteleyn orientation: sign 1 directs an edge as its ends are listed, -1 against.

    In each component, all faces but at most one have an odd number of darts that agree with it.
    """

    name = "orientation"
    plane: PlaneGraph
    signs: Sequence[int]


@dataclass(frozen=True)
class MatchingWeights(Step):
    """The oracle's weight of a minimum perfect matching (None if there is none) and w(M_v).

    `without[v]` is the least weight of a matching that misses v and exactly one other vertex.
    It is empty when `optimum` is None. The answer to a question has a `PlaneGraph`. An oracle may
    also report partial results on the way to it, and those have a plain `Graph`.
    """

    name = "matching_weights"
    graph: Graph
    weights: Sequence[int]
    optimum: int | None
    without: Sequence[int]


@dataclass(frozen=True)
class AllowedEdges(Step):
    """The oracle's list of the edges that lie in some minimum perfect matching."""

    name = "allowed_edges"
    graph: Graph
    weights: Sequence[int]
    allowed: Sequence[int]


@dataclass(frozen=True)
class MissableVertices(Step):
    """The oracle's list of the vertices that some matching of maximum size misses."""

    name = "missable_vertices"
    graph: Graph
    missable: Sequence[int]


@dataclass(frozen=True)
class CriticalDual(Step):
    """An optimal dual, in the cut convention, whose sets are factor-critical on tight edges."""

    name = "critical_dual"
    graph: Graph
    weights: Sequence[int]
    dual: Dual


@dataclass(frozen=True)
class TightEdges(Step):
    """Under `new_weights`, all at least 0, the edges `kept` have the same minimum matchings."""

    name = "tight_edges"
    graph: Graph
    weights: Sequence[int]
    kept: Sequence[int]
    new_weights: Sequence[int]


@dataclass(frozen=True)
class Minor(Step):
    """Vertex v of `plane` becomes `part_of[v]` of `result`, whose edge i was `origin[i]`.

    `result` is simple and plane. Vertex v stands for `sizes[v]` vertices, and no part of several
    vertices stands for more than `limit`. Every perfect matching of `result` extends to a
    minimum perfect matching of `plane` under `weights`, and there is one.

    `sizes` and `limit` are the step's input. In a checked run both are recomputed from the earlier
    records, and have to agree.
    """

    plane: PlaneGraph
    weights: Sequence[int]
    sizes: Sequence[int]
    limit: int
    part_of: Sequence[int]
    result: PlaneGraph
    origin: Sequence[int]


@dataclass(frozen=True)
class Contraction(Minor):
    """Blossoms, and perhaps the outside of one, are shrunk in a component of allowed edges."""

    name = "contraction"


@dataclass(frozen=True)
class Simplification(Minor):
    """Triples of consecutive degree-2 vertices are shrunk. All weights are 0."""

    name = "simplification"


@dataclass(frozen=True)
class Selection(Step):
    """The independent set behind the next `EvenWalks` took this many synchronous rounds.

    Of all `candidates`, it was offered the keys of `conflicts`, each with those that it meets.
    """

    name = "selection"
    checked = False
    candidates: int
    conflicts: Mapping[int, Collection[int]]
    rounds: int


@dataclass(frozen=True)
class EvenWalks(Step):
    """Edge-disjoint closed walks of even length, as darts. Walk i uses `marked[i]` once.

    `plane` is simple and 2-connected, and has at least four vertices. There is at least one
    walk, and at least one for every `FACES_PER_WALK` faces.
    """

    name = "even_walks"
    plane: PlaneGraph
    walks: Sequence[Sequence[int]]
    marked: Sequence[int]


FACES_PER_WALK = 40


@dataclass(frozen=True)
class Progress(Step):
    """Each walk has an edge that was then deleted or shrunk: one not among `surviving`."""

    name = "progress"
    graph: Graph
    walks: Sequence[Sequence[int]]
    surviving: Sequence[int]


@dataclass(frozen=True)
class PerfectMatching(Step):
    """A call of the main routine, first or recursive, found a minimum perfect matching."""

    name = "perfect_matching"
    graph: Graph
    weights: Sequence[int]
    matching: Sequence[int]


@dataclass(frozen=True)
class AlternatingPath(Step):
    """`matching` misses only `start`; `path` lists the edges of a shortest even path to `end`.

    It is simple and alternates from an unmatched edge to a matched one. None: there is none.
    """

    name = "alternating_path"
    graph: Graph
    matching: Sequence[int]
    start: int
    end: int
    path: Sequence[int] | None


@dataclass(frozen=True)
class Start(Step):
    """The main routine starts on these vertices and edges of `plane`, after `rounds` rounds."""

    name = "start"
    checked = False
    plane: PlaneGraph
    vertices: Sequence[int]
    edges: Sequence[int]
    rounds: int
    # The weight of each edge of `plane`, and the number of blossoms that each of `edges` crosses.
    # Both are empty in a matching without weights.
    weights: Sequence[int] = ()
    crossings: Sequence[int] = ()


@dataclass(frozen=True)
class Snapshot(Step):
    """One pass over one component, for traces. Ids are places in the lists of the last `Start`."""

    name = "snapshot"
    checked = False
    # The oracle rounds that this pass's result depends on.
    rounds: int
    # The vertices of each node after the pass, and the edges still between nodes.
    nodes: Sequence[Sequence[int]]
    edges: Sequence[int]
    deleted: Sequence[int]
    matched: Sequence[int]
    # The edges of the even walks for the next pass, and the one of weight 1 on each.
    walks: Sequence[Sequence[int]]
    marked: Sequence[int]

    @property
    def counted_as(self) -> str:
        return PerfectMatching.name
