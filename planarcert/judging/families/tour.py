"""A given postman tour: a closed walk that uses every edge."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from planarcert.formats.answers.answer import Answer
from planarcert.formats.guards import shown
from planarcert.formats.meaning.streets import dart_name
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.edge_ids import vertex_pairs
from planarcert.judging.families.whole import GivenWhole
from planarcert.judging.given import Given
from planarcert.judging.improvements import Changes, better_join
from planarcert.model.display import counted
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.running.results import Result
from planarcert.verify.certificates.fields import Rejected
from planarcert.verify.certificates.joins import odd_degrees


class GivenTour(GivenWhole):
    """See `Given` for what the methods do. A change adds or removes uses of an edge."""

    def __init__(self, instance: Instance, darts: list[int]) -> None:
        super().__init__(instance)
        self.darts, self.uses = darts, Counter(dart // 2 for dart in darts)
        self.value = -self.merit([])[1]

    def solution(self) -> list[Any]:
        return self.darts

    def improve(self, best: Result) -> Changes:
        """Drop two uses of an edge if that gains. Otherwise improve the join of repeated edges."""
        weights = self.instance.edge_weights()
        for e, count in self.uses.items():
            if count > 2 and weights[e]:
                return [(e, -2)]
        counts = self.uses, Counter(dart // 2 for dart in best.solution)
        old, new = ({e for e, count in uses.items() if count % 2 == 0} for uses in counts)
        return better_join(self.instance, old, new)

    def merit(self, changes: Changes) -> tuple[Exact, Exact]:
        """Connected edges with even degrees make a closed walk, by Euler's theorem."""
        graph, weights, uses = self.instance.graph, self.instance.edge_weights(), self.uses.copy()
        uses.update({e: int(change) for e, change in changes})
        if missed := [e for e in range(graph.m) if uses[e] < 1]:
            more = f", nor {counted(len(missed) - 1, 'other')}" * (len(missed) > 1)
            raise Rejected(f"the tour does not use {self.instance.edge_name(missed[0])}{more}")
        if any(odd_degrees(graph, uses.elements())):
            raise Rejected("the tour is not closed")
        return 0, -exact(sum(weights[e] * count for e, count in uses.items()))

    def name(self, e: int, names: Sequence[EdgeName]) -> EdgeName:
        return names[e] if names else tuple(map(self.instance.label, self.instance.graph.ends[e]))

    def verb(self, change: Exact) -> str:
        return "repeat" if change > 0 else f"drop {'a use' if change == -1 else 'two uses'} of"


def read(problem: str, instance: Instance, answer: Answer, keys: Sequence[EdgeName]) -> Given:
    """Where a step could mean several parallel edges, it takes an unused one, or the shortest."""
    options, weights = _options(instance, answer, keys), instance.edge_weights()
    darts, used = [0] * len(options), set()
    for step in sorted(range(len(options)), key=lambda step: len(options[step])):
        darts[step] = min(options[step], key=lambda d: (d // 2 in used, weights[d // 2]))
        used.add(darts[step] // 2)
    return GivenTour(instance, darts)


def _options(instance: Instance, answer: Answer, keys: Sequence[EdgeName]) -> list[list[int]]:
    """Return for each step the darts that it could mean. The steps must make a closed walk."""
    between: dict[tuple[int, int], list[int]] = {}
    for e, (u, v) in enumerate(instance.graph.ends):
        between.setdefault((u, v), []).append(2 * e)
        between.setdefault((v, u), []).append(2 * e + 1)
    pairs, options = vertex_pairs(instance, answer.items, answer.by_position), []
    for step, (item, (u, v)) in enumerate(zip(answer.items, pairs, strict=True)):
        darts = between.get((u, v), [])
        if item.key is not None and keys:
            darts = [dart for dart in darts if str(dart_name(keys, dart)[2]) == str(item.key)]
        if not darts:
            key = f" with the key {shown(item.key)}" if item.key is not None and keys else ""
            raise Rejected(f"there is no edge ({instance.label(u)}, {instance.label(v)}){key}")
        if step and u != pairs[step - 1][1]:
            before = instance.vertex_name(pairs[step - 1][1])
            raise Rejected(f"step {step} ends at {before}, and the next starts elsewhere")
        options.append(darts)
    if pairs and pairs[0][0] != pairs[-1][1]:
        first, last = instance.vertex_name(pairs[0][0]), instance.vertex_name(pairs[-1][1])
        raise Rejected(f"the tour starts at {first} and ends at {last}")
    return options
