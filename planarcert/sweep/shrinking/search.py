"""The search for a smaller counterexample: delta debugging on the graph, bisection on its numbers.

Every step that is kept removes a vertex or an edge, or moves a number towards its floor, so the
search ends. It is deterministic, and its limits count trials and not seconds.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations
from typing import Any, TypeVar

from planarcert.algorithms.basics.sides import two_colouring
from planarcert.model.graph import Graph
from planarcert.sweep.shrinking.sketch import Place, Sketch, is_demand

Member = TypeVar("Member")

_MAX_TRIALS = 3000
# The vertices and edges of all candidates together: a fixed amount, and copies of the original.
_WORK, _COPIES = 100_000, 60
# Up to this many edges or numbers, the steps that try many combinations are worth their trials.
_FEW = 24


class GiveUp(Exception):
    """Ends the search with the smallest counterexample so far."""


def smallest(
    start: Sketch,
    fails: Callable[[Sketch], bool],
    allowed: Callable[[Graph], bool] = lambda graph: True,
    floors: Mapping[Hashable, int] | None = None,
    contract: bool = True,
) -> Sketch:
    """Return the last sketch for which `fails` was true, or `start` if there was none.

    Only graphs that are `allowed` are tried. A connected graph stays connected, a bipartite one
    bipartite and a planar one planar, and the last edge stays. A number moves towards the floor of
    its name, or towards 0. `fails` may raise `GiveUp`.
    """
    search = _Search(start, fails, allowed, floors or {})
    graph_steps = [lambda: search.in_chunks(contract), search.remove_pairs]
    graph_steps += [search.contract_locally] if contract else []
    number_steps = [search.lower_all, search.lower_each, search.lower_pairs]
    # If a large graph uses up the first allowance, its numbers still get their turn.
    for steps in (graph_steps + number_steps, number_steps):
        search.renew_limits()
        with suppress(GiveUp):
            before = None
            while search.best is not before:
                before = search.best
                for step in steps:
                    step()
    return search.best


def _chunks(members: Sequence[Member], parts: int) -> Iterator[Sequence[Member]]:
    """Cut a sequence into at most this many runs of one length, of which the last may be short."""
    size = max(1, -(-len(members) // parts))
    return (members[i : i + size] for i in range(0, len(members), size))


class _Search:
    def __init__(
        self,
        start: Sketch,
        fails: Callable[[Sketch], bool],
        allowed: Callable[[Graph], bool],
        floors: Mapping[Hashable, int],
    ) -> None:
        self.best, self.fails, self.allowed, self.floors = start, fails, allowed, floors
        self.connected = len(start.pieces()) == 1
        self.bipartite = two_colouring(start.graph) is not None
        self.has_f = any((p.on, p.name) == ("vertex", "f") for p in start.numbers)
        self.tried = {_fingerprint(start)}
        self.renew_limits()

    def renew_limits(self) -> None:
        self.trials, self.work = _MAX_TRIALS, _WORK + _COPIES * _size(self.best)

    def attempt(self, candidate: Sketch) -> bool:
        """Make the candidate the best if it is a counterexample."""
        self.work -= _size(candidate)
        if self.work < 0 or not self.trials:
            raise GiveUp
        if (fingerprint := _fingerprint(candidate)) in self.tried:
            return False
        self.tried.add(fingerprint)
        if _size(candidate) < _size(self.best) and not self._is_allowed(candidate.graph):
            return False
        self.trials -= 1
        if failed := self.fails(candidate):
            self.best = candidate
        return failed

    def _is_allowed(self, graph: Graph) -> bool:
        sides_lost = self.bipartite and two_colouring(graph) is None
        # Many claims fail on a lone vertex, for a reason that says nothing about the original.
        trivial = not graph.n or (not graph.m and bool(self.best.edges))
        return not trivial and not sides_lost and self.allowed(graph)

    def attempt_graph(self, smaller: Sketch) -> bool:
        """Try a smaller graph or, if it has fallen apart, each of its two largest pieces."""
        candidates = [smaller]
        if self.connected and len(pieces := smaller.pieces()) > 1:
            outside = (set(self.best.vertices).difference(piece) for piece in pieces[:2])
            lost = self.best.edges.keys() - smaller.edges.keys()
            candidates = [self.best.without_vertices(x).without_edges(lost) for x in outside]
        if self.has_f:
            candidates += [x.with_f_lowered(self.best) for x in candidates]
        return _size(smaller) < _size(self.best) and any(map(self.attempt, candidates))

    def in_chunks(self, contract: bool) -> None:
        """Cut the graph in two, four, eight parts and so on, and try to do without each part."""
        parts = 2
        while True:
            before = self.best
            for vertices in _chunks([v for piece in before.pieces() for v in piece], parts):
                if any(v in self.best.neighbours for v in vertices):
                    self.attempt_graph(self.best.without_vertices(vertices))
            for edges in _chunks(list(self.best.edges), parts):
                if any(e in self.best.edges for e in edges):
                    removed = self.attempt_graph(self.best.without_edges(edges))
                    if contract and not removed:
                        self.attempt_graph(self.best.contracted(edges))
            if self.best is before:
                if parts >= max(len(before.vertices), len(before.edges)):
                    return
                parts *= 2

    def remove_pairs(self) -> None:
        """Remove both ends of an edge, since many failures depend on the parity of the order."""
        for e in list(self.best.edges):
            if e in self.best.edges:
                self.attempt_graph(self.best.without_vertices(self.best.edges[e]))

    def contract_locally(self) -> None:
        for e in list(self.best.edges):
            if (ends := self.best.edges.get(e)) is None:
                continue
            # This step keeps a cubic graph cubic.
            if self.attempt_graph(self.best.without_edges([e]).smoothed(ends)):
                continue
            # It matters which end stays if one is a terminal.
            if len(self.best.edges) <= _FEW:
                self.attempt_graph(self.best.contracted([e], into=max(ends)))
        # Merging a vertex of degree 2 with both neighbours keeps the parity of every path.
        for v in self.best.vertices:
            if len(self.best.neighbours.get(v, ())) == 2:
                both = [e for e, ends in self.best.edges.items() if v in ends]
                self.attempt_graph(self.best.contracted(both))

    def _floor(self, place: Place) -> Any:
        """Return the floor in the type of the number at this place."""
        return type(self.best.numbers[place])(self.floors.get(place.name, 0))

    def _height(self, place: Place) -> Any:
        return self.best.numbers[place] - self._floor(place)

    def _set_heights(self, heights: Mapping[Place, Any]) -> bool:
        numbers = self.best.numbers
        changed = {p: self._floor(p) + type(numbers[p])(x) for p, x in heights.items()}
        differs = any(x != numbers[place] for place, x in changed.items())
        return differs and self.attempt(self.best.with_numbers(changed))

    def _free_places(self) -> list[Place]:
        return [p for p in self.best.numbers if self._height(p) and not is_demand(p)]

    def lower_all(self) -> None:
        """Try the numbers of one name together: as their ranks, halved, and at their floor."""
        for name in dict.fromkeys(place.name for place in self._free_places()):
            places = [place for place in self._free_places() if place.name == name]
            heights = {place: self._height(place) for place in places}
            ranks = {x: i for i, x in enumerate(sorted(set(map(abs, heights.values()))), 1)}
            if all(rank <= x for x, rank in ranks.items()):
                self._set_heights({p: ranks[abs(x)] * _sign(x) for p, x in heights.items()})
            while self._set_heights({p: _half(self._height(p)) for p in places}):
                pass
            for level in range(len(places).bit_length()):
                for chunk in _chunks(places, 1 << level):
                    self._set_heights(dict.fromkeys(chunk, 0))

    def lower_each(self) -> None:
        for place in self._free_places():
            self._set_heights({place: int(self._height(place))})
            self._lower([place])

    def lower_pairs(self) -> None:
        """Lower two numbers by the same amount, which keeps a tie, or the sum of the demands."""
        demands = [p for p, x in self.best.numbers.items() if x and is_demand(p)]
        free = self._free_places()
        for first, second in combinations(demands, 2):
            if self._height(first) * self._height(second) < 0:
                self._lower([first, second])
        for pair in combinations(free, 2) if len(free) <= _FEW else ():
            self._lower(pair)

    def _lower(self, places: Sequence[Place]) -> None:
        """Move these numbers towards their floors by the same amount, as far as bisection finds."""

        def room() -> int:
            return min(int(abs(self._height(place))) for place in places)

        def moved(step: int) -> bool:
            heights = {place: self._height(place) for place in places}
            return self._set_heights({p: x - step * _sign(x) for p, x in heights.items()})

        # Most numbers end at the floor or just above it.
        if not room() or moved(room()) or (room() > 1 and moved(room() - 1)):
            return
        step = room() // 2
        while step:
            if not (step <= room() and moved(step)):
                step //= 2


def _half(number: Any) -> int:
    """Halve a number, rounding towards 0."""
    return _sign(number) * (int(abs(number)) // 2)


def _sign(number: Any) -> int:
    return 1 if number > 0 else -1


def _size(sketch: Sketch) -> int:
    return len(sketch.vertices) + len(sketch.edges)


def _fingerprint(sketch: Sketch) -> Hashable:
    return sketch.vertices, tuple(sketch.edges.items()), tuple(sketch.numbers.values())
