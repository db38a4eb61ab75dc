"""Seeded degrees for f-factors, and limits for assignments."""

from dataclasses import replace
from random import Random

from planarcert.formats.meaning.limits import with_bounds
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
    instance = with_bounds(instance, "min-f-factor")
    if instance.f is not None:
        return instance
    f = with_degrees(instance, random).f or ()
    low = [max(k - random.choice((0, 0, 1, 2)), 0) for k in f]
    if low and random.random() < 0.3:
        low[random.randrange(len(low))] += 1
    high = (max(k + random.choice((0, 0, 1)), least) for k, least in zip(f, low, strict=True))
    return replace(instance, f=tuple(high), f_low=tuple(low))


def with_limits(problem: str, instance: Instance, random: Random) -> Instance:
    """Add the degrees of an f-factor, or the sides and the limits of an assignment."""
    kind = describe(problem)
    if "rows" not in kind.reads:
        return with_degrees(with_bounds(instance, problem), random)
    instance = with_bounds(with_sides(instance, random), problem)
    if not kind.largest:
        return with_ranges(instance, random)
    if instance.f is not None:
        return instance
    f = tuple(random.choice((0, 1, 1, 1, 1, 2, 3)) for _ in range(instance.graph.n))
    return replace(instance, f=f, f_low=(0,) * len(f))
