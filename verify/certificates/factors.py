"""f-factors: the section of that name in the specification.

An f-factor is bounded through the perfect matchings of a gadget graph, which is rebuilt here from
the instance. Each end of an edge (a dart) becomes a vertex, called a port. Edge e joins the ports
2e and 2e + 1 and keeps its weight. A gadget of weight 0 ties each vertex's ports together.

Soundness needs only that every f-factor extends to a perfect matching of the same weight. The
factor's edges cover f of the d ports of each vertex, so each gadget must be able to match its own
vertices and any d - f of its ports. The specification proves that for each of the three gadgets,
and `gadget_extends` in proofs/coq/Gadgets.v proves it in Coq.
"""

from collections.abc import Iterator, Sequence
from itertools import count, islice
from typing import Any

from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.limits import MAX_EDGES
from planarcert.model.numbers import Exact
from planarcert.verify.certificates import matchings
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.fields import Rejected, array, ids, only, record

Edge = tuple[int, int]


def prove_optimal(instance: Instance, claim: Claim) -> Exact:
    """Prove that the solution is an optimal f-factor, and return its weight.

    The dual bounds the weight of every perfect matching of the gadget graph, and so that of every
    f-factor. The solution must meet the bound.
    """
    f, sign = instance.f or (), claim.kind.sign
    weight = matchings.weight_of(instance, matchings.chosen_edges(instance, claim.solution, f, f))
    gadget, ports, dual = record(claim.witness, "the witness", "gadget", "ports", "dual")
    expanded = gadget_graph(instance, gadget, ports)
    matchings.require_tight(weight, sign * matchings.perfect_matching_bound(expanded, dual, sign))
    return weight


def prove_no_optimum(instance: Instance, claim: Claim) -> None:
    """Prove that there is no f-factor, by one of three kinds of witness."""
    if claim.status != "infeasible":
        raise claim.impossible_status()
    if "vertex" in claim.witness:
        _f_exceeds_degree(instance, only(claim.witness, "vertex"))
    elif "odd_sum" in claim.witness:
        _f_has_odd_sum(instance, only(claim.witness, "odd_sum"))
    else:
        gadget_graph_has_no_perfect_matching(instance, claim.witness)


def _f_exceeds_degree(instance: Instance, vertex: Any) -> None:
    """Prove that f asks for more edges at this vertex than it has. A loop counts twice."""
    [v] = ids([vertex], "the vertex", instance.graph.n)
    degree = sum(ends.count(v) for ends in instance.graph.ends)
    if (instance.f or ())[v] <= degree:
        raise Rejected(f"f does not exceed the degree of {instance.vertex_name(v)}")


def _f_has_odd_sum(instance: Instance, vertices: Any) -> None:
    """Prove that f has an odd sum on a set that no edge leaves.

    Each edge adds 0 or 2 to the degrees in such a set, so in any factor their sum is even.
    """
    f, inside = instance.f or (), set(ids(vertices, "odd_sum", instance.graph.n))
    for e, (u, v) in enumerate(instance.graph.ends):
        if (u in inside) != (v in inside):
            raise Rejected(f"{instance.edge_name(e)} leaves the set of odd sum")
    if sum(f[v] for v in inside) % 2 == 0:
        raise Rejected("f has an even sum on the set")


def gadget_graph_has_no_perfect_matching(instance: Instance, witness: Any) -> None:
    """Prove it by a Tutte set. An f-factor would extend to such a matching, so there is none."""
    gadget, ports, tutte_set = record(witness, "the witness", "gadget", "ports", "tutte_set")
    matchings.no_perfect_matching(gadget_graph(instance, gadget, ports).graph, tutte_set)


