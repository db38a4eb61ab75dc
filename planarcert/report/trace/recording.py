"""Sorting the records of a run of the nc engine into matchings, passes, flows and scales."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from planarcert.model.dual import Dual
from planarcert.model.steps import Step
from planarcert.model.steps.dependence import Component, Region
from planarcert.model.steps.joins import JoinReduction
from planarcert.model.steps.matching import (
    Contraction,
    CriticalDual,
    Embedding,
    Simplification,
    Snapshot,
    Start,
)
from planarcert.model.steps.reductions import (
    BipartiteReduction,
    FactorReduction,
    Flow,
    FlowReduction,
    FlowScale,
    FlowSnapshot,
)

_NO_DUAL = Dual(1, (), (), (), ())


@dataclass
class Shrinking:
    """What a pass did to one component. `groups` and `triples` say where each node went."""

    nodes: Sequence[Sequence[int]]
    dual: Dual
    groups: Sequence[int]
    triples: Sequence[int] = ()


@dataclass
class Matching:
    """One run of the main routine."""

    start: Start
    # The dual that chose the edges of `start`, or the regions of Algorithm 9 that did.
    dual: Dual
    regions: list[Region]
    passes: list[tuple[Snapshot, list[Shrinking]]] = field(default_factory=list)
    # The name of the outermost reduction that asked for it, if one did.
    reduction: str = ""


@dataclass
class Scale:
    """A scale, with the flow after each of its steps and the matchings that found that."""

    record: FlowScale
    steps: list[tuple[Sequence[int], list[Matching]]]


@dataclass
class FlowProblem:
    """A flow problem in normal form. With no scales, `matchings` solved it at once."""

    record: Flow
    scales: list[Scale]
    matchings: list[Matching]


class Recording:
    """An observer. It relies on the order of the records, which no executor changes."""

    def __init__(self) -> None:
        self._clear()

    def _clear(self) -> None:
        self.matchings: list[Matching] = []
        self.flows: list[FlowProblem] = []
        # The latest records of their kinds.
        self._last: Step | None = None
        self._dual = _NO_DUAL
        self._nodes: Sequence[Sequence[int]] = ()
        # What waits for the record that closes it.
        self._regions: list[Region] = []
        self._shrinkings: list[Shrinking] = []
        self._unclaimed: list[Matching] = []
        self._steps: list[tuple[Sequence[int], list[Matching]]] = []
        self._scales: list[Scale] = []

    def __call__(self, step: Step) -> None:
        match step:
            case Embedding():
                # Each attempt begins with one, and only the last attempt counts.
                self._clear()
            case Region():
                self._regions.append(step)
            case CriticalDual():
                self._dual = step.dual
            case Start():
                dual = self._dual if step.weights else _NO_DUAL
                self.matchings.append(Matching(step, dual, self._regions))
                self._unclaimed.append(self.matchings[-1])
                self._regions = []
            case Component():
                self._nodes = step.nodes
            case Contraction():
                self._shrinkings.append(Shrinking(self._nodes, self._dual, step.part_of))
            case Simplification():
                self._shrinkings[-1].triples = step.part_of
            case Snapshot():
                self.matchings[-1].passes.append((step, self._shrinkings))
                self._shrinkings = []
            case FactorReduction() | BipartiteReduction() | JoinReduction() | FlowReduction():
                # A reduction reports after the matching that it asked for, inner ones first.
                if self.matchings and not self.matchings[-1].regions:
                    self.matchings[-1].reduction = step.name
            case FlowSnapshot():
                self._steps.append((step.flow, self._unclaimed))
                self._unclaimed = []
            case FlowScale():
                self._scales.append(Scale(step, self._steps))
                self._steps = []
            case Flow() if not self._reads_off_a_factor():
                self.flows.append(FlowProblem(step, self._scales, self._unclaimed))
                self._scales, self._unclaimed = [], []
        self._last = step

    def _reads_off_a_factor(self) -> bool:
        """Each f-factor that is found is followed by its own flow, which ends no flow problem."""
        return isinstance(self._last, FlowReduction) and self._last.factor is not None
