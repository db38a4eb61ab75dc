"""The Pfaffian of a sparse skew integer matrix, by multifrontal elimination without fractions.

A front holds its Schur complement times the Pfaffian of the vertices eliminated beneath it. Every
such entry is itself a Pfaffian of the matrix, so divisions are exact and numbers are only as long
as the region they describe.
"""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from flint import fmpz

from planarcert.algorithms.counting.dissection import cheapest_fronts
from planarcert.model.graph import Graph

Row = dict[int, fmpz]


class _Pivot(NamedTuple):
    u: int
    v: int
    entry: fmpz
    denominator: fmpz
    row_u: Row
    row_v: Row
    # The front's vertices that remain after this pivot.
    later: list[int]


class _Block(NamedTuple):
    """The entry (i, j) above the diagonal has the key i * n + j."""

    entries: dict[int, fmpz]
    denominator: fmpz
    vertices: list[int]
    ready: list[int]


class Pfaffian:
    """The Pfaffian `value` of a matrix, and the `order` in which its vertices were eliminated.

    Edge e puts values[e] at (u, v) and its negative at (v, u). There is no loop. `order` has each
    pivot's two vertices side by side. It leaves out as many vertices as the rank falls short.

    Only if `invertible` are all pivots kept, for `shares`. The vertices in `last` are eliminated in
    one final front, whose pivots are always kept, so `scaled_inverse` has all entries between them.
    """

    def __init__(
        self,
        graph: Graph,
        values: Sequence[int],
        invertible: bool = False,
        last: Sequence[int] = (),
    ) -> None:
        self.graph, self.values = graph, values
        self._pivots: list[_Pivot] | None = [] if invertible else None
        self.order: list[int] = []
        inbox: dict[int, list[_Block]] = {-1: []}
        for f, front in enumerate(cheapest_fronts(graph, last)):
            block = self._assemble(front.vertices, front.edges, inbox.pop(f, []))
            inbox.setdefault(front.parent, []).append(self._reduce(block))
        roots = inbox[-1]
        if last:
            self._pivots = self._pivots or []
            held = set(last)
            between = [e for e, ends in enumerate(graph.ends) if held.issuperset(ends)]
            roots = [self._reduce(self._assemble(list(last), between, roots))]
        self.value = 0
        if len(self.order) == graph.n:
            self.value = _sign(self.order) * prod(int(block.denominator) for block in roots)

    def _assemble(self, own: list[int], edges: list[int], children: list[_Block]) -> _Block:
        n, ends = self.graph.n, self.graph.ends
        denominator = prod((child.denominator for child in children), start=fmpz(1))
        entries: dict[int, fmpz] = {}
        for child in children:
            factor = denominator // child.denominator
            if factor == 1 and not entries:
                entries = child.entries
                continue
            for key, x in child.entries.items():
                entries[key] = entries[key] + x * factor if key in entries else x * factor
        for e in edges:
            u, v = ends[e]
            key, value = (u * n + v, self.values[e]) if u < v else (v * n + u, -self.values[e])
            entries[key] = denominator * value + entries.get(key, 0)
        touched = [v for e in edges for v in ends[e]] + [v for c in children for v in c.vertices]
        ready = own + [v for child in children for v in child.ready]
        return _Block(entries, denominator, list(dict.fromkeys(ready + touched)), ready)

    def _reduce(self, block: _Block) -> _Block:
        """Pivot on pairs of ready vertices for as long as one has a nonzero entry."""
        n = self.graph.n
        entries, denominator, vertices, ready = block
        while pair := next(
            ((u, v) for u in ready for v in ready if u < v and entries.get(u * n + v)), None
        ):
            u, v = pair
            ready = [x for x in ready if x not in pair]
            vertices = [x for x in vertices if x not in pair]
            entry = entries.pop(u * n + v)
            row_u, row_v = (self._take_row(entries, x, vertices) for x in pair)
            entries = {key: x * entry for key, x in entries.items()}
            for i, a in row_u.items():
                for j, b in row_v.items():
                    if i < j:
                        entries[i * n + j] = entries.get(i * n + j, 0) - a * b
                    elif j < i:
                        entries[j * n + i] = entries.get(j * n + i, 0) + a * b
            entries = {key: x // denominator for key, x in entries.items() if x}
            if self._pivots is not None:
                self._pivots.append(_Pivot(u, v, entry, denominator, row_u, row_v, vertices))
            self.order += pair
            denominator = entry
        return _Block(entries, denominator, vertices, ready)

    def _take_row(self, entries: dict[int, fmpz], u: int, vertices: list[int]) -> Row:
        n, row = self.graph.n, {}
        for j in vertices:
            if x := entries.pop(u * n + j if u < j else j * n + u, None):
                row[j] = x if u < j else -x
        return row

    def shares(self) -> list[int]:
        """Return for each edge the sum of the Pfaffian's terms that use it.

        This is its value times an entry of Pfaffian * inverse, found on the fronts' pattern only.
        The matrix was made `invertible`, and its Pfaffian is not zero.
        """
        columns = self.scaled_inverse()
        pairs = zip(self.graph.ends, self.values, strict=True)
        return [value * int(columns[u].get(v, 0)) for (u, v), value in pairs]

    def scaled_inverse(self) -> list[Row]:
        """Return the columns of Pfaffian * inverse, on the fronts whose pivots were kept.

        Entry v of column u is the derivative of the Pfaffian by the matrix's entry (u, v). An
        entry that is 0 may be absent. The Pfaffian is not zero.
        """
        columns: list[Row] = [{} for _ in range(self.graph.n)]

        def dot(row: Row, column: Row) -> fmpz:
            return sum((x * column[i] for i, x in row.items() if i in column), fmpz(0))

        for u, v, entry, denominator, row_u, row_v, later in reversed(self._pivots or []):
            for j in later:
                for i, row, divisor in ((u, row_v, entry), (v, row_u, -entry)):
                    if x := dot(row, columns[j]):
                        columns[j][i] = x = x // divisor
                        columns[i][j] = -x
            corner = (denominator * self.value - dot(row_u, columns[u])) // entry
            columns[u][v], columns[v][u] = corner, -corner
        return columns


def matching_sign(graph: Graph, signs: Sequence[int], matching: Sequence[int]) -> int:
    """Return the sign of a perfect matching's term in the Pfaffian of an orientation."""
    return _sign([v for e in matching for v in graph.ends[e][:: signs[e]]])


def _sign(permutation: list[int]) -> int:
    image, sign = list(permutation), 1
    for i in range(len(image)):
        while image[i] != i:
            j = image[i]
            image[i], image[j], sign = image[j], j, -sign
    return sign
