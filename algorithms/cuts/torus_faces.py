"""Embedding a periodic lattice on the torus, given only its graph.

The faces of a lattice are short cycles, but a short cycle need not be a face: one may go round a
narrow torus. So faces are chosen one at a time, vertex by vertex and shortest first. A choice is
taken back when the faces round some vertex cannot close up into a single disc. Euler's formula
confirms the result.

This finds the square, triangular, honeycomb and kagome lattices, among others, whatever the length
of their sides. It is not a test of toroidality: it may give up on a graph with long faces.
"""

from collections.abc import Iterator

from planarcert.algorithms.basics.connectivity import bundles_of, component_labels
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph

LONGEST_FACE = 12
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
    rotation = []
    for u, ordered in enumerate(around):
        darts = []
        for v in ordered + [v for v in neighbours[u] if v not in core[u]]:
            # Parallel edges lie side by side, so their order is reversed at the other end.
            edges = bundles[u, v] if u < v else bundles[v, u][::-1]
            darts += [2 * e + (graph.ends[e][0] != u) for e in edges]
        rotation.append(darts)
    for e, (u, v) in enumerate(graph.ends):
        if u == v:
            rotation[u] += [2 * e, 2 * e + 1]
    return PlaneGraph(graph.n, graph.ends, tuple(map(tuple, rotation)))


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
    if faces < 1 or 3 * faces > darts:
        return None
    # Some face has at least the mean length. A low limit keeps wrong choices from going far.
    for longest in range(-(-darts // faces), LONGEST_FACE + 1):
        search = _FaceSearch(core, longest)
        if search.finds(faces):
            return [search.order_round(v) for v in range(len(core))]
    return None


class _FaceSearch:
    """A backtracking search for directed cycles that use each edge once in each direction."""

    def __init__(self, core: list[set[int]], longest: int) -> None:
        self.neighbours = [sorted(others) for others in core]
        self.longest = longest
        # `turn[v][u]` is w if a chosen face runs u, v, w. So u is a key once a face runs u, v.
        self.turn: list[dict[int, int]] = [{} for _ in core]
        self.patience = _PATIENCE

    def finds(self, faces: int) -> bool:
        """Choose exactly this many faces, and tell whether that succeeded."""
        darts, turn = self._darts_breadth_first(), self.turn
        # For each chosen face: the place in `darts` that it was chosen for, and the alternatives.
        chosen: list[tuple[int, Iterator[list[int]], list[int]]] = []
        place = furthest = 0
        options = self._faces_through(*darts[0])
        while self.patience > 0:
            face = next(options, None)
            if face is None:
                if not chosen:
                    return False
                place, options, face = chosen.pop()
                for i, v in enumerate(face):
                    del turn[v][face[i - 1]]
                continue
            for i, w in enumerate(face):
                turn[face[i - 1]][face[i - 2]] = w
            chosen.append((place, options, face))
            while place < len(darts) and darts[place][0] in turn[darts[place][1]]:
                place += 1
            if place > furthest:
                furthest, self.patience = place, _PATIENCE
            if place < len(darts):
                options = self._faces_through(*darts[place])
            elif len(chosen) == faces:
                return True
            else:
                options = iter(())
        return False

    def order_round(self, v: int) -> list[int]:
        order = self.neighbours[v][:1]
        while len(order) < len(self.neighbours[v]):
            order.append(self.turn[v][order[-1]])
        return order

    def _darts_breadth_first(self) -> list[tuple[int, int]]:
        """List the darts so that each face is chosen beside earlier ones, which constrain it."""
        order = [next(v for v, others in enumerate(self.neighbours) if others)]
        seen, darts = set(order), []
        for u in order:
            for v in self.neighbours[u]:
                darts.append((u, v))
                if v not in seen:
                    seen.add(v)
                    order.append(v)
        return darts

    def _faces_through(self, first: int, second: int) -> Iterator[list[int]]:
        """Yield the cycles that begin with these vertices and fit the chosen faces, by length."""
        turn, may_turn = self.turn, self._may_turn
        paths = [[first, second]]
        for _ in range(self.longest - 2):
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
