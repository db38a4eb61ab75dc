"""The paper's oracle (its Appendix A): Pfaffians under a Kasteleyn orientation.

All perfect matchings of one weight count with one sign, so a coefficient of a Pfaffian is a number
of matchings. The arithmetic is modulo a prime above every such number. Nothing can cancel, and
nothing is random.
"""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from planarcert.algorithms.engine.run import OracleFailure, Run
from planarcert.algorithms.nc.orientation import orientation
from planarcert.algorithms.oracles.almost_perfect import almost_perfect_weights
from planarcert.algorithms.oracles.elimination import Imprecise, Mode
from planarcert.algorithms.oracles.inverse import Inverse, prime_above_counts
from planarcert.algorithms.oracles.pairs import changes_below
from planarcert.algorithms.oracles.sparse import PRIME, SparseElimination
from planarcert.model.errors import LimitError
from planarcert.model.plane import PlaneGraph, induced

MAX_VERTICES = 600
MAX_SPREAD = 10_000
# n^2 small Pfaffians, on series whose length follows the spread and whose terms have O(n) bits.
MAX_COST = 10**9
# The inverse's entries times their terms times the words of a term, which time and memory follow.
# A word costs about 25 bytes and up to 2 microseconds.
MAX_STORED_WORDS = 100_000_000


@dataclass(frozen=True)
class Kasteleyn:
    def require_budget(self, vertices: int, spread: int) -> None:
        if vertices > MAX_VERTICES or spread > MAX_SPREAD or vertices**3 * (spread + 1) > MAX_COST:
            raise LimitError(
                f"the kasteleyn oracle takes at most {MAX_VERTICES} vertices n and a weight spread "
                f"s of at most {MAX_SPREAD:,}, with n^3 (s + 1) at most {MAX_COST:,}, and this "
                f"matching problem has {vertices:,} vertices; use the series oracle"
            )

    def matching_weights(
        self, run: Run, plane: PlaneGraph, weights: Sequence[int]
    ) -> tuple[int, list[int]] | None:
        if plane.n == 0:
            return 0, []
        for inverse in _SignedMatrix(run, plane, weights).inverses():
            with suppress(Imprecise):
                return inverse.optimum, almost_perfect_weights(run, inverse)
        return None

    def allowed_edges(self, run: Run, plane: PlaneGraph, weights: Sequence[int]) -> list[int]:
        """The ends of an edge share a face, so G's own orientation serves."""
        elimination = _SignedMatrix(run, plane, weights).eliminate(0)
        if elimination is None:
            raise OracleFailure("allowed edges were asked of a graph with no perfect matching")
        return elimination.allowed_edges()

    def missable_vertices(
        self, run: Run, plane: PlaneGraph, covered: Collection[int] | None = None
    ) -> list[int]:
        """Pfaffians speak only of perfect matchings, so this starts from a matching's vertices.

        One pass finds the vertices that each outsider can replace. If one of them is beside another
        outsider the matching grows, and only then is there another pass. So from a maximum matching
        there is one pass. Without `covered` there can be linearly many, which is why a Tutte set
        from this oracle lies outside the NC claim.
        """
        inside = set(_matchable_set(run, plane) if covered is None else covered)
        around = [{plane.ends[d >> 1][~d & 1] for d in darts} for darts in plane.rotation]
        while True:
            outside = [t for t in range(plane.n) if t not in inside]
            partners = _partners(run, plane, inside, {x for t in outside for x in around[t]})
            missable: set[int] = set()
            for t in outside:
                replaced = {t}.union(*(partners[x] for x in around[t] & inside))
                if ends := {u for v in replaced for u in around[v]} - inside - {t}:
                    inside |= {t, min(ends)}
                    break
                missable |= replaced
            else:
                return sorted(missable)


class _SignedMatrix:
    def __init__(self, run: Run, plane: PlaneGraph, weights: Sequence[int]) -> None:
        self.run, self.plane, self.weights = run, plane, weights
        self.signs, self.prime = orientation(run, plane), prime_above_counts(plane)
        self.terms = 2 * max(weights, default=0) + 1

    def eliminate(self, multiple: int) -> SparseElimination | None:
        """Use enough terms for the inverse to its `_precision`. None: the matrix is singular."""
        regular = False
        while True:
            try:
                elimination = self._attempt(self.weights, self.terms, Mode.INVERT)
            except Imprecise:
                if not regular:
                    pivots = self._attempt([0] * self.plane.m, 1, Mode.RANK).valuations
                    if 2 * len(pivots) < self.plane.n:
                        return None
                    regular = True
                if self.terms > self.plane.n * max(self.weights):
                    raise OracleFailure("the matrix is singular at every precision") from None
                self.terms *= 2
                continue
            needed = 2 * max(elimination.valuations, default=0) + _precision(elimination, multiple)
            if self.terms >= needed:
                return elimination
            self.terms = needed

    def inverses(self) -> Iterator[Inverse]:
        """Yield the inverse, each time to twice the precision, or nothing if there is none."""
        multiple = 1
        while elimination := self.eliminate(multiple):
            optimum, precision = sum(elimination.valuations), _precision(elimination, multiple)
            entries = elimination.inverse(precision)
            yield Inverse(
                self.plane, self.weights, self.signs, self.prime, optimum, precision, entries
            )
            multiple *= 2

    def _attempt(self, weights: Sequence[int], terms: int, mode: Mode) -> SparseElimination:
        if self.plane.n**2 * terms * (self.prime.bit_length() // 64 + 1) > MAX_STORED_WORDS:
            raise LimitError(
                f"these weights need series of {terms:,} terms on {self.plane.n:,} vertices, "
                "beyond the kasteleyn oracle's budget; use the series oracle"
            )
        self.run.count_elimination()
        return SparseElimination(self.plane, weights, terms, mode, iter(self.signs), self.prime)


def _precision(elimination: SparseElimination, multiple: int) -> int:
    """Valuations in the inverse reach down to -h, so the precision is measured in h + 1."""
    return max(1, multiple * (max(elimination.valuations, default=0) + 1))


def _matchable_set(run: Run, plane: PlaneGraph) -> list[int]:
    """Under any coefficients, the pivots of an elimination have a perfect matching.

    Signs cancel too often to give a large set, so the edges' numbers serve.
    """
    run.count_elimination()
    numbers = iter(range(1, plane.m + 1))
    elimination = SparseElimination(plane, [0] * plane.m, 1, Mode.RANK, numbers, PRIME)
    return [v for pivot in elimination.pivots for v in (pivot.u, pivot.v)]


def _partners(
    run: Run, plane: PlaneGraph, inside: set[int], sources: set[int]
) -> dict[int, list[int]]:
    """Return for each source x inside the v for which inside - x - v has a perfect matching."""
    vertices = sorted(inside)
    partners: dict[int, list[int]] = {v: [] for v in vertices}
    if asked := [i for i, v in enumerate(vertices) if v in sources]:
        part = induced(plane, vertices)[0]
        inverse = next(_SignedMatrix(run, part, [0] * part.m).inverses(), None)
        if inverse is None:
            raise OracleFailure("the vertices of a matching have no perfect matching")
        for u, v in changes_below(run, inverse, asked, [1] * part.n):
            partners[vertices[u]].append(vertices[v])
            partners[vertices[v]].append(vertices[u])
    return partners
