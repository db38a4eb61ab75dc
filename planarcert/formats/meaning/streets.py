"""A directed street network, such as OSMnx builds, as the undirected one that a postman walks."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace

from planarcert.formats.meaning.account import ReadInstance, accounted
from planarcert.model.display import counted
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact

_Name = tuple[Hashable, ...]
# OSMnx adds up a street's segments in each direction, so the two floats may differ in the last bit.
_SAME_TO_ONE_IN = 10**9


class StreetNames(list[_Name]):
    """The caller's name for each street, and in `opposite` that of a two-way street's other arc."""

    def __init__(self, names: Iterable[_Name], opposite: Mapping[int, _Name]) -> None:
        super().__init__(names)
        self.opposite = opposite


def dart_name(names: Sequence[_Name], dart: int) -> _Name:
    """Return (from, to), or (from, to, key) in a multigraph, for a step along an edge."""
    e, backwards = divmod(dart, 2)
    if backwards and isinstance(names, StreetNames) and e in names.opposite:
        return names.opposite[e]
    u, v, *key = names[e]
    return (v, u, *key) if backwards else (u, v, *key)


def as_streets(
    instance: Instance, note: Callable[[str], None], one_way: Sequence[bool] = ()
) -> tuple[ReadInstance, dict[int, int | None]]:
    """Make one street of each arc and an opposite arc of the same length, up to rounding.

    The street has the lesser length. An arc that `one_way` marks is never paired. Returns the
    undirected instance, and a map from each street's first arc, in order, to its second or None.
    """
    ends, lengths = instance.graph.ends, list(instance.edge_weights())
    streets: dict[int, int | None] = {}
    single: dict[tuple[int, int], list[int]] = {}
    for arc, (u, v) in enumerate(ends):
        if one_way and one_way[arc]:
            streets[arc] = None
            continue
        waiting = single.get((v, u), [])
        first = next((a for a in waiting if _same_length(lengths[a], lengths[arc])), None)
        if first is None:
            streets[arc] = None
            single.setdefault((u, v), []).append(arc)
        else:
            streets[first], lengths[first] = arc, min(lengths[first], lengths[arc])
            waiting.remove(first)
    two_way = len(ends) - len(streets)
    if alone := len(streets) - two_way:
        note(f"one-way streets are ignored: the tour may take {counted(alone, 'arc')} backwards")
    undirected = replace(
        instance,
        graph=Graph(instance.graph.n, tuple([ends[arc] for arc in streets])),
        directed=False,
        weights=instance.weights and tuple([lengths[arc] for arc in streets]),
        rotation=None,
    )
    roles = {"two-way streets": counted(two_way, "pair") + " of opposite arcs"} if two_way else {}
    return replace(accounted(undirected, roles), listed_ids=tuple(streets)), streets


def _same_length(a: Exact, b: Exact) -> bool:
    x, y = a.numerator * b.denominator, b.numerator * a.denominator
    return abs(x - y) * _SAME_TO_ONE_IN <= abs(x)
