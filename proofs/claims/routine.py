"""The paper's claims about alternating paths and the main routine."""

from planarcert.algorithms.nc.alternating_path import alternating_path
from planarcert.algorithms.nc.perfect_matching import perfect_matching
from planarcert.model.plane import PlaneGraph
from planarcert.proofs.claims import runs
from planarcert.proofs.claims import small_graphs as small
from planarcert.proofs.claims.claim import SEVEN, WITH_BLOSSOMS, Case, Claim, Reach, assume, expect
from planarcert.proofs.claims.duals import ENUMERABLE, MATCHABLE
from planarcert.verify.enumeration import MAX_VERTICES, LeastWeights
from planarcert.verify.steps.alternating_path import shortest_lengths


def _short_paths(case: Case) -> None:
    plane = small.factor_critical(case)
    for s in range(plane.n):
        for matching in small.almost_perfect_matchings(plane, s):
            table = LeastWeights(plane, [int(e not in matching) for e in range(plane.m)])
            for v, length in shortest_lengths(plane, matching, s).items():
                expect(
                    length / 2 == table.without(v), f"the path from {s} to {v} has {length} edges"
                )


def _require_paths(case: Case, plane: PlaneGraph) -> None:
    starts = [(s, m) for s in range(plane.n) for m in small.almost_perfect_matchings(plane, s)[:1]]
    assume(starts)
    for s, matching in starts[:1]:
        for t in range(plane.n):
            alternating_path(runs.checked_run(case, "alternating_path"), plane, matching, s, t)


def _alternating_path(case: Case) -> None:
    _require_paths(case, small.factor_critical(case))


def _alternating_path_if_any(case: Case) -> None:
    assume(case.plane.n % 2 and case.plane.n <= MAX_VERTICES)
    _require_paths(case, case.simple)


def _respects_blossoms(case: Case) -> None:
    sets = [members for part in small.allowed_components(case) for members in small.blossoms(part)]
    assume(sets)
    matching = runs.solved(case, runs.MIN, True).result.solution or ()
    for members in sets:
        crossings = sum(small.crosses(case.plane, e, members) for e in matching)
        expect(crossings == 1, f"{crossings} matched edges leave the blossom {sorted(members)}")


def _finds_perfect_matching(case: Case) -> None:
    plane = small.matchable(case)
    checked = "contraction", "simplification", "even_walks", "progress", "perfect_matching"
    perfect_matching(runs.checked_run(case, *checked), plane, [0] * plane.m)


def _minimum(case: Case) -> None:
    plane = small.enumerable(case)
    edges = runs.solved(case, runs.MIN, True).result.solution or ()
    covered = sorted(v for e in edges for v in plane.ends[e])
    expect(covered == list(range(plane.n)), "the matching is not perfect")
    weight, least = sum(case.weights[e] for e in edges), LeastWeights(plane, case.weights).without()
    expect(weight == least, f"the matching weighs {weight}, and the optimum is {least}")


# The printed algorithm first misses a path among the sparse graphs on 9 vertices.
_ODD = (SEVEN, Reach("sparse", 9, (0, 0, 9)))

CLAIMS = [
    Claim(
        "short-paths",
        "Lemma 9",
        "For each vertex v, a shortest alternating path to v has length twice w_M(M_v), where w_M "
        "is 0 on the matching M and 1 elsewhere.",
        f"factor-critical, on at most {MAX_VERTICES} vertices",
        _short_paths,
        _ODD,
    ),
    Claim(
        "alternating-path",
        "Lemma 10",
        "A shortest alternating path to any vertex can be found (repaired).",
        f"factor-critical, on at most {MAX_VERTICES} vertices",
        _alternating_path,
        _ODD,
    ),
    Claim(
        "respects-blossoms",
        "Lemma 11",
        "The matching found crosses each blossom once (repaired).",
        f"the allowed edges have a blossom, on at most {MAX_VERTICES} vertices",
        _respects_blossoms,
        WITH_BLOSSOMS,
        weighted=True,
    ),
    Claim(
        "finds-perfect-matching",
        "Theorem 12",
        "The main routine finds a perfect matching, and each step of each pass satisfies its "
        "checker (repaired).",
        MATCHABLE,
        _finds_perfect_matching,
    ),
    Claim(
        "minimum-perfect-matching",
        "Lemma 15",
        "The weighted routine finds a minimum perfect matching (repaired).",
        ENUMERABLE,
        _minimum,
        WITH_BLOSSOMS,
        weighted=True,
    ),
    Claim(
        "alternating-path-if-any",
        "Corollary 26",
        "In any graph, a shortest alternating path to a vertex is found whenever there is one "
        "(repaired).",
        f"a matching misses just one of at most {MAX_VERTICES} vertices",
        _alternating_path_if_any,
        _ODD,
    ),
]
