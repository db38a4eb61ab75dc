import json
from fractions import Fraction
from random import Random

import networkx as nx
import numpy as np
import pytest

import planarcert
from planarcert.model.errors import InputError, LimitError
from tests.cuts.lattices import honeycomb, square, triangular


def all_states(n):
    """Return one row of spins for each state."""
    return 1 - 2 * (np.arange(2**n)[:, None] >> np.arange(n) & 1).astype(np.int8)


def heaviest_cut(G):
    """By trying every cut. The weights are integers."""
    spins = dict(zip(G, all_states(len(G)).T, strict=True))
    cuts = sum(w * (spins[u] != spins[v]) for u, v, w in G.edges(data="weight"))
    return int(np.max(cuts))


def weighted(G, seed, weights=range(-5, 6)):
    random = Random(seed)
    for *_, attributes in G.edges(data=True):
        attributes["weight"] = random.choice(weights)
    return G


def require_certified(G, result):
    side = set(result.solution)
    assert result.value == sum(
        w for u, v, w in G.edges(data="weight") if (u in side) != (v in side)
    )
    assert result.status == ("optimal" if result.value == result.bound else "bounded")
    assert planarcert.check(G, json.dumps(result.certificate))


def planar_multigraph(seed):
    """With loops, parallel edges, bridges and several components, as chance has it."""
    random = Random(seed)
    G = nx.MultiGraph(nx.empty_graph(random.randint(1, 9)))
    for _ in range(random.randint(0, 2 * len(G))):
        edge = random.choices(list(G), k=2)
        G.add_edge(*edge)
        if not nx.is_planar(G):
            G.remove_edge(*edge)
    return weighted(G, seed)


@pytest.mark.parametrize(("engine", "graphs"), [("classic", 300), ("nc", 25)])
def test_a_planar_graph_gets_its_heaviest_cut(engine, graphs):
    for seed in range(graphs):
        G = planar_multigraph(seed)
        result = planarcert.max_cut(G, engine=engine, check_steps=engine == "nc")
        assert (result.status, result.value, result.engine) == ("optimal", heaviest_cut(G), engine)
        require_certified(G, result)


@pytest.mark.parametrize("engine", ["classic", "nc"])
def test_the_empty_graph_and_exact_weights(engine):
    assert planarcert.max_cut(nx.Graph(), engine=engine).value == 0
    G = nx.DiGraph([(0, 1, {"j": 0.1}), (1, 2, {"j": Fraction(1, 3)}), (2, 0, {"j": 0.2})])
    assert planarcert.max_cut(G, "j", engine).value == Fraction(8, 15)


@pytest.mark.parametrize(
    "G",
    [square(3, 3), square(3, 5), square(4, 4), triangular(3, 4), honeycomb(2, 4)],
    ids=["3 by 3", "3 by 5", "4 by 4", "triangular", "honeycomb"],
)
def test_on_a_small_torus_the_bound_holds_and_the_search_mostly_finds_the_optimum(G):
    statuses, misses = set(), 0
    for seed in range(8):
        result = planarcert.max_cut(weighted(G, seed, (-1, 1) if seed % 2 else range(-9, 10)))
        most = heaviest_cut(G)
        assert result.value <= most <= result.bound
        misses += result.value < most
        require_certified(G, result)
        statuses.add(result.status)
    assert "bounded" in statuses and misses <= 1


def test_a_bounded_cut_is_never_called_optimal():
    G = square(5, 6)
    result = planarcert.max_cut(G)
    assert (result.status, result.value, result.bound) == ("bounded", 54, 60)
    reason = planarcert.check(G, result.certificate).reason
    assert "optimal" not in reason + json.dumps(result.certificate) + repr(result)


def test_components_may_lie_on_different_surfaces():
    parts = [square(3, 4), nx.wheel_graph(6), triangular(3, 3), nx.empty_graph(1)]
    parts = [weighted(part, seed) for seed, part in enumerate(parts)]
    G = nx.disjoint_union_all(parts)
    result = planarcert.max_cut(G)
    alone = [planarcert.max_cut(part) for part in parts]
    assert result.value <= sum(map(heaviest_cut, parts)) <= result.bound
    assert result.value == sum(x.value for x in alone)
    require_certified(G, result)


def test_the_search_is_deterministic():
    G = weighted(square(12, 12), 0, (-1, 1))
    assert planarcert.max_cut(G).certificate == planarcert.max_cut(G).certificate


def test_a_graph_without_faces_is_refused(cli, tmp_path):
    G = nx.disjoint_union(nx.path_graph(2), nx.complete_graph(8))
    with pytest.raises(LimitError, match="the component of vertex 2 is not planar"):
        planarcert.max_cut(G)
    nx.write_graphml(nx.complete_graph(8), tmp_path / "k8.graphml")
    ran = cli("solve max-cut k8.graphml")
    assert ran.status == 3 and "none were found" in ran.err
    with pytest.raises(LimitError, match="planar"):
        planarcert.max_cut(square(5, 5), engine="nc")
    with pytest.raises(InputError, match="networkx graph"):
        planarcert.max_cut([(0, 1)])


def energy(h, J, s):
    return sum(x * s[v] for v, x in h.items()) + sum(x * s[u] * s[v] for (u, v), x in J.items())


@pytest.mark.parametrize(("engine", "models"), [("classic", 30), ("nc", 3)])
def test_ground_states_with_fields_round_the_rim(engine, models):
    grid = nx.grid_2d_graph(3, 4)
    states = dict(zip(grid, all_states(len(grid)).T.astype(int), strict=True))
    for seed in range(models):
        random = Random(seed)
        J = {edge: random.randint(-4, 4) for edge in grid.edges}
        h = {v: random.randint(-3, 3) for v in grid if grid.degree[v] < 4 and seed % 3}
        result = planarcert.ising_ground_state(h, J, engine)
        assert result.status == "optimal" and result.solution.keys() == set(grid)
        assert result.value == result.bound == energy(h, J, result.solution)
        assert result.value == energy(h, J, states).min()
        assert planarcert.check(planarcert.ising_graph(h, J), result.certificate)


def test_on_a_torus_the_bound_lies_below_the_energy():
    h, J = {(0, 0): 2}, dict.fromkeys(square(5, 6).edges, 1)
    result = planarcert.ising_ground_state(h, J)
    assert (result.status, result.value, result.bound) == ("bounded", -50, -62)
    assert energy(h, J, result.solution) == -50


@pytest.mark.parametrize(
    ("G", "engine", "words"),
    [
        (nx.grid_2d_graph(6, 6), "auto", "36 fields .* no longer planar"),
        (nx.grid_2d_graph(6, 6), "nc", "36 fields .* no longer planar"),
        (square(6, 6), "auto", "36 fields .* no longer a lattice on a torus"),
        (square(6, 6), "nc", "needs a planar graph"),
        (nx.complete_graph(9), "auto", "none were found"),
    ],
)
def test_a_refusal_blames_the_fields_only_if_they_are_the_cause(G, engine, words):
    with pytest.raises(LimitError, match=words):
        planarcert.ising_ground_state(dict.fromkeys(G, 1), dict.fromkeys(G.edges, 1), engine)
