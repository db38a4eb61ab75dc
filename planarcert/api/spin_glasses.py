"""An Ising model as a weighted graph, whose maximum cuts are the ground states.

The energy is the sum of h[v] s[v] and of J[u, v] s[u] s[v], as in dimod. A field h[v] is a coupling
between v and one more vertex, whose spin is held at 1. An edge adds its weight to the energy if the
spins at its ends agree, and subtracts it if they differ. So the energy is the total weight less
twice the weight of the cut between the spins 1 and the spins -1.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import networkx as nx

from planarcert.algorithms.engine.certificates import scaled
from planarcert.api.graphs import instance_of
from planarcert.formats.guards import at, shown, uncollected
from planarcert.formats.numerals import exact, exact_column
from planarcert.model.errors import InputError, LimitError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio

# A field for each spin by name, or for the spins 0, 1, 2, ... in order.
Fields = Mapping[Any, Any] | Sequence[Any]
Couplings = Mapping[tuple[Any, Any], Any]


@dataclass(frozen=True)
class SpinGlass:
    """The instance that is read from `ising_graph(h, J)`."""

    instance: Instance
    # The id of the vertex that carries the fields, which is the last. None if every field is 0.
    field: int | None

    @cached_property
    def _total_weight(self) -> Exact:
        weights, scale = scaled(self.instance.edge_weights())
        return ratio(sum(weights), scale)

    def energy(self, cut: Exact) -> Exact:
        """Return the energy of a state whose cut has this weight."""
        return exact(self._total_weight - 2 * cut)

    def spins(self, side: Iterable[int]) -> dict[Hashable, int]:
        """Return the state, by name, in which the spins differ across the cut of these ids."""
        inside, label = set(side), self.instance.label
        sign = -1 if self.field in inside else 1
        return {
            label(v): -sign if v in inside else sign
            for v in range(self.instance.graph.n)
            if v != self.field
        }


def spin_glass(h: Fields, J: Couplings) -> SpinGlass:
    """Read a model as `ising_graph` does, and raise the same errors."""
    G = ising_graph(h, J)
    # This problem reads the weights and nothing else.
    instance, _ = instance_of(G, "max-perfect-matching")
    return SpinGlass(instance, len(G) - 1 if "field" in G.graph else None)


@uncollected()
def ising_graph(h: Fields, J: Couplings) -> Any:
    """Return the graph whose maximum cuts are an Ising model's ground states.

    Give it to `check` together with the certificate from `ising_ground_state`.

    Parameters
    ----------
    h : mapping or sequence
        The field of each spin. A sequence gives the fields of the spins 0, 1, 2 and so on.
    J : mapping
        The coupling of each pair (u, v) of spins. J[u, v] and J[v, u] add up.

    Returns
    -------
    networkx.Graph
        It has a vertex for each spin, and an edge for each coupling, even one of 0, with the
        coupling as its "weight". Each field other than 0 is an edge to one extra vertex. That
        vertex is named "field" unless a spin is, and `G.graph["field"]` holds its name.

    Raises
    ------
    InputError
        If a key of `J` is not a pair, or a field or coupling is not a finite number.

    Examples
    --------
    >>> import planarcert
    >>> G = planarcert.ising_graph({"a": 2}, {("a", "b"): -1})
    >>> list(G.edges(data="weight"))
    [('a', 'b', -1), ('a', 'field', 2)]
    """
    fields, couplings = _numbers("h", _by_spin(h)), _numbers("J", _by_pair(J))
    G = nx.Graph()
    for v in fields:
        _require_name(v, "h")
    G.add_nodes_from(fields)
    for (u, v), coupling in couplings.items():
        G.add_edge(
            u, v, weight=exact(coupling + G[u][v]["weight"]) if G.has_edge(u, v) else coupling
        )
    if any(fields.values()):
        name = "field"
        while name in G:
            name += "'"
        G.graph["field"] = name
        G.add_weighted_edges_from((v, name, field) for v, field in fields.items() if field)
    return G


def _by_spin(h: Any) -> Mapping[Any, Any]:
    if hasattr(h, "items"):
        return dict(h.items())
    if isinstance(h, str | bytes | set | frozenset) or not isinstance(h, Iterable):
        raise InputError(f"h must map spins to fields, or list the fields, and is {shown(h)}")
    return dict(enumerate(h))


def _by_pair(J: Any) -> Mapping[Any, Any]:
    if not hasattr(J, "items"):
        raise InputError(f"J must map pairs of spins to couplings, and is {shown(J)}")
    couplings = dict(J.items())
    for pair in couplings:
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise InputError(f"a key of J must be a pair of spins, not {shown(pair)}")
        for v in pair:
            _require_name(v, "J")
    return couplings


def _require_name(spin: Hashable, place: str) -> None:
    if spin is None:
        raise InputError(f"{place}: None cannot name a spin")


def _numbers(name: str, given: Mapping[Any, Any]) -> dict[Any, Exact]:
    try:
        return dict(zip(given, exact_column(list(given.values())), strict=True))
    except (InputError, LimitError):
        # Go through them again, one by one, to name the place.
        for key, value in given.items():
            with at(f"{name}[{shown(key)}]"):
                exact(value)
        raise
