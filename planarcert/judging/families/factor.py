"""A given f-factor: a set of edges in which each vertex v has degree f(v)."""

from collections.abc import Sequence

from planarcert.formats.answers.answer import Answer
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.edge_ids import read_edges
from planarcert.judging.families.edge_sets import GivenEdges
from planarcert.judging.given import Given
from planarcert.model.instance import Instance


def read(problem: str, instance: Instance, answer: Answer, keys: Sequence[EdgeName]) -> Given:
    """The instance must have its f."""
    f, amounts = instance.f or (), read_edges(problem, instance, answer, keys)
    return GivenEdges(problem, instance, amounts, least=f, most=f)
