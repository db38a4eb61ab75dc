"""Checks a sum over perfect matchings: without algebra if the graph is narrow, else in a field."""

from collections.abc import Sequence

from planarcert.model.graph import Graph
from planarcert.model.steps.counting import Count
from planarcert.verify.steps.shared.outcome import Reference, Skipped, require
from planarcert.verify.steps.shared.transfer import matching_sum

BY_COUNT, BY_DETERMINANT = "an independent count", "a determinant modulo a prime"
MAX_DENSE_VERTICES = 3_000
# Each state of the dynamic program holds a sum of about this many bits.
_MAX_BITS = 400_000
_PRIME = 2**61 - 1


def check(step: Count, reference: Reference) -> str:
    if counted_again(step.graph, step.activities, step.total):
        return BY_COUNT
    require(
        step.total >= 0 or min(step.activities, default=0) < 0,
        "the sum of positive terms is negative",
    )
    require_root(step.graph, step.signs, step.activities, step.total)
    return BY_DETERMINANT


def counted_again(graph: Graph, activities: Sequence[int], total: int) -> bool:
    """Require that dynamic programming gives this total. Return False if that costs too much."""
    bits = graph.n * max(map(abs, activities), default=0).bit_length() // 2
    if bits > _MAX_BITS or (found := matching_sum(graph, activities)) is None:
        return False
    require(total == found, "dynamic programming gives another sum")
    return True


def require_root(graph: Graph, signs: Sequence[int], activities: Sequence[int], root: int) -> None:
    """Require that the square of `root` is the skew matrix's determinant, modulo a prime."""
    from flint import nmod_mat

    if graph.n > MAX_DENSE_VERTICES:
        raise Skipped(
            f"more than {MAX_DENSE_VERTICES:,} vertices, in a wide graph or with long sums"
        )
    matrix = nmod_mat(graph.n, graph.n, _PRIME)
    for (u, v), sign, activity in zip(graph.ends, signs, activities, strict=True):
        matrix[u, v] += sign * activity % _PRIME
        matrix[v, u] -= sign * activity % _PRIME
    require(int(matrix.det()) == pow(root, 2, _PRIME), "its square is not the determinant")
