"""Checks a sum over perfect matchings: without algebra if the graph is narrow, else in a field."""

from planarcert.model.steps.counting import Count
from planarcert.verify.steps.shared.outcome import Reference, Skipped, require
from planarcert.verify.steps.shared.transfer import matching_sum

MAX_DENSE_VERTICES = 3_000
# Each state of the dynamic program holds a sum of about this many bits.
_MAX_BITS = 400_000
_PRIME = 2**61 - 1


def check(step: Count, reference: Reference) -> str:
    from flint import nmod_mat

    graph = step.graph
    bits = graph.n * max(map(abs, step.activities), default=0).bit_length() // 2
    if bits <= _MAX_BITS and (total := matching_sum(graph, step.activities)) is not None:
        require(step.total == total, "dynamic programming gives another sum")
        return "an independent count"
    require(
        step.total >= 0 or min(step.activities, default=0) < 0,
        "the sum of positive terms is negative",
    )
    if graph.n > MAX_DENSE_VERTICES:
        raise Skipped(
            f"more than {MAX_DENSE_VERTICES:,} vertices, in a wide graph or with long sums"
        )
    matrix = nmod_mat(graph.n, graph.n, _PRIME)
    for (u, v), sign, activity in zip(graph.ends, step.signs, step.activities, strict=True):
        matrix[u, v] += sign * activity % _PRIME
        matrix[v, u] -= sign * activity % _PRIME
    require(int(matrix.det()) == pow(step.total, 2, _PRIME), "its square is not the determinant")
    return "a determinant modulo a prime"
