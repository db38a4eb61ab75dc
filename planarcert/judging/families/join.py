"""A given T-join: a set of edges whose degrees have the parities that the instance asks for."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from planarcert.formats.answers.answer import Answer
from planarcert.formats.meaning.terminals import Labels
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.edge_ids import read_edges
from planarcert.judging.families.edge_sets import GivenEdges
from planarcert.judging.given import Fault, Given
from planarcert.judging.improvements import Changes, better_join
from planarcert.model.instance import Instance, Parities
from planarcert.model.numbers import Exact
from planarcert.running.results import Result
from planarcert.verify.certificates.fields import Rejected
from planarcert.verify.certificates.joins import wrong_parities

# PyMatching's name for the boundary.
_BOUNDARY = "-1"


class GivenJoin(GivenEdges):
    """Parities take the place of bounds on the degrees. They are those of the rounded amounts."""

    def _degree_faults(self, amounts: Mapping[int, Exact]) -> Iterator[Fault]:
        terminals, _ = self.instance.parities or Parities()
        rounded = [e for e, x in amounts.items() if 2 * x > 1]
        for v, wrong in enumerate(wrong_parities(self.instance, rounded)):
            if wrong:
                parity, role = ("even", "a") if v in terminals else ("odd", "no")
                words = f"has {parity} degree in the solution, and is {role} terminal"
                yield Fault(1, f"{self.instance.vertex_name(v)} {words}")

    def improve(self, best: Result) -> Changes:
        _, boundary = self.instance.parities or Parities()
        return better_join(self.instance, set(self.amounts), set(best.solution), boundary)


def read(problem: str, instance: Instance, answer: Answer, keys: Sequence[EdgeName]) -> Given:
    amounts = read_edges(problem, instance, _with_boundary_named(instance, answer), keys)
    return GivenJoin(problem, instance, amounts, least=(), most=())


def _with_boundary_named(instance: Instance, answer: Answer) -> Answer:
    """Read an edge from v to -1, unless that is a vertex, as v's lightest edge to the boundary."""
    _, boundary = instance.parities or Parities()
    if not boundary or all(_BOUNDARY not in map(str, item[:2]) for item in answer.items):
        return answer
    labels, weights = Labels(instance), instance.edge_weights()
    if labels.find(_BOUNDARY) is not None:
        return answer
    exits: dict[int | None, list[tuple[Exact, int]]] = {}
    for e, (u, v) in enumerate(instance.graph.ends):
        if (u in boundary) != (v in boundary):
            inner, outer = (v, u) if u in boundary else (u, v)
            exits.setdefault(inner, []).append((weights[e], outer))
    items = []
    for item in answer.items:
        name, other = (item.v, item.u) if str(item.u) == _BOUNDARY else (item.u, item.v)
        if str(other) == _BOUNDARY:
            if not (ways := exits.get(labels.find(name))):
                raise Rejected(f"there is no edge from {name} to the boundary")
            item = item._replace(u=name, v=instance.label(min(ways)[1]))
        items.append(item)
    return replace(answer, items=items)
