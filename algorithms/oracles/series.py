"""The fast oracle: sparse elimination over power series with random coefficients.

It is Las Vegas. A coefficient that cancels by chance gives wrong numbers, which fail as a dual or
in the final certificate; the solve then starts again with another seed.
"""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from random import Random

from planarcert.algorithms.engine.run import OracleFailure, Run
from planarcert.algorithms.nc.critical_dual import slacks_under_part
from planarcert.algorithms.oracles.elimination import CrowdedFront, Elimination, Imprecise, Mode
from planarcert.algorithms.oracles.frontal import COMPILED, FrontalElimination
from planarcert.algorithms.oracles.frontal import PRIME as FRONTAL_PRIME
from planarcert.algorithms.oracles.sparse import LONG, PRIME, SparseElimination
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.matching import MatchingWeights

MAX_VERTICES = 200_000
MAX_SPREAD = 250_000
MAX_VERTICES_TIMES_SPREAD = 50_000_000
# Vertices times series terms, which is what memory follows.
MAX_STORED_TERMS = 60_000_000

# Fill follows the number of edges beyond a spanning tree. These were set by benchmark.
_LITTLE_FILL = 40
_FRONTAL_TERMS = 512
_COARSE_BITS = 2
_BITS_PER_LEVEL = 2
# Products of long series cost half as much modulo a prime of half the length.
_PRIME_FOR_LONG_SERIES = 2**31 - 1


