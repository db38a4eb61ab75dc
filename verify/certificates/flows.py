"""Flows: the section of that name in the specification.

`Network` lists the arcs and tests a flow for feasibility. After the two entry points, each row of
the specification's table of claims has one function.
"""

from typing import Any, NamedTuple

from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, decimal_text
from planarcert.model.problems import describe
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.fields import Rejected, ids, numbers, only, record


class Arc(NamedTuple):
    tail: int
    head: int
    lower: Exact
    # None is unlimited. No amount equals None, so such an arc is never full.
    capacity: Exact | None
    cost: Exact


class Network:
    """The arcs of a flow problem, numbered as in a certificate.

    First come the instance's own arcs: its m edges and, if it is undirected, their m reversals.
    A problem with terminals has two more vertices, `source` = n and `sink` = n + 1. An arc then
    runs from `source` to each source, and from each sink to `sink`. It costs nothing, and its
    capacity is the terminal's bound. Such a problem has no demands.

    In `transport`, an arc runs from `source` to each vertex with a supply, in order. Its capacity
    is that supply, which is then no longer counted among the demands.
    """

    def __init__(self, instance: Instance, problem: str) -> None:
        n, m = instance.graph.n, instance.graph.m
        lowers, capacities = instance.lowers or (0,) * m, instance.capacities or (None,) * m
        costs = instance.edge_weights(0)
        self.instance = instance
        self.arcs = [
            Arc(u, v, lowers[e], capacities[e], costs[e])
            for e, (u, v) in enumerate(instance.graph.ends)
        ]
        if not instance.directed:
            self.arcs += [Arc(a.head, a.tail, a.lower, a.capacity, a.cost) for a in self.arcs]
        self.own_arcs = len(self.arcs)
        self.source, self.sink = n, n + 1
        self.has_terminals = "terminals" in describe(problem).reads
        self.demands = instance.demands or (0,) * n
        if self.has_terminals:
            self.demands = (0,) * (n + 2)
            self.arcs += [Arc(self.source, v, 0, bound, 0) for v, bound in instance.sources]
            self.arcs += [Arc(v, self.sink, 0, bound, 0) for v, bound in instance.sinks]
        self.surplus = describe(problem).surplus
        if self.surplus:
            self.arcs += [Arc(n, v, 0, -x, 0) for v, x in enumerate(self.demands) if x < 0]
            self.demands = (*(max(x, 0) for x in self.demands), 0)

    def name(self, a: int) -> str:
        """Return the words for arc a in a message."""
        if a < self.own_arcs:
            return self.instance.edge_name(a % self.instance.graph.m)
        terminal = min(self.arcs[a].tail, self.arcs[a].head)
        role = "supply" if self.surplus else "terminal"
        return f"the {role} at {self.instance.vertex_name(terminal)}"

    def feasible_flow(self, solution: Any) -> list[Exact]:
        """Return the flow on every arc, once it is within all bounds and meets all demands.

        The solution gives the amounts on the instance's own arcs. A terminal's arc comes after
        those, and carries whatever balances its vertex.
        """
        flow = numbers(solution, "the solution", self.own_arcs)
        # For each vertex, its inflow less its outflow and its demand.
        excess = [-demand for demand in self.demands]
        for a, (tail, head, lower, capacity, _) in enumerate(self.arcs):
            if a >= self.own_arcs:
                flow.append(-excess[head] if tail == self.source else excess[tail])
            amount = flow[a]
            if amount < lower or (capacity is not None and amount > capacity):
                raise Rejected(
                    f"the flow {decimal_text(amount)} on {self.name(a)} is out of bounds"
                )
            excess[tail] -= amount
            excess[head] += amount
        for v in range(self.instance.graph.n):
            if excess[v]:
                raise Rejected(f"the flow is not balanced at {self.instance.vertex_name(v)}")
        return flow


def prove_optimal(instance: Instance, claim: Claim) -> Exact:
    """Prove that the solution is an optimal flow. Return its cost, or for max-flow its amount."""
    network = Network(instance, claim.problem)
    flow = network.feasible_flow(claim.solution)
    carried = zip(network.arcs, flow, strict=True)
    if not claim.kind.weighted:
        _largest_amount(network, flow, only(claim.witness, "cut"))
        return sum(amount for arc, amount in carried if arc.tail == network.source)
    if network.has_terminals:
        # All largest flows have the same net outflows, so the potentials compare all of them.
        cut, potentials = record(claim.witness, "the witness", "cut", "potentials")
        _largest_amount(network, flow, cut)
    else:
        potentials = only(claim.witness, "potentials")
    _least_cost(network, flow, potentials)
    return sum(arc.cost * amount for arc, amount in carried)


