"""A module for each family of problems, which reads an answer as a `Given` solution."""

from collections.abc import Sequence
from typing import assert_never

from planarcert.formats.answers.answer import Answer
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.given import Given
from planarcert.model.instance import Instance
from planarcert.model.problems import describe


def read_solution(
    problem: str, instance: Instance, answer: Answer, keys: Sequence[EdgeName]
) -> Given:
    """Return the answer's solution. Raises `Rejected` if it names what the instance lacks.

    `keys` names the edges of a multigraph as (u, v, key), and is otherwise empty. A family is
    imported when it is needed, so that matchings do not wait for numpy to load.
    """
    match family := describe(problem).family:
        case "matching":
            from planarcert.judging.families.matching import read
        case "factor":
            from planarcert.judging.families.factor import read
        case "flow":
            from planarcert.judging.families.flow import read
        case "join":
            from planarcert.judging.families.join import read
        case "tour":
            from planarcert.judging.families.tour import read
        case "cut":
            from planarcert.judging.families.cut import read
        case _:
            assert_never(family)
    return read(problem, instance, answer, keys)
