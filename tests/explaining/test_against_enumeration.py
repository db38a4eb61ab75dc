"""Every explanation of a small seeded instance, against a list of all its solutions."""

from collections import Counter
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

import planarcert
from planarcert import explain

pytestmark = pytest.mark.filterwarnings("ignore::planarcert.InputWarning")


def random_graph(random, n, m, kind=nx.MultiGraph, least=-2):
    G = kind()
    G.add_nodes_from(range(n))
    for _ in range(m):
        G.add_edge(random.randrange(n), random.randrange(n), weight=random.randint(least, 3))
    return G


def degrees(edges):
    return Counter(v for edge in edges for v in edge[:2])


def subsets(edges):
    return (frozenset(x) for k in range(len(edges) + 1) for x in combinations(edges, k))


def agrees(G, result, weights, feasible, sign=1, largest=False):
    """Explain every edge, and return the kinds of answer that occurred."""
    if result.status != "optimal":
        return set()
    solutions = set(filter(lambda x: feasible(degrees(x)), subsets(list(weights))))

    def score(edges):
        return -len(edges) * largest, sign * sum(weights[e] for e in edges)

    old, seen = frozenset(result.solution), set()
    for edge in weights:
        answer = explain(G, result, edge)
        obeying = {x for x in solutions if (edge in x) != (edge in old)}
        assert answer.forced == ("out" if edge in old else "in")
        assert answer.possible == bool(obeying)
        seen.add((answer.forced, answer.possible))
        if not obeying:
            assert (answer.extra_cost, answer.swaps) == (None, [])
            continue
        best = min(map(score, obeying))
        assert (answer.lost, answer.extra_cost) == (
            best[0] - score(old)[0],
            best[1] - score(old)[1],
        )
        changed = [swap[:-1] for swap in answer.swaps]
        assert [swap[-1] for swap in answer.swaps] == [-1 if e in old else 1 for e in changed]
        assert len(set(changed)) == len(changed)
        new = old ^ set(changed)
        assert new in obeying
        assert score(new) == best
        assert answer.value == sign * best[1]
        # The swaps are one trail, so no tie elsewhere is among them.
        assert any(is_trail(start, changed) for start in changed[0][:2])
    return seen


def is_trail(v, edges):
    for edge in edges:
        if v not in edge[:2]:
            return False
        v = edge[1] if v == edge[0] else edge[0]
    return True


def weights_of(G):
    return {edge[:-1]: edge[-1] for edge in G.edges(keys=True, data="weight")}


def within(least, most):
    return lambda degree: all(least[v] <= degree[v] <= most[v] for v in most)


EVERY_KIND = set(product(("in", "out"), (True, False)))
MATCHINGS = [
    (planarcert.min_perfect_matching, 1, 1, False),
    (planarcert.max_perfect_matching, 1, -1, False),
    (planarcert.max_weight_matching, 0, -1, False),
    (planarcert.min_weight_matching, 0, 1, True),
    (planarcert.max_matching, 0, -1, False),
]


@pytest.mark.parametrize(("solver", "least", "sign", "largest"), MATCHINGS)
def test_matchings(solver, least, sign, largest):
    seen = set()
    for seed in range(15):
        G = random_graph(Random(seed), 6 if least else 7, 9)
        weights = weights_of(G)
        if solver is planarcert.max_matching:
            weights = dict.fromkeys(weights, 1)
        feasible = within(dict.fromkeys(G, least), dict.fromkeys(G, 1))
        seen |= agrees(G, solver(G, engine="classic"), weights, feasible, sign, largest)
    assert seen >= EVERY_KIND - {("out", False)}


def test_factors():
    seen = set()
    for seed in range(30):
        random = Random(seed)
        G = random_graph(random, 4, 9)
        some = degrees(e for e in G.edges if random.random() < 0.5)
        f = {v: some[v] for v in G}
        solver, sign = (planarcert.min_f_factor, 1) if seed % 2 else (planarcert.max_f_factor, -1)
        seen |= agrees(G, solver(G, f=f, engine="classic"), weights_of(G), within(f, f), sign)
    assert seen == EVERY_KIND


