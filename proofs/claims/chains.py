"""The bounds on the chains that `rounds` does not count, and on the parts of a call.

These are statements of `docs/proof.md`, not of the paper. As in `depth.py`, the constants are
observed ones, and stricter than those proved.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from planarcert.algorithms.engine.run import Oracle, Run
from planarcert.algorithms.nc.weighted_matching import min_perfect_matching, weight_range
from planarcert.algorithms.oracles.kasteleyn import Kasteleyn
from planarcert.algorithms.oracles.series import Series
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.matching import Snapshot
from planarcert.proofs.claims import runs
from planarcert.proofs.claims import small_graphs as small
from planarcert.proofs.claims.claim import (
    LADDERS,
    LARGE,
    TAILS,
    THREADS,
    TOWERS,
    WHEELS,
    Case,
    Claim,
    assume,
    ceil_log2,
)
from planarcert.proofs.claims.depth import CONFLICTS_PER_CANDIDATE, walk_choices

# The kasteleyn oracle is swept too where n^3 (W + 1), which its time follows, is at most this.
_KASTELEYN_COST = 25_000_000
# Twice the average, which is twice the number of conflicting pairs for each candidate.
_MOST_CONFLICTS = 4 * CONFLICTS_PER_CANDIDATE


@dataclass(frozen=True)
class _Bounded:
    """An oracle that refutes the claim as soon as one answer takes too many eliminations."""

    oracle: Oracle
    case: Case
    most: int

    def require_budget(self, vertices: int, spread: int) -> None:
        self.oracle.require_budget(vertices, spread)

    def matching_weights(
        self, run: Run, plane: PlaneGraph, weights: Sequence[int]
    ) -> tuple[int, list[int]] | None:
        with self._counting(run):
            return self.oracle.matching_weights(run, plane, weights)

    def allowed_edges(self, run: Run, plane: PlaneGraph, weights: Sequence[int]) -> list[int]:
        with self._counting(run):
            return self.oracle.allowed_edges(run, plane, weights)

    def missable_vertices(
        self, run: Run, plane: PlaneGraph, covered: Collection[int] | None = None
    ) -> list[int]:
        with self._counting(run):
            return self.oracle.missable_vertices(run, plane, covered)

    @contextmanager
    def _counting(self, run: Run) -> Iterator[None]:
        before = run.clock.eliminations
        yield
        taken = run.clock.eliminations - before
        self.case.bound("eliminations in a round <= 4 log nW", taken, self.most)


def _few_eliminations(case: Case) -> None:
    n, values = case.plane.n, weight_range(case.weights)[2] + 1
    bits = ceil_log2(n * values)
    assume(n > 4 * bits > 0)
    plane = small.matchable(case)
    oracles: list[Oracle] = [Series()]
    if n**3 * values <= _KASTELEYN_COST:
        oracles.append(Kasteleyn())
    for oracle in oracles:
        run = Run(_Bounded(oracle, case, 4 * bits))
        min_perfect_matching(run, plane, case.weights)
        case.bound("eliminations <= log^2 nW", run.clock.eliminations, bits**2)


def _few_set_rounds(case: Case) -> None:
    limit = 2 * ceil_log2(case.plane.n)
    for selection, _ in walk_choices(case):
        if len(selection.conflicts) > limit:
            case.bound("rounds of an independent set <= 2 log n", selection.rounds, limit)
    assume(case.ratios)


def _few_conflicts(case: Case) -> None:
    for selection, walks in walk_choices(case):
        candidates, kept = selection.candidates, selection.conflicts
        case.bound("faces - 1 <= 2 candidates", len(walks.plane.faces()) - 1, 2 * candidates)
        case.bound("candidates <= 2 kept", candidates, 2 * len(kept))
        if candidates - 1 > _MOST_CONFLICTS:
            most = max(map(len, kept.values()))
            case.bound(f"conflicts of a kept walk <= {_MOST_CONFLICTS}", most, _MOST_CONFLICTS)


def _few_passes(case: Case) -> None:
    n, m = case.plane.n, case.plane.m
    limit = 3 * ceil_log2(n)
    assume(n > limit > 0)
    small.matchable(case)
    result, steps = runs.solved(case, runs.MIN, False)
    # The passes that each vertex has been through in its innermost call.
    passes: Counter[int] = Counter()
    most = 0
    for step in steps:
        if isinstance(step, Snapshot):
            for v in (v for node in step.nodes for v in node):
                passes[v] = 0 if step.matched else passes[v] + 1
                most = max(most, passes[v])
    case.bound("passes in a call <= 3 log n", most, limit)
    case.bound("work <= 3 (n + m) log n", result.work or 0, limit * (n + m))


CLAIMS = [
    Claim(
        "few-conflicts",
        "Our P7",
        "There is a candidate walk for every two faces. Half of them are kept, each with at most "
        f"{_MOST_CONFLICTS} conflicts, so every maximal independent set of those is large.",
        "the graph or a pass's component is 2-connected with many faces",
        _few_conflicts,
        (WHEELS, *LARGE[:2]),
    ),
    Claim(
        "few-passes",
        "Our P10",
        "A call takes O(log n) passes, here at most 3 log n, and the oracle's work is near-linear.",
        "a perfect matching exists, and n exceeds the bound",
        _few_passes,
        (*LARGE, LADDERS, THREADS),
    ),
    Claim(
        "few-eliminations",
        "Our P18",
        "With weights below W, each round is a chain of polylogarithmically many eliminations. "
        "The test allows 4 log nW in a round, and log^2 nW in a whole run.",
        "a perfect matching exists, and n exceeds the bound on a round",
        _few_eliminations,
        (TOWERS, TAILS),
    ),
    Claim(
        "few-set-rounds",
        "Our P19",
        "Choosing an independent set of walks takes O(log* n) synchronous rounds. The test allows "
        "2 log n.",
        "the set is chosen from more walks than the bound",
        _few_set_rounds,
        (LADDERS, WHEELS, *LARGE[:2]),
    ),
]
