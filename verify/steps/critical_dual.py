"""Checks a critical dual: laminar, odd, feasible, factor-critical, and equal to the LP."""

from planarcert.model.dual import Dual
from planarcert.model.numbers import ratio
from planarcert.model.steps.matching import CriticalDual
from planarcert.verify.certificates.fields import Rejected
from planarcert.verify.certificates.odd_sets import OddSetDual
from planarcert.verify.steps.shared.missable import criticality
from planarcert.verify.steps.shared.optima import cheapest, loads, tight_under
from planarcert.verify.steps.shared.outcome import Failed, Reference, require


def check(step: CriticalDual, reference: Reference) -> None:
    """The LP has the degree rows and this dual's odd sets only.

    That is a relaxation of Edmonds' LP, so a perfect matching of its value proves the two equal.
    """
    graph, weights = step.graph, step.weights
    dual, names = _without_zero_sets(step.dual)
    try:
        sets = OddSetDual({key: _listed(x) for key, x in vars(dual).items()}, graph.n)
    except Rejected as fault:
        raise Failed(str(fault)) from None
    for e, ((u, v), load) in enumerate(zip(graph.ends, loads(graph, sets), strict=True)):
        if u != v and load > dual.scale * weights[e]:
            raise Failed(f"the dual violates edge {e}")
    if names:
        for s in criticality(graph, sets, tight_under(graph, weights, sets), reference).faulty:
            raise Failed(f"set {names[s]} is not factor-critical")

    if (best := cheapest(graph, weights, reference)) is None:
        raise Failed("the graph has no perfect matching, so no dual is optimal")
    value = ratio(sum(dual.vertex_duals) + sum(dual.set_duals), dual.scale)
    require(value == best.value, f"the dual's value is {value}, the optimum is {best.value}")
    bound = reference.odd_set_bound(graph, weights, dual, best.edges)
    require(value == bound, f"the dual's value is {value}, the LP's is {bound}")


def _listed(field: object) -> object:
    return list(field) if isinstance(field, list | tuple) else field


def _without_zero_sets(dual: Dual) -> tuple[Dual, list[int]]:
    """A set of value 0 is no blossom. Returns also the old index of each set that stays."""
    count = len(dual.parents)
    require(len(dual.set_duals) == count, "the sets and their duals differ in number")
    require(all(-1 <= s < count for s in dual.innermost), "a vertex lies in an unknown set")
    # The extra entries, at index -1, stand for no set.
    sizes, index = [0] * (count + 1), [-1] * (count + 1)
    for s in dual.innermost:
        sizes[s] += 1
    for s, (parent, z) in enumerate(zip(dual.parents, dual.set_duals, strict=True)):
        require(parent == -1 or s < parent < count, f"set {s} has a bad parent")
        require(z >= 0, f"set {s} has a negative dual")
        require(z == 0 or (sizes[s] % 2 and sizes[s] > 1), f"set {s} has {sizes[s]} vertices")
        sizes[parent] += sizes[s]
    names = [s for s, z in enumerate(dual.set_duals) if z]
    kept = {s: i for i, s in enumerate(names)}
    for s in reversed(range(count)):
        index[s] = kept.get(s, index[dual.parents[s]])
    innermost, parents = [index[s] for s in dual.innermost], [index[dual.parents[s]] for s in names]
    values = [dual.set_duals[s] for s in names]
    return Dual(dual.scale, dual.vertex_duals, innermost, parents, values), names
