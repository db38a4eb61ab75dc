"""Exact counts of the perfect matchings of a graph in the plane or on the torus."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from planarcert.algorithms.classic.matchings import min_perfect_matching
from planarcert.algorithms.counting.certificate import count_certificate
from planarcert.algorithms.counting.dimers import count_dimers
from planarcert.algorithms.counting.minimum_weight import count_least
from planarcert.algorithms.counting.torus import count_on_torus, torus_of
from planarcert.algorithms.engine import certificates
from planarcert.algorithms.engine.certificates import scaled
from planarcert.algorithms.nc.embedding import embedding
from planarcert.algorithms.nc.orientation import orientation
from planarcert.api.graphs import Weight, instance_of
from planarcert.formats.python.graphs import EdgeName
from planarcert.model.dual import Dual
from planarcert.model.errors import InputError, LimitError
from planarcert.model.failures import NotPlanarError, SolverError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.limits import MAX_CERTIFICATE_DIGITS
from planarcert.model.numbers import Exact, ratio
from planarcert.running.count_runs import counting_run
from planarcert.verify.certificates import check
from planarcert.verify.steps.shared.tally import StepChecker

MAX_VERTICES = 100_000
MAX_TORUS_VERTICES = 20_000
# The vertices times the bits of the largest scaled weight, which bounds the length of a sum.
MAX_BITS = 20_000_000


class Sum(NamedTuple):
    value: Exact
    # Each edge's probability, if they were asked for and the value is not 0.
    chances: list[Exact]
    certificate: dict[str, Any] | None = None
    on_torus: bool = False


def count_perfect_matchings(G: Any, weight: Weight = None, *, minimum: bool = False) -> Exact:
    """Count the perfect matchings of a planar graph, or of a lattice on a torus.

    `certified_count` gives the same number together with a certificate.

    Parameters
    ----------
    G : networkx graph, data frame or matrix
        A planar graph, or a lattice with periodic boundaries. Parallel edges count separately.
    weight : str or callable, optional
        An edge attribute, or a function of (u, v, attributes). Each matching then counts as the
        product of its edges' weights, which gives the dimer partition function.
    minimum : bool, default False
        Count only the perfect matchings of least total weight. The weights are the attribute
        "weight", unless `weight` names another. This needs a planar graph.

    Returns
    -------
    int or Fraction
        The exact count or sum. It is 0 if there is no perfect matching.

    Raises
    ------
    InputError
        If the graph or a weight cannot be read.
    NotPlanarError
        If the graph is not planar, and no embedding on a torus is found.
    LimitError
        If there are more than 100,000 vertices, or 20,000 on a torus, or the weights are too long.

    Examples
    --------
    >>> import networkx as nx
    >>> import planarcert
    >>> planarcert.count_perfect_matchings(nx.grid_2d_graph(8, 8))
    12988816
    >>> G = nx.cycle_graph(4)
    >>> G.edges[0, 1]["weight"] = 0.5
    >>> planarcert.count_perfect_matchings(G, "weight")
    Fraction(3, 2)
    >>> planarcert.count_perfect_matchings(G, minimum=True)
    1
    """
    if minimum:
        return count_lightest(read_for_counting(G, "weight" if weight is None else weight)[0])
    return partition_function(read_for_counting(G, weight)[0])[0]


def edge_probabilities(G: Any, weight: Weight = None) -> dict[EdgeName, Exact]:
    """Return the probability that each edge is in a random perfect matching.

    Parameters
    ----------
    G : networkx graph, data frame or matrix
        A planar graph, or a lattice with periodic boundaries. Parallel edges count separately.
    weight : str or callable, optional
        An edge attribute, or a function of (u, v, attributes). A matching's probability is then
        proportional to the product of its edges' weights. By default all are equally likely.

    Returns
    -------
    dict
        The exact probability for each edge (u, v), or (u, v, key) in a multigraph.

    Raises
    ------
    InputError
        If there is no perfect matching, or the products of the weights add up to 0.
    NotPlanarError, LimitError
        As for `count_perfect_matchings`.

    Examples
    --------
    >>> import networkx as nx
    >>> import planarcert
    >>> planarcert.edge_probabilities(nx.complete_graph(4))[0, 1]
    Fraction(1, 3)
    """
    instance, names = read_for_counting(G, weight)
    return dict(zip(names, probabilities(instance), strict=True))


def read_for_counting(G: Any, weight: Weight) -> tuple[Instance, Sequence[EdgeName]]:
    # This problem reads the weights, and lists every edge.
    return instance_of(G, "max-perfect-matching", weight, counting=True)


def partition_function(
    instance: Instance, by_edge: bool = False, checker: StepChecker | None = None
) -> tuple[Exact, list[Exact]]:
    """Return the weighted sum and, if asked and it is not zero, each edge's probability."""
    return summed(instance, by_edge, checker)[:2]


