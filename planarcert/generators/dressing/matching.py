"""Seeded weights and sides for matchings."""

from dataclasses import replace
from random import Random

from planarcert.algorithms.basics.sides import two_colouring
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance


def planted_weights(graph: Graph, random: Random) -> tuple[int, ...]:
    """Weigh an edge by how many of a random chain of connected odd sets it crosses.

    Uniform weights seldom tie, and so seldom make blossoms among the allowed edges. These do.
    """
    level = {random.randrange(graph.n): 0} if graph.n else {}
    height = 0
    while frontier := [
        u if v in level else v for u, v in graph.ends if (u in level) != (v in level)
    ]:
        if len(level) % 2 and len(level) > 1:
            height += random.choice((0, 1, 1, 2))
        level[random.choice(frontier)] = height
    return tuple(abs(level.get(u, 0) - level.get(v, 0)) for u, v in graph.ends)


def with_sides(instance: Instance, random: Random) -> Instance:
    """Make one side of a bipartite graph the rows. Any other graph is returned as it is."""
    if instance.rows is not None or (sides := two_colouring(instance.graph)) is None:
        return instance
    chosen = random.randrange(2)
    return replace(instance, rows=frozenset(v for v, side in enumerate(sides) if side == chosen))