@dataclass(frozen=True)
class Series:
    seed: int = 0
    # These two override the tuned choices, to provoke failures.
    prime: int | None = None
    first_terms: int | None = None

    def require_budget(self, vertices: int, spread: int) -> None:
        if vertices > MAX_VERTICES:
            raise LimitError(
                f"the nc engine takes matching problems of at most {MAX_VERTICES:,} vertices, "
                "and this one has more; use the classic engine"
            )
        most = min(MAX_SPREAD, MAX_VERTICES_TIMES_SPREAD // max(vertices, 1))
        if spread > most:
            raise LimitError(
                f"the weights are beyond the nc engine's budget: on a matching problem of "
                f"{vertices:,} vertices they may span at most {most:,} steps of their greatest "
                "common unit; use the classic engine"
            )

    def admit(self, graph: Graph, terms: int) -> None:
        """Every elimination asks here first, and a `LimitError` ends the run."""
        if graph.n * terms > MAX_STORED_TERMS:
            raise LimitError(
                f"these weights need series of {terms:,} terms on {graph.n:,} vertices, beyond "
                f"the nc engine's budget of {MAX_STORED_TERMS:,} in all; use the classic engine"
            )

    def missable_vertices(
        self, run: Run, plane: PlaneGraph, covered: Collection[int] | None = None
    ) -> list[int]:
        """These are the support of the Tutte matrix's kernel, which needs no matching to start."""
        elimination = self._eliminate(run, plane, [0] * plane.m, 1, Mode.RANK)
        return [v for v, valuation in enumerate(elimination.kernel_valuations()) if valuation == 0]

    def allowed_edges(self, run: Run, plane: PlaneGraph, weights: Sequence[int]) -> list[int]:
        terms = self.first_terms or (5 if any(weights) else 1)
        while True:
            try:
                elimination = self._eliminate(run, plane, weights, terms, Mode.INVERT)
            except Imprecise:
                terms = self._more_terms(plane, weights, terms)
                continue
            needed = 2 * max(elimination.valuations, default=0) + 1
            if terms >= needed:
                return elimination.allowed_edges()
            terms = needed

    def matching_weights(
        self, run: Run, plane: PlaneGraph, weights: Sequence[int]
    ) -> tuple[int, list[int]] | None:
        """Large weights are taken a few bits at a time, each time on the edges that can matter.

        The dual for the leading bits shows which edges are far from tight. Without them there is
        little fill when the long series come.
        """
        spread = max(weights, default=0)
        shift = max(0, spread.bit_length() - _COARSE_BITS)
        if plane.m - plane.n <= _LITTLE_FILL:
            shift = 0
        coarse = [w >> shift for w in weights]
        answer = self._solve(run, plane, coarse, 2 * (spread >> shift) + 4 if spread else 1)
        if answer is None or shift == 0:
            return answer
        slacks = _slacks(run, plane, coarse, range(plane.m), answer)
        while shift:
            bits = min(shift, _BITS_PER_LEVEL)
            shift -= bits
            finer = [w >> shift for w in weights]
            edges = [e for e, slack in enumerate(slacks) if slack == 0]
            terms = (answer[0] - min(answer[1]) + 1 << bits) * 5 // 4
            answer, slacks = self._solve_by_pricing(run, plane, finer, edges, terms)
        return answer

    def _solve_by_pricing(
        self, run: Run, graph: Graph, weights: Sequence[int], edges: list[int], terms: int
    ) -> tuple[tuple[int, list[int]], list[int]]:
        """Add edges until the subgraph's dual is feasible on all.

        That dual proves every w(M_v) at once, so they are then those of the whole graph. A pass
        may add a single edge, so after log n passes the whole graph is taken.
        """
        passes = graph.n.bit_length()
        while True:
            part = Graph(graph.n, tuple([graph.ends[e] for e in edges]))
            answer = self._solve(run, part, [weights[e] for e in edges], terms)
            if answer is None:
                raise OracleFailure("the nearly tight edges have no perfect matching")
            slacks = _slacks(run, graph, weights, edges, answer)
            if min(slacks) >= 0:
                return answer, slacks
            if len(edges) == graph.m:
                raise OracleFailure("the oracle's weights give no feasible dual")
            passes -= 1
            edges = sorted({*edges, *(e for e, x in enumerate(slacks) if x <= 0 or passes <= 0)})
            terms = (answer[0] - min(answer[1]) + 2) * 9 // 8

    def _solve(
        self, run: Run, graph: Graph, weights: Sequence[int], terms: int
    ) -> tuple[int, list[int]] | None:
        """With x = A^-1 b for a random b, w(M_v) is the optimum plus the valuation of x_v."""
        terms, regular = self.first_terms or terms, False
        while True:
            try:
                elimination = self._eliminate(run, graph, weights, terms, Mode.SOLVE)
                optimum = sum(elimination.valuations)
                return optimum, [optimum + x - terms + 1 for x in elimination.kernel_valuations()]
            except Imprecise:
                if not regular:
                    pivots = self._eliminate(run, graph, [0] * graph.m, 1, Mode.RANK).valuations
                    if 2 * len(pivots) < graph.n:
                        return None
                    regular = True
                terms = self._more_terms(graph, weights, terms)

    def _more_terms(self, graph: Graph, weights: Sequence[int], terms: int) -> int:
        if terms > graph.n * max(weights, default=0):
            raise OracleFailure("the matrix is singular at every precision")
        return 2 * terms

    def _eliminate(
        self, run: Run, graph: Graph, weights: Sequence[int], terms: int, mode: Mode
    ) -> Elimination:
        self.admit(graph, terms)
        run.count_elimination()
        random = Random(self.seed)
        if _suits_fronts(terms) and (self.prime or 0) <= FRONTAL_PRIME:
            threads = getattr(run.executor, "threads", 1)
            with suppress(CrowdedFront):
                return FrontalElimination(graph, weights, terms, mode, random, self.prime, threads)
        prime = self.prime or (PRIME if terms < LONG else _PRIME_FOR_LONG_SERIES)
        return SparseElimination(graph, weights, terms, mode, _residues(random, prime), prime)


def _residues(random: Random, prime: int) -> Iterator[int]:
    while True:
        yield random.getrandbits(64) % (prime - 1) + 1


def _suits_fronts(terms: int) -> bool:
    """Fronts multiply term by term. FLINT is faster on long series, and than the interpreter."""
    return COMPILED and terms <= _FRONTAL_TERMS


def _slacks(
    run: Run,
    graph: Graph,
    weights: Sequence[int],
    edges: Sequence[int],
    answer: tuple[int, list[int]],
) -> list[int]:
    """The answer for a subgraph is reported before its dual is built, so each has its own blame."""
    part = Graph(graph.n, tuple([graph.ends[e] for e in edges]))
    run.report(MatchingWeights, part, [weights[e] for e in edges], *answer)
    return slacks_under_part(run, graph, weights, edges, answer)
