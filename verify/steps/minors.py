"""What a contraction and a simplification both have to keep."""

from planarcert.model.steps.matching import Minor
from planarcert.verify.steps.optima import least_perfect, restricted
from planarcert.verify.steps.outcome import Failed, Reference, require
from planarcert.verify.steps.topology import parts, require_plane


def require_shape(step: Minor) -> list[list[int]]:
    """The result is the simple plane minor on small connected parts, which are returned."""
    plane, result, part_of = step.plane, step.result, step.part_of
    groups: list[list[int]] = [[] for _ in range(result.n)]
    for v, part in enumerate(part_of):
        groups[part].append(v)
    inner = [(u, v) for u, v in plane.ends if part_of[u] == part_of[v]]
    require(len(parts(range(plane.n), inner)) == result.n, "a part is empty or not connected")
    for group in groups:
        small = len(group) == 1 or sum(step.sizes[v] for v in group) <= step.limit
        require(small, f"the part {group} stands for more than {step.limit} vertices")
    images = [(part_of[u], part_of[v]) for u, v in plane.ends]
    require(list(result.ends) == [images[e] for e in step.origin], "an edge has changed its ends")
    pairs = {frozenset(ends) for ends in images if ends[0] != ends[1]}
    simple = len(pairs) == result.m and pairs == set(map(frozenset, result.ends))
    require(simple, "the result does not have exactly one edge between adjacent parts")
    require_plane(result, "the minor")
    return groups


def require_optimum_kept(step: Minor, groups: list[list[int]], reference: Reference) -> None:
    """Charge each edge the cost of matching the rest of its two parts. Then all matchings tie."""
    plane = step.plane
    rest: dict[int, int] = {}
    for v in {v for e in step.origin for v in plane.ends[e]}:
        others = [u for u in groups[step.part_of[v]] if u != v]
        cost = least_perfect(*restricted(plane, step.weights, others), reference) if others else 0
        if cost is None:
            raise Failed(f"the part of vertex {v} has no perfect matching without it")
        rest[v] = cost
    charged = [step.weights[e] + sum(rest[v] for v in plane.ends[e]) for e in step.origin]
    optimum = least_perfect(plane, step.weights, reference)
    best = least_perfect(step.result, charged, reference)
    worst = least_perfect(step.result, [-w for w in charged], reference)
    require(best is not None and best == optimum, f"the optimum went from {optimum} to {best}")
    require(worst is not None and -worst == optimum, "a matching extends to no minimum one")