def test_joins():
    seen = set()
    for seed in range(25):
        random = Random(seed)
        G = random_graph(random, 6, 8, least=-1)
        boundary = range(seed % 3)
        terminals = random.sample(range(2, 6), 2 if seed % 3 == 0 else 3)

        def feasible(degree, free=boundary, odd=terminals):
            return all(v in free or degree[v] % 2 == (v in odd) for v in range(6))

        result = planarcert.min_t_join(G, terminals, boundary, engine="classic")
        seen |= agrees(G, result, weights_of(G), feasible)
    assert seen == EVERY_KIND


def random_costs(random, rows, columns):
    costs = {r: {c: random.randint(0, 4) for c in columns if random.random() < 0.8} for r in rows}
    matrix = {r: {c: own.get(c, float("inf")) for c in columns} for r, own in costs.items()}
    return matrix, {(r, c): x for r, own in costs.items() for c, x in own.items()}


def test_assignments():
    seen = set()
    for seed in range(20):
        rows, columns = [("abc", "xyz"), ("ab", "wxyz"), ("abcd", "xy")][seed % 3]
        costs, weights = random_costs(Random(seed), rows, columns)
        smaller = min(rows, columns, key=len)
        feasible = within(Counter(smaller), Counter(rows + columns))
        result = planarcert.assignment(costs, maximize=seed % 2 == 1, engine="classic")
        seen |= agrees(costs, result, weights, feasible, (-1) ** seed)
    assert seen == EVERY_KIND


def flow_agrees(G, result, bounds, score):
    """`bounds` has each arc's range, and `score` gives (units missing, cost) or None for a flow."""
    if result.status != "optimal":
        return set()
    flows = [dict(zip(bounds, x, strict=True)) for x in product(*bounds.values())]
    flows = [flow for flow in flows if score(flow) is not None]
    directed = not isinstance(G, nx.Graph) or G.is_directed()
    old = {(u, v): result.solution[u].get(v, 0) for u, v in bounds}
    if not directed:
        old = {(u, v): x - result.solution[v].get(u, 0) for (u, v), x in old.items()}
    seen = set()
    for arc, amount in product(bounds, (None, 2)):
        answer = explain(G, result, arc, amount=amount)
        least = amount or (0 if old[arc] else 1)
        obeying = [x for x in flows if (x[arc] >= least if least else x[arc] == 0)]
        assert (answer.amount, answer.possible) == (least, bool(obeying))
        seen.add((answer.forced, answer.possible))
        if obeying:
            best, new = min(map(score, obeying)), dict(old)
            assert (answer.lost, answer.extra_cost) == tuple(
                x - y for x, y in zip(best, score(old), strict=True)
            )
            for u, v, change in answer.swaps:
                own, sign = ((u, v), 1) if (u, v) in new else ((v, u), -1)
                new[own] += sign * change
            assert new in obeying
            assert score(new) == best
            assert new[arc] == (max(least, old[arc]) if least else 0)
            for chain in answer.chains:
                arcs = [swap.pair for swap in chain]
                assert any(is_trail(start, arcs) for start in arcs[0])
    return seen


def outflows(flow):
    net = Counter()
    for (u, v), x in flow.items():
        net[u] += x
        net[v] -= x
    return net


