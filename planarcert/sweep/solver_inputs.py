"""The instances that a solver under test is given, and their DIMACS text."""

from dataclasses import replace
from random import Random

from planarcert.algorithms.basics.sides import two_colouring
from planarcert.formats.writers import WRITERS
from planarcert.formats.writers.cells import lines_of
from planarcert.generators.dressing.factor import with_limits
from planarcert.generators.dressing.join import with_lengths, with_parities
from planarcert.model.degrees import degree_limits, has_limits
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.model.problems import describe

_LARGEST_CAPACITY = 9


def dressed(problem: str, instance: Instance, random: Random) -> Instance:
    """Give the instance what the problem reads and it lacks, and DIMACS's labels 1 to n.

    Networks are plain, so that any solver can take them: they have no lower bounds, and one
    source and one sink. A directed graph keeps its arcs.
    """
    reads, n = describe(problem).reads, instance.graph.n
    if "parities" in reads:
        instance = with_parities(instance, random)
    if describe(problem).lengths:
        instance = with_lengths(instance)
    if "rows" in reads and instance.rows is None and (sides := two_colouring(instance.graph)):
        instance = replace(instance, rows=frozenset(v for v in range(n) if not sides[v]))
    if "f" in reads:
        instance = with_limits(problem, instance, random)
    if "capacity" in reads and not instance.directed:
        instance = _directed(instance, random)
    if "demand" in reads and instance.demands is None:
        instance = _with_demands(instance, random, describe(problem).surplus)
    if "terminals" in reads and not (instance.sources or instance.sinks) and n > 1:
        source, sink = random.sample(range(n), 2)
        instance = replace(instance, sources=((source, None),), sinks=((sink, None),))
    return replace(instance, labels=tuple(range(1, n + 1)), rotation=None, positions=None)


def _directed(instance: Instance, random: Random) -> Instance:
    """Turn each edge into an arc one way, the other way, or both."""
    ways = [random.choice(((1,), (-1,), (1, -1))) for _ in instance.graph.ends]
    arcs = [(e, way) for e, own in enumerate(ways) for way in own]
    capacities = instance.capacities or [random.randint(1, _LARGEST_CAPACITY) for _ in ways]
    ends = [instance.graph.ends[e] if way > 0 else instance.graph.ends[e][::-1] for e, way in arcs]
    return replace(
        instance,
        graph=Graph(instance.graph.n, tuple(ends)),
        directed=True,
        weights=instance.weights and tuple(instance.weights[e] for e, _ in arcs),
        capacities=tuple(capacities[e] for e, _ in arcs),
        lowers=instance.lowers and tuple(instance.lowers[e] for e, _ in arcs),
    )


def _with_demands(instance: Instance, random: Random, surplus: bool) -> Instance:
    """Take the demands of a random flow. Now and then move one unit, which may be infeasible."""
    demands = [0] * instance.graph.n
    for e, (u, v) in enumerate(instance.graph.ends):
        capacity = instance.capacities[e] if instance.capacities else None
        amount = random.randint(0, _LARGEST_CAPACITY if capacity is None else int(capacity))
        demands[u] -= amount
        demands[v] += amount
    if demands and random.random() < 0.2:
        demands[random.randrange(len(demands))] -= 1
        demands[random.randrange(len(demands))] += 1
    if surplus:
        demands = [x - random.randint(0, _LARGEST_CAPACITY) if x < 0 else x for x in demands]
    return replace(instance, demands=tuple(demands))


def dimacs_input(problem: str, instance: Instance) -> str:
    """Write what the problem reads of a dressed instance. Raises `InputError` if DIMACS cannot."""
    kind, graph = describe(problem), instance.graph
    reads, labels = kind.reads, instance.labels
    if "rows" in reads:
        rows = instance.rows or frozenset()
        arcs = [(u, v) if u in rows else (v, u) for u, v in graph.ends]
        costs = zip(arcs, instance.edge_weights(), strict=True)
        head = [("p asn", graph.n, graph.m), *(("n", v + 1) for v in sorted(rows))]
        return _limit_comments(problem, instance) + lines_of(
            [*head, *(("a", u + 1, v + 1, cost) for (u, v), cost in costs)]
        )
    if "capacity" not in reads:
        weights = instance.edge_weights() if kind.weighted else None
        f = instance.f if "f" in reads else None
        plain = WRITERS["dimacs"](Instance(graph, weights=weights, f=f, labels=labels))
        # DIMACS has no form for a T-join, so its vertices go into comments.
        parities = instance.parities if "parities" in reads else None
        roles = zip(("c terminal", "c boundary"), parities or Parities(), strict=True)
        comments = lines_of([(tag, v + 1) for tag, part in roles for v in sorted(part)])
        return comments + _limit_comments(problem, instance) + plain
    network = replace(instance, f=None, rows=None)
    if not kind.weighted:
        return WRITERS["dimacs"](replace(network, weights=None, demands=None))
    # DIMACS has no form with both costs and terminals, so the terminals go into comments.
    sides = {"c source": instance.sources, "c sink": instance.sinks} if "terminals" in reads else {}
    terminals = [
        (tag, v + 1, *([] if bound is None else [bound]))
        for tag, side in sides.items()
        for v, bound in side
    ]
    demands = (instance.demands if "demand" in reads else None) or (0,) * graph.n
    network = replace(network, sources=(), sinks=(), demands=demands)
    return lines_of(terminals) + WRITERS["dimacs"](network)


def _limit_comments(problem: str, instance: Instance) -> str:
    """DIMACS has no form for a range of degrees, so each vertex's limits go into a comment."""
    if "f" not in describe(problem).reads or not has_limits(problem, instance):
        return ""
    limits = enumerate(zip(*degree_limits(problem, instance), strict=True), 1)
    return lines_of([("c limits", v, low, high) for v, (low, high) in limits])
