"""A witness as lines of integers, with the hints that make it quick to check.

Nothing here is trusted: the theorem holds for any witness and any hints.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from planarcert.model.degrees import Limits
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.verify.certificates.factors import gadget_graph
from planarcert.verify.certificates.fields import Rejected, array, ids, integers
from planarcert.verify.certificates.limits import doubled
from planarcert.verify.proved.lines import Lines, indicator, raw_ids


def witness_lines(instance: Instance, claim: Lines, witness: dict[str, Any], price: int) -> Lines:
    """`claim` has the claim's lines. Duals grow by `price`, which made the weights whole."""
    graph, f = instance.graph, tuple(claim.get("f", ()))
    lines: Lines = {}
    if "gadget" in witness:
        if (gadget := witness["gadget"]) not in ("band", "planar", "grid"):
            raise Rejected("the gadget is unknown")
        ports = [raw_ids(darts, "ports") for darts in array(witness["ports"], "ports")]
        lines[gadget] = []
        lines["ports"] = [dart for darts in ports for dart in darts]
        lines["port-counts"] = [len(darts) for darts in ports]
        exact = replace(instance, f=f)
        if "f_low" in claim:
            exact = doubled(instance, Limits(tuple(claim["f_low"]), f))
            lines["rungs"] = [v for v, _ in exact.graph.ends[2 * graph.m :]]
        if "tutte_set" in witness:
            graph = gadget_graph(exact, gadget, ports).graph
    if "vertex_duals" in witness:
        lines["vertex_duals"] = [price * y for y in integers(witness["vertex_duals"], "the duals")]
        lines["scale"] = integers([witness["scale"]], "the scale")
    if "hall_set" in witness:
        lines["vertex_duals"] = _hall_duals(instance.graph, f, witness["hall_set"])
    for key in witness.keys() & {"cover", "cut", "odd_sum", "part", "tutte_set"}:
        lines[key] = indicator(ids(witness[key], key, graph.n), graph.n)
    for key in witness.keys() & {"path", "cycle"}:
        lines[key] = raw_ids(witness[key], key)
    if "vertex" in witness:
        lines["vertex"] = raw_ids([witness["vertex"]], "the vertex")
    if "shift" in witness:
        lines["shift"] = [price * x for x in integers([witness["shift"]], "the shift")]
    if "tutte_set" in witness:
        lines |= _layout("component-", *_components(graph, lines["tutte_set"]))
    if "dual" in witness:
        lines |= _dual(witness["dual"], price)
    if "packing" in witness:
        lines |= _dual(_with_singletons(witness["packing"]), price)
    if "walks" in witness:
        lines |= _slots(graph.m, array(witness["walks"], "the walks"))
    return lines


def _hall_duals(graph: Graph, high: Sequence[int], hall_set: Any) -> list[int]:
    """Return 1 on the set, and -1 on each neighbour whose limit is below its edges into the set."""
    duals = indicator(ids(hall_set, "the Hall set", graph.n), graph.n)
    edges = [0] * graph.n
    for u, v in graph.ends:
        edges[u] += duals[v]
        edges[v] += duals[u]
    return [y or -(k > most) for y, k, most in zip(duals, edges, high, strict=False)]


def _with_singletons(packing: dict[str, Any]) -> dict[str, Any]:
    """Return the same packing, with a set {v} in place of each vertex dual that is not 0.

    The new sets come first, since a set must come before its parent.
    """
    y = integers(packing["vertex_duals"], "vertex_duals")
    z = array(packing["set_duals"], "set_duals")
    singles = [v for v, value in enumerate(y) if value]
    innermost, parents = (
        [s + len(singles) if s >= 0 else s for s in raw_ids(packing[key], key)]
        for key in ("innermost", "parents")
    )
    if len(innermost) != len(y):
        raise Rejected("each vertex needs one innermost set and one dual")
    parents = [innermost[v] for v in singles] + parents
    for s, v in enumerate(singles):
        innermost[v] = s
    sets = {"innermost": innermost, "parents": parents, "set_duals": [y[v] for v in singles] + z}
    return {"scale": packing["scale"], "vertex_duals": [], **sets}


