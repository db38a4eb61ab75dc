"""Checks a separator's size and balance."""

from planarcert.model.steps.reductions import Separator
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import parts


def check(step: Separator, reference: Reference) -> None:
    n, removed = step.graph.n, set(step.separator)
    require(removed <= set(range(n)), "the separator holds a vertex that does not exist")
    require(len(removed) == len(step.separator), "a vertex is listed twice")
    require(len(removed) ** 2 <= 16 * n, f"{len(removed)} of {n} vertices is more than 4 sqrt(n)")
    for part in parts(set(range(n)) - removed, step.graph.ends):
        require(3 * len(part) <= 2 * n, f"the part at vertex {min(part)} has {len(part)} of {n}")
