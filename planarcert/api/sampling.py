"""Exact random perfect matchings of a planar graph."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate
from numbers import Integral
from random import Random, SystemRandom
from typing import Any

from planarcert.algorithms.classic.matchings import max_matching
from planarcert.algorithms.counting.minimum_sampling import MinimumSampler
from planarcert.algorithms.counting.sampling import Sampler
from planarcert.algorithms.engine.certificates import scaled
from planarcert.algorithms.planar.embedding import require_plane
from planarcert.api.counting import optimal_dual, read_for_counting
from planarcert.api.graphs import Weight
from planarcert.formats.guards import shown
from planarcert.formats.python.graphs import EdgeName
from planarcert.model.errors import InputError, LimitError
from planarcert.model.failures import SolverError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running.count_runs import counting_run

MAX_VERTICES = 40_000
# The vertices times the bits of the largest scaled weight, which bounds the length of a number.
MAX_BITS = 2_000_000
# The samples times the vertices.
MAX_SAMPLED_VERTICES = 100_000_000


def sample_perfect_matchings(
    G: Any, k: int = 1, seed: int | None = None, weight: Weight = None, minimum: bool = False
) -> list[list[EdgeName]]:
    """Pick independent random perfect matchings of a planar graph.

    The distribution is exact, because every random choice compares integers.

    Parameters
    ----------
    G : networkx graph, data frame or matrix
        A planar graph. Parallel edges count separately.
    k : int, default 1
        The number of samples.
    seed : int, optional
        A whole number from 0 up. The same seed gives the same samples of the same graph. By default
        the randomness comes from the operating system.
    weight : str or callable, optional
        An edge attribute, or a function of (u, v, attributes). A matching's probability is then
        proportional to the product of its edges' weights. By default all are equally likely.
    minimum : bool, default False
        Pick only among the perfect matchings of least total weight, each equally likely. The
        weights are the attribute "weight", unless `weight` names another.

    Returns
    -------
    list of lists
        Each of the `k` samples lists its edges as (u, v), or (u, v, key) in a multigraph.

    Raises
    ------
    InputError
        If there is no perfect matching, or a weight is negative and `minimum` is not set.
    NotPlanarError
        If the graph is not planar.
    LimitError
        If there are more than 40,000 vertices, the weights are too long, or `k` times the number of
        vertices is more than 10^8.

    Examples
    --------
    >>> import networkx as nx
    >>> import planarcert
    >>> G = nx.cycle_graph(4)
    >>> samples = planarcert.sample_perfect_matchings(G, 20, seed=1)
    >>> sorted(set(map(tuple, samples)))
    [((0, 1), (2, 3)), ((0, 3), (1, 2))]
    >>> G.edges[0, 1]["weight"] = 5
    >>> planarcert.sample_perfect_matchings(G, minimum=True)
    [[(0, 3), (1, 2)]]
    """
    k, seed = _natural("k", k), None if seed is None else _natural("seed", seed)
    instance, names = read_for_counting(G, "weight" if minimum and weight is None else weight)
    return [[names[e] for e in edges] for edges in samples(instance, k, seed, minimum)]


def samples(instance: Instance, k: int, seed: int | None, minimum: bool) -> Iterator[list[int]]:
    """Yield `k` samples as edge ids. Each is confirmed to be a perfect matching."""
    if k * max(instance.graph.n, 1) > MAX_SAMPLED_VERTICES:
        raise LimitError(
            "the number of samples times the number of vertices may be at most "
            f"{MAX_SAMPLED_VERTICES:,}"
        )
    sampler = sampler_of(instance, minimum)
    choose = partial(_in_proportion, SystemRandom() if seed is None else Random(seed))
    for _ in range(k):
        edges = sampler.sample(choose)
        if sorted(v for e in edges for v in instance.graph.ends[e]) != [*range(instance.graph.n)]:
            raise SolverError("the sample is not a perfect matching")
        yield edges


def sampler_of(instance: Instance, minimum: bool) -> Sampler | MinimumSampler:
    """Return the sampler for the instance's weights, or raise what `samples` may raise."""
    graph = instance.graph
    activities = [1] * graph.m if minimum else _activities(instance)
    if graph.n > MAX_VERTICES or graph.n * max(activities, default=0).bit_length() > MAX_BITS:
        raise LimitError(
            f"sampling takes at most {MAX_VERTICES:,} vertices, and the number of vertices times "
            f"the bits of the largest weight may be at most {MAX_BITS:,}"
        )
    plane = require_plane(instance, "sampling")
    usable = tuple(ends for ends, x in zip(graph.ends, activities, strict=True) if x)
    if 2 * len(max_matching(Graph(graph.n, usable))[0]) < graph.n:
        which = "" if len(usable) == graph.m else " without an edge of weight 0"
        raise InputError(f"the graph has no perfect matching{which}, so there is none to draw")
    with counting_run(None) as run:
        weights, dual = optimal_dual(instance) if minimum else ([], None)
        if dual is not None:
            return MinimumSampler(run, graph, weights, dual)
        return Sampler(run, plane, activities)


def _activities(instance: Instance) -> list[int]:
    """Return the weights as integers. A loop is in no matching, so its weight does not matter."""
    weights = list(instance.edge_weights())
    for e, (u, v) in enumerate(instance.graph.ends):
        if u == v:
            weights[e] = 1
        elif weights[e] < 0:
            name = instance.edge_name(e)
            raise InputError(f"{name} has a negative weight, so weights cannot give probabilities")
    return scaled(weights)[0]


def _in_proportion(random: Random, weights: Sequence[int]) -> int:
    """Return index i with probability weights[i] / sum(weights), exactly."""
    bounds = list(accumulate(weights))
    return bisect_right(bounds, random.randrange(bounds[-1]))


def _natural(name: str, value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 0:
        raise InputError(f"{name} must be a whole number from 0 up, and is {shown(value)}")
    return int(value)
