"""The gadgets that turn an f-factor into a perfect matching (the paper's Section 8)."""

import re
from collections import Counter
from collections.abc import Hashable
from functools import partial
from itertools import combinations
from numbers import Integral
from operator import index
from typing import Any

import networkx as nx

from planarcert.algorithms.planar.embedding import embed
from planarcert.algorithms.reductions.gadget import GADGETS
from planarcert.formats.guards import require_size, shown
from planarcert.model.choices import Reduction
from planarcert.model.errors import InputError
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.reductions import Gadget
from planarcert.running.settings import require_choice
from planarcert.steps.labels import Labelled, listed
from planarcert.steps.running import REFERENCE, computed, verdict
from planarcert.verify.certificates import Verdict
from planarcert.verify.steps import gadget as checker
from planarcert.verify.steps.shared.optima import cheapest, restricted
from planarcert.verify.steps.shared.outcome import Failed, require
from planarcert.verify.steps.shared.topology import require_plane

# The checker enumerates layer by layer, at a cost that is exponential in a layer's width. A wider
# gadget gets a certified solve for each subset of ports, if there are few.
_WIDE = 16
_FEW_PORTS = 12


def gadget(d: int, f: int, *, reduction: Reduction = "small") -> tuple[Any, list[Hashable]]:
    """Return the planar gadget that replaces a vertex of degree d in an f-factor (Section 8).

    The gadget has d ports, which lie in order on one face. If some ports are removed, the rest has
    a perfect matching exactly when f were removed.

    Parameters
    ----------
    d : int
        The vertex's degree, which is the number of ports.
    f : int
        How many of the vertex's edges the f-factor must use, from 0 to d.
    reduction : {"small", "paper"}
        "paper" gives the paper's gadget, and "small" a smaller one with the same property.

    Returns
    -------
    tuple
        The gadget as a `networkx.Graph`, and the list of its ports.

    Raises
    ------
    InputError
        If d and f are not whole numbers with 0 <= f <= d, or the reduction is unknown.
    LimitError
        If the gadget would be too large to build or to check.
    SolverError
        If the step's own output fails its check, which is a bug in planarcert.

    Examples
    --------
    >>> from planarcert import steps
    >>> graph, ports = steps.gadget(4, 2)
    >>> len(graph), ports
    (6, [0, 1, 2, 3])
    """
    require_choice("reduction", reduction, tuple(GADGETS))
    d, f, kind = _count(d, "d"), _count(f, "f"), GADGETS[reduction]
    if f > d:
        raise InputError(f"f must be at most d, but {f:,} is more than {d:,}")
    require_size(kind.order(d, f))
    plane = kind.build(d, f)
    graph = nx.empty_graph(plane.n)
    graph.add_edges_from(plane.ends)
    ports: list[Hashable] = list(range(d))
    return computed("gadget", lambda run: (graph, ports), partial(_judge, f))


def check_gadget(graph: Any, ports: Any, f: int) -> Verdict:
    """Check that a graph is a planar gadget for f, with the property that `gadget` describes.

    Parameters
    ----------
    graph : networkx.Graph
        The gadget.
    ports : sequence
        Its ports, in order round their face, in either direction.
    f : int
        The number of ports whose removal must leave a perfect matching.

    Returns
    -------
    Verdict
        True if the output is right. Its `reason` says what was proved, or what is wrong. Output of
        the wrong form is rejected, and raises no error.

    Raises
    ------
    InputError
        If f is not a whole number, or is negative.
    LimitError
        If there are more than 12 ports, unless the gadget is bipartite with all ports on one side.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import steps
    >>> bool(steps.check_gadget(nx.star_graph(3), [1, 2, 3], 2))
    True
    >>> bool(steps.check_gadget(nx.star_graph(3), [1, 2, 3], 1))
    False
    """
    f = _count(f, "f")
    return verdict(partial(_judge, f), (graph, ports))


def _count(value: Any, what: str) -> int:
    if not isinstance(value, Integral) or index(value) < 0:
        raise InputError(f"{what} must be a whole number, at least 0, not {shown(value)}")
    return index(value)


def _judge(f: int, output: tuple[Any, Any]) -> str:
    graph, ports = output
    try:
        given = Labelled(graph)
    except InputError as fault:
        raise Failed(str(fault)) from None
    first = given.distinct(listed(ports, "the ports", ordered=True))
    d = len(first)
    require(f <= d, f"a gadget with {d} ports cannot have f = {f}")
    depths = _depths(given.graph, first)
    order = list(depths)
    renumbered = restricted(given.graph, given.weights, order)[0]
    plane = _with_ports_outside(renumbered, d)
    try:
        if d <= _FEW_PORTS and max(Counter(depths.values()).values(), default=0) > _WIDE:
            _check_by_solving(renumbered, d, f)
        else:
            checker.check(Gadget(plane, d, f), REFERENCE)
    except Failed as fault:

        def named(match: re.Match[str]) -> str:
            return f"[{', '.join(shown(given.labels[order[int(v)]]) for v in match[1].split(','))}]"

        raise Failed(re.sub(r"\[([\d, ]+)\]", named, str(fault))) from None
    return f"a planar gadget that leaves exactly {f:,} of its {d:,} ports, and any {f:,}"


def _depths(graph: Graph, ports: list[int]) -> dict[int, int]:
    """Return breadth-first layers: from the ports, and then from any vertex not yet reached."""
    plain = nx.empty_graph(graph.n)
    plain.add_edges_from(graph.ends)
    depths, depth = dict.fromkeys(ports, 0), 0
    for sources in (ports, *([v] for v in range(graph.n))):
        if sources is ports or sources[0] not in depths:
            for layer in nx.bfs_layers(plain, sources):
                depths.update(dict.fromkeys(layer, depth))
                depth += 1
    return depths


def _with_ports_outside(graph: Graph, d: int) -> PlaneGraph:
    """Embed as the checker asks, with the help of a wheel whose rim is the ports 0..d-1."""
    rim = [(v, (v + 1) % d) for v in range(d)]
    wheel = embed(Graph(graph.n + 1, (*graph.ends, *((v, graph.n) for v in range(d)), *rim)))
    if wheel is None:
        require(embed(graph), "the gadget is not planar")
        raise Failed("the ports do not lie in this order on one face")
    require_plane(wheel, "the gadget with a wheel on its ports")
    own, hub = 2 * graph.m, wheel.rotation[graph.n]
    # The checker's hub meets the ports in falling order.
    turn = -1 if d > 2 and hub[hub.index(own + 3) - 1] == own + 1 else 1
    rotation = []
    for v, darts in enumerate(wheel.rotation[:-1]):
        around = darts[::turn]
        spoke = around.index(own + 2 * v) if v < d else 0
        rotation.append(tuple(dart for dart in around[spoke:] + around[:spoke] if dart < own))
    return PlaneGraph(graph.n, graph.ends, tuple(rotation))


def _check_by_solving(graph: Graph, d: int, f: int) -> None:
    for size in sorted({f, *range(graph.n % 2, d + 1, 2)}):
        for removed in combinations(range(d), size):
            rest = [v for v in range(graph.n) if v not in removed]
            found = cheapest(*restricted(graph, [0] * graph.m, rest), REFERENCE)
            if (found is not None) != (size == f):
                has = "has no" if found is None else "has a"
                raise Failed(
                    f"without {list(removed)} the gadget for f = {f} {has} perfect matching"
                )
