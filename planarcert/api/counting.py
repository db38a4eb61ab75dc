"""Exact counts of the perfect matchings of a planar graph."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from planarcert.algorithms.classic.matchings import min_perfect_matching
from planarcert.algorithms.counting.dimers import count_dimers
from planarcert.algorithms.counting.minimum_weight import count_least
from planarcert.algorithms.engine import certificates
from planarcert.algorithms.engine.certificates import scaled
from planarcert.algorithms.nc.embedding import embedding
from planarcert.algorithms.nc.orientation import orientation
from planarcert.api.graphs import Weight, instance_of
from planarcert.formats.python.graphs import EdgeName
from planarcert.model.errors import InputError, LimitError
from planarcert.model.failures import SolverError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio
from planarcert.running.count_runs import counting_run
from planarcert.verify.certificates import check
from planarcert.verify.steps.shared.tally import StepChecker

MAX_VERTICES = 100_000
# The vertices times the bits of the largest scaled weight, which bounds the length of a sum.
MAX_BITS = 20_000_000


def count_perfect_matchings(G: Any, weight: Weight = None, *, minimum: bool = False) -> Exact:
    """Count the perfect matchings of a planar multigraph.

    With `weight`, add up the products of their edges' weights instead: the dimer partition
    function. With `minimum`, count the perfect matchings of least weight, by the attribute
    "weight" unless another is named.

    >>> import networkx as nx
    >>> count_perfect_matchings(nx.grid_2d_graph(8, 8))
    12988816
    >>> G = nx.cycle_graph(4)
    >>> G.edges[0, 1]["weight"] = 0.5
    >>> count_perfect_matchings(G, "weight"), count_perfect_matchings(G, minimum=True)
    (Fraction(3, 2), 1)
    """
    if minimum:
        return count_lightest(_counted(G, "weight" if weight is None else weight)[0])
    return partition_function(_counted(G, weight)[0])[0]


def edge_probabilities(G: Any, weight: Weight = None) -> dict[EdgeName, Exact]:
    """Return the chance of each edge to lie in a random perfect matching.

    Matchings are equally likely or, with `weight`, as likely as the product of their weights.

    >>> import networkx as nx
    >>> edge_probabilities(nx.complete_graph(4))[0, 1]
    Fraction(1, 3)
    """
    instance, names = _counted(G, weight)
    return dict(zip(names, probabilities(instance), strict=True))


def _counted(G: Any, weight: Weight) -> tuple[Instance, Sequence[EdgeName]]:
    # This problem reads the weights, and lists every edge.
    return instance_of(G, "max-perfect-matching", weight, counting=True)


def partition_function(
    instance: Instance, by_edge: bool = False, checker: StepChecker | None = None
) -> tuple[Exact, list[Exact]]:
    """Return the weighted sum and, if asked and it is not zero, each edge's probability."""
    activities, scale = scaled(instance.edge_weights())
    _require_budget(instance, max(map(abs, [scale, *activities])).bit_length())
    with counting_run(checker) as run:
        total, shares = count_dimers(run, embedding(run, instance, "counting"), activities, by_edge)
    value = Fraction(total, scale ** (instance.graph.n // 2))
    return ratio(value.numerator, value.denominator), [ratio(share, total) for share in shares]


def probabilities(instance: Instance) -> list[Exact]:
    total, chances = partition_function(instance, by_edge=True)
    if total == 0:
        raise InputError("the perfect matchings count 0 in all, so edges have no probabilities")
    return chances


def count_lightest(instance: Instance, checker: StepChecker | None = None) -> int:
    _require_budget(instance, 1)
    with counting_run(checker) as run:
        orientation(run, embedding(run, instance, "counting"))
    problem = "min-perfect-matching"
    weights, scale = scaled(instance.edge_weights())
    found = min_perfect_matching(instance.graph, weights)
    verdict = check(
        instance, certificates.from_perfect_matching(problem, instance, found, scale, {})
    )
    if not verdict:
        raise SolverError(f"the dual that the count rests on failed the check: {verdict.reason}")
    with counting_run(checker) as run:
        return 0 if isinstance(found, list) else count_least(run, instance.graph, weights, found[1])


def _require_budget(instance: Instance, bits: int) -> None:
    if instance.graph.n > MAX_VERTICES or instance.graph.n * bits > MAX_BITS:
        raise LimitError(
            f"counting takes at most {MAX_VERTICES:,} vertices, and at most {MAX_BITS:,} for "
            "their number times the bits of a weight"
        )
