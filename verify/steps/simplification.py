"""Checks the contraction of triples of degree-2 vertices."""

from collections import Counter

from planarcert.model.steps.matching import Simplification
from planarcert.verify.steps.shared.minors import require_optimum_kept, require_shape
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import parts


def check(step: Simplification, reference: Reference) -> None:
    groups = require_shape(step)
    degrees = Counter(v for ends in step.plane.ends for v in ends)
    for group in groups:
        triple = len(group) == 3 and all(degrees[v] == 2 for v in group)
        require(len(group) == 1 or triple, f"the part {group} is no triple of degree 2")
    # A path keeps at most two vertices, and one triple above the limit: there is no room for two.
    thin = [group[0] for group in groups if len(group) == 1 and degrees[group[0]] == 2]
    for path in parts(thin, step.plane.ends):
        heavy = len(path) <= 5 and sum(sorted(step.sizes[v] for v in path)[-3:]) > step.limit
        require(len(path) < 3 or heavy, f"the degree-2 path {sorted(path)} was not shortened")
    require_optimum_kept(step, groups, reference)
