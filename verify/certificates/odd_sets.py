"""A dual solution of a matching LP: a value for each vertex, and for each set of a family."""

from collections.abc import Sequence
from typing import Any

from planarcert.verify.certificates.fields import Rejected, array, integers, record


class OddSetDual:
    """A certificate's `dual`, confirmed to be a laminar family of odd sets with values z >= 0.

    The sets are numbered from 0, each before its parent. The whole graph, which a certificate
    calls -1, is one more set after them, with z = 0. All values are `scale` times the true ones.

    A set is odd if it holds an odd number of the vertices that count. In a matching all of them
    do. For a T-join, `counts` has 1 for each vertex that counts and 0 for each other.
    """

    scale: int
    # For each vertex: its y, and the smallest set that holds it.
    vertex_duals: list[int]
    innermost: list[int]
    # For each set but the whole graph: its z, and the next larger set.
    set_duals: list[int]
    parents: list[int]
    # For each set: the number of its vertices that count.
    sizes: list[int]
    # For each set: the sum of z over itself and all sets that contain it.
    above: list[int]
    # For each set: the largest set of its heavy path. See `least_common`.
    top: list[int]

    def __init__(self, value: Any, n: int, counts: Sequence[int] | None = None) -> None:
        scale, vertex_duals, innermost, parents, set_duals = record(
            value, "the dual", "scale", "vertex_duals", "innermost", "parents", "set_duals"
        )
        [self.scale] = integers([scale], "the scale")
        if self.scale <= 0:
            raise Rejected("the scale is not positive")
        self.vertex_duals = integers(vertex_duals, "vertex_duals", n)
        self.set_duals = integers(set_duals, "set_duals")
        whole = len(self.set_duals)
        self.innermost = _sets(innermost, "innermost", n, whole)
        self.parents = _sets(parents, "parents", whole, whole)
        self.sizes = self._require_odd_sets(counts)

        self.above, self.top = [0] * (whole + 1), list(range(whole + 1))
        for s in reversed(range(whole)):
            parent = self.parents[s]
            self.above[s] = self.above[parent] + self.set_duals[s]
            if 2 * self.sizes[s] > self.sizes[parent]:
                self.top[s] = self.top[parent]

    def _require_odd_sets(self, counts: Sequence[int] | None) -> list[int]:
        """Require that the sets form a tree, are odd and have z >= 0. Return their sizes.

        A set comes before its parent, so its size is complete when the loop reaches it.
        """
        sizes = [0] * (len(self.parents) + 1)
        for v, s in enumerate(self.innermost):
            sizes[s] += 1 if counts is None else counts[v]
        counted = "vertices" if counts is None else "odd vertices"
        for s, parent in enumerate(self.parents):
            if parent <= s:
                raise Rejected(f"set {s} does not come before its parent")
            if sizes[s] % 2 == 0:
                raise Rejected(f"set {s} has an even number of {counted}")
            if self.set_duals[s] < 0:
                raise Rejected(f"set {s} has a negative dual")
            sizes[parent] += sizes[s]
        return sizes

    def around_both(self, u: int, v: int) -> int:
        """Return the sum of z over the sets that hold both vertices. It is never negative."""
        return self.above[self.least_common(self.innermost[u], self.innermost[v])]

    def least_common(self, a: int, b: int) -> int:
        """Return the smallest set that contains the sets a and b, in O(log n) steps.

        This is their lowest common ancestor, found by heavy paths. A set that holds more than half
        of its parent is on its parent's path. While the paths differ, the one whose top has the
        lower number holds no common ancestor, and leaving it at least doubles the size of the set.
        """
        top = self.top
        while top[a] != top[b]:
            if top[a] < top[b]:
                a = self.parents[top[a]]
            else:
                b = self.parents[top[b]]
        return a if a > b else b


def _sets(value: Any, what: str, length: int, whole: int) -> list[int]:
    """Read a list of set numbers, and put `whole`, the number of the whole graph, for -1."""
    for place, s in enumerate(array(value, what, length)):
        if type(s) is not int or not -1 <= s < whole:
            raise Rejected(f"entry {place} of {what} is neither a set nor -1")
    return [whole if s == -1 else s for s in value]