def prove_no_optimum(instance: Instance, claim: Claim) -> None:
    """Prove that there is no feasible flow, or that a feasible one can be improved without end."""
    if claim.status not in ("infeasible", "unbounded"):
        raise claim.impossible_status()
    network = Network(instance, claim.problem)
    if claim.status == "infeasible":
        _infeasible(network, only(claim.witness, "cut"))
        return
    flow = network.feasible_flow(claim.solution)
    if not network.has_terminals:
        _unbounded_cost(network, only(claim.witness, "cycle"))
    elif "path" in claim.witness or not claim.kind.weighted:
        _unbounded_amount(network, only(claim.witness, "path"))
    else:
        # Only the largest flows compete on cost. Adding a cycle to one leaves it largest.
        cut, cycle = record(claim.witness, "the witness", "cut", "cycle")
        _largest_amount(network, flow, cut)
        _unbounded_cost(network, cycle)


def _least_cost(network: Network, flow: list[Exact], potentials: Any) -> None:
    """Prove, by complementary slackness, that no flow with the same net outflows costs less.

    The reduced cost of an arc uv is r = c + p(u) - p(v). Between two such flows, the cost differs
    as the sum of r x does. Each term of that sum is least if x is at its lower bound where r > 0,
    and at its capacity where r < 0. In `transport`, `source` has the potential 0, and every
    feasible flow takes the total demand out of it.
    """
    n = network.instance.graph.n
    p = [*numbers(potentials, "the potentials", n + 2 if network.has_terminals else n), 0]
    for a, (tail, head, lower, capacity, cost) in enumerate(network.arcs):
        reduced = cost + p[tail] - p[head]
        if (reduced > 0 and flow[a] != lower) or (reduced < 0 and flow[a] != capacity):
            raise Rejected(f"the flow on {network.name(a)} disagrees with its reduced cost")


def _largest_amount(network: Network, flow: list[Exact], cut: Any) -> None:
    """Prove that no flow sends more from the sources: the easy half of max-flow min-cut.

    The side holds `source` and not `sink`, so any flow's amount is its net flow out of the side.
    That is largest if the arcs that leave are full, and those that enter are at their lower bounds.
    """
    side = {network.source, *ids(cut, "the cut", network.instance.graph.n)}
    for a, (tail, head, lower, capacity, _) in enumerate(network.arcs):
        if tail in side and head not in side and flow[a] != capacity:
            raise Rejected(f"{network.name(a)} leaves the cut and is not full")
        if head in side and tail not in side and flow[a] != lower:
            raise Rejected(f"{network.name(a)} enters the cut above its lower bound")


def _infeasible(network: Network, cut: Any) -> None:
    """Prove that there is no feasible flow: the easy half of Hoffman's circulation theorem.

    The net inflow of a vertex set equals its total demand in any feasible flow. So it suffices
    that the arcs across the cut cannot bring that much in, or cannot take its supply out.
    """
    side = set(ids(cut, "the cut", network.instance.graph.n))
    entering = [arc for arc in network.arcs if arc.head in side and arc.tail not in side]
    leaving = [arc for arc in network.arcs if arc.tail in side and arc.head not in side]
    demand = sum(network.demands[v] for v in side)
    if not (_overloaded(demand, entering, leaving) or _overloaded(-demand, leaving, entering)):
        raise Rejected("the cut proves nothing: the arcs across it can meet its demand")


def _overloaded(need: Exact, along: list[Arc], against: list[Arc]) -> bool:
    """Tell whether `need` exceeds the capacities `along` less the lower bounds `against`."""
    capacities = [arc.capacity for arc in along if arc.capacity is not None]
    if len(capacities) < len(along):
        return False
    return need > sum(capacities) - sum(arc.lower for arc in against)


def _unbounded_cost(network: Network, cycle: Any) -> None:
    """Prove that a cycle without capacities has negative cost. Any amount can be sent round it."""
    walk = _unlimited_walk(network, cycle, "the cycle")
    if walk[-1].head != walk[0].tail:
        raise Rejected("the cycle is not closed")
    if sum(arc.cost for arc in walk) >= 0:
        raise Rejected("the cycle's cost is not negative")


def _unbounded_amount(network: Network, path: Any) -> None:
    """Prove that a path without capacities joins a source and a sink that have no bounds."""
    walk = _unlimited_walk(network, path, "the path")
    if (walk[0].tail, None) not in network.instance.sources:
        raise Rejected("the path does not start at a source without a bound")
    if (walk[-1].head, None) not in network.instance.sinks:
        raise Rejected("the path does not end at a sink without a bound")


def _unlimited_walk(network: Network, value: Any, what: str) -> list[Arc]:
    """Return a walk of one or more of the instance's own arcs, none of which has a capacity."""
    walk: list[Arc] = []
    for a in ids(value, what, network.own_arcs):
        arc = network.arcs[a]
        if arc.capacity is not None:
            raise Rejected(f"{network.name(a)} on {what} has a capacity")
        if walk and walk[-1].head != arc.tail:
            raise Rejected(f"{what} breaks before {network.name(a)}")
        walk.append(arc)
    if not walk:
        raise Rejected(f"{what} is empty")
    return walk
