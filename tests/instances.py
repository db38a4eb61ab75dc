"""Seeded instances that many tests share."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from random import Random

import networkx as nx

from planarcert.generators.dressing.factor import with_limits, with_ranges
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.problems import PROBLEMS, describe

# Those that choose by weight among the largest matchings, and the others, which are the paper's.
LARGEST = [x for x in PROBLEMS if describe(x).family == "matching" and describe(x).largest][1:]
# Those whose answers put an amount on each edge, which a tour and a cut do not.
WITH_AMOUNTS = [x for x in PROBLEMS if describe(x).family not in ("tour", "cut")]
PAPER_PROBLEMS = [x for x in PROBLEMS if describe(x).version == 1]
WITH_LIMITS = [x for x in PROBLEMS if describe(x).family == "factor"]


@cache
def planar_atlas(most):
    """Every planar graph of up to this many vertices, connected or not."""
    graphs = (g for g in nx.graph_atlas_g() if len(g) <= most and nx.is_planar(g))
    return [Graph(len(g), tuple(g.edges)) for g in graphs]


def random_multigraph(random, n, m):
    return Graph(n, tuple((random.randrange(n), random.randrange(n)) for _ in range(m)))


def dressed(graph, seed, capacity=2, fractions=False):
    """Give a graph of two or more vertices all that any problem reads, awkward cases included."""
    random, n = Random(seed), graph.n
    directed, spread = random.random() < 0.8, random.choice((1, 3, 20))
    weights = [random.randint(-spread // 2 * directed, spread) for _ in graph.ends]
    capacities = [random.choice((None, 0, *[random.randint(1, capacity)] * 5)) for _ in graph.ends]
    f, demands = [0] * n, [0] * n
    for u, v in graph.ends:
        if random.random() < 0.4:
            f[u] += 1
            f[v] += 1
        if random.random() < 0.2:
            demands[u] -= 1
            demands[v] += 1
    for column in (f, demands):
        for _ in range(random.choice((0, 0, 0, 0, 1, 2))):
            column[random.randrange(n)] += 1
    order = [(v, random.choice((None, None, 1, 2))) for v in random.sample(range(n), n)]
    instance = Instance(
        graph,
        directed,
        tuple(weights),
        tuple(capacities),
        tuple(int(directed and c != 0 and random.random() < 0.08) for c in capacities),
        tuple(demands),
        tuple(f),
        tuple(sorted(order[: random.randint(1, n // 2)])),
        tuple(sorted(order[-random.randint(1, n // 2) :])),
    )
    if fractions:
        halves = {
            name: tuple(x and Fraction(x, 2) for x in getattr(instance, name))
            for name in ("capacities", "lowers", "demands")
        }
        return replace(instance, weights=tuple(Fraction(w, 3) for w in weights), **halves)
    return instance


def two_sided(instance, seed):
    """Make some vertices rows, and keep the edges between a row and a column."""
    random, graph = Random(seed), instance.graph
    rows = frozenset(random.sample(range(graph.n), random.randint(1, graph.n - 1)))
    kept = [e for e, (u, v) in enumerate(graph.ends) if (u in rows) != (v in rows)]
    weights = tuple(instance.edge_weights()[e] for e in kept)
    return Instance(Graph(graph.n, tuple(graph.ends[e] for e in kept)), weights=weights, rows=rows)


def tiny(seed):
    """Small enough to enumerate for every problem."""
    random = Random(seed)
    graph = random_multigraph(random, random.choice((2, 3, 4, 4)), random.randint(1, 5))
    return dressed(graph, seed, capacity=1 + seed % 2, fractions=seed % 5 == 0)


def limited(problem, seed):
    """A tiny instance with degree limits or a surplus. An even seed gives a bipartite graph."""
    random = Random(seed)
    if problem == "transport":
        instance = tiny(seed)
        spare = [x - random.choice((0, 1)) if x <= 0 else x for x in instance.demands]
        return replace(instance, demands=tuple(spare))
    graph = random_multigraph(random, random.randint(2, 6), random.randint(2, 9))
    instance = replace(dressed(graph, seed, fractions=seed % 3 == 0), f=None)
    if "rows" in describe(problem).reads or seed % 2 == 0:
        instance = two_sided(instance, seed)
    if describe(problem).largest:
        if "max_cost" in describe(problem).reads and instance.weights and random.random() < 0.5:
            instance = replace(instance, max_cost=random.choice(instance.weights))
        return with_limits(problem, instance, random)
    return with_ranges(instance, random)
