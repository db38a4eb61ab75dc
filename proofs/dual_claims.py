"""The paper's claims about oracles, duals and blossoms."""

from flint import fmpz_mat

from planarcert.algorithms.nc.critical_dual import critical_dual
from planarcert.algorithms.nc.tight_edges import tight_edges
from planarcert.algorithms.oracles.kasteleyn import Kasteleyn
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.model.steps.matching import Orientation
from planarcert.proofs import small_graphs as small
from planarcert.proofs.claim import Case, Claim, assume, expect
from planarcert.verify.enumeration import MAX_VERTICES, LeastWeights, perfect_matchings
from planarcert.verify.steps.optima import optimal_support

MATCHABLE = "a perfect matching exists"


def _critical_dual_exists(case: Case) -> None:
    tight_edges(small.checked_run(case, "critical_dual"), small.matchable(case), case.weights)


def _matching_weights(case: Case) -> None:
    plane = small.matchable(case)
    run = small.checked_run(case, "orientation", "matching_weights", "allowed_edges")
    for run.oracle in (run.oracle, Kasteleyn()):  # noqa: B020
        run.matching_weights(plane, case.weights)
        run.allowed_edges(plane, case.weights)


def _blossoms_from_weights(case: Case) -> None:
    for part in small.allowed_components(small.matchable(case), case.weights):
        if part.plane.n > 2:
            critical_dual(small.checked_run(case, "critical_dual"), part.plane, part.weights)


def _balanced_blossoms(case: Case) -> None:
    for part in small.allowed_components(small.matchable(case), case.weights):
        sets = small.threshold_sets(part.plane, part.weights)[:-1]
        for matching in perfect_matchings(part.plane):
            once = all(sum(small.crosses(part.plane, e, b) for e in matching) == 1 for b in sets)
            weight = sum(part.weights[e] for e in matching)
            least = weight == LeastWeights(part.plane, part.weights).without()
            expect(once == least, "crossing each blossom once is not the same as being minimum")


def _fully_allowed_walks(case: Case) -> list[tuple[list[int], list[frozenset[int]]]]:
    plane = case.plane
    return [
        (edges, small.blossoms(plane, weights))
        for edges, weights in small.weighted_walks(case)
        if optimal_support(plane, weights, small.PROGRAMS).issuperset(edges)
    ]


def _even_cycle(case: Case) -> None:
    for edges, sets in _fully_allowed_walks(case):
        crossed = any(small.crosses(case.plane, e, members) for e in edges for members in sets)
        expect(crossed, f"the walk on edges {edges} is allowed and crosses no blossom")


def sides(case: Case) -> list[tuple[list[int], dict[frozenset[int], bool]]]:
    """For each allowed walk and each blossom that it crosses: has it an edge on either side?"""
    found = _fully_allowed_walks(case)
    assume(found)
    ends = case.plane.ends
    return [
        (
            edges,
            {
                b: {0, 2} <= inside
                for b in sets
                if 1 in (inside := {len(b.intersection(ends[e])) for e in edges})
            },
        )
        for edges, sets in found
    ]


def _two_sides(case: Case) -> None:
    for edges, crossed in sides(case):
        expect(any(crossed.values()), f"no blossom has edges of the walk {edges} on both sides")


def _kasteleyn(case: Case) -> None:
    assume(case.plane.n % 2 == 0)
    small.checked_run(case, "orientation").report(
        Orientation, case.simple, kasteleyn_signs(case.simple)
    )


def _lowest_degree(case: Case) -> None:
    plane, bits = small.matchable(case), 64
    matrix = fmpz_mat(plane.n, plane.n)
    for (u, v), sign, w in zip(plane.ends, kasteleyn_signs(plane), case.weights, strict=True):
        matrix[u, v], matrix[v, u] = sign << bits * w, -sign << bits * w
    totals = [sum(case.weights[e] for e in matching) for matching in perfect_matchings(plane)]
    lowest = totals.count(min(totals)) ** 2 << 2 * bits * min(totals)
    found = int(matrix.det()) % (1 << bits * (2 * min(totals) + 1))
    expect(found == lowest, "the determinant's lowest term is not the square of the optimum's")


def _optimum_weight(case: Case) -> None:
    plane, run = case.simple, small.checked_run(case)
    assume(plane.n % 2 == 0 and plane.n <= MAX_VERTICES)
    answer, true = (
        run.matching_weights(plane, case.weights),
        LeastWeights(plane, case.weights).without(),
    )
    expect((answer and answer[0]) == true, f"the optimum is {true}, and the oracle differs")


CLAIMS = [
    Claim(
        "critical-dual-exists",
        "Lemma 1",
        "Some optimal dual is laminar with factor-critical sets.",
        MATCHABLE,
        _critical_dual_exists,
        weighted=True,
    ),
    Claim(
        "matching-weights",
        "Corollary 2",
        "Algebra gives each w(M_v) and the allowed edges, by either oracle.",
        MATCHABLE,
        _matching_weights,
        (7, 8),
        True,
    ),
    Claim(
        "blossoms-from-weights",
        "Lemma 3",
        "Where every edge is allowed, the values w(M_v) determine a critical dual.",
        MATCHABLE,
        _blossoms_from_weights,
        weighted=True,
    ),
    Claim(
        "even-cycle",
        "Lemma 4",
        "An even walk with one edge of weight 1 has an edge that is not allowed, or "
        "crosses a blossom.",
        f"2-connected, and {MATCHABLE}",
        _even_cycle,
        weighted=True,
    ),
    Claim(
        "two-sides",
        "Lemma 5",
        "If all its edges are allowed, some blossom has an edge of the walk inside and "
        "one outside.",
        "a weighted walk has only allowed edges",
        _two_sides,
        (8, 8),
        weighted=True,
    ),
    Claim(
        "kasteleyn",
        "Theorem 18",
        "Under a suitable orientation the determinant is the squared number of perfect matchings.",
        "even order",
        _kasteleyn,
    ),
    Claim(
        "lowest-degree",
        "Corollary 19",
        "The weighted determinant's lowest degree is twice the optimum.",
        MATCHABLE,
        _lowest_degree,
        weighted=True,
    ),
    Claim(
        "optimum-weight",
        "Corollary 20",
        "Algebra gives the weight of a minimum perfect matching.",
        "even order",
        _optimum_weight,
        weighted=True,
    ),
    Claim(
        "balanced-blossoms",
        "Lemma 25",
        "Apart from the whole graph, Algorithm 8 returns sets that single out the "
        "minimum matchings.",
        MATCHABLE,
        _balanced_blossoms,
        weighted=True,
    ),
]
