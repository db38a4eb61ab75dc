"""The paper's claims about alternating paths and the main routine."""

from math import log2

from planarcert.algorithms.nc.alternating_path import alternating_path
from planarcert.algorithms.nc.perfect_matching import perfect_matching
from planarcert.algorithms.nc.weighted_matching import min_perfect_matching
from planarcert.model.plane import PlaneGraph
from planarcert.proofs import small_graphs as small
from planarcert.proofs.claim import Case, Claim, assume, expect
from planarcert.verify.enumeration import MAX_VERTICES, LeastWeights
from planarcert.verify.steps.alternating_path import shortest_lengths

_MATCHABLE = "a perfect matching exists"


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
            alternating_path(small.checked_run(case, "alternating_path"), plane, matching, s, t)


def _alternating_path(case: Case) -> None:
    _require_paths(case, small.factor_critical(case))


def _alternating_path_if_any(case: Case) -> None:
    assume(case.plane.n % 2 and case.plane.n <= MAX_VERTICES)
    _require_paths(case, case.simple)


def _respects_blossoms(case: Case) -> None:
    plane = small.matchable(case)
    matching = perfect_matching(small.checked_run(case, "contraction"), plane, case.weights)
    for members in small.blossoms(plane, case.weights):
        crossings = sum(small.crosses(plane, e, members) for e in matching)
        expect(crossings == 1, f"{crossings} matched edges leave the blossom {sorted(members)}")


def _finds_perfect_matching(case: Case) -> None:
    plane = small.matchable(case)
    perfect_matching(
        small.checked_run(case, "simplification", "perfect_matching"), plane, [0] * plane.m
    )


def _progress(case: Case) -> None:
    plane = small.matchable(case)
    perfect_matching(small.checked_run(case, "even_walks", "progress"), plane, [0] * plane.m)


def _few_rounds(case: Case) -> None:
    plane, run = small.matchable(case), small.checked_run(case)
    perfect_matching(run, plane, [0] * plane.m)
    expect(run.clock.rounds <= 2 * log2(plane.n) ** 2, f"the run took {run.clock.rounds} rounds")


def _minimum(case: Case) -> None:
    plane = small.matchable(case)
    found = min_perfect_matching(small.checked_run(case), plane, case.weights)
    edges = found[0] if found else []
    expect(
        sorted(v for e in edges for v in plane.ends[e]) == list(range(plane.n)), "it is not perfect"
    )
    weight, least = sum(case.weights[e] for e in edges), LeastWeights(plane, case.weights).without()
    expect(weight == least, f"the matching weighs {weight}, and the optimum is {least}")


CLAIMS = [
    Claim(
        "short-paths",
        "Lemma 9",
        "Twice w_M(M_v) is the length of a shortest alternating path to v.",
        "factor-critical",
        _short_paths,
        (7, 8),
    ),
    Claim(
        "alternating-path",
        "Lemma 10",
        "A shortest alternating path to any vertex can be found (repaired).",
        "factor-critical",
        _alternating_path,
        (7, 8),
    ),
    Claim(
        "respects-blossoms",
        "Lemma 11",
        "The matching found crosses each blossom once, and recursion halves the graph (repaired).",
        _MATCHABLE,
        _respects_blossoms,
        weighted=True,
    ),
    Claim(
        "finds-perfect-matching",
        "Theorem 12",
        "The main routine finds a perfect matching (repaired).",
        _MATCHABLE,
        _finds_perfect_matching,
    ),
    Claim(
        "progress",
        "Lemma 13",
        "Each pass takes an edge from each of many disjoint walks (repaired).",
        _MATCHABLE,
        _progress,
    ),
    Claim(
        "few-rounds",
        "Corollary 14",
        "A perfect matching takes O(log^2 n) oracle rounds, here at most 2 log^2 n.",
        _MATCHABLE,
        _few_rounds,
    ),
    Claim(
        "minimum-perfect-matching",
        "Lemma 15",
        "The weighted routine finds a minimum perfect matching (repaired).",
        _MATCHABLE,
        _minimum,
        weighted=True,
    ),
    Claim(
        "alternating-path-if-any",
        "Corollary 26",
        "In any graph such a path is found if there is one (repaired).",
        "a matching misses just one vertex",
        _alternating_path_if_any,
        (7, 8),
    ),
]
