"""A graph with numbers, and the ways to make it smaller. Each way returns a new sketch."""

from collections import Counter
from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

from planarcert.model.graph import Graph


class Place(NamedTuple):
    """Where a number stands: on which vertex or edge, and under which name."""

    on: Literal["vertex", "edge"]
    id: int
    name: Hashable


@dataclass(frozen=True)
class Sketch:
    """Vertices and edges keep the ids that they have in the original."""

    vertices: tuple[int, ...]
    edges: Mapping[int, tuple[int, int]]
    # A number keeps its type, since a failure may depend on floats.
    numbers: Mapping[Place, Any]
    directed: bool

    @cached_property
    def graph(self) -> Graph:
        """The graph, with its vertices and edges numbered from 0 in their order here."""
        index = {v: i for i, v in enumerate(self.vertices)}
        return Graph(len(index), tuple((index[u], index[v]) for u, v in self.edges.values()))

    @cached_property
    def neighbours(self) -> dict[int, list[int]]:
        around: dict[int, list[int]] = {v: [] for v in self.vertices}
        for u, v in self.edges.values():
            around[u].append(v)
            around[v].append(u)
        return around

    def nearest(self, starts: Collection[int]) -> dict[int, int]:
        """Map each vertex that `starts` reach to the nearest of them, in breadth-first order."""
        found, queue = {v: v for v in starts}, list(starts)
        for v in queue:
            for other in self.neighbours[v]:
                if other not in found:
                    found[other] = found[v]
                    queue.append(other)
        return found

    def pieces(self) -> list[list[int]]:
        """Return the components, largest first, each with its vertices in breadth-first order."""
        pieces: list[list[int]] = []
        seen: set[int] = set()
        for v in self.vertices:
            if v not in seen:
                pieces.append(list(self.nearest([v])))
                seen.update(pieces[-1])
        return sorted(pieces, key=len, reverse=True)

    def with_numbers(self, changed: Mapping[Place, Any]) -> "Sketch":
        return replace(self, numbers={**self.numbers, **changed})

    def without_edges(self, gone: Collection[int]) -> "Sketch":
        gone = set(gone)
        return self._with(self.vertices, {e: x for e, x in self.edges.items() if e not in gone}, {})

    def without_vertices(self, gone: Collection[int]) -> "Sketch":
        """The demand of a removed vertex moves to the nearest one that stays."""
        gone = set(gone)
        kept = tuple(v for v in self.vertices if v not in gone)
        edges = {e: ends for e, ends in self.edges.items() if gone.isdisjoint(ends)}
        return self._with(kept, edges, self.nearest(kept))

    def contracted(self, edges: Collection[int], into: int | None = None) -> "Sketch":
        """Merge the ends of these edges, and drop the loops and parallel edges that this makes.

        A merged vertex has the sum of the demands. Its other numbers are those of `into`, if that
        is among the merged ones, and otherwise those of the first.
        """
        merging = replace(self, edges={e: self.edges[e] for e in edges if e in self.edges})
        heir: dict[int, int] = {}
        for piece in merging.pieces():
            heir |= dict.fromkeys(piece, into if into is not None and into in piece else piece[0])

        def pair(u: int, v: int) -> tuple[int, int]:
            return (u, v) if self.directed or u < v else (v, u)

        moved = {e: (heir[u], heir[v]) for e, (u, v) in self.edges.items()}
        taken = {pair(*ends) for e, ends in self.edges.items() if moved[e] == ends}
        kept = {}
        for e, (u, v) in moved.items():
            if (u, v) == self.edges[e] or (u != v and pair(u, v) not in taken):
                kept[e] = u, v
                taken.add(pair(u, v))
        return self._with(tuple(v for v in self.vertices if heir[v] == v), kept, heir)

    def smoothed(self, vertices: Collection[int]) -> "Sketch":
        """Contract one edge at each of these vertices that has degree 2."""
        thin = [v for v in vertices if len(self.neighbours.get(v, ())) == 2]
        return self.contracted([next(e for e, x in self.edges.items() if v in x) for v in thin])

    def with_f_lowered(self, larger: "Sketch") -> "Sketch":
        """Lower f by the edges lost since `larger`, as if a factor had used them."""
        lost = Counter(v for e, ends in larger.edges.items() if e not in self.edges for v in ends)
        degrees = {p: x for p, x in self.numbers.items() if (p.on, p.name) == ("vertex", "f")}
        return self.with_numbers({p: max(x - lost[p.id], 0) for p, x in degrees.items()})

    def _with(
        self,
        vertices: tuple[int, ...],
        edges: Mapping[int, tuple[int, int]],
        heir: Mapping[int, int],
    ) -> "Sketch":
        kept = {"vertex": set(vertices), "edge": edges}
        numbers = {place: x for place, x in self.numbers.items() if place.id in kept[place.on]}
        for place, x in self.numbers.items():
            if is_demand(place) and heir.get(place.id, place.id) != place.id:
                target = place._replace(id=heir[place.id])
                numbers[target] = numbers.get(target, 0) + x
        return Sketch(vertices, edges, numbers, self.directed)


def is_demand(place: Place) -> bool:
    """Demands change only in ways that keep their sum, since few solvers expect another."""
    return (place.on, place.name) == ("vertex", "demand")
