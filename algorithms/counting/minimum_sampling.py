"""Uniform samples of the minimum-weight perfect matchings, from the outside in.

With its outermost blossoms shrunk, the graph is sampled in proportion to the ways to complete each
edge. The edge that then leaves a blossom covers one of its children, and the others are sampled in
the same way.
"""

from collections.abc import Sequence

from planarcert.algorithms.counting.minimum_weight import counted_blossoms
from planarcert.algorithms.counting.sampling import Choose, Sampler
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.planar.embedding import require_plane
from planarcert.model.dual import Dual
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance


class MinimumSampler:
    """Draws the minimum perfect matchings of a planar graph, given an optimal dual."""

    def __init__(self, run: Run, graph: Graph, weights: Sequence[int], dual: Dual) -> None:
        self._run, self._blossoms = run, counted_blossoms(run, graph, weights, dual)
        # For each edge: the blossoms that it leaves, each with the child that it covers.
        self._gates: dict[int, list[tuple[int, int]]] = {}
        for blossom, leaving in enumerate(self._blossoms.leaving):
            for child, edges in leaving.items():
                for e in edges:
                    self._gates.setdefault(e, []).append((blossom, child))
        self._outermost = self._sampler(-1, None)

    def sample(self, choose: Choose) -> list[int]:
        """Return the edges of one minimum perfect matching, in order of their ids."""
        matched, pending = [], [self._outermost]
        while pending:
            sampler, edges = pending.pop()
            for i in sampler.sample(choose):
                matched.append(edges[i])
                pending += [self._sampler(*gate) for gate in self._gates.get(edges[i], ())]
        return sorted(matched)

    def _sampler(self, node: int, covered: int | None) -> tuple[Sampler, list[int]]:
        """Return a sampler on a node's children but the covered one, and the ids of its edges."""
        children = [child for child in self._blossoms.children[node] if child != covered]
        place = {child: i for i, child in enumerate(children)}
        links = [link for link in self._blossoms.within[node] if covered not in link[:2]]
        graph = Graph(len(children), tuple((place[u], place[v]) for u, v, _ in links))
        edges = [e for _, _, e in links]
        plane = require_plane(Instance(graph), "sampling")
        return Sampler(self._run, plane, [self._blossoms.ways[e] for e in edges]), edges
