"""Each step against a search written here, in awkward labels and numbers."""

import doctest
from fractions import Fraction
from itertools import combinations, product
from random import Random

import networkx as nx
import numpy as np
import pytest
from flint import fmpz_mat

from planarcert import InputError, LimitError, NotPlanarError, SolverError, steps
from planarcert.algorithms.oracles.series import Series
from planarcert.generators import families
from planarcert.model.numbers import decimal_text
from tests.instances import planar_atlas

LABELS = ["vertex 1", (0, 1), 7, frozenset("x"), -1.5, "", 0, "edge 0"]
NUMBERS = [(0, 1, 2, 5), (-3, 4, 11), (Fraction(1, 3), 0.5, 2), (10**20, 10**20 + 2), (1,)]


def dressed(graph, seed, kind=nx.Graph):
    random, G = Random(seed), kind()
    names = random.sample(LABELS, graph.n)
    G.add_nodes_from(names)
    ends = list(graph.ends)
    if G.is_multigraph() and ends:
        ends += [*random.choices(ends, k=2), (0, 0)]
    for u, v in ends:
        G.add_edge(names[u], names[v], weight=random.choice(NUMBERS[seed % len(NUMBERS)]))
    return G


def sample(count, most=7):
    graphs = planar_atlas(most)
    chosen = graphs[:12] + Random(0).sample(graphs, min(count, len(graphs)))
    return [dressed(x, i, nx.Graph if i % 3 else nx.MultiGraph) for i, x in enumerate(chosen)]


def matchings(G, missed=()):
    """Yield each perfect matching of the other vertices, with its weight."""
    left = [v for v in G if v not in missed]
    if not left:
        yield [], 0
        return
    keys = {"keys": True} if G.is_multigraph() else {}
    for *edge, data in G.edges([left[0]], data=True, **keys):
        if edge[1] in left[1:]:
            for rest, weight in matchings(G, (*missed, *edge[:2])):
                yield [tuple(edge), *rest], weight + Fraction(str(data.get("weight", 1)))


def least(G, *missed):
    return min((weight for _, weight in matchings(G, missed)), default=None)


def unordered(edges):
    return {(frozenset(edge[:2]), *edge[2:]) for edge in edges}


def weighted(text):
    G = nx.Graph()
    for word in text.split():
        G.add_edge(word[0], word[1], weight=Fraction(word[2:] or 1))
    return G


PRISM = weighted("ab bc ca de ef fd ad3 be3 cf3")
COUNTS = pytest.mark.parametrize("count", [50, pytest.param(2000, marks=pytest.mark.long)])


def test_the_package_example():
    assert doctest.testmod(steps) == (0, 5)


