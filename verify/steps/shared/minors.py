"""What a contraction and a simplification both have to keep."""

from planarcert.model.graph import Graph
from planarcert.model.steps.matching import Minor
from planarcert.verify.steps.shared.optima import least_perfect, least_without_each
from planarcert.verify.steps.shared.outcome import Failed, Reference, require
from planarcert.verify.steps.shared.topology import parts, require_plane


def require_shape(step: Minor) -> list[list[int]]:
    """The result is the simple plane minor on small connected parts, which are returned."""
    plane, result, part_of = step.plane, step.result, step.part_of
    require(len(part_of) == plane.n and min(part_of, default=0) >= 0, "a vertex has no part")
    groups: list[list[int]] = [[] for _ in range(result.n)]
    for v, part in enumerate(part_of):
        groups[part].append(v)
    inner = [(u, v) for u, v in plane.ends if part_of[u] == part_of[v]]
    require(len(parts(range(plane.n), inner)) == result.n, "a part is empty or not connected")
    for group in groups:
        small = len(group) == 1 or sum(step.sizes[v] for v in group) <= step.limit
        require(small, f"the part of vertex {group[0]} stands for more than {step.limit} vertices")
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
    costs = _costs_without_each(step, groups, reference)
    rest: dict[int, int] = {}
    for v in (v for e in step.origin for v in plane.ends[e]):
        if (cost := costs[v]) is None:
            raise Failed(f"the part of vertex {v} has no perfect matching without it")
        rest[v] = cost
    charged = [step.weights[e] + sum(rest[v] for v in plane.ends[e]) for e in step.origin]
    optimum = least_perfect(plane, step.weights, reference)
    best = least_perfect(step.result, charged, reference)
    worst = least_perfect(step.result, [-w for w in charged], reference)
    require(best is not None and best == optimum, f"the optimum went from {optimum} to {best}")
    require(worst is not None and -worst == optimum, "a matching extends to no minimum one")


def _costs_without_each(
    step: Minor, groups: list[list[int]], reference: Reference
) -> dict[int, int | None]:
    """Return for each vertex the least weight of a perfect matching of the rest of its part."""
    place = {v: i for group in groups for i, v in enumerate(group)}
    inner: list[list[tuple[tuple[int, int], int]]] = [[] for _ in groups]
    for (u, v), weight in zip(step.plane.ends, step.weights, strict=True):
        if step.part_of[u] == step.part_of[v]:
            inner[step.part_of[u]].append(((place[u], place[v]), weight))
    costs: dict[int, int | None] = dict.fromkeys(place, 0)
    for group, rows in zip(groups, inner, strict=True):
        if len(group) > 1:
            part, weights = Graph(len(group), tuple(x for x, _ in rows)), [w for _, w in rows]
            costs.update(zip(group, least_without_each(part, weights, reference), strict=True))
    return costs
