"""From an answer that names edges by their ends to one that names them by id.

Where ends are ambiguous among parallel edges, the reading is the best one for the answer.
"""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any

from planarcert.algorithms.classic.matchings import min_perfect_matching
from planarcert.algorithms.engine.certificates import scaled
from planarcert.formats.answers.answer import Answer, Item, amount_of, is_number
from planarcert.formats.guards import shown
from planarcert.formats.meaning.terminals import Labels
from planarcert.formats.python.graphs import EdgeName
from planarcert.model.display import readable
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.point_sets import pair_id
from planarcert.model.problems import describe
from planarcert.verify.certificates.fields import Rejected
from planarcert.verify.certificates.flows import Arc

_Pair = tuple[int, int]
# The edges or arcs that some items could mean, and the items' amounts.
_Group = tuple[list[int], list[Exact]]


def read_edges(
    problem: str, instance: Instance, answer: Answer, names: Sequence[EdgeName]
) -> dict[int, Exact]:
    """Return the amounts that are not zero."""
    if answer.amounts is not None:
        return {e: x for e, x in enumerate(answer.amounts) if x}
    items = answer.items
    if answer.triples and _end_in_amounts(instance, items, names):
        items = [Item(item.u, item.v, amount_of(item.key)) for item in items]
    items = [item for item in items if item.amount]
    pairs = vertex_pairs(instance, items, answer.by_position)
    ordered = [(u, v) if u < v else (v, u) for u, v in pairs]
    between: dict[_Pair, list[int]] = {pair: [] for pair in ordered}
    if instance.points is not None:
        between = {(u, v): [pair_id(instance.graph.n, u, v)] for u, v in between if u != v}
    else:
        for e, (u, v) in enumerate(instance.graph.ends):
            if (pair := (u, v) if u < v else (v, u)) in between:
                between[pair].append(e)
    weights, sign = instance.edge_weights(), describe(problem).sign
    chosen: dict[int, Exact] = {}
    for edges, amounts in _groups(instance, items, pairs, ordered, between, names):
        best = sorted(edges, key=lambda e: sign * weights[e])
        chosen.update(zip(best, sorted(amounts, reverse=True), strict=False))
    return chosen


def _end_in_amounts(instance: Instance, items: list[Item], names: Sequence[EdgeName]) -> bool:
    """In (u, v, x) a number x is an amount, unless all of them can be keys."""
    if not all(is_number(item.key) for item in items):
        return False
    if all(hasattr(item.key, "__index__") for item in items):
        ends = () if instance.points is not None else instance.graph.ends
        parallel = names or len(set(map(frozenset, ends))) < len(ends)
        return not parallel and any(item.key for item in items)
    return not {str(item.key) for item in items} <= {str(name[2]) for name in names}


def read_flow(instance: Instance, answer: Answer, names: Sequence[EdgeName]) -> list[Exact]:
    """One amount on parallel arcs is their total. Several amounts go to an arc each."""
    if answer.amounts is not None:
        return answer.amounts
    ends, items = instance.graph.ends, answer.items
    if not instance.directed:
        ends += tuple((v, u) for u, v in ends)
    pairs = vertex_pairs(instance, items, answer.by_position)
    between: dict[_Pair, list[int]] = {pair: [] for pair in pairs}
    for a, pair in enumerate(ends):
        if pair in between:
            between[pair].append(a)
    flow: list[Exact] = [0] * len(ends)
    for ids, amounts in _groups(instance, items, pairs, pairs, between, names):
        if len(ids) == 1:
            flow[ids[0]] = amounts[0]
            continue
        parallel = [_arc(instance, a % instance.graph.m) for a in ids]
        shares = _spread(amounts[0], parallel) if len(amounts) == 1 else _assign(amounts, parallel)
        for a, share in zip(ids, shares, strict=True):
            flow[a] = share
    return flow


def _arc(instance: Instance, e: int) -> Arc:
    lower, cost = (column[e] if column else 0 for column in (instance.lowers, instance.weights))
    capacity = instance.capacities[e] if instance.capacities else None
    return Arc(*instance.graph.ends[e], lower, capacity, cost)


