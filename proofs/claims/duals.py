"""The paper's claims about oracles, duals and blossoms."""

from flint import fmpz_mat

from planarcert.algorithms.nc.critical_dual import dual_on_every_edge
from planarcert.algorithms.oracles.kasteleyn import Kasteleyn
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.model.steps.matching import CriticalDual, MatchingWeights, Orientation
from planarcert.proofs.claims import runs
from planarcert.proofs.claims import small_graphs as small
from planarcert.proofs.claims.claim import WITH_BLOSSOMS, Case, Claim, assume, expect
from planarcert.verify.enumeration import MAX_VERTICES, LeastWeights, perfect_matchings

MATCHABLE = "a perfect matching exists"
ENUMERABLE = f"{MATCHABLE}, on at most {MAX_VERTICES} vertices"


def _checked_duals(case: Case) -> list[CriticalDual]:
    """The first is the whole graph's. The others belong to components of allowed edges."""
    small.matchable(case)
    return [x for x in runs.solved(case, runs.MIN, True).steps if isinstance(x, CriticalDual)]


def _critical_dual_exists(case: Case) -> None:
    expect(_checked_duals(case), "the run made no dual")


def _apex_dual(case: Case) -> None:
    """The checker of a dual asks for feasibility on every edge, allowed or not."""
    plane = small.enumerable(case)
    assume(len(small.allowed_edges(plane, case.weights)) < plane.m)
    run = runs.checked_run(case, "critical_dual")
    dual_on_every_edge(run, plane, case.weights, small.matching_weights(plane, case.weights))


def _blossoms_from_weights(case: Case) -> None:
    assume(any(step.dual.parents for step in _checked_duals(case)[1:]))


def _matching_weights(case: Case) -> None:
    plane = small.matchable(case)
    run = runs.checked_run(case, "orientation", "matching_weights", "allowed_edges")
    run.oracle = Kasteleyn()
    run.matching_weights(plane, case.weights)
    run.allowed_edges(plane, case.weights)
    steps = runs.solved(case, runs.MIN, True).steps
    expect(any(isinstance(x, MatchingWeights) for x in steps), "the series oracle was not asked")


def _balanced_blossoms(case: Case) -> None:
    parts = [part for part in small.allowed_components(case) if part.plane.n > 2]
    assume(parts)
    for part in parts:
        sets = small.threshold_sets(part.plane, part.weights)[:-1]
        least = LeastWeights(part.plane, part.weights).without()
        for matching in perfect_matchings(part.plane):
            once = all(sum(small.crosses(part.plane, e, b) for e in matching) == 1 for b in sets)
            minimum = sum(part.weights[e] for e in matching) == least
            expect(once == minimum, "crossing each blossom once is not the same as being minimum")


def _kasteleyn(case: Case) -> None:
    plane = small.matchable(case)
    assume(plane.m >= plane.n)
    runs.check_step(case, Orientation(plane, kasteleyn_signs(plane)))


def _lowest_degree(case: Case) -> None:
    plane, bits = small.enumerable(case), 64
    matrix = fmpz_mat(plane.n, plane.n)
    for (u, v), sign, w in zip(plane.ends, kasteleyn_signs(plane), case.weights, strict=True):
        matrix[u, v], matrix[v, u] = sign << bits * w, -sign << bits * w
    totals = [sum(case.weights[e] for e in matching) for matching in perfect_matchings(plane)]
    lowest = totals.count(min(totals)) ** 2 << 2 * bits * min(totals)
    found = int(matrix.det()) % (1 << bits * (2 * min(totals) + 1))
    expect(found == lowest, "the determinant's lowest term is not the square of the optimum's")


def _optimum_weight(case: Case) -> None:
    plane, run = case.simple, runs.checked_run(case)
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
        "Some optimal dual solution uses only nested or disjoint sets, each of which is factor- "
        "critical.",
        MATCHABLE,
        _critical_dual_exists,
        WITH_BLOSSOMS,
        weighted=True,
    ),
    Claim(
        "matching-weights",
        "Corollary 2",
        "Both oracles compute, for each vertex v, the weight w(M_v) of a lightest matching of G - "
        "v that is perfect or misses one vertex. They also find the allowed edges, which are "
        "those in a minimum perfect matching.",
        MATCHABLE,
        _matching_weights,
        weighted=True,
    ),
    Claim(
        "blossoms-from-weights",
        "Lemma 3",
        "If every edge is allowed, then the weights w(M_v) determine a critical dual solution, "
        "and so the blossoms.",
        "a run meets a component of allowed edges that has a blossom",
        _blossoms_from_weights,
        WITH_BLOSSOMS,
        weighted=True,
    ),
    Claim(
        "kasteleyn",
        "Theorem 18",
        "With the signs of a Kasteleyn orientation, the determinant is the square of the number "
        "of perfect matchings.",
        f"{MATCHABLE}, and a cycle",
        _kasteleyn,
    ),
    Claim(
        "lowest-degree",
        "Corollary 19",
        "Put y^w on each edge of weight w. The lowest power of y in the determinant is then twice "
        "the weight of a minimum perfect matching.",
        ENUMERABLE,
        _lowest_degree,
        weighted=True,
    ),
    Claim(
        "optimum-weight",
        "Corollary 20",
        "The oracle computes the weight of a minimum perfect matching.",
        f"even order, at most {MAX_VERTICES}",
        _optimum_weight,
        weighted=True,
    ),
    Claim(
        "balanced-blossoms",
        "Lemma 25",
        "Apart from the whole vertex set, the sets that Algorithm 8 returns single out the "
        "minimum perfect matchings.",
        f"two minimum perfect matchings exist, on at most {MAX_VERTICES} vertices",
        _balanced_blossoms,
        WITH_BLOSSOMS,
        weighted=True,
    ),
    Claim(
        "apex-dual",
        "Our P17",
        "With one extra vertex, the apex, Algorithm 8 gives an optimal dual solution that is "
        "feasible on every edge.",
        f"some edge is not allowed, and {ENUMERABLE}",
        _apex_dual,
        weighted=True,
    ),
]
