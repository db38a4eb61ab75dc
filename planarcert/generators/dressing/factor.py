"""Seeded degrees for f-factors."""

from dataclasses import replace
from random import Random

from planarcert.model.instance import Instance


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
