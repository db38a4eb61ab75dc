"""f-factors by exhaustion."""

from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.verify.enumeration.subgraphs import Outcome, best_of, degree_bounded


def optimum(problem: str, instance: Instance) -> Outcome:
    f = instance.f or ()
    return best_of(describe(problem), instance, degree_bounded(instance.graph, f, f))
