"""Identities that sympy proves on the engine's own objects, with symbols for all weights.

Each is swept like any claim. On one graph it is a proof for every weighting, not a sample.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations
from typing import Any

from planarcert.algorithms.flow.network import network_of, transport_of
from planarcert.algorithms.nc.flow import embedded_network
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.algorithms.reductions.flow_reduction import REDUCTIONS
from planarcert.algorithms.reductions.gadget import GADGETS
from planarcert.generators.dressing import with_demands, with_terminals
from planarcert.model.graph import Graph
from planarcert.proofs.as_printed import flows as printed
from planarcert.proofs.claims import runs
from planarcert.proofs.claims import small_graphs as small
from planarcert.proofs.claims.claim import (
    Case,
    Claim,
    Inapplicable,
    Reach,
    Refuted,
    all_graphs,
    assume,
    expect,
)
from planarcert.proofs.claims.faces import even_closed_walks
from planarcert.verify.enumeration import perfect_matchings

# The polynomials grow exponentially.
_MOST_VERTICES = 12
_MOST_PORTS = 7


@lru_cache(maxsize=64)
def _symbols(count: int) -> tuple[Any, Sequence[Any]]:
    """Return sympy's ring of rational polynomials in this many symbols, and the symbols."""
    from sympy import QQ, xring

    return xring(f"x:{count + 1}", QQ)  # type: ignore[no-any-return]


def _expansion(n: int, entries: Mapping[tuple[int, int], Any], one: Any, signed: bool) -> Any:
    """Expand along the first row that is left: a Pfaffian, or without signs a sum over matchings.

    `entries` has the upper triangle. One on the diagonal is the price of leaving a vertex out.
    """
    states = {0: one}
    for u in range(n):
        row = [(v, entry) for (first, v), entry in entries.items() if first == u]
        for gone in [gone for gone in states if not gone >> u & 1]:
            so_far = states.pop(gone)
            for v, entry in row:
                if not gone >> v & 1:
                    odd = signed and (v - u - 1 - (gone % (1 << v) >> u).bit_count()) % 2
                    after, term = gone | 1 << u | 1 << v, so_far * entry
                    states[after] = states.get(after, 0) + (-term if odd else term)
    return states.get((1 << n) - 1, one - one)


def _pfaffian(case: Case) -> None:
    assume(case.plane.n <= _MOST_VERTICES)
    plane = small.matchable(case)
    ring, x = _symbols(plane.m)
    entries = {
        (min(u, v), max(u, v)): x[e] if (sign > 0) == (u < v) else -x[e]
        for e, ((u, v), sign) in enumerate(zip(plane.ends, kasteleyn_signs(plane), strict=True))
    }
    monomials = ([int(e in edges) for e in range(len(x))] for edges in perfect_matchings(plane))
    matchings = ring.from_dict(dict.fromkeys(map(tuple, monomials), 1))
    pfaffian = _expansion(plane.n, entries, ring.one, True)
    expect(pfaffian in (matchings, -matchings), f"the Pfaffian is {pfaffian}, not {matchings}")


def _gadgets(case: Case) -> None:
    """A symbol for each edge, and one for each port that is matched outside the gadget."""
    degree = max(map(len, case.plane.rotation))
    assume(0 < degree <= _MOST_PORTS)
    for kind in GADGETS.values():
        for f in range(degree + 1):
            graph = kind.build(degree, f)
            ring, x = _symbols(degree + graph.m)
            entries = {(port, port): x[port] for port in range(degree)}
            for e, (u, v) in enumerate(graph.ends, degree):
                entries[min(u, v), max(u, v)] = entries.get((min(u, v), max(u, v)), 0) + x[e]
            polynomial = _expansion(graph.n, entries, ring.one, False)
            found = {tuple(p for p in range(degree) if powers[p]) for powers in polynomial}
            if wrong := found.symmetric_difference(combinations(range(degree), f)):
                where = f"d = {degree}, f = {f} and the ports {list(min(wrong))}"
                raise Refuted(f"the {kind.name} gadget's polynomial is wrong at {where}")


def _telescoping_sum(case: Case) -> None:
    """Give every vertex and every odd set a dual, and each edge the weight that makes it tight."""
    plane = case.simple
    assume(3 < plane.n <= 8 and small.has_even_walks(plane))
    sets = [
        set(members) for k in range(1, plane.n, 2) for members in combinations(range(plane.n), k)
    ]
    ring, dual = _symbols(len(sets))
    inside = [[len(members.intersection(ends)) for members in sets] for ends in plane.ends]

    def duals(e: int, ends_inside: int) -> Any:
        chosen = (z for z, count in zip(dual, inside[e], strict=False) if count == ends_inside)
        return ring.add(*chosen)

    for walk in even_closed_walks(plane):
        weight, within, without = (
            ring.add(*((-1) ** i * duals(dart >> 1, k) for i, dart in enumerate(walk)))
            for k in (1, 2, 0)
        )
        edges = [dart >> 1 for dart in walk]
        expect(weight == -2 * within == -2 * without, f"the sum round {edges} is {weight}")


def _all_factors(graph: Graph, f: Sequence[int], x: Sequence[Any]) -> list[Any] | None:
    """Solve the degree equations. Edge e is taken x[e] times, or as often as the others force."""
    from sympy.polys.solvers import solve_lin_sys

    ring = x[0].ring
    equations = [ring(-k) for k in f]
    for e, (u, v) in enumerate(graph.ends):
        equations[u] += x[e]
        equations[v] += x[e]
    forced = solve_lin_sys(equations, ring)
    return None if forced is None else [ring(forced.get(x[e], x[e])) for e in range(graph.m)]


