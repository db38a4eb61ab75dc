"""A flow problem in normal form with all its numbers finite, as an engine is given it."""

from dataclasses import dataclass

from planarcert.model.graph import Graph


@dataclass(frozen=True)
class Transport:
    """Minimise sum(costs * flow) - sum(rewards * net outflow), all in finite integers.

    Arc e carries between 0 and `capacities[e]`, and the net outflow of vertex v lies between
    `least[v]` and `most[v]`.
    """

    graph: Graph
    capacities: tuple[int, ...]
    costs: tuple[int, ...]
    least: tuple[int, ...]
    most: tuple[int, ...]
    rewards: tuple[int, ...]
