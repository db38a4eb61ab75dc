"""Counts of perfect matchings, by Kasteleyn's theorem: the section "Counts" of the specification.

The count is the sum, over all perfect matchings, of the product of their edges' weights. For the
problem "count" every weight is 1. The embedding, the orientation and the sign are confirmed
exactly here. The number itself is then compared with a Pfaffian modulo a random prime, in
`counts_modular`. So a rejection is always right, and an acceptance states its chance of error.
"""

from collections.abc import Sequence
from typing import Any

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, common_denominator, decimal_text
from planarcert.verify.certificates import counts_modular as modular
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.fields import Rejected, array, ids, number, only, record
from planarcert.verify.certificates.matchings import no_perfect_matching


def proved_count(instance: Instance, claim: Claim) -> str:
    """Confirm the stated count, and return the claim in words, with the bound on the error."""
    if claim.status != "counted":
        raise claim.impossible_status()
    if claim.solution is not None:
        raise Rejected("a count has no solution")
    if instance.points is not None:
        raise Rejected("a count needs a graph whose edges are listed")
    graph, value = instance.graph, number(claim.value, "the value")
    weights = instance.edge_weights() if claim.problem == "weighted-count" else (1,) * graph.m

    if "tutte_set" in claim.witness:
        _prove_zero(graph, weights, only(claim.witness, "tutte_set"), value)
        return f"{claim.problem}: 0"
    exponent = _confirm_by_pfaffian(graph, weights, claim.witness, value)
    caveat = f"randomised check: a wrong count passes with probability below 10^-{exponent}"
    return f"{claim.problem}: {decimal_text(value)} ({caveat})"


def _prove_zero(graph: Graph, weights: Sequence[Exact], tutte_set: Any, value: Exact) -> None:
    """Prove, with no randomness, that every perfect matching has an edge of weight 0."""
    ends = tuple(pair for pair, weight in zip(graph.ends, weights, strict=True) if weight)
    no_perfect_matching(Graph(graph.n, ends), tutte_set)
    if value != 0:
        raise Rejected("the Tutte set shows that the count is 0")


def _confirm_by_pfaffian(
    graph: Graph, weights: Sequence[Exact], witness: dict[str, Any], value: Exact
) -> int:
    """Confirm the count. Return k such that a wrong one passes with probability below 10^-k.

    The matrix A has scale * weight at (tail, head) for each arc, and the negative at (head, tail).
    Its Pfaffian has one term for each perfect matching. By Kasteleyn's theorem all the terms have
    the same sign, so one matching shows that sign, and sign * Pf(A) = scale^(n/2) * count.
    """
    keys = ("rotation", "reversed", "matching", "order")
    rotation, turned, matching, order = record(witness, "the witness", *keys)
    turned = set(ids(turned, "the reversed edges", graph.m))
    arcs = [(v, u) if e in turned else (u, v) for e, (u, v) in enumerate(graph.ends)]

    covered = [v for e in ids(matching, "the matching", graph.m) for v in arcs[e]]
    if sorted(covered) != list(range(graph.n)):
        raise Rejected("the matching is not perfect")
    faces = _faces(graph, rotation)
    _require_plane(graph, faces)
    _require_odd_faces(faces, turned)
    order = ids(array(order, "the order", graph.n), "the order", graph.n)

    scale, pairs = common_denominator(weights), graph.n // 2
    entries = [int(weight * scale) for weight in weights]
    # With value = a / b, the claim is that the integer a * scale^pairs - b * sign * Pf(A) is 0.
    # No term of Pf(A) is missing from (the sum of all |entries|)^pairs, which bounds its length.
    a, b = value.numerator, value.denominator
    longest = max(scale, sum(map(abs, entries))).bit_length()
    exponent = modular.error_exponent(max(abs(a), b).bit_length() + pairs * longest + 1)

    prime = modular.random_prime()
    pfaffian = modular.pfaffian(arcs, entries, order, prime)
    if (a * pow(scale, pairs, prime) - b * modular.sign_of(covered) * pfaffian) % prime:
        raise Rejected(f"the stated value is not the count: they differ modulo the prime {prime}")
    return exponent


def _faces(graph: Graph, rotation: Any) -> list[list[int]]:
    """Return the faces of a rotation system, each as the darts of a closed walk.

    Dart 2e leaves the first end of edge e, and dart 2e + 1 leaves the second. A face that arrives
    at a vertex by one edge goes on by the next edge in that vertex's rotation.
    """
    following = {}
    for v, listed in enumerate(array(rotation, "the rotation", graph.n)):
        darts = ids(listed, f"the rotation at vertex id {v}", 2 * graph.m)
        for i, dart in enumerate(darts):
            if graph.ends[dart // 2][dart % 2] != v:
                raise Rejected(f"dart {dart} does not leave vertex id {v}")
            following[darts[i - 1] ^ 1] = dart
    if len(following) != 2 * graph.m:
        raise Rejected("the rotation leaves out a dart")

    faces = []
    for dart in range(2 * graph.m):
        face = []
        while dart in following:
            face.append(dart)
            dart = following.pop(dart)
        if face:
            faces.append(face)
    return faces


def _require_plane(graph: Graph, faces: list[list[int]]) -> None:
    """Require Euler's formula, of a graph with no isolated vertex.

    In each component, vertices - edges + faces is at most 2, and it is 2 only in the plane.
    """
    neighbours: dict[int, list[int]] = {v: [] for v in range(graph.n)}
    for u, v in graph.ends:
        neighbours[u].append(v)
        neighbours[v].append(u)
    components = 0
    while neighbours:
        components += 1
        _, stack = neighbours.popitem()
        while stack:
            stack += neighbours.pop(stack.pop(), [])
    if graph.n - graph.m + len(faces) != 2 * components:
        raise Rejected("the rotation is not plane: Euler's formula fails")


def _require_odd_faces(faces: list[list[int]], turned: set[int]) -> None:
    """Require that the walk round each face follows the orientation an odd number of times."""
    for face in faces:
        along = [dart for dart in face if dart % 2 == (dart // 2 in turned)]
        if len(along) % 2 == 0:
            raise Rejected(f"the face at dart {face[0]} has an even number of arcs along it")
