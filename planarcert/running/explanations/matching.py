"""Why there is no perfect matching or no assignment, from a Tutte set."""

from collections.abc import Iterable
from typing import Any

from planarcert.algorithms.basics.connectivity import components
from planarcert.model.degrees import Limits
from planarcert.model.display import counted
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.running.explanations import hall
from planarcert.running.explanations.vertices import named


def why(instance: Instance, certificate: dict[str, Any]) -> str:
    """Put an accepted certificate of infeasibility into words."""
    barrier = certificate["witness"]["tutte_set"]
    if describe(certificate["problem"]).perfect:
        return _no_perfect_matching(instance, barrier)
    return _no_assignment(instance, barrier)


def odd_components(instance: Instance, barrier: Iterable[int]) -> list[list[int]]:
    """Return the components of odd size that are left without the barrier's vertices."""
    removed = set(barrier)
    kept = [e for e, ends in enumerate(instance.graph.ends) if removed.isdisjoint(ends)]
    parts = (part for part, _ in components(instance.graph, kept))
    return [part for part in parts if len(part) % 2 and part[0] not in removed]


def _no_perfect_matching(instance: Instance, barrier: list[int]) -> str:
    if instance.graph.n % 2:
        things = ("vertex", "vertices") if instance.points is None else ("point", "points")
        return (
            f"{counted(instance.graph.n, *things)} is an odd number; "
            "min-weight-matching pairs as many as possible at the least weight"
        )
    parts = odd_components(instance, barrier)
    if barrier:
        return (
            f"without {named(instance, barrier)} the graph has {len(parts):,} components of odd "
            f"size, and each needs a partner among the {len(barrier):,} taken out"
        )
    part = min(parts, key=len)
    if len(part) == 1:
        return f"{named(instance, part)} has no neighbour"
    return f"{named(instance, part)} are a component of odd size"


def _no_assignment(instance: Instance, barrier: list[int]) -> str:
    """Find a Hall set. Any Tutte set of a bipartite graph yields one, as in König's theorem.

    Without the barrier, take each component in which the smaller side has more vertices than the
    other. Those vertices have no neighbours but in their components and in the barrier.
    """
    n, rows, removed = instance.graph.n, instance.rows or frozenset(), set(barrier)
    served = [(v in rows) == (2 * len(rows) <= n) for v in range(n)]
    kept = [e for e, ends in enumerate(instance.graph.ends) if removed.isdisjoint(ends)]
    parts = [part for part, _ in components(instance.graph, kept) if part[0] not in removed]
    short = [v for part in parts if 2 * sum(served[v] for v in part) > len(part) for v in part]
    hall_set = [v for v in short if served[v]]
    most = (n + len(barrier) - sum(len(part) % 2 for part in parts)) // 2
    wanted = counted(instance.smaller_side(), "row" if 2 * len(rows) <= n else "column")
    reason = hall.why(instance, hall_set, Limits((1,) * n, (1,) * n), sided=True)
    return f"the allowed pairs can serve at most {most:,} of the {wanted}: {reason}"