def gadget_graph(instance: Instance, gadget: Any, ports: Any) -> Instance:
    """Return the weighted gadget graph that a witness's `gadget` and `ports` describe.

    Its first 2m vertices are the ports, and its first m edges are the instance's. `LimitError` is
    raised, before anything is built, if the gadgets would have too many edges.
    """
    graph, f = instance.graph, instance.f or ()
    if gadget not in ("band", "planar", "grid"):
        raise Rejected("the gadget is not 'band', 'planar' or 'grid'")
    _require_ports(instance, ports)
    if sum(_most_edges(gadget, len(ports[v]), f[v]) for v in range(graph.n)) > MAX_EDGES:
        raise LimitError(f"the gadgets have more than {MAX_EDGES} edges")

    ends = [(2 * e, 2 * e + 1) for e in range(graph.m)]
    fresh = count(2 * graph.m)
    for v, darts in enumerate(ports):
        if gadget == "planar":
            ends += _planar(darts, f[v], fresh)
        elif gadget == "grid" and 1 < f[v] < len(darts):
            ends += _grid(darts, f[v], fresh)
        else:
            ends += _band(darts, f[v], fresh)
    weights = instance.edge_weights() + (0,) * (len(ends) - graph.m)
    return Instance(Graph(next(fresh), tuple(ends)), weights=weights)


def _require_ports(instance: Instance, ports: Any) -> None:
    """Require that ports[v] lists each dart at v exactly once, and that there are at least f(v).

    Each list holds distinct darts of its own vertex. So if they number 2m, none is missing.
    """
    graph, f = instance.graph, instance.f or ()
    for v, darts in enumerate(array(ports, "ports", graph.n)):
        ids(darts, f"the ports of {instance.vertex_name(v)}", 2 * graph.m)
        if any(graph.ends[dart // 2][dart % 2] != v for dart in darts):
            raise Rejected(f"a port of {instance.vertex_name(v)} belongs to another vertex")
        if len(darts) < f[v]:
            raise Rejected(f"{instance.vertex_name(v)} has fewer ports than f")
    if sum(map(len, ports)) != 2 * graph.m:
        raise Rejected("the ports leave out a dart")


def _most_edges(gadget: str, d: int, f: int) -> int:
    """Estimate the edges of one gadget on d ports. Only the limit on size depends on this."""
    if gadget == "band":
        return (d - f) * (f + 1)
    if gadget == "planar":
        return (d - f) * (3 * (d + f) // 2)
    return (d - f) * (3 * f + 1)


def _band(ports: Sequence[int], f: int, fresh: Iterator[int]) -> Iterator[Edge]:
    """Yield the edges of a band. `fresh` gives the numbers of new vertices, here and below.

    New vertex j is joined to the ports j to j + f. The j-th unused port has at most f used ports
    before it, so it is among those, and new vertex j can be matched to it.
    """
    for j in range(len(ports) - f):
        inner = next(fresh)
        for port in ports[j : j + f + 1]:
            yield port, inner


def _planar(ports: Sequence[int], f: int, fresh: Iterator[int]) -> Iterator[Edge]:
    """Yield the edges of the paper's planar gadget.

    Each layer turns a row of k ports into a row of k - 1. If f ports of the old row are taken, the
    layer can be matched so that f of the new row are. The last row has f ports, all taken.
    """
    while len(ports) > f:
        middle = [next(fresh) for _ in ports]
        yield from zip(ports, middle, strict=True)
        ports = [next(fresh) for _ in ports[1:]]
        for j, port in enumerate(ports):
            yield middle[j], port
            yield middle[j + 1], port


def _grid(ports: Sequence[int], f: int, fresh: Iterator[int]) -> Iterator[Edge]:
    """Yield the edges of a grid, for 1 < f < the number of ports.

    Each layer turns a row of f vertices and one more port into a new row of f. It can be matched so
    that the new row has as many taken vertices as there were used ports so far. Then f vertices
    among the last row and the last port are taken, and a final vertex is matched to the other one.
    """
    row = ports[:f]
    for port in ports[f:-1]:
        next_row = [row[0], *islice(fresh, f - 2), port]
        for j, inner in enumerate(islice(fresh, f - 1), 1):
            yield row[j], inner
            yield next_row[j - 1], inner
            yield next_row[j], inner
        row = next_row
    final = next(fresh)
    for vertex in (*row, ports[-1]):
        yield vertex, final
