"""Frames, duals and the displays of a result."""

import copy
import dataclasses
import doctest
import inspect
import pickle
import random
import sys
from fractions import Fraction
from functools import partial
from importlib import import_module

import networkx as nx
import pytest

import planarcert
from planarcert.model.display import brief, readable, readable_claim

pd = pytest.importorskip("pandas")

TENTHS = [Fraction(k, 10) for k in range(-20, 60)]


def weighted(G, seed, weights=TENTHS):
    rng = random.Random(seed)
    for *_, data in G.edges(data=True):
        data["weight"] = rng.choice(weights)
    return nx.relabel_nodes(G, {v: f"v{v}" for v in G})


def triangles(seed, count=4):
    """Light triangles in a heavy ring, whose optimum needs odd sets."""
    G = nx.disjoint_union_all([nx.complete_graph(3)] * count)
    G = weighted(G, seed)
    for k in range(count):
        G.add_edge(f"v{3 * k}", f"v{(3 * k + 4) % (3 * count)}", weight=Fraction(77 + k, 10))
    return G


def negated(G):
    G = G.copy()
    for *_, data in G.edges(data=True):
        data["weight"] = -data["weight"]
    return G


def network(seed):
    rng = random.Random(seed)
    G = weighted(nx.grid_2d_graph(3, 3).to_directed(), seed)
    nx.set_edge_attributes(G, {e: Fraction(rng.randint(4, 9), 2) for e in G.edges}, "capacity")
    nx.set_node_attributes(G, {"v(0, 0)": -3.5, "v(2, 2)": 3.5}, "demand")
    return G


def test_a_frame_has_the_callers_labels_and_adds_up():
    G = nx.Graph([((0, 0), "b", {"weight": 0.1}), (1, 2.5, {"weight": 0.2})])
    result = planarcert.min_perfect_matching(G)
    frame = result.to_frame()
    assert list(frame.columns) == ["source", "target", "weight"]
    assert list(frame.itertuples(index=False)) == [((0, 0), "b", 0.1), (1, 2.5, 0.2)]
    assert frame["weight"].dtype == "float64" and type(frame["source"][1]) is int
    assert result.to_frame(exact=True)["weight"].sum() == result.value == Fraction(3, 10)


@pytest.mark.parametrize(
    "solve",
    [
        planarcert.min_perfect_matching,
        planarcert.max_weight_matching,
        partial(planarcert.max_f_factor, f=2),
        partial(planarcert.min_t_join, terminals=["v0", "v7"]),
        planarcert.postman,
    ],
)
def test_a_frame_of_edges_is_the_solution_with_its_weights(solve):
    G = weighted(nx.MultiGraph(2 * list(nx.cycle_graph(8).edges)), 1, TENTHS[21:])
    result = solve(G, engine="classic")
    rows = list(result.to_frame(exact=True).itertuples(index=False))
    assert rows[0]._fields == ("source", "target", "key", "weight")
    assert [row[:3] for row in rows] == result.solution
    assert all(row.weight == G.edges[row[:3]]["weight"] for row in rows)
    assert sum(row.weight for row in rows) == result.value


def test_an_assignment_has_rows_and_columns_even_where_they_share_labels():
    frame = planarcert.assignment([[4, 1], [2, 9], [3, 7]]).to_frame()
    assert frame.to_dict("list") == {"row": [0, 1], "column": [1, 0], "cost": [1, 2]}
    G = nx.Graph([("job", "Ann", {"weight": 2})])
    assert planarcert.assignment(G, rows=["Ann"]).to_frame().values.tolist() == [["Ann", "job", 2]]


