"""A given cut: the set of vertices on one side."""

from collections.abc import Sequence
from typing import Any

from planarcert.algorithms.basics.connectivity import component_labels
from planarcert.formats.answers.answer import Answer
from planarcert.formats.guards import shown
from planarcert.formats.meaning.terminals import Labels
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.families.whole import GivenWhole
from planarcert.judging.given import Given
from planarcert.judging.improvements import Changes
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.running.results import Result
from planarcert.verify.certificates.cuts import cut_weight
from planarcert.verify.certificates.fields import Rejected


class GivenCut(GivenWhole):
    """See `Given` for what the methods do. A change moves a vertex into or out of the side."""

    def __init__(self, instance: Instance, side: set[int]) -> None:
        super().__init__(instance)
        self.side = side
        self.value = self.merit([])[1]

    def solution(self) -> list[Any]:
        return sorted(self.side)

    def improve(self, best: Result) -> Changes:
        """Return the smallest cluster whose move gains.

        The clusters are what is left connected without the edges on which the two cuts differ.
        Each such edge lies between two clusters, so their gains add up to twice the difference.
        """
        graph, weights = self.instance.graph, self.instance.edge_weights()
        moved = self.side ^ set(best.solution)
        alike = [e for e, (u, v) in enumerate(graph.ends) if (u in moved) == (v in moved)]
        labels, count = component_labels(graph, alike)
        gains: list[Exact] = [0] * count
        for (u, v), weight in zip(graph.ends, weights, strict=True):
            if labels[u] != labels[v]:
                gain = weight if (u in self.side) == (v in self.side) else -weight
                gains[labels[u]] += gain
                gains[labels[v]] += gain
        clusters: dict[int, Changes] = {c: [] for c, gain in enumerate(gains) if gain > 0}
        for v, label in enumerate(labels):
            if label in clusters:
                clusters[label].append((v, -1 if v in self.side else 1))
        return min(clusters.values(), key=len)

    def merit(self, changes: Changes) -> tuple[Exact, Exact]:
        return 0, exact(cut_weight(self.instance, list(self.side ^ {v for v, _ in changes})))

    def name(self, e: int, names: Sequence[EdgeName]) -> EdgeName:
        return (self.instance.label(e),)

    def verb(self, change: Exact) -> str:
        return "flip"


def read(problem: str, instance: Instance, answer: Answer, keys: Sequence[EdgeName]) -> Given:
    """If the answer gives both sides, or spins, they must place every vertex once."""
    labels, placed = Labels(instance), {}
    for first, names in ((True, answer.side), (False, answer.other_side or ())):
        for name in names:
            if (v := labels.find(name)) is None:
                raise Rejected(f"there is no vertex {shown(name)}")
            if v in placed:
                raise Rejected(f"{instance.vertex_name(v)} is listed twice")
            placed[v] = first
    if answer.other_side is not None and len(placed) < instance.graph.n:
        missing = min(set(range(instance.graph.n)) - placed.keys())
        raise Rejected(f"{instance.vertex_name(missing)} is on neither side")
    return GivenCut(instance, {v for v, first in placed.items() if first})
