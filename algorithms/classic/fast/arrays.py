"""A flow problem as arrays of integers of any size."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from planarcert.model.graph import Graph
from planarcert.model.numbers import Exact

# Of 64-bit integers where those cannot overflow, and otherwise of Python's.
Array = NDArray[Any]


class Arcs(NamedTuple):
    """Arc a carries between 0 and `capacities[a]`, and v sends `supplies[v]` more than it gets."""

    tails: Array
    heads: Array
    capacities: Array
    costs: Array
    supplies: Array

    @classmethod
    def free(cls, n: int, tails: Array, heads: Array, capacities: Array) -> "Arcs":
        """Return arcs without costs or supplies."""
        return cls(tails, heads, capacities, np.zeros_like(tails), np.zeros(n, np.int64))

    @property
    def n(self) -> int:
        return len(self.supplies)

    def reduced_costs(self, potentials: Array) -> Array:
        potentials = integers(potentials)
        reduced: Array = self.costs + potentials[self.tails] - potentials[self.heads]
        return reduced

    def unsent(self, flow: Array) -> Array:
        """Return what each vertex has still to send."""
        flow = integers(flow, len(flow))
        sent = np.zeros(self.n, flow.dtype)
        np.add.at(sent, self.tails, flow)
        np.subtract.at(sent, self.heads, flow)
        return integers(self.supplies - sent, self.n)

    def residual(self, flow: Array) -> tuple["Arcs", Array, Array]:
        """Return the ways to change a flow: the arcs `more`, and then the arcs `less` reversed."""
        more, less = np.flatnonzero(flow < self.capacities), np.flatnonzero(flow)
        arcs = Arcs(
            np.concatenate([self.tails[more], self.heads[less]]),
            np.concatenate([self.heads[more], self.tails[less]]),
            np.concatenate([self.capacities[more] - flow[more], flow[less]]),
            np.concatenate([self.costs[more], -self.costs[less]]),
            self.unsent(flow),
        )
        return arcs, more, less

    def changed(self, flow: Array, more: Array, less: Array, change: Array) -> Array:
        """Add a flow of the residual arcs, and cut off what then is out of bounds."""
        flow = flow.astype(np.result_type(flow, change))
        flow[more] += change[: len(more)]
        flow[less] -= change[len(more) : len(more) + len(less)]
        within: Array = np.minimum(np.maximum(flow, 0), self.capacities)
        return within

    def disagreement(self, flow: Array, reduced: Array) -> int:
        """Return the most that one more or one less unit on an arc saves. 0 proves the flow."""
        more, less = reduced[flow < self.capacities], reduced[flow > 0]
        return max(-int(more.min(initial=0)), int(less.max(initial=0)))


def largest(values: Array) -> int:
    return max(int(values.max(initial=0)), -int(values.min(initial=0)))


def integers(values: Sequence[int] | Array, terms: int = 1) -> Array:
    """Choose a type in which eight sums of `terms` such numbers can be added."""
    try:
        narrow = np.asarray(values, np.int64)
    except OverflowError:
        return np.asarray(values, object)
    return narrow if largest(narrow) * max(terms, 1) < 2**60 else narrow.astype(object)


def whole(numbers: Sequence[Exact], scale: int) -> Array:
    """Multiply by a common denominator."""
    if scale == 1:
        return integers([x.numerator for x in numbers])
    return integers([a * (scale // b) for a, b in (x.as_integer_ratio() for x in numbers)])


def offered_potentials(potentials: Mapping[int, Exact] | None, n: int, scale: int) -> Array | None:
    if not potentials:
        return None
    return np.array([round(potentials.get(v, 0) * scale) for v in range(n)], object)


def total(values: Array) -> int:
    return int(integers(values, len(values)).sum())


def shifted_up(values: Array, shift: int) -> Array:
    return values.astype(object) << shift if shift else values


def rounded_up(values: Array, shift: int) -> Array:
    """Divide by 2^shift, for a result that fits 64 bits."""
    return np.asarray(-(-values >> shift), np.int64)


def ends_of(graph: Graph) -> tuple[Array, Array]:
    ends = np.fromiter(chain.from_iterable(graph.ends), np.int64, 2 * graph.m)
    return ends[::2].copy(), ends[1::2].copy()
