"""Seeded directions, capacities, demands and terminals for flows."""

from dataclasses import replace
from random import Random

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance


def with_demands(instance: Instance, random: Random) -> Instance:
    """Take the demands from a random flow, and now and then move one unit so that it may fail."""
    if instance.capacities is not None or instance.demands is not None:
        return instance
    instance, n = _as_network(instance, random), instance.graph.n
    demands = [0] * n
    for u, v in instance.graph.ends:
        if random.random() < 0.4:
            demands[u] -= 1
            demands[v] += 1
    if n and random.random() < 0.3:
        demands[random.randrange(n)] -= 1
        demands[random.randrange(n)] += 1
    return replace(instance, demands=tuple(demands))


def with_surplus(instance: Instance, random: Random) -> Instance:
    """Take demands as `with_demands` does, and give some vertices more supply than is needed."""
    if instance.demands is not None:
        return instance
    instance = with_demands(instance, random)
    demands = instance.demands or (0,) * instance.graph.n
    spare = (x - random.choice((0, 0, 1, 2)) if x <= 0 else x for x in demands)
    return replace(instance, demands=tuple(spare))


def with_terminals(instance: Instance, random: Random) -> Instance:
    n = instance.graph.n
    if instance.capacities is not None or instance.sources or instance.sinks or n < 2:
        return instance
    order = [(v, random.choice((None, 1, 2))) for v in random.sample(range(n), n)]
    sources, sinks = (random.randint(1, min(2, n // 2)) for _ in range(2))
    return replace(
        _as_network(instance, random),
        sources=tuple(sorted(order[:sources])),
        sinks=tuple(sorted(order[-sinks:])),
    )


def with_large_amounts(instance: Instance, random: Random) -> Instance:
    """Capacities up to 10,000, with either terminals or the demands of a random flow.

    Those take few steps a scale, so two vertices get a network that takes many.
    """
    if instance.capacities is not None or instance.demands is not None or instance.sources:
        return instance
    if instance.graph.n == 2:
        return _trunk(random.randint(32, 40))
    terminals = instance.graph.n > 1 and random.random() < 0.5
    instance = (with_terminals if terminals else _as_network)(instance, random)
    capacities = tuple(random.randint(1, 10_000) for _ in instance.graph.ends)
    instance = replace(instance, capacities=capacities)
    if terminals:
        sources, sinks = (
            tuple((v, bound and random.randint(1, 10_000)) for v, bound in side)
            for side in (instance.sources, instance.sinks)
        )
        return replace(instance, sources=sources, sinks=sinks)
    demands = [0] * instance.graph.n
    for (u, v), capacity in zip(instance.graph.ends, capacities, strict=True):
        amount = random.randint(1, capacity)
        demands[u] -= amount
        demands[v] += amount
    return replace(instance, demands=tuple(demands))


def _trunk(branches: int) -> Instance:
    """Thin arcs that gain share one way back, which steps of radius 1 fill unit by unit."""
    graph = Graph(2, ((1, 0), *[(0, 1)] * branches))
    return Instance(graph, True, (0, *[-1] * branches), (branches, *[1] * branches))


def _as_network(instance: Instance, random: Random) -> Instance:
    """Direct the edges, keeping the embedding. A few get a negative cost or a lower bound."""
    graph = instance.graph
    turned = [random.random() < 0.5 for _ in graph.ends]
    ends = tuple(
        (v, u) if turn else (u, v) for (u, v), turn in zip(graph.ends, turned, strict=True)
    )
    rotation = instance.rotation and tuple(
        tuple(dart ^ turned[dart >> 1] for dart in darts) for darts in instance.rotation
    )
    return replace(
        instance,
        graph=Graph(graph.n, ends),
        directed=True,
        rotation=rotation,
        weights=tuple(-w if random.random() < 0.15 else w for w in instance.edge_weights(0)),
        capacities=tuple(random.choice((1, 1, 1, 2)) for _ in ends),
        lowers=tuple(int(random.random() < 0.05) for _ in ends),
    )
