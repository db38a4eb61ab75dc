import json
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

from planarcert.algorithms.nc import flow_scaling, flow_step
from planarcert.algorithms.oracles import series
from planarcert.algorithms.planar.embedding import embed
from planarcert.algorithms.reductions.terminals import detached, with_hub
from planarcert.formats.syntax.planar_code import from_neighbours
from planarcert.generators import families
from planarcert.lp.flows import min_transport
from planarcert.lp.reference import Witnesses
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.progress import listening
from planarcert.model.steps.reductions import Flow, FlowReduction, FlowScale, FlowStep, Planarity
from planarcert.model.transport import Transport
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.sweep.graphs import generated, plantri
from planarcert.verify.steps.flow_scale import most_steps
from planarcert.verify.steps.shared.tally import StepChecker
from planarcert.verify.steps.shared.topology import require_plane
from tests.instances import random_multigraph

FLOWS = ["min-cost-flow", "max-flow", "min-cost-max-flow"]
SHARES = 20
long = pytest.mark.long


def network(graph, seed, most, rotation=None):
    """Lower bounds, negative costs, unlimited arcs, undirected edges, fractions and ranges."""
    random, n = Random(seed), graph.n
    directed, unit = random.random() < 0.75, random.choice((1, 1, 1, Fraction(1, 4)))
    ends = tuple(
        pair[:: random.choice((1, -1))] if rotation is None else pair for pair in graph.ends
    )
    capacities, lowers, demands = [], [], [0] * n
    for u, v in ends:
        capacity = random.randint(0, most)
        amount = random.choice((0, capacity, random.randint(0, capacity)))
        capacities.append(None if random.random() < 0.1 else capacity * unit)
        lowers.append(random.randint(0, amount) * unit if directed and random.random() < 0.1 else 0)
        demands[u] -= amount * unit
        demands[v] += amount * unit
    if random.random() < 0.2:
        u, v = random.sample(range(n), 2)
        demands[u] -= most * unit
        demands[v] += most * unit
    order = [
        (v, random.choice((None, random.randint(1, most)))) for v in random.sample(range(n), n)
    ]
    return Instance(
        Graph(n, ends),
        directed,
        tuple(random.randint(-6 * directed, 20) * unit for _ in ends),
        tuple(capacities),
        tuple(lowers),
        tuple(demands),
        sources=tuple(sorted(order[: random.randint(1, n // 2)])),
        sinks=tuple(sorted(order[-random.randint(1, n // 2) :])),
        rotation=rotation,
    )


def run(problem, instance, checked=(Planarity, Flow, FlowScale, FlowStep, FlowReduction)):
    """Solve on nc with these records checked, compare with classic, and return the records."""
    checker, records = StepChecker(Witnesses()), []

    def observe(record):
        if isinstance(record, checked):
            checker(record)
        if record.name.startswith("flow"):
            records.append(record)

    result = solve(problem, instance, Settings("nc", observer=observe))
    expected = solve(problem, instance, Settings("classic"))
    assert (result.status, result.value) == (expected.status, expected.value)
    assert not any(tally.skipped for tally in checker.steps.values())
    return result, records


def only(kind, records):
    return [record for record in records if isinstance(record, kind)]


@pytest.mark.parametrize("problem", FLOWS)
@pytest.mark.parametrize("count", [14, pytest.param(200, marks=long)])
def test_multigraphs_agree_with_the_program(problem, count):
    seen = Counter()
    for seed in range(count):
        random = Random(seed)
        graph = random_multigraph(random, random.randint(2, 4), random.randint(1, 6))
        result, records = run(problem, network(graph, seed, 40))
        seen[result.status] += 1
        seen["steps"] += len(only(FlowStep, records))
    assert seen["optimal"] and seen["steps"] > count
    assert count < 100 or (seen["infeasible"] and seen["unbounded"])


@pytest.mark.parametrize("problem", FLOWS)
@pytest.mark.parametrize(
    ("vertices", "share"),
    [(3, 0), *(pytest.param(7, share, marks=long) for share in range(SHARES))],
)
def test_all_plane_graphs_agree_with_the_program(problem, vertices, share):
    """The larger graphs are dealt out to the problems, and in shares to the workers."""
    if plantri() is None:
        pytest.skip("plantri is not installed")
    steps, hands = 0, len(FLOWS) * SHARES
    for seed, lists in enumerate(generated("connected", (2, vertices))):
        if vertices == 3 or seed % hands == len(FLOWS) * share + FLOWS.index(problem):
            plane = from_neighbours(lists)
            instance = network(plane.graph, seed, 10**6, plane.rotation)
            steps += len(only(FlowStep, run(problem, instance, (Flow, FlowScale))[1]))
    assert steps > 5


def two_way_grid(side, most, **fields):
    random, ends = Random(0), families.grid(side, side).graph.ends
    ends += tuple((v, u) for u, v in ends)
    costs, capacities = (tuple(random.randint(1, top) for _ in ends) for top in (9, most))
    return Instance(Graph(side * side, ends), True, costs, capacities, **fields)


def test_every_step_is_checked_with_terminals_on_no_common_face():
    instance = two_way_grid(3, 5, sources=((4, 3),), sinks=((1, 1), (3, 1), (5, 1), (7, 1)))
    records = []
    result = solve("max-flow", instance, Settings("nc", check_steps=True, observer=records.append))
    assert result.value == solve("max-flow", instance, Settings("classic")).value
    assert not any(tally.skipped for tally in result.steps.values())
    assert {result.steps[name].status for name in ("flow_step", "flow_scale", "flow")} == {"passed"}
    assert 2 in {record.multiplier for record in only(FlowReduction, records)}


def test_the_size_of_a_step_does_not_grow_with_the_capacities():
    sizes = []
    for most in (100, 10**15):
        instance = two_way_grid(2, most, demands=(-(most // 2) - 1, 0, 0, most // 2 + 1))
        result, records = run("min-cost-flow", instance, (Flow, FlowScale))
        assert result.status == "optimal"
        sizes.append(max(record.plane.m for record in only(FlowReduction, records)))
    assert max(sizes) <= 16


def test_round_amounts_take_one_scale():
    instance = two_way_grid(3, 1, demands=(-7000, *[0] * 7, 7000))
    records = run("min-cost-flow", replace(instance, capacities=(7000,) * 24))[1]
    assert [scale.unit for scale in only(FlowScale, records)] == [7000]


def trunk(branches):
    """Branches of capacity 1 and cost -1 share one way back, which radius 1 fills unit by unit."""
    ends = ((1, 0), *[(0, 1)] * branches)
    return Instance(Graph(2, ends), True, (0, *[-1] * branches), (branches, *[1] * branches))


def test_the_radius_grows_where_unit_steps_would_be_too_many():
    result, records = run("min-cost-flow", trunk(28), (Flow, FlowScale))
    radii = only(FlowScale, records)[-1].radii
    assert result.value == -28
    assert radii == [1] * 20 + [3, 9] and len(radii) <= most_steps(31) < 28


@pytest.mark.parametrize("problem", FLOWS)
def test_wide_steps_agree_with_the_program(monkeypatch, problem):
    monkeypatch.setattr(flow_scaling, "_PATIENCE_PER_BIT", 0)
    radii = set()
    for seed in range(5):
        records = run(problem, network(random_multigraph(Random(seed), 3, 5), seed, 12))[1]
        radii |= {step.radius for step in only(FlowStep, records)}
    assert min(radii) == 3


def test_the_last_radius_is_enough_and_within_the_checkers_bound():
    for m in (1, 2, 5, 40, 1000):
        radii = flow_scaling._radii(embed(Graph(2, ((0, 1),) * m)))
        assert radii[-1] >= 2 * (m + 2) + sum(radii[:-1]) and len(radii) <= most_steps(m + 2)


def test_a_radius_beyond_the_budget_costs_steps_and_not_the_answer(monkeypatch):
    monkeypatch.setattr(series, "MAX_VERTICES", 14)
    result = solve("min-cost-flow", trunk(28), Settings("nc", check_steps=True))
    assert result.value == -28
    assert result.steps["flow_scale"].status == "skipped"
    assert "radius beyond the oracle's budget" in result.steps["flow_scale"].note


def test_costs_at_the_budget_are_solved_although_potentials_pass_it(monkeypatch):
    monkeypatch.setattr(series, "MAX_SPREAD", 9)
    calls, honest = [], flow_step._best_change
    monkeypatch.setattr(flow_step, "_best_change", lambda *x: calls.append(x) or honest(*x))
    records = run("min-cost-flow", two_way_grid(3, 100, demands=(-61, *[0] * 7, 61)))[1]
    assert len(calls) > len(only(FlowStep, records))


@pytest.mark.parametrize("problem", ["min-cost-flow", "min-cost-max-flow"])
@pytest.mark.parametrize(
    ("side", "most", "cost", "cause"),
    [
        (3, 1000, 10**9, "weights are beyond the nc engine's budget"),
        (4, 10**2000, 1, r"may have at most [\d,]+ bits"),
        (12, 1000, 1, "at most 4,000 vertices"),
    ],
    ids=["costs", "amounts", "size"],
)
def test_input_beyond_the_budget_is_refused_before_any_step(
    monkeypatch, problem, side, most, cost, cause
):
    monkeypatch.setattr(series, "MAX_VERTICES", 4000)
    n, records = side * side, []
    ends = {"sources": ((0, None),), "sinks": ((n - 1, None),)}
    instance = two_way_grid(side, most, demands=(-most // 9, *[0] * (n - 2), -(-most // 9)), **ends)
    instance = replace(instance, weights=(cost, *instance.weights[1:]))
    with pytest.raises(LimitError, match=cause):
        solve(problem, instance, Settings("nc", observer=records.append))
    assert [record.name for record in records] == ["embedding"]


def test_a_run_tells_its_progress():
    told = []
    with listening(told.append):
        records = run("min-cost-flow", two_way_grid(3, 100, demands=(-61, *[0] * 7, 61)), ())[1]
    assert len(told) == len(set(told)) == len(only(FlowStep, records))
    assert told[0].startswith("meeting the bounds, scale ")
    assert told[-1].startswith("improving the flow, scale ")


def test_the_cheaper_forms_are_plane_and_keep_the_optimum():
    random, seen = Random(0), Counter()
    for seed in range(40):
        plane = embed(families.random_planar(9, seed, 0.7).graph)
        ranges = [random.choice(((0, 0), (0, 0), (0, 2), (-1, 0), (-99, 99))) for _ in range(9)]
        capacities, costs = ([random.randint(low, 3) for _ in plane.ends] for low in (1, -3))
        rewards = [random.randint(-2, 2) * (a < b) for a, b in ranges]
        columns = capacities, costs, *zip(*ranges, strict=True), rewards
        transport = Transport(plane, *map(tuple, columns))
        form, optimum = detached(plane, transport), min_transport(transport)
        require_plane(form[0], "the detached network")
        assert min_transport(form[1]) == optimum
        seen["detached"] += form[0].n > 9
        if (fixed := with_hub(*form)) is not None:
            require_plane(fixed[0], "the network with a hub")
            forced = sum(x * r for x, r in zip(form[1].least, form[1].rewards, strict=True))
            assert fixed[1].least == fixed[1].most and min_transport(fixed[1]) - forced == optimum
        seen[fixed is None] += 1
    assert min(seen["detached"], seen[True], seen[False]) > 3


@pytest.mark.parametrize("flags", ["", pytest.param("--check-steps", marks=long)])
def test_the_public_planar_networks(cli, data, flags):
    entries = json.loads((data / "expected.json").read_text())
    entries = [entry for entry in entries if entry["problem"] in FLOWS and entry["planar"]]
    assert len(entries) >= 6
    for entry in entries:
        found = cli(
            f"solve {entry['problem']} --engine nc --json {flags}", data / entry["file"]
        ).json
        assert (found["engine"], found["value"]) == ("nc", entry["value"])
        assert not flags or not any(tally["skipped"] for tally in found["steps"].values())