def _slots(m: int, walks: list[Any]) -> Lines:
    """Return the closed walks as `Cuts.v` takes them: a permutation of the uses of the edges.

    Edge e's first use is slot 2e, and its second is slot 2e + 1. An unused slot follows itself,
    and its face is the dual's boundary vertex.
    """
    face, uses = [len(walks)] * (2 * m), [0] * m
    passed, following, previous = (list(range(2 * m)) for _ in range(3))
    for w, walk in enumerate(walks):
        slots = []
        for dart in raw_ids(walk, "a walk"):
            if not 0 <= (e := dart // 2) < m or uses[e] == 2:
                raise Rejected("a walk uses an edge that is missing, or has been used twice")
            slots.append(slot := 2 * e + uses[e])
            uses[e] += 1
            face[slot], passed[slot] = w, dart
        for slot, after in zip(slots, slots[1:] + slots[:1], strict=True):
            following[slot], previous[after] = after, slot
    parts = {"face": face, "dart": passed, "next": following, "previous": previous}
    return {"walks": [len(walks)], **{f"slot-{name}": part for name, part in parts.items()}}


def _dual(dual: dict[str, Any], price: int) -> Lines:
    y, z = ([price * x for x in integers(dual[key], key)] for key in ("vertex_duals", "set_duals"))
    root = len(z)
    innermost, parents = (_sets(dual[key], key, root) for key in ("innermost", "parents"))
    if len(parents) != root:
        raise Rejected("each set needs one parent and one dual")
    above = [0] * (root + 1)
    for s in reversed(range(root)):
        above[s] = z[s] + above[parents[s]]
    lines: Lines = {"vertex_duals": y, "set_duals": z, "above": above}
    lines["scale"] = integers([dual["scale"]], "the scale")
    return lines | _layout("set-", innermost, parents)


def _sets(value: Any, what: str, root: int) -> list[int]:
    """The whole graph, which a certificate calls -1, comes after the sets."""
    sets = raw_ids(value, what)
    if sets and not -1 <= min(sets) <= max(sets) < root:
        raise Rejected(f"an entry of {what} is neither a set nor -1")
    return [s % (root + 1) for s in sets]


def _components(graph: Graph, removed: Sequence[int]) -> tuple[list[int], list[int]]:
    """Return the components that are left, as the innermost sets and the parents of a family."""
    leader = list(range(graph.n))

    def find(v: int) -> int:
        while leader[v] != v:
            leader[v] = leader[leader[v]]
            v = leader[v]
        return v

    for u, v in graph.ends:
        if not (removed[u] or removed[v]):
            leader[find(u)] = find(v)
    leaders = [v for v in range(graph.n) if leader[v] == v and not removed[v]]
    index, root = {v: i for i, v in enumerate(leaders)}, len(leaders)
    return [index.get(find(v), root) for v in range(graph.n)], [root] * root


def _layout(prefix: str, innermost: list[int], parents: list[int]) -> Lines:
    """Line the vertices up so that each set is an interval, and find the chains of large sets."""
    root = len(parents)
    width, first, free = ([0] * (root + 1) for _ in range(3))
    for s in innermost:
        width[s] += 1
    for s, parent in enumerate(parents):
        width[parent] += width[s]
    top = list(range(root + 1))
    for s in reversed(range(root)):
        parent = parents[s]
        first[s] = free[s] = free[parent]
        free[parent] += width[s]
        if 2 * width[s] > width[parent]:
            top[s] = top[parent]
    place = []
    for s in innermost:
        place.append(free[s])
        free[s] += 1
    occupant = sorted(range(len(place)), key=place.__getitem__)
    parts = {"innermost": innermost, "parent": parents, "place": place, "occupant": occupant}
    parts |= {"first": first, "width": width, "top": top}
    return {prefix + name: numbers for name, numbers in parts.items()}
