"""Edmonds' perfect matching LP, and the integer programs of f-factors and matchings."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

import networkx as nx

from planarcert.lp.program import Program, Row, Solution, solve, solve_in_integers
from planarcert.model.graph import Graph
from planarcert.model.numbers import Exact, common_denominator
from planarcert.verify.steps.outcome import Skipped

MAX_VERTICES_FOR_ALL_ODD_SETS = 8
_MAX_SEPARATIONS = 200


def perfect_matching_lp(graph: Graph, weights: Sequence[int]) -> Solution | None:
    """Small graphs get every odd set. Larger ones get those that a solution violates."""
    if graph.n % 2:
        return None
    rows = [Row(terms, 1, True) for terms in _degrees(graph)]
    if graph.n <= MAX_VERTICES_FOR_ALL_ODD_SETS:
        # A set and its complement have the same cut, so vertex 0 stays outside.
        for size in range(3, graph.n - 2, 2):
            rows += [_odd_cut(graph, inside) for inside in combinations(range(1, graph.n), size)]
    ranges = [(0, int(u != v)) for u, v in graph.ends]
    for _ in range(_MAX_SEPARATIONS):
        solution = solve(Program(weights, ranges, rows))
        if solution is None:
            return None
        violated = [_odd_cut(graph, inside) for inside in _violated_sets(graph, solution.point)]
        if not violated:
            return solution
        rows += violated
    raise Skipped(f"the LP needs more than {_MAX_SEPARATIONS} rounds of odd cuts")


def min_f_factor(graph: Graph, weights: Sequence[int], f: Sequence[int]) -> int | None:
    if sum(f) % 2:
        return None
    rows = [Row(terms, k, True) for terms, k in zip(_degrees(graph), f, strict=True)]
    return solve_in_integers(Program(weights, [(0, 1)] * graph.m, rows))


def max_weight_matching(graph: Graph, weights: Sequence[int]) -> int:
    """Two copies, with each vertex joined to its twin for free, turn this into the LP above."""
    n = graph.n
    ends = (*graph.ends, *((u + n, v + n) for u, v in graph.ends), *((v, v + n) for v in range(n)))
    solution = perfect_matching_lp(Graph(2 * n, ends), [-w for w in weights] * 2 + [0] * n)
    if solution is None:
        raise Skipped("the LP solver missed the matching of each vertex to its twin")
    return -int(solution.value) // 2


def _degrees(graph: Graph) -> list[dict[int, int]]:
    terms: list[dict[int, int]] = [{} for _ in range(graph.n)]
    for e, ends in enumerate(graph.ends):
        for v in ends:
            terms[v][e] = ends.count(v)
    return terms


def _odd_cut(graph: Graph, inside: Collection[int]) -> Row:
    return Row({e: 1 for e, (u, v) in enumerate(graph.ends) if (u in inside) != (v in inside)}, 1)


def _violated_sets(graph: Graph, point: list[Exact]) -> Iterator[set[int]]:
    """By Padberg and Rao, a minimum odd cut is among the cuts of a Gomory-Hu tree."""
    scale = common_denominator(point)
    support = nx.Graph()
    for (u, v), x in zip(graph.ends, point, strict=True):
        if 0 < x < 1:
            before = support.get_edge_data(u, v, {"capacity": 0})["capacity"]
            support.add_edge(u, v, capacity=before + int(x * scale))
    for part in nx.connected_components(support):
        if len(part) % 2:
            yield part
            continue
        tree = nx.gomory_hu_tree(support.subgraph(part).copy())
        for u, v, cut in list(tree.edges(data="weight")):
            if cut < scale:
                side = nx.node_connected_component(nx.restricted_view(tree, [], [(u, v)]), u)
                if len(side) % 2:
                    yield side