def _net_outflows(graph: Graph, amounts: Iterable[Any]) -> list[Any]:
    net: list[Any] = [0] * graph.n
    for (u, v), amount in zip(graph.ends, amounts, strict=False):
        net[u] += amount
        net[v] -= amount
    return net


def _objective(case: Case, problem: str) -> None:
    runs.assume_wellformed(case, problem)
    n = case.plane.n
    given = transport_of(network_of(problem, case.instance), 9, [0] * n)
    if given is None or not case.plane.m or n > _MOST_VERTICES:
        raise Inapplicable
    for name, reduction in REDUCTIONS.items():
        network, m = embedded_network(case.plane, given), given.graph.m
        # The reduction has as many bundles under any costs.
        count = len(reduction(network, given).problem.ends)
        _, x = _symbols(count + m + n)
        costs, rewards = tuple(x[count : count + m]), tuple(x[count + m : -1])
        bundles, k, offset, arc_of = reduction(
            network, replace(given, costs=costs, rewards=rewards)
        )
        used = [b for b in range(count) if bundles.copies[b]]
        graph = Graph(len(bundles.f), tuple(bundles.ends[b] for b in used))
        if (solved := _all_factors(graph, bundles.f, x)) is None:
            # An arc without capacity may cut the network into parts that do not balance.
            assume(all(given.capacities))
            raise Refuted(f"the {name} reduction's degree equations have no solution")
        taken = dict(zip(used, solved, strict=True))
        amounts = [0] * m
        for b, a in enumerate(arc_of):
            amounts[a] += taken.get(b, 0)
        net = _net_outflows(network, amounts)
        weight = sum(bundles.weights[b] * amount for b, amount in taken.items())
        cost = sum(a * y for a, y in zip(costs, amounts, strict=True))
        cost -= sum(r * y for r, y in zip(rewards, net, strict=True))
        expect(weight - cost == offset, f"the {name} reduction is off by {weight - cost - offset}")
        for v, (least, most) in enumerate(zip(given.least, given.most, strict=True)):
            fine = least < most or net[v] == k * most
            expect(fine, f"in the {name} reduction, vertex {v} sends {net[v]}")


def _printed_weight(case: Case) -> None:
    b, instance = printed.supplies(case), case.instance
    assume(instance.graph.n <= _MOST_VERTICES)
    split = printed.split_network(instance, b, True)
    bundles = list(Counter(zip(split.graph.ends, split.edge_weights(), strict=True)))
    graph = Graph(split.graph.n, tuple(ends for ends, _ in bundles))
    amounts = _all_factors(graph, split.f or (), _symbols(graph.m)[1]) or ()
    weight = sum(w * y for (_, w), y in zip(bundles, amounts, strict=True))
    # An arc's copies run from an exit, which is odd, to an entrance.
    arcs = [(u // 2, v // 2, y) for (u, v), y in zip(graph.ends, amounts, strict=True) if u % 2]
    sent = sum(y * ((b[u] > 0) - (b[v] > 0)) for u, v, y in arcs)
    constant = printed.weight_constant(instance, b)
    expect(weight - sent == constant, f"the weight exceeds the doubled flow by {weight - sent}")


_OBJECTIVE = (
    "In the paper's reduction and in ours, every solution of the degree equations conserves flow, "
    "and weighs the flow's objective plus the stated constant."
)
_NETWORKS = (all_graphs(5, 6),)

CLAIMS = [
    Claim(
        "symbolic-telescoping-sum",
        "Lemmas 4 and 5",
        "Round a tight even walk the vertex duals cancel. Each odd set adds its dual times -2 "
        "times the alternating count of the walk's edges inside it, which equals that outside it.",
        "2-connected on 4 to 8 vertices, and not an odd cycle",
        _telescoping_sum,
        (Reach("biconnected", 4, (4, 6, 7)),),
        symbols="the duals of all vertices and all odd sets",
    ),
    Claim(
        "symbolic-gadgets",
        "Lemma 16",
        "The matching polynomial of the paper's gadget, and of ours, is non-zero without a set of "
        "ports exactly if the set has f members.",
        f"the largest degree d is 1 to {_MOST_PORTS}; every f is tried",
        _gadgets,
        (Reach("stars", 2, (4, 7, _MOST_PORTS + 1)),),
        symbols="the gadget's edges",
    ),
    Claim(
        "symbolic-pfaffian",
        "Theorem 18",
        "Under our orientation the Pfaffian is the perfect matching polynomial, up to one sign.",
        f"a perfect matching exists, on at most {_MOST_VERTICES} vertices",
        _pfaffian,
        symbols="all edge weights",
    ),
    Claim(
        "symbolic-demands",
        "Corollary 28",
        _OBJECTIVE,
        f"an edge, at most {_MOST_VERTICES} vertices, and demands that the arcs could carry",
        lambda case: _objective(case, "min-cost-flow"),
        _NETWORKS,
        prepare=with_demands,
        symbols="all costs and flows",
    ),
    Claim(
        "symbolic-terminals",
        "Theorem 31",
        _OBJECTIVE,
        f"sources and sinks, on at most {_MOST_VERTICES} vertices",
        lambda case: _objective(case, "max-flow"),
        _NETWORKS,
        prepare=with_terminals,
        symbols="all costs, rewards and flows",
    ),
    Claim(
        "symbolic-printed-weight",
        "Corollary 30",
        "In the construction as printed, every f-factor weighs its doubled flow plus twice the sum "
        "of c(delta(v)) over the vertices with b(v) >= 0.",
        f"sources and sinks, on at most {_MOST_VERTICES} vertices",
        _printed_weight,
        _NETWORKS,
        prepare=with_terminals,
        symbols="all flows",
    ),
]
