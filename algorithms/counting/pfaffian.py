"""The Pfaffian of a sparse skew integer matrix, by multifrontal elimination without fractions.

A front holds its Schur complement times the Pfaffian of the vertices eliminated beneath it. Every
such entry is itself a Pfaffian of the matrix, so divisions are exact and numbers are only as long
as the region they describe.
"""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from flint import fmpz

from planarcert.algorithms.planar.fronts import fronts
from planarcert.model.graph import Graph

_FRONT_VERTICES = 4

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
    """Edge e puts values[e] at (u, v) and its negative at (v, u). There is no loop."""

    def __init__(self, graph: Graph, values: Sequence[int], invertible: bool = False) -> None:
        self.graph, self.values = graph, values
        self._pivots: list[_Pivot] | None = [] if invertible else None
        self._order: list[int] = []
        inbox: dict[int, list[_Block]] = {-1: []}
        for f, front in enumerate(fronts(graph, _FRONT_VERTICES)):
            block = self._assemble(front.vertices, front.edges, inbox.pop(f, []))
            inbox.setdefault(front.parent, []).append(self._reduce(block))
        self.value = 0
        if len(self._order) == graph.n:
            self.value = _sign(self._order) * prod(int(block.denominator) for block in inbox[-1])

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
            self._order += pair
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
        # columns[j][i] is the entry (i, j).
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
        pairs = zip(self.graph.ends, self.values, strict=True)
        return [value * int(columns[u].get(v, 0)) for (u, v), value in pairs]


def _sign(permutation: list[int]) -> int:
    image, sign = list(permutation), 1
    for i in range(len(image)):
        while image[i] != i:
            j = image[i]
            image[i], image[j], sign = image[j], j, -sign
    return sign
