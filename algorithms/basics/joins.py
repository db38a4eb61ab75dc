"""What both engines do to a T-join before and after their matching.

A T-join with weights of any sign, a boundary and several components becomes a `Rooted` one, which
has none of those. An engine matches its gadget graph, and finds for each vertex v the least weight
L(v) of a join with the parities of v and the root toggled. The packing of T-cuts follows from L.

The gadget graph has a vertex for each dart, called a port. Edge e joins the ports 2e and 2e + 1,
and is matched just if it is in the join. A gadget at each vertex matches the unused ports.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import chain, count
from typing import NamedTuple

from planarcert.algorithms.basics.connectivity import component_labels
from planarcert.algorithms.basics.hierarchy import Hierarchy, balanced_values
from planarcert.model.dual import Dual
from planarcert.model.graph import Graph


class Rooted(NamedTuple):
    """A T-join without negative weights, in which every vertex that has an edge reaches the root.

    Vertices and edges keep their ids. The vertices that were merged into the root have no edges.
    """

    graph: Graph
    weights: list[int]
    # 1 for a terminal and otherwise 0. The number of terminals is even.
    odd: list[int]
    root: int
    # The edges that were negative. They are taken from the start, and cost their |w| to drop.
    negative: list[int]

    def original_join(self, edges: Iterable[int]) -> list[int]:
        """Turn a join of this problem into one of the problem that it came from."""
        return sorted(set(self.negative).symmetric_difference(edges))


def rooted(
    graph: Graph, weights: Sequence[int], terminals: Collection[int], boundary: Collection[int]
) -> Rooted:
    """Merge the boundary, and one vertex of each component that has none, into one root.

    The graph must have a vertex, and a join must exist. In a component without a boundary the other
    vertices then force the parity of the merged one, so nothing is lost by freeing it.
    """
    labels, _ = component_labels(graph)
    free, reached = set(boundary), {labels[v] for v in boundary}
    for v, label in enumerate(labels):
        if label not in reached:
            reached.add(label)
            free.add(v)
    root, ends = min(free), graph.ends
    if len(free) > 1:
        ends = tuple([(root if u in free else u, root if v in free else v) for u, v in ends])
    negative = [e for e, weight in enumerate(weights) if weight < 0]
    odd = [0] * graph.n
    for v in terminals:
        odd[v] = 1
    for e in negative:
        u, v = ends[e]
        odd[u] ^= 1
        odd[v] ^= 1
    for v in free:
        odd[v] = 0
    odd[root] = sum(odd) % 2
    return Rooted(Graph(graph.n, ends), list(map(abs, weights)), odd, root, negative)


def with_tail(join: Rooted, weight: int) -> Rooted:
    """Hang a new terminal on the root, by an edge of this weight, and give it a loop of weight 0.

    Every join takes the new edge, and is otherwise a join as before. Without the new terminal's
    gadget, the root's parity is toggled. So if the edge is heavy, the cheapest matching that misses
    a port of the old graph and one more vertex misses that vertex in the new gadget, and weighs
    what `toggled_weights` needs. The loop gives that gadget an odd cycle, which keeps the search
    from settling the heavy edge before it has reached every port.
    """
    n, odd = join.graph.n, [*join.odd, 1]
    odd[join.root] ^= 1
    graph = Graph(n + 1, (*join.graph.ends, (join.root, n), (n, n)))
    return join._replace(graph=graph, weights=[*join.weights, weight, 0], odd=odd)


def toggled_weights(join: Rooted, without: Callable[[int], int]) -> list[int]:
    """Return L(v) for each vertex that has an edge, and 0 for any other.

    `without(d)` is the least weight of a matching that misses the port d, with the root toggled. If
    that is more than every L, or there is none, any number will do that is at least every L. A
    constant that is added to all of them is added to L.

    Such a matching is a join that toggles the port's vertex and avoids its edge. Take any edge uv.
    The best join for v either avoids it, or is that edge and a join for u that avoids it.
    """
    least = [0] * join.graph.n
    for v, dart in dict(zip(chain.from_iterable(join.graph.ends), count())).items():
        least[v] = min(without(dart), without(dart ^ 1) + join.weights[dart >> 1])
    return least


def packing_of(join: Rooted, toggled: Sequence[int]) -> Dual:
    """Return an optimal packing of T-cuts, given L. This is the paper's Algorithm 8 on the join.

    Let the vertex v appear at the time L(v), and the edge uv at (L(u) + L(v) + w(uv)) / 2. By
    Sebo's structure theorem, each component that does not hold the root is odd, and the times for
    which they last add up to the optimum. The packing suits the unrooted problem too.
    """
    sets = Hierarchy(join.graph, balanced_values(join.graph, join.weights, toggled))
    times, parents = sets.thresholds, sets.parents
    # The packing's number for each set. The extra entry, at index -1, stands for no set.
    index = [0] * len(times) + [-1]
    s = sets.innermost[join.root]
    while s != -1:
        index[s], s = -1, parents[s]
    kept = [s for s, mark in enumerate(index) if mark == 0]
    for number, s in enumerate(kept):
        index[s] = number
    alone = [0 if s < 0 else times[s] - 2 * x for s, x in zip(sets.innermost, toggled, strict=True)]
    alone[join.root] = 0
    return Dual(
        2,
        alone,
        [index[s] for s in sets.innermost],
        [index[parents[s]] for s in kept],
        [times[parents[s]] - times[s] for s in kept],
    )
