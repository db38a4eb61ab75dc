"""Seeded degrees for f-factors, and limits for assignments."""

from dataclasses import replace
from random import Random

from planarcert.generators.dressing.matching import with_sides
from planarcert.model.instance import Instance
from planarcert.model.problems import describe


def with_degrees(instance: Instance, random: Random) -> Instance:
    """Take f from a random subgraph, and now and then move one unit so that it may fail."""
    if instance.f is not None:
        return instance
    f = [0] * instance.graph.n
    for u, v in instance.graph.ends:
        if random.random() < 0.5:
            f[u] += 1
            f[v] += 1
    if any(f) and random.random() < 0.3:
        f[random.choice([v for v, k in enumerate(f) if k])] -= 1
        f[random.randrange(len(f))] += 1
    return replace(instance, f=tuple(f))


def with_ranges(instance: Instance, random: Random) -> Instance:
    """Widen random degrees into ranges, and now and then raise one so that it may fail."""
    if instance.f is not None:
        return instance
    f = with_degrees(instance, random).f or ()
    low = [max(k - random.choice((0, 0, 1, 2)), 0) for k in f]
    if low and random.random() < 0.3:
        low[random.randrange(len(low))] += 1
    high = (max(k + random.choice((0, 0, 1)), least) for k, least in zip(f, low, strict=True))
    return replace(instance, f=tuple(high), f_low=tuple(low))


def with_upper_limits(instance: Instance, random: Random, max_cost: bool) -> Instance:
    """Give a partial assignment small limits, and often one of its weights as `max_cost`."""
    if instance.f is not None:
        return instance
    f = tuple(random.choice((0, 1, 1, 1, 1, 2, 3)) for _ in range(instance.graph.n))
    if max_cost and instance.max_cost is None and instance.graph.m and random.random() < 0.5:
        instance = replace(instance, max_cost=random.choice(instance.edge_weights()))
    return replace(instance, f=f)


def with_limits(problem: str, instance: Instance, random: Random) -> Instance:
    """Add the degrees of an f-factor, or the sides and the limits of an assignment."""
    kind = describe(problem)
    if "rows" not in kind.reads:
        return with_degrees(instance, random)
    instance = with_sides(instance, random)
    if kind.largest:
        return with_upper_limits(instance, random, "max_cost" in kind.reads)
    return with_ranges(instance, random)