def test_a_flow_has_a_row_for_each_arc_in_use():
    G = nx.Graph(
        [("a", "b", {"weight": 1.5}), ("b", "c", {"weight": 2}), ("a", "c", {"weight": 9})]
    )
    nx.set_node_attributes(G, {"c": -4, "a": 4}, "demand")
    frame = planarcert.min_cost_flow(G).to_frame()
    assert list(frame.columns) == ["source", "target", "amount", "unit_cost", "cost"]
    assert frame.values.tolist() == [["b", "a", 4, 1.5, 6], ["c", "b", 4, 2, 8]]
    G = nx.DiGraph([("s", "t", {"capacity": 2.5})])
    frame = planarcert.max_flow(G, ["s"], ["t"]).to_frame()
    assert frame.to_dict("records") == [{"source": "s", "target": "t", "amount": 2.5}]


def test_cuts_and_spins_have_a_row_for_each_vertex():
    result = planarcert.max_cut(nx.path_graph("abc"))
    sides = dict(result.to_frame().values)
    assert sides == {v: int(v in result.solution) for v in "abc"} and len(set(sides.values())) == 2
    frame = planarcert.ising_ground_state({"a": -1}, {("a", "b"): 2}).to_frame()
    assert frame.to_dict("list") == {"vertex": ["a", "b"], "spin": [1, -1]}


def test_frames_without_weights_rows_or_a_solution():
    assert list(planarcert.max_matching(nx.path_graph(2)).to_frame()) == ["source", "target"]
    empty = planarcert.max_weight_matching(nx.empty_graph(2)).to_frame()
    assert empty.shape == (0, 3) and empty["weight"].sum() == 0
    with pytest.raises(planarcert.InputError, match=r"the problem is infeasible \(.+\)"):
        planarcert.min_perfect_matching(nx.path_graph(3)).to_frame()
    with pytest.raises(planarcert.InputError, match="is a count"):
        planarcert.certified_count(nx.path_graph(2)).to_frame()


@pytest.mark.parametrize("weight", [2**62, 10**400 + Fraction(1, 2)])
def test_a_sum_never_overflows(weight):
    G = nx.Graph([(0, 1, {"weight": weight}), (2, 3, {"weight": weight})])
    result = planarcert.min_perfect_matching(G, engine="classic")
    assert result.to_frame()["weight"].sum() == 2 * weight


