"""Matchings of points: solve on near pairs, add those that the dual violates, repeat."""

from planarcert.algorithms.engine.certificates import (
    Certificate,
    dual_field,
    from_perfect_matching,
    number_fields,
    optimal_edges,
)
from planarcert.model.dual import Dual
from planarcert.model.instance import Instance
from planarcert.model.problems import describe


def solve_points(problem: str, instance: Instance) -> Certificate:
    """Certify `min-perfect-matching` or `min-weight-matching` on an instance with `points`."""
    if not describe(problem).perfect:
        return _most_pairs(problem, instance)
    points = instance.points
    if instance.graph.n % 2:
        return from_perfect_matching(problem, instance, [], 1, {})
    if not points:
        return from_perfect_matching(problem, instance, ([], Dual(1, [], [], [], [])), 1, {})
    # Imported here so that graphs do not wait for scipy to load.
    from planarcert.algorithms.classic.pricing.passes import match_by_pricing

    return from_perfect_matching(problem, instance, match_by_pricing(points), 10**points.digits, {})


def _most_pairs(problem: str, instance: Instance) -> Certificate:
    """A complete graph has a matching of all vertices, or all but one. No Tutte set is needed."""
    from planarcert.algorithms.classic.pricing.passes import match_most_by_pricing

    n, edges, shift, unit = instance.graph.n, list[int](), 0, 1
    dual = Dual(1, [0] * n, [-1] * n, [], [])
    if points := instance.points:
        (edges, dual, shift), unit = match_most_by_pricing(points), 10**points.digits
    witness: dict[str, object] = {
        "tutte_set": [],
        "shift": number_fields([shift * dual.scale])[0],
        "dual": dual_field(dual, unit),
    }
    return optimal_edges(problem, instance, edges, witness)
