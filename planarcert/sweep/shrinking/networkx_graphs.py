"""`planarcert.shrink`: a smaller counterexample from one that was found elsewhere."""

import os
import shlex
from collections.abc import Callable, Mapping
from decimal import Decimal
from math import inf
from numbers import Real
from typing import Any

from planarcert.api.graphs import instance_of
from planarcert.formats.writers import WRITERS
from planarcert.formats.writers.atomic import require_writable, write_atomically
from planarcert.model.errors import InputError
from planarcert.sweep.predicates import Failure, failure_of
from planarcert.sweep.shrinking.search import smallest
from planarcert.sweep.shrinking.sketch import Place, Sketch

# Other numbers on a vertex are usually names, sides or coordinates.
_ON_VERTICES = ("demand", "f", "weight")


def shrink(
    G: Any, predicate: Callable[[Any], Any], *, out: str | os.PathLike[str] | None = None
) -> Any:
    """Make a counterexample as small as possible, so that it is easy to understand.

    Vertices and edges are removed and edges are contracted, as long as the predicate still fails in
    the same way. The numbers on the edges, and each vertex's "demand", "f" and "weight", move
    towards 0 and keep their types. A graph that is connected, bipartite or planar stays so. The
    search is greedy, so a still smaller counterexample may exist.

    Parameters
    ----------
    G : networkx graph
        A graph of any networkx class on which the predicate fails. It is not changed.
    predicate : callable
        A function of a graph, as in `sweep_graphs`. It fails if it returns a false value other than
        None, or if an `assert` in it fails. A smaller graph on which it returns None or raises
        another exception is skipped. So return None to stay within a class of graphs.
    out : str or path, optional
        A file in which to save the result as JSON, with its weights, capacities, lower bounds,
        demands and f.

    Returns
    -------
    networkx graph
        The smallest failing graph found, of the same class as `G` and with its labels and
        attributes. Its `graph["reason"]` says why it fails. If `out` is given and the predicate is
        defined at the top level of a file, `graph["replay"]` is a command that tests it again.

    Raises
    ------
    InputError
        If `G` is not a graph, the predicate does not fail on it, or `out` cannot be written. Any
        other exception that the predicate raises on `G` itself is passed on.

    Examples
    --------
    >>> import networkx as nx
    >>> small = shrink(nx.wheel_graph(30), nx.is_bipartite)
    >>> len(small), small.size(), small.graph["reason"]
    (3, 3, 'the predicate is false')
    """
    if not hasattr(G, "is_multigraph") or not callable(predicate):
        raise InputError("shrink takes a networkx graph, and then a function of a graph")
    if out is not None:
        # Refuse now what could not be saved after the search.
        require_writable(os.fspath(out), [])
        _as_json(G)
    original = _Original(G)
    first = failure_of(predicate, original.graph_of(original.sketch))
    if not isinstance(first, Failure):
        raise InputError("the predicate does not fail on this graph, so there is nothing to shrink")
    reason = first.reason

    def fails(sketch: Sketch) -> bool:
        nonlocal reason
        try:
            failure = failure_of(predicate, original.graph_of(sketch))
        except Exception:
            return False
        if not isinstance(failure, Failure) or failure.kind != first.kind:
            return False
        reason = failure.reason
        return True

    result = original.graph_of(smallest(original.sketch, fails, contract=not original.rotation))
    result.graph["reason"] = reason
    if out is not None:
        write_atomically(os.fspath(out), _as_json(result))
        if name := _name_in_file(predicate):
            result.graph["replay"] = shlex.join(
                ["planarcert", "sweep", name, "--input", os.fspath(out)]
            )
    return result


def _as_json(graph: Any) -> str:
    return WRITERS["json"](instance_of(graph, None)[0])


def _name_in_file(function: Any) -> str | None:
    """Return "FILE.py:FUNCTION", if that names the function."""
    path = getattr(getattr(function, "__code__", None), "co_filename", "")
    if os.path.isfile(path) and function.__qualname__.isidentifier():
        return f"{os.path.relpath(path)}:{function.__qualname__}"
    return None


def _is_finite_number(value: Any) -> bool:
    number = isinstance(value, Real | Decimal) and not isinstance(value, bool)
    # Only NaN differs from itself.
    return bool(number and value == value and abs(value) != inf)


class _Original:
    """The caller's graph, from which every candidate takes its labels and attributes."""

    def __init__(self, graph: Any) -> None:
        self.graph, self.nodes = graph, list(graph.nodes(data=True))
        keys = {"keys": True} if graph.is_multigraph() else {}
        self.edges = list(graph.edges(data=True, **keys))
        rotation = graph.graph.get("rotation")
        self.rotation = rotation if isinstance(rotation, Mapping) else None
        ids = {label: v for v, (label, _) in enumerate(self.nodes)}
        numbers = {
            Place("edge", e, name): x
            for e, edge in enumerate(self.edges)
            for name, x in edge[-1].items()
        } | {
            Place("vertex", v, name): data.get(name)
            for v, (_, data) in enumerate(self.nodes)
            for name in _ON_VERTICES
        }
        self.sketch = Sketch(
            tuple(range(len(ids))),
            {e: (ids[edge[0]], ids[edge[1]]) for e, edge in enumerate(self.edges)},
            {place: x for place, x in numbers.items() if _is_finite_number(x)},
            graph.is_directed(),
        )

    def graph_of(self, sketch: Sketch) -> Any:
        data = {
            "vertex": {v: dict(self.nodes[v][1]) for v in sketch.vertices},
            "edge": {e: dict(self.edges[e][-1]) for e in sketch.edges},
        }
        for place, x in sketch.numbers.items():
            data[place.on][place.id][place.name] = x
        graph = self.graph.__class__()
        graph.graph.update(self.graph.graph)
        graph.add_nodes_from((self.nodes[v][0], own) for v, own in data["vertex"].items())
        graph.add_edges_from(
            (self.nodes[u][0], self.nodes[v][0], *self.edges[e][2:-1], data["edge"][e])
            for e, (u, v) in sketch.edges.items()
        )
        if self.rotation:
            joined = graph.to_undirected(as_view=True)
            graph.graph["rotation"] = {
                v: [u for u in self.rotation.get(v, ()) if u in joined[v]] for v in graph
            }
        return graph
