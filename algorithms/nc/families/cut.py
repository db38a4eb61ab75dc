"""Maximum cuts."""

from planarcert.algorithms.engine.certificates import Certificate
from planarcert.algorithms.engine.run import Run
from planarcert.model.errors import LimitError
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph


def solve(run: Run, problem: str, instance: Instance, plane: PlaneGraph) -> Certificate:
    raise LimitError(f"the nc engine does not cover {problem}")
