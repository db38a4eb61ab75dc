"""Maximum cuts."""

from planarcert.algorithms.engine.certificates import Certificate
from planarcert.model.errors import LimitError
from planarcert.model.instance import Instance


def solve(problem: str, instance: Instance) -> Certificate:
    raise LimitError(f"the classic engine does not cover {problem}")