def _groups(
    instance: Instance,
    items: list[Item],
    listed: list[_Pair],
    pairs: list[_Pair],
    between: dict[_Pair, list[int]],
    names: Sequence[EdgeName],
) -> list[_Group]:
    """`listed` has each item's ends as it gives them, and `pairs` as `between` has them."""
    groups: dict[_Pair | int, _Group] = {}
    keyed, m = set(), instance.graph.m
    for item, ends, pair in zip(items, listed, pairs, strict=True):
        edges = between.get(pair)
        group: _Pair | int = pair
        if edges and item.key is not None:
            # Without names, a key counts the parallel edges from 0, as networkx does by default.
            keys = [names[e % m][-1] if names else i for i, e in enumerate(edges)]
            edges = [e for e, own in zip(edges, keys, strict=True) if str(own) == str(item.key)]
            if len(edges) > 1:
                # Opposite arcs of a directed multigraph can share a key.
                edges = [e for e in edges if instance.graph.ends[e % m] == ends]
            if edges:
                group = edges[0]
                keyed.add(pair)
        if not edges:
            if item.amount:
                key = "" if item.key is None else f" with the key {shown(item.key)}"
                amount = "" if item.amount == 1 else f" to carry {readable(item.amount)}"
                raise Rejected(f"there is no edge {_named(instance, pair)}{key}{amount}")
        elif group in groups:
            groups[group][1].append(item.amount)
        else:
            groups[group] = edges, [item.amount]
    for pair in keyed.intersection(groups):
        raise Rejected(f"the edge {_named(instance, pair)} is listed both with and without a key")
    for edges, amounts in groups.values():
        if len(amounts) > len(edges):
            raise Rejected(f"{instance.edge_name(edges[0] % m)} is listed {len(amounts)} times")
    return list(groups.values())


def _named(instance: Instance, pair: _Pair) -> str:
    return f"({instance.label(pair[0])}, {instance.label(pair[1])})"


def vertex_pairs(instance: Instance, items: list[Item], by_position: bool) -> list[_Pair]:
    """Return the ids of each item's ends. Raises `Rejected` for a name that is no vertex.

    rustworkx names vertices by position. That is assumed if no name at all is a label.
    """
    pairs: list[Any] = []
    if not by_position:
        find = Labels(instance).pair
        pairs = [find(item.u, item.v) for item in items]
        by_position = (
            instance.rows is None
            and all(pair == (None, None) for pair in pairs)
            and all(type(name) is int for item in items for name in item[:2])
            and not any(type(x) is int for x in instance.labels or ())
        )
    if by_position:
        n = instance.graph.n
        pairs = [(u if 0 <= u < n else None, v if 0 <= v < n else None) for u, v, _, _ in items]
    for item, pair in zip(items, pairs, strict=True):
        if None in pair:
            raise Rejected(f"there is no vertex {shown(item[pair.index(None)])}")
    return pairs


def _spread(total: Exact, arcs: list[Arc]) -> list[Exact]:
    """Fill the cheapest first. What does not fit goes on the last, to be named as a fault."""
    shares = [arc.lower for arc in arcs]
    for i in sorted(range(len(arcs)), key=lambda i: arcs[i].cost):
        left, capacity = max(total - sum(shares), 0), arcs[i].capacity
        shares[i] += left if capacity is None else min(left, capacity - shares[i])
    shares[-1] += total - sum(shares)
    return shares


def _assign(amounts: list[Exact], arcs: list[Arc]) -> list[Exact]:
    """Break the bounds by as little as possible, and then cost least."""
    k = len(arcs)
    amounts = amounts + [0] * (k - len(amounts))
    misses = {
        (i, k + j): max(arc.lower - x, 0 if arc.capacity is None else x - arc.capacity, 0)
        for i, arc in enumerate(arcs)
        for j, x in enumerate(amounts)
    }

    def shares(allowed: Exact) -> list[Exact]:
        fits = [pair for pair, miss in misses.items() if miss <= allowed]
        costs, _ = scaled([arcs[i].cost * amounts[j - k] for i, j in fits])
        found = min_perfect_matching(Graph(2 * k, tuple(fits)), costs)
        return (
            [] if isinstance(found, list) else [amounts[fits[e][1] - k] for e in sorted(found[0])]
        )

    sizes = sorted(set(misses.values()))
    return shares(0) or shares(sizes[bisect_left(sizes, True, key=lambda x: bool(shares(x)))])
