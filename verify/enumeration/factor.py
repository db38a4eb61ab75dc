"""f-factors and assignments with limits, by exhaustion."""

from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.verify.enumeration.subgraphs import Outcome, best_of, degree_bounded


def optimum(problem: str, instance: Instance) -> Outcome:
    kind, graph, f = describe(problem), instance.graph, instance.f or ()
    if not kind.largest:
        return best_of(kind, instance, degree_bounded(graph, instance.f_low or f, f))
    solutions = list(degree_bounded(graph, [0] * graph.n, f or [1] * graph.n))
    if instance.max_cost is not None and "max_cost" in kind.reads:
        barred = {e for e, w in enumerate(instance.edge_weights()) if w > instance.max_cost}
        solutions = [edges for edges in solutions if barred.isdisjoint(edges)]
    size = max(map(len, solutions))
    return best_of(kind, instance, (edges for edges in solutions if len(edges) == size))
