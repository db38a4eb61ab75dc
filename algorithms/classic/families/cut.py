"""Maximum cuts."""

from planarcert.algorithms.classic.joins import join_edges, min_join
from planarcert.algorithms.cuts.solver import certified_cut
from planarcert.algorithms.engine.certificates import Certificate
from planarcert.model.instance import Instance


def solve(problem: str, instance: Instance) -> Certificate:
    return certified_cut(instance, min_join, join_edges)
