"""Seeded terminals for T-joins, and lengths for postman tours."""

from dataclasses import replace
from random import Random

from planarcert.model.instance import Instance, Parities


def with_parities(instance: Instance, random: Random) -> Instance:
    """Take the terminals from a random subgraph, and now and then add a boundary or spoil them."""
    if instance.parities is not None or not instance.graph.n:
        return instance
    n = instance.graph.n
    terminals: set[int] = set()
    for u, v in instance.graph.ends:
        if random.random() < 0.5:
            terminals ^= {u} ^ {v}
    if random.random() < 0.2:
        terminals ^= {random.randrange(n)}
    boundary = frozenset(random.randrange(n) for _ in range(random.choice((0, 0, 1, 2))))
    return replace(instance, parities=Parities(frozenset(terminals - boundary), boundary))


def with_lengths(instance: Instance) -> Instance:
    """Replace each weight by its absolute value."""
    return replace(
        instance, weights=instance.weights and tuple(max(w, -w) for w in instance.weights)
    )
