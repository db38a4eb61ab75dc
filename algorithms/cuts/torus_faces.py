"""Embedding a periodic lattice on the torus, given only its graph.

The faces of a lattice are short cycles, but a short cycle need not be a face: one may go round a
narrow torus. So faces are chosen one at a time, each beside an earlier one, and short ones first.
A choice is taken back when the faces round some vertex cannot close up into a single disc. Euler's
formula confirms the result.

This finds the square, triangular, honeycomb and kagome lattices, among others, whatever the length
of their sides, and usually if some bonds are missing. It is not a test of toroidality: it may give
up on a graph that does fit on the torus.
"""

from collections.abc import Iterator

from planarcert.algorithms.basics.connectivity import bundles_of, component_labels
from planarcert.algorithms.planar.embedding import with_rotation
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph

_LONGEST_FACE = 30
# A search gives up after it has tried this many paths without getting further than before.
_PATIENCE = 50_000


def embed_on_torus(graph: Graph) -> PlaneGraph | None:
    """Return a connected multigraph with a rotation system that has m - n faces.

    Return None if the graph is not connected, or no such rotation system was found. Loops,
    parallel edges and trees that hang from the lattice are allowed. Try the plane first: a planar
    graph may fit on the torus too.
    """
    if component_labels(graph)[1] != 1:
        return None
    bundles = bundles_of(graph)
    neighbours: list[list[int]] = [[] for _ in range(graph.n)]
    for u, v in bundles:
        neighbours[u].append(v)
        neighbours[v].append(u)
    core = _without_trees(neighbours)
    around = _neighbours_in_order(core)
    if around is None:
        return None
    for u, ordered in enumerate(around):
        ordered += [v for v in neighbours[u] if v not in core[u]]
    return with_rotation(graph, bundles, enumerate(around))


def _without_trees(neighbours: list[list[int]]) -> list[set[int]]:
    """Return each vertex's neighbours once leaves have been removed until none is left."""
    core = [set(others) for others in neighbours]
    leaves = [v for v, others in enumerate(core) if len(others) == 1]
    for leaf in leaves:
        if core[leaf]:
            stem = core[leaf].pop()
            core[stem].remove(leaf)
            if len(core[stem]) == 1:
                leaves.append(stem)
    return core


def _neighbours_in_order(core: list[set[int]]) -> list[list[int]] | None:
    """Return the cyclic order round each vertex of a simple graph without leaves, or None."""
    darts = sum(map(len, core))
    faces = darts // 2 - sum(map(bool, core))
    if not 0 < 3 * faces <= darts <= _LONGEST_FACE * faces:
        return None
    # Some face has at least the mean length. A low limit keeps wrong choices from going far.
    mean = -(-darts // faces)
    for longest in sorted({mean, min(mean + 2, _LONGEST_FACE), _LONGEST_FACE}):
        search = _FaceSearch(core, mean, longest)
        if search.finds(faces):
            return [search.order_round(v) for v in range(len(core))]
    return None


class _FaceSearch:
    """A backtracking search for directed cycles that use each edge once in each direction."""

    def __init__(self, core: list[set[int]], usual: int, longest: int) -> None:
        self.neighbours = [sorted(others) for others in core]
        self.usual, self.longest = usual, longest
        # `turn[v][u]` is w if a chosen face runs u, v, w. So u is a key once a face runs u, v.
        self.turn: list[dict[int, int]] = [{} for _ in core]
        # The darts to find faces for, each with the length of face that it may have by now. All
        # but the first run against a chosen face, which fixes the direction of the next.
        start = next(v for v, others in enumerate(core) if others)
        self.queue = [(start, self.neighbours[start][0], usual)]
        self.patience = _PATIENCE

    def finds(self, faces: int) -> bool:
        """Choose exactly this many faces, and tell whether that succeeded."""
        turn, queue = self.turn, self.queue
        # For each chosen face: its place in the queue, the alternatives, and the queue's length.
        chosen: list[tuple[list[int], int, Iterator[list[int]], int]] = []
        most = 0
        place, options = self._next_choice(0)
        while self.patience > 0:
            if (face := next(options, None)) is not None:
                chosen.append((face, place, options, len(queue)))
                for i, w in enumerate(face):
                    turn[face[i - 1]][face[i - 2]] = w
                    queue.append((w, face[i - 1], self.usual))
                if len(chosen) > most:
                    most, self.patience = len(chosen), _PATIENCE
                place, options = self._next_choice(place)
                if place == len(queue) and len(chosen) == faces:
                    return True
            elif chosen:
                face, place, options, length = chosen.pop()
                del queue[length:]
                for i, v in enumerate(face):
                    del turn[v][face[i - 1]]
            else:
                break
        return False

    def _next_choice(self, place: int) -> tuple[int, Iterator[list[int]]]:
        """Return the next place in the queue at which to choose, and the faces to choose from.

        A dart with no short face goes to the back. A long face is then chosen after the faces round
        it, which leave few ways to go wrong.
        """
        while place < len(self.queue):
            u, v, length = self.queue[place]
            if u not in self.turn[v]:
                if length >= self.longest or any(self._faces_through(u, v, length)):
                    return place, self._faces_through(u, v, self.longest)
                self.queue.append((u, v, length + 1))
            place += 1
        return place, iter(())

    def order_round(self, v: int) -> list[int]:
        order = self.neighbours[v][:1]
        while len(order) < len(self.neighbours[v]):
            order.append(self.turn[v][order[-1]])
        return order

    def _faces_through(self, first: int, second: int, longest: int) -> Iterator[list[int]]:
        """Yield the cycles that begin with these vertices and fit the chosen faces, by length."""
        turn, may_turn = self.turn, self._may_turn
        paths = [[first, second]]
        for _ in range(longest - 2):
            paths = [
                [*path, w]
                for path in paths
                for w in self.neighbours[path[-1]]
                if path[-1] not in turn[w] and w not in path and may_turn(path[-2], path[-1], w)
            ]
            self.patience -= len(paths) + 1
            if self.patience <= 0:
                return
            for path in paths:
                last = path[-1]
                if (
                    last in self.neighbours[first]
                    and last not in turn[first]
                    and may_turn(path[-2], last, first)
                    and may_turn(last, first, second)
                ):
                    yield path

    def _may_turn(self, u: int, v: int, w: int) -> bool:
        """Tell whether a face may run u, v, w: the faces round v must not close up too early."""
        turns, corners = self.turn[v], 1
        while w in turns:
            w = turns[w]
            corners += 1
        return w != u or corners == len(self.neighbours[v])