@COUNTS
def test_weights_edges_and_duals_agree_with_a_search(count):
    blossoms = odd = 0
    dense = [dressed(families.delaunay(8, seed).graph, seed) for seed in range(count // 2)]
    for i, G in enumerate(sample(count, 6) + sample(count // 2) + dense):
        oracle = ("series", "kasteleyn")[i % 2]
        optimum = least(G)
        if optimum is None:
            true = {v: least(G, v) for v in G}
            odd += None not in true.values()
        else:
            pairs = {v: {least(G, u, v) for u in G if u != v} - {None} for v in G}
            true = {v: min(values) for v, values in pairs.items()}
            allowed = [e for edges, w in matchings(G) if w == optimum for e in edges]
            assert unordered(steps.allowed_edges(G, oracle=oracle)) == unordered(allowed)
            values, sets = steps.critical_dual(G, oracle=oracle)
            blossoms += len(sets)
            assert sum(values.values()) + sum(sets.values()) == optimum
            for u, v, weight in G.edges(data="weight"):
                crossed = sum(z for members, z in sets.items() if (u in members) != (v in members))
                assert u == v or values[u] + values[v] + crossed <= Fraction(str(weight))
        if None in true.values():
            with pytest.raises(InputError, match=r"perfect matching"):
                steps.matching_weights(G)
        else:
            assert steps.matching_weights(G, oracle=oracle) == true
    assert blossoms and odd


@COUNTS
def test_an_orientation_is_accepted_exactly_when_it_counts(count):
    outcomes = set()
    for i, G in enumerate(sample(count, 6)):
        arcs, place = steps.kasteleyn_orientation(G), {v: k for k, v in enumerate(G)}
        for share in (0, 0.3, 1):
            random, matrix = Random(i), fmpz_mat(len(G), len(G))
            turned = [(v, u, *k) if random.random() < share else (u, v, *k) for u, v, *k in arcs]
            for u, v, *_ in turned:
                matrix[place[u], place[v]] += 1
                matrix[place[v], place[u]] -= 1
            counts = matrix.det() == len(list(matchings(G))) ** 2
            assert steps.check_kasteleyn_orientation(G, turned).accepted == counts
            outcomes.add((share, counts))
    assert outcomes == {(0, True), (0.3, True), (0.3, False), (1, True)}


def test_the_textbook_orientation_of_a_wide_grid():
    G = nx.grid_2d_graph(18, 18)
    arcs = [(v, u) if u[0] == v[0] and u[0] % 2 else (u, v) for u, v in G.edges]
    switched = [(v, u) if (5, 5) in (u, v) else (u, v) for u, v in arcs]
    assert steps.check_kasteleyn_orientation(G, nx.DiGraph(arcs))
    assert steps.check_kasteleyn_orientation(G, switched)
    assert not steps.check_kasteleyn_orientation(G, G.edges)


@COUNTS
def test_every_simple_path_is_judged_as_a_search_does(count):
    outcomes = set()
    for i, G in enumerate(sample(count // 2)):
        s, matching = next(((v, m) for v in G for m, _ in matchings(G, [v])), (None, None))
        if matching is None:
            continue
        t, matched = list(G)[i % len(G)], {frozenset(edge[:2]) for edge in matching}
        paths = [[s]] if s == t else list(nx.all_simple_paths(nx.Graph(G), s, [t]))
        good = [
            path
            for path in paths
            if len(path) % 2
            and all(frozenset(path[k : k + 2]) in matched for k in range(1, len(path), 2))
        ]
        best = [path for path in good if len(path) == min(map(len, good))] or [None]
        assert steps.alternating_path(G, matching, t) in best
        for path in [None, *paths[:6], *good[:4]]:
            assert steps.check_alternating_path(G, matching, t, path).accepted == (path in best)
            outcomes.add((path is None, path in good, path in best))
    assert len(outcomes) == 5


@COUNTS
def test_walks_and_separators_of_small_graphs(count):
    for G in sample(count):
        rest = nx.restricted_view(G, steps.separator(G), [])
        assert all(2 * len(part) <= len(G) for part in nx.connected_components(rest))
        odd_cycle = len(G) % 2 and len(G) == G.size()
        if G.is_multigraph() or len(G) < 3 or odd_cycle or not nx.is_biconnected(G):
            with pytest.raises(InputError, match=r"2-connected|odd cycle"):
                steps.even_walks(G)
            continue
        walks = steps.even_walks(G)
        for walk in walks:
            edges = [frozenset((walk[k - 1], walk[k])) for k in range(len(walk))]
            assert len(walk) % 2 == 0 and edges.count(edges[1]) == 1
            assert nx.is_path(G, [*walk, walk[0]])
        assert steps.check_even_walks(G, [[*walk, walk[0]][::-1] for walk in walks])


def test_every_step_on_a_large_graph():
    instance = families.weighted(families.delaunay(200), 3)
    G = nx.Graph()
    G.add_weighted_edges_from(
        (f"p{u}", f"p{v}", w)
        for (u, v), w in zip(instance.graph.ends, instance.weights, strict=True)
    )
    weights, edges = steps.matching_weights(G), steps.allowed_edges(G)
    values, blossoms = steps.critical_dual(G)
    assert not steps.check_matching_weights(G, {**weights, "p9": weights["p9"] + 1})
    assert not steps.check_allowed_edges(G, edges[1:])
    assert blossoms and not steps.check_critical_dual(G, (values, {}))
    assert "faces" in steps.check_even_walks(G, steps.even_walks(G)[:2]).reason
    assert len(steps.separator(G)) ** 2 <= 12 * 200
    assert "4 sqrt(n)" in steps.check_separator(G, G).reason


def test_the_balanced_dual_and_others():
    half = Fraction(1, 2)
    values = dict.fromkeys("abcdef", half)
    left, right = frozenset("abc"), frozenset("def")
    assert steps.critical_dual(PRISM).vertices == values
    for dual in (
        (values, {left: 2}),
        [dict.fromkeys("abcdef", 0.5), [(list("abc"), "1/3"), (right, 1), (left, Fraction(2, 3))]],
        {"vertices": values, "blossoms": {left: np.int64(2), ("c", "d"): 0}},
    ):
        assert steps.check_critical_dual(PRISM, dual).reason.startswith(
            "a critical dual of value 5"
        )


@pytest.mark.parametrize("factor", [1, Fraction(1, 10), 10**20])
@pytest.mark.parametrize(
    ("blossoms", "reason"),
    [
        ({"abc": 3}, "the dual violates edge ('a', 'd')"),
        ({"abc": 1}, "the dual's value is {4}, the optimum is {5}"),
        ({"ab": 1}, "set {'a', 'b'} has 2 vertices"),
        ({"abc": 3, "def": -1}, "set {'d', 'e', 'f'} has a negative dual"),
        ({"abc": 1, "cde": 1}, "the sets {'a', 'b', 'c'} and {'c', 'd', 'e'} cross"),
        ({"abcdef": 1, "abc": 1, "": 1}, "a blossom is empty"),
    ],
)
def test_a_wrong_dual_is_told_in_the_callers_terms(factor, blossoms, reason):
    values = dict.fromkeys("abcdef", Fraction(factor, 2))
    dual = values, {frozenset(members): z * factor for members, z in blossoms.items()}
    verdict = steps.check_critical_dual(PRISM, dual, lambda u, v, data: data["weight"] * factor)
    reason = reason.replace("{4}", decimal_text(4 * factor)).replace(
        "{5}", decimal_text(5 * factor)
    )
    assert (verdict.accepted, verdict.reason) == (False, reason)


def test_an_optimal_dual_need_not_be_critical():
    G = weighted("ab0 bc cd0")
    dual = dict.fromkeys("abc", 0) | {"d": -1}, {frozenset("abc"): 1}
    assert steps.check_critical_dual(G, dual).reason == "set {'a', 'b', 'c'} is not factor-critical"


@pytest.mark.parametrize(
    ("walks", "reason"),
    [
        (["abc"], "walk 0 has odd length"),
        (["abed", "bcfe"], "walk 1 shares an edge with an earlier one"),
        (["abcabc"], "walk 0 uses no edge exactly once"),
        (["abfd"], "'b' and 'f' are not adjacent"),
        ([], "0 walks on 5 faces"),
    ],
)
def test_wrong_walks(walks, reason):
    assert steps.check_even_walks(PRISM, map(list, walks)).reason == reason


def is_gadget(graph, ports, f):
    subsets = (x for size in range(len(ports) + 1) for x in combinations(ports, size))
    return all((next(matchings(graph, x), None) is not None) == (len(x) == f) for x in subsets)


@pytest.mark.parametrize("reduction", ["small", "paper"])
def test_gadgets_in_any_labels_and_either_direction(reduction):
    for d, f in product(range(5), repeat=2):
        if f <= d:
            graph, ports = steps.gadget(d, f, reduction=reduction)
            assert len(ports) == d and is_gadget(graph, ports, f)
            other = nx.empty_graph(Random(d).sample([f"v{v}" for v in graph], len(graph)))
            other.add_edges_from((f"v{u}", f"v{v}") for u, v in graph.edges)
            names = [f"v{v}" for v in ports]
            assert steps.check_gadget(other, (names[1:] + names[:1])[::-1], f)
            assert not steps.check_gadget(other, names, f + 1)
            for edge in list(other.edges)[::5]:
                cut = nx.restricted_view(other, [], [edge])
                assert steps.check_gadget(cut, names, f).accepted == is_gadget(cut, names, f)


def test_gadgets_that_are_large_wide_or_crossed():
    graph, ports = steps.gadget(30, 11)
    ports[3], ports[9] = ports[9], ports[3]
    assert "in this order" in steps.check_gadget(graph, ports, 11).reason
    split = nx.complete_bipartite_graph(5, 3)
    assert steps.check_gadget(split, range(5), 2).reason == "the gadget is not planar"
    wide = nx.grid_2d_graph(19, 19)
    corners = [(0, 0), (0, 18), (18, 18)]
    assert steps.check_gadget(wide, corners, 1)
    wide.add_edge((0, 1), (1, 0))
    assert steps.check_gadget(wide, corners, 1).reason == (
        "without [(0, 0), (0, 18), (18, 18)] the gadget for f = 1 has a perfect matching"
    )


JUNK = [
    *(7, 1.5, "ab", b"ab", object(), [None], [[]], [["a"]], ["ab"], [("a", "z")], [(["a"], "b")]),
    *([("a", "b", {})], [("a", "b", "c", "d", "e")], {"a": None}, {"z": 1}, ({}, {}), (1, 2)),
    *(dict.fromkeys("abcdef", float("nan")), dict.fromkeys("abcdef", "1e99999999")),
    *((dict.fromkeys("abcdef", 0), x) for x in (None, [1], [(1, 1)], {"abc": 1}, {("a",): "x"})),
    *(np.zeros((2, 2)), np.array(3), list("aa"), [*PRISM.edges, ("b", "a")], nx.DiGraph(["az"])),
]
ODD = weighted("ab bc ca")


@pytest.mark.parametrize(
    "check",
    [
        lambda x: steps.check_kasteleyn_orientation(PRISM, x),
        lambda x: steps.check_matching_weights(PRISM, x),
        lambda x: steps.check_allowed_edges(PRISM, x),
        lambda x: steps.check_critical_dual(PRISM, x),
        lambda x: steps.check_even_walks(PRISM, x),
        lambda x: steps.check_alternating_path(ODD, {"b": "c", "c": "b"}, "b", x),
        lambda x: steps.check_separator(PRISM, x),
        lambda x: steps.check_gadget(PRISM, x, 1),
        lambda x: steps.check_gadget(x, [0], 1),
    ],
)
def test_malformed_output_is_a_rejection(check):
    for junk in [None, [], *JUNK]:
        verdict = check(junk)
        assert not verdict and verdict.reason, junk


def test_parallel_edges_need_their_keys():
    G = nx.MultiGraph([("a", "b", {"weight": 2}), ("a", "b", {"weight": 1})])
    assert steps.allowed_edges(G) == [("a", "b", 1)]
    assert "needs its key" in steps.check_allowed_edges(G, [("a", "b")]).reason
    assert len(steps.allowed_edges(G, weight=None)) == 2


ON_A_GRAPH = ["kasteleyn_orientation", "matching_weights", "allowed_edges", "critical_dual"]


@pytest.mark.parametrize(
    ("names", "G", "error", "words"),
    [
        ([*ON_A_GRAPH, "even_walks", "separator"], nx.complete_graph(8), NotPlanarError, "planar"),
        ([*ON_A_GRAPH, "even_walks", "separator"], nx.DiGraph(PRISM), InputError, "directed"),
        ([*ON_A_GRAPH, "even_walks", "separator"], [(0, 1)], InputError, "networkx graph"),
        (ON_A_GRAPH[1:], nx.star_graph(3), InputError, "misses 2 of the vertices"),
        (ON_A_GRAPH[1:], nx.Graph([(0, 1, {"weight": "x"})]), InputError, "'x' is not a"),
        (["matching_weights"], weighted("ab bc"), InputError, "without 'b'"),
        (["even_walks"], weighted("ab bc ca cd de ec"), InputError, "removing vertex 'c'"),
    ],
)
def test_a_graph_outside_the_hypothesis_is_an_error(names, G, error, words):
    for name in names:
        with pytest.raises(error, match=words):
            getattr(steps, name)(G)
        with pytest.raises(error, match=words):
            getattr(steps, f"check_{name}")(G, [])


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: steps.alternating_path(ODD, [], "a"), InputError, "exactly one vertex, not 3"),
        (lambda: steps.alternating_path(ODD, ODD.edges, "a"), InputError, "two edges meet at 'a'"),
        (lambda: steps.alternating_path(ODD, [("a", "b")], "z"), InputError, "t: 'z' is not a"),
        (lambda: steps.gadget(2, 3), InputError, "at most d"),
        (lambda: steps.gadget(2.5, 1), InputError, "d must be a whole number"),
        (lambda: steps.gadget(10**9, 10**8), LimitError, "limit"),
        (lambda: steps.allowed_edges(PRISM, oracle="x"), InputError, "series, kasteleyn"),
        (lambda: steps.allowed_edges(weighted("ab0 bc1 cd9999999")), LimitError, "budget"),
    ],
)
def test_bad_arguments(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_a_wrong_result_earns_another_seed_and_never_gets_out(monkeypatch):
    right = Series.allowed_edges
    monkeypatch.setattr(Series, "allowed_edges", lambda x, *given: right(x, *given)[x.seed < 2 :])
    assert len(steps.allowed_edges(PRISM)) == 6 + 3
    monkeypatch.setattr(Series, "allowed_edges", lambda x, *given: right(x, *given)[1:])
    with pytest.raises(SolverError, match=r"step allowed_edges failed: edge \('a', 'b'\)"):
        steps.allowed_edges(PRISM)