@pytest.mark.parametrize("problem", ["min_cost_flow", "max_flow", "min_cost_max_flow"])
def test_flows(problem):
    seen = set()
    for seed in range(24):
        random, directed = Random(seed), seed % 3 > 0
        G = nx.gnm_random_graph(4, 6 if directed else 4, seed, directed)
        bounds = {}
        for u, v, data in G.edges(data=True):
            lower, capacity = int(directed and random.random() < 0.1), random.randint(1, 2)
            data.update(lower=lower, capacity=capacity, weight=random.randint(-directed, 2))
            bounds[u, v] = range(lower if directed else -capacity, capacity + 1)
        some = outflows({arc: random.choice(own) for arc, own in bounds.items()})

        def score(flow, G=G, some=some):
            net = outflows(flow)
            cost = sum(abs(x) * G.edges[arc]["weight"] for arc, x in flow.items())
            if problem == "min_cost_flow":
                return (0, cost) if all(net[v] == some[v] for v in G) else None
            if net[2] or not 0 <= net[1] <= 1 or net[0] < 0:
                return None
            return (0, net[3]) if problem == "max_flow" else (net[3], cost)

        if problem == "min_cost_flow":
            nx.set_node_attributes(G, {v: -some[v] for v in G}, "demand")
            result = planarcert.min_cost_flow(G, engine="classic")
        else:
            result = getattr(planarcert, problem)(G, {0: None, 1: 1}, [3], engine="classic")
        seen |= flow_agrees(G, result, bounds, score)
    assert seen == EVERY_KIND


def test_degree_ranges():
    seen = set()
    for seed in range(20):
        random = Random(seed)
        G = random_graph(random, 5, 8)
        low = {v: random.randint(0, 1) for v in G}
        high = {v: low[v] + random.randint(0, 2) for v in G}
        solver, sign = (planarcert.min_f_factor, 1) if seed % 2 else (planarcert.max_f_factor, -1)
        result = solver(G, f={v: (low[v], high[v]) for v in G}, engine="classic")
        seen |= agrees(G, result, weights_of(G), within(low, high), sign)
    assert seen == EVERY_KIND


def test_assignments_with_limits():
    seen = set()
    for seed in range(12):
        costs, weights = random_costs(Random(seed), "abc", "xyz")
        row, column = (1, 1 + seed % 3), (seed // 6, 2)
        low, high = (dict.fromkeys("abc", row[i]) | dict.fromkeys("xyz", column[i]) for i in (0, 1))
        limits = {"row_limits": row, "column_limits": column}
        result = planarcert.assignment(costs, seed % 2 == 1, "classic", **limits)
        seen |= agrees(costs, result, weights, within(low, high), (-1) ** seed)
    assert seen >= EVERY_KIND - {("in", False)}


def test_partial_assignments():
    seen = set()
    for seed in range(12):
        costs, weights = random_costs(Random(seed), "abc", "xyz")
        most, dearest = 1 + seed % 2, (None, 2, 3)[seed % 3]
        options = {"row_limits": most, "column_limits": 1, "partial": True, "max_cost": dearest}
        result = planarcert.assignment(costs, engine="classic", **options)
        allowed = {pair: x for pair, x in weights.items() if dearest is None or x <= dearest}
        feasible = within(Counter(), dict.fromkeys("abc", most) | Counter("xyz"))
        seen |= agrees(costs, result, allowed, feasible, largest=True)
        for pair in weights.keys() - allowed.keys():
            assert explain(costs, result, pair).why == "its cost is above max_cost"
    assert seen >= {("in", True), ("out", True)}


def test_transport():
    seen = set()
    for seed in range(16):
        random = Random(seed)
        costs, weights = random_costs(random, "ab", "xyz")
        supply = {v: random.randint(1, 4) for v in "ab"}
        demand = {v: random.randint(0, 2) for v in "xyz"}

        def score(flow, weights=weights, supply=supply, demand=demand):
            net = outflows(flow)
            met = all(net[v] == -x for v, x in demand.items())
            within_supply = all(net[v] <= x for v, x in supply.items())
            return (
                (0, sum(x * weights[a] for a, x in flow.items())) if met and within_supply else None
            )

        result = planarcert.transport(costs, supply, demand, engine="classic")
        seen |= flow_agrees(costs, result, dict.fromkeys(weights, range(3)), score)
    assert seen == EVERY_KIND
