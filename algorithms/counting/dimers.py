"""The sum over perfect matchings of the product of their edges' activities."""

from collections.abc import Sequence
from typing import NamedTuple

from planarcert.algorithms.classic.matchings import max_matching
from planarcert.algorithms.counting.pfaffian import Pfaffian, matching_sign
from planarcert.algorithms.engine.run import Run, step
from planarcert.algorithms.nc.orientation import orientation
from planarcert.model.failures import StepFailure
from planarcert.model.plane import PlaneGraph, subgraph
from planarcert.model.steps.counting import Count
from planarcert.verify.steps.orientation import require_odd_faces
from planarcert.verify.steps.shared.outcome import Failed


class Dimers(NamedTuple):
    total: int
    # For each edge, the part of the total that uses it. Empty unless asked for, or if that is 0.
    shares: Sequence[int] = ()
    # A perfect matching with no activity of 0, and the order in which vertices were eliminated.
    matching: Sequence[int] = ()
    order: Sequence[int] = ()
    # If there is no such matching: a Tutte set of the edges whose activity is not 0.
    tutte_set: Sequence[int] | None = None


@step("count")
def count_dimers(
    run: Run, plane: PlaneGraph, activities: Sequence[int], by_edge: bool = False
) -> Dimers:
    """Return the sum for a plane multigraph and, with `by_edge`, each edge's share of it."""
    edges = [e for e, (u, v) in enumerate(plane.ends) if u != v and activities[e]]
    part, values = subgraph(plane, range(plane.n), edges), [activities[e] for e in edges]
    signs = checked_orientation(run, part)
    matching, barrier = max_matching(part)
    if 2 * len(matching) < part.n:
        run.report(Count, part, signs, values, 0)
        return Dimers(0, tutte_set=barrier)
    entries = [s * x for s, x in zip(signs, values, strict=True)]
    pfaffian = Pfaffian(part, entries, by_edge)
    # All matchings share one sign.
    sign = matching_sign(part, signs, matching)
    run.report(Count, part, signs, values, sign * pfaffian.value)
    shares = []
    if by_edge and pfaffian.value:
        shares = [0] * plane.m
        for e, share in zip(edges, pfaffian.shares(), strict=True):
            shares[e] = sign * share
    order = list(dict.fromkeys([*pfaffian.order, *range(plane.n)]))
    return Dimers(sign * pfaffian.value, shares, [edges[e] for e in matching], order)


def checked_orientation(run: Run, plane: PlaneGraph) -> list[int]:
    """Return Kasteleyn's signs. Their faces are checked in every run, certified or not."""
    signs = orientation(run, plane)
    try:
        require_odd_faces(plane, signs)
    except Failed as fault:
        raise StepFailure("orientation", str(fault)) from None
    return signs