def summed(
    instance: Instance,
    by_edge: bool = False,
    checker: StepChecker | None = None,
    certified_as: str | None = None,
) -> Sum:
    """Return the sum over perfect matchings of the product of their weights.

    With `certified_as`, which is "count" or "weighted-count", the graph must be planar, and the
    sum comes with a certificate that has passed the checker. Without, it may lie on a torus.
    """
    activities, scale = scaled(instance.edge_weights())
    require_budget(instance, max(map(abs, [scale, *activities])).bit_length())
    if certified_as:
        _require_short_sum(instance, activities, scale)
    torus = None
    with counting_run(checker) as run:
        try:
            plane = embedding(run, instance, "counting")
        except NotPlanarError:
            if certified_as or (torus := torus_of(instance)) is None:
                raise
            _require_torus_budget(torus)
            dimers = count_on_torus(run, torus, activities, by_edge)
        else:
            dimers = count_dimers(run, plane, activities, by_edge)
    value = ratio(dimers.total, scale ** (instance.graph.n // 2))
    chances = [ratio(share, dimers.total) for share in dimers.shares]
    if certified_as is None:
        return Sum(value, chances, on_torus=torus is not None)
    certificate = count_certificate(certified_as, plane, dimers, value)
    if not (verdict := check(instance, certificate)):
        raise SolverError(f"the count's certificate failed the check: {verdict.reason}")
    return Sum(value, chances, certificate)


def probabilities(instance: Instance) -> list[Exact]:
    total, chances = partition_function(instance, by_edge=True)
    if total == 0:
        raise InputError(
            "the total over all perfect matchings is 0, so edges have no probabilities"
        )
    return chances


def count_lightest(instance: Instance, checker: StepChecker | None = None) -> int:
    """Return the number of perfect matchings of least weight of a planar graph."""
    require_budget(instance, 1)
    with counting_run(checker) as run:
        orientation(run, embedding(run, instance, "counting"))
    weights, dual = optimal_dual(instance)
    with counting_run(checker) as run:
        return 0 if dual is None else count_least(run, instance.graph, weights, dual)


def optimal_dual(instance: Instance) -> tuple[list[int], Dual | None]:
    """Return the scaled weights and a certified dual, or None if there is no perfect matching."""
    problem = "min-perfect-matching"
    weights, scale = scaled(instance.edge_weights())
    found = min_perfect_matching(instance.graph, weights)
    verdict = check(
        instance, certificates.from_perfect_matching(problem, instance, found, scale, {})
    )
    if not verdict:
        raise SolverError(f"the dual that the count rests on failed the check: {verdict.reason}")
    return weights, None if isinstance(found, list) else found[1]


def require_budget(instance: Instance, bits: int) -> None:
    """Raise `LimitError` if the graph is too large for weights of this many bits."""
    if instance.graph.n > MAX_VERTICES or instance.graph.n * bits > MAX_BITS:
        raise LimitError(
            f"counting takes at most {MAX_VERTICES:,} vertices, and the number of vertices times "
            f"the bits of the largest weight may be at most {MAX_BITS:,}"
        )


def _require_torus_budget(torus: Graph) -> None:
    if torus.n > MAX_TORUS_VERTICES:
        raise LimitError(f"counting on a torus takes at most {MAX_TORUS_VERTICES:,} vertices")


def _require_short_sum(instance: Instance, activities: Sequence[int], scale: int) -> None:
    """Raise `LimitError` if the sum could have more digits than a certificate may hold.

    Let s(v) add up the absolute activities at v. The sum is at most the root of the product of all
    s(v), by the inequality of Cauchy and Schwarz. Its denominator divides scale^(n/2).
    """
    at_vertex = [0] * instance.graph.n
    for ends, activity in zip(instance.graph.ends, activities, strict=True):
        for v in ends:
            at_vertex[v] += abs(activity)
    bits = sum(max(total, scale).bit_length() for total in at_vertex) // 2
    if bits * 31 // 100 >= MAX_CERTIFICATE_DIGITS:
        raise LimitError(
            f"a certificate holds numbers of at most {MAX_CERTIFICATE_DIGITS:,} digits, and this "
            "sum could have more; it can still be counted without a certificate"
        )