def test_pandas_is_optional(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    result = planarcert.assignment([[1]])
    assert "<td>1</td>" in result._repr_html_()
    with pytest.raises(ImportError, match="pip install pandas"):
        result.to_frame()


def test_a_result_is_pickled_copied_and_compared_as_before():
    result = planarcert.min_perfect_matching(triangles(0), engine="classic")
    frame, duals = result.to_frame(), result.duals
    for twin in pickle.loads(pickle.dumps(result)), copy.copy(result), dataclasses.replace(result):
        assert twin == result and twin.to_frame().equals(frame) and twin.duals == duals
    bare = planarcert.Result(**dataclasses.asdict(result))
    assert bare == result and "_labelling" not in dataclasses.asdict(result)
    assert "optimal" in repr(bare) and "optimal" in bare._repr_html_()
    result.solution.reverse()
    assert result.to_frame().equals(frame)


def test_a_result_does_not_keep_the_edges_that_it_left_out():
    costs = [[random.Random(i * 60 + j).randrange(10**6) for j in range(60)] for i in range(60)]
    assert len(pickle.dumps(planarcert.assignment(costs, engine="classic"))) < 60 * 60 * 2


@pytest.mark.parametrize(
    ("solve", "sign", "perfect", "engine"),
    [
        (planarcert.min_perfect_matching, 1, True, "classic"),
        (planarcert.min_perfect_matching, 1, True, "nc"),
        (planarcert.max_perfect_matching, -1, True, "classic"),
        (planarcert.max_weight_matching, -1, False, "classic"),
        (planarcert.min_weight_matching, 1, False, "classic"),
        (partial(planarcert.max_weight_matching, maxcardinality=True), -1, False, "classic"),
    ],
)
def test_the_duals_of_a_matching_are_feasible_and_tight(solve, sign, perfect, engine):
    sets = 0
    for seed in range(6):
        G = triangles(seed, 4 if perfect else 3 + seed % 2)
        G = negated(G) if sign < 0 and perfect else G
        if sign < 0 and not perfect:
            for *_, data in G.edges(data=True):
                data["weight"] = 10 - data["weight"]
        result = solve(G, engine=engine)
        duals, chosen = result.duals, set(map(frozenset, result.solution))
        y, z = duals.vertices, duals.odd_sets
        for u, v, w in G.edges(data="weight"):
            left = duals.per_edge + y[u] + y[v] + sum(z[S] for S in z if {u, v} <= S)
            assert left == w if {u, v} in chosen else sign * left <= sign * w
        assert all(sign * z[S] < 0 and len(S) % 2 for S in z)
        assert perfect or all(sign * x <= 0 for x in y.values())
        total = duals.per_edge * len(chosen) + sum(y.values())
        assert total + sum(z[S] * (len(S) // 2) for S in z) == result.value
        sets += len(z)
    assert sets


@pytest.mark.parametrize("engine", ["classic", "nc"])
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("shape", [(2, 2), (2, 4), (4, 2)])
def test_the_duals_of_an_assignment_are_the_familiar_ones(shape, sign, engine):
    rng = random.Random(0)
    costs = [rng.choices(TENTHS, k=shape[1]) for _ in range(shape[0])]
    result = planarcert.assignment(costs, maximize=sign < 0, engine=engine)
    u, v = result.duals.rows, result.duals.columns
    assert (len(u), len(v)) == shape and not result.duals.odd_sets and not result.duals.per_edge
    assert all(sign * (u[i] + v[j]) <= sign * costs[i][j] for i in u for j in v)
    assert all(u[i] + v[j] == costs[i][j] for i, j in result.solution)
    assert sum(u.values()) + sum(v.values()) == result.value
    assert len(u) == len(v) or all(sign * x <= 0 for x in max(u, v, key=len).values())


@pytest.mark.parametrize("seed", range(3))
def test_potentials_agree_with_the_flow_and_the_cut_is_full(seed):
    G = network(seed)
    largest = planarcert.min_cost_max_flow(G, ["v(0, 0)"], ["v(2, 2)"], engine="classic")
    for result in planarcert.min_cost_flow(G, engine="classic"), largest:
        y = result.duals.vertices
        assert set(y) == set(G)
        for u, v, data in G.edges(data=True):
            reduced, amount = data["weight"] + y[u] - y[v], result.solution[u][v]
            assert reduced == 0 or amount == (0 if reduced > 0 else data["capacity"])
    result = planarcert.max_flow(G, ["v(0, 0)"], ["v(2, 2)"], engine="classic")
    leaving = nx.edge_boundary(G, result.duals.cut, data="capacity")
    assert sum(x for *_, x in leaving) == result.value


@pytest.mark.parametrize("seed", range(3))
def test_the_packing_of_a_join_or_tour_is_feasible_and_tight(seed):
    G = weighted(nx.grid_2d_graph(4, 4), seed)
    H = weighted(nx.grid_2d_graph(4, 4), seed, TENTHS[21:])
    join = planarcert.min_t_join(G, ["v(0, 0)", "v(3, 2)"], engine="classic")
    for graph, result, base in [
        (G, join, sum(min(w, 0) for *_, w in G.edges(data="weight"))),
        (H, planarcert.postman(H, engine="classic"), sum(w for *_, w in H.edges(data="weight"))),
    ]:
        y, z = result.duals.vertices, result.duals.odd_sets
        for u, v, w in graph.edges(data="weight"):
            assert y[u] + y[v] + sum(z[S] for S in z if (u in S) != (v in S)) <= abs(w)
        assert min([*y.values(), *z.values()]) >= 0
        assert base + sum(y.values()) + sum(z.values()) == result.value


def test_a_largest_matching_has_its_tutte_set():
    assert planarcert.max_matching(nx.star_graph("abcd")).duals.tutte_set == {"a"}


def test_a_result_without_duals_says_why():
    G = nx.complete_graph(4)
    for result, words in [
        (planarcert.min_f_factor(G, f=2, engine="classic"), "a gadget replaces each vertex"),
        (planarcert.max_cut(G), "faces"),
        (planarcert.ising_ground_state({}, {(0, 1): 1}), "faces"),
        (planarcert.min_perfect_matching(nx.path_graph(3)), "infeasible"),
        (planarcert.certified_count(G), "count"),
    ]:
        with pytest.raises(planarcert.LimitError, match=words):
            _ = result.duals
        assert "value" in dict(inspect.getmembers(result))


def test_displays_are_short_whatever_the_size():
    G = nx.grid_2d_graph(30, 30)
    nx.set_edge_attributes(G, 1, "capacity")
    long = nx.Graph([("a" * 10**4, (("b",) * 10**4,), {"weight": 10**5000})])
    matching = planarcert.min_perfect_matching(G, engine="classic")
    path = nx.cycle_graph(400)
    path.edges[0, 1]["weight"] = 2
    verdict = planarcert.certify("min-perfect-matching", path, list(zip(*[iter(path)] * 2)))  # noqa: B905
    for shown in [
        matching,
        planarcert.max_flow(G, [(0, 0)], [(29, 29)], engine="classic"),
        planarcert.min_perfect_matching(long, engine="classic"),
        verdict,
    ]:
        assert len(repr(shown)) < 600 and len(shown._repr_html_()) < 2000
    assert len(repr(matching.duals)) < 600
    assert " more]" in repr(matching) and "450 rows in all" in matching._repr_html_()
    assert "400 changes in all" in verdict._repr_html_()


def test_html_is_escaped():
    G = nx.Graph([("<b>", "&", {"<i>": 1.5}), ("&", "c", {"<i>": 1}), ("c", "d", {"<i>": 1})])
    pages = [
        planarcert.min_perfect_matching(G, "<i>"),
        planarcert.min_perfect_matching(nx.star_graph(["<b>", 1, 2, 3])),
        planarcert.certify("max-weight-matching", G, [("&", "c")], "<i>"),
    ]
    for page in (x._repr_html_() for x in pages):
        assert "&lt;b&gt;" in page and "<b>" not in page and "<i>" not in page


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (Fraction("12.34567"), "12.34567"),
        (Fraction("-0.5"), "-0.5"),
        (Fraction(1, 3), "1/3"),
        (Fraction("12345678901234567890.5"), "12345678901234567890.5"),
        (Fraction("1e-300"), "1e-300"),
        (Fraction("1000.1234567890123456789"), "1000.12345679 (rounded)"),
    ],
)
def test_decimal_input_gives_decimal_output(number, text):
    assert readable(number) == brief(number) == text
    G = nx.Graph([(0, 1, {"weight": number})])
    result = planarcert.min_perfect_matching(G, engine="classic")
    assert f"value={text}," in repr(result)
    assert result.certificate["value"] == str(number)
    assert readable_claim(planarcert.check(G, result.certificate).reason).endswith(f"value {text}")


@pytest.mark.parametrize(
    ("problem", "solve"),
    [
        ("max-weight-matching", planarcert.max_weight_matching),
        ("min-cost-flow", planarcert.min_cost_flow),
        ("max-cut", planarcert.max_cut),
    ],
)
def test_certify_takes_a_frame_back(problem, solve):
    G = nx.MultiDiGraph(network(0)) if "flow" in problem else triangles(0)
    result = solve(G, engine="classic")
    frame = result.to_frame()
    verdict = planarcert.certify(problem, G, frame)
    assert (verdict.status, verdict.value) == ("optimal", result.value)
    assert "cut" in problem or not planarcert.certify(problem, G, frame[1:])


@pytest.mark.parametrize("name", ["model.display", "model.choices", "running.duals"])
def test_the_docstring_examples_run(name):
    failed, tried = doctest.testmod(import_module(f"planarcert.{name}"))
    assert tried and not failed
