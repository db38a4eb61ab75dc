"""A given matching: a set of edges in which no vertex has degree above 1."""

from collections.abc import Sequence

from planarcert.formats.answers.answer import Answer
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.edge_ids import read_edges
from planarcert.judging.families.edge_sets import GivenEdges
from planarcert.judging.given import Given
from planarcert.model.instance import Instance
from planarcert.model.problems import describe


def read(problem: str, instance: Instance, answer: Answer, keys: Sequence[EdgeName]) -> Given:
    """A perfect matching must cover every vertex, and an assignment its smaller side."""
    kind, n = describe(problem), instance.graph.n
    least = [int(kind.perfect)] * n
    if "rows" in kind.reads:
        rows = instance.rows or frozenset()
        sizes = n - len(rows), len(rows)
        least = [int(sizes[v in rows] == min(sizes)) for v in range(n)]
    amounts = read_edges(problem, instance, answer, keys)
    return GivenEdges(problem, instance, amounts, least, most=[1] * n)
