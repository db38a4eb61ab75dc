"""A given f-factor or assignment with limits: a set of edges whose degrees keep the limits."""

from collections.abc import Sequence

from planarcert.formats.answers.answer import Answer
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.edge_ids import read_edges
from planarcert.judging.families.edge_sets import GivenEdges
from planarcert.judging.given import Given
from planarcert.model.degrees import degree_limits
from planarcert.model.instance import Instance


def read(problem: str, instance: Instance, answer: Answer, keys: Sequence[EdgeName]) -> Given:
    """The instance must have its f, unless the problem is a partial assignment."""
    amounts = read_edges(problem, instance, answer, keys)
    return GivenEdges(problem, instance, amounts, *degree_limits(problem, instance))
