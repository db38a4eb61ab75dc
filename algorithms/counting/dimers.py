"""The sum over perfect matchings of the product of their edges' activities."""

from collections.abc import Sequence

from planarcert.algorithms.basics.connectivity import odd_components
from planarcert.algorithms.counting.pfaffian import Pfaffian
from planarcert.algorithms.engine.run import Run, step
from planarcert.algorithms.nc.orientation import orientation
from planarcert.model.failures import StepFailure
from planarcert.model.plane import PlaneGraph, subgraph
from planarcert.model.steps.counting import Count
from planarcert.verify.steps.orientation import require_odd_faces
from planarcert.verify.steps.shared.outcome import Failed


@step("count")
def count_dimers(
    run: Run, plane: PlaneGraph, activities: Sequence[int], by_edge: bool = False
) -> tuple[int, list[int]]:
    """Return the sum and, if asked and it is not zero, the part of it that uses each edge."""
    edges = [e for e, (u, v) in enumerate(plane.ends) if u != v and activities[e]]
    part, values = subgraph(plane, range(plane.n), edges), [activities[e] for e in edges]
    signs = orientation(run, part)
    # A count has no certificate, so this much is checked in every run.
    try:
        require_odd_faces(part, signs)
    except Failed as fault:
        raise StepFailure("orientation", str(fault)) from None
    if odd_components(part):
        run.report(Count, part, signs, values, 0)
        return 0, []
    pfaffian = Pfaffian(part, [s * x for s, x in zip(signs, values, strict=True)], by_edge)
    # All matchings share one sign, which shows wherever no activity is negative.
    witness = pfaffian if min(activities, default=0) >= 0 else Pfaffian(part, signs)
    sign = 1 if witness.value > 0 else -1
    run.report(Count, part, signs, values, sign * pfaffian.value)
    shares = []
    if by_edge and pfaffian.value:
        shares = [0] * plane.m
        for e, share in zip(edges, pfaffian.shares(), strict=True):
            shares[e] = sign * share
    return sign * pfaffian.value, shares
