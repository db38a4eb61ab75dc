"""The paper's other problems on the nc engine, each compared with the classic engine."""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from random import Random
from typing import Any

from benchmarks.measure import at_most, measure
from benchmarks.peers import by_networkx
from benchmarks.step_checks import DATA, FILES
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_file
from planarcert.generators.families import delaunay, grid, random_planar, weighted
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.running.settings import Settings
from planarcert.running.solving import solve

_FILE_TARGET = 5


def _network(side: int, most: int, both_ways: bool) -> Instance:
    """A grid with arcs to the right and down, costs 1..100 and capacities 1..most."""
    random, ends = Random(0), grid(side, side).graph.ends
    ends += tuple((v, u) for u, v in ends if both_ways)
    costs, capacities = (tuple(random.randint(1, top) for _ in ends) for top in (100, most))
    return Instance(Graph(side * side, ends), True, costs, capacities)


def _across(side: int, most: int, both_ways: bool = False) -> Instance:
    """Nine tenths of the largest amount go from corner to corner."""
    network, n = _network(side, most, both_ways), side * side
    corners = replace(network, sources=((0, None),), sinks=((n - 1, None),))
    amount = (solve("max-flow", corners, Settings("classic")).value or 0) * 9 // 10
    return replace(network, demands=(-amount, *[0] * (n - 2), amount))


def _everywhere(side: int, most: int) -> Instance:
    """Every vertex has the demand that a random flow leaves there."""
    network, random, demands = _network(side, most, False), Random(1), [0] * side**2
    for (u, v), capacity in zip(network.graph.ends, network.capacities or (), strict=True):
        amount = random.randint(0, int(capacity or 0))
        demands[u] -= amount
        demands[v] += amount
    return replace(network, demands=tuple(demands))


def _terminals(side: int, most: int) -> Instance:
    """Three sources and three sinks at random places, so that the steps need their loops."""
    ends = [(v, None) for v in Random(0).sample(range(side * side), 6)]
    sources, sinks = tuple(sorted(ends[:3])), tuple(sorted(ends[3:]))
    return replace(_network(side, most, True), sources=sources, sinks=sinks)


def _two_factor(most: int) -> Instance:
    return replace(weighted(delaunay(100), most), f=(2,) * 100)


_COST, _FACTOR = "min-cost-flow", "min-f-factor"
# The problem, the instance, and the target in units of T.
_CASES: dict[str, tuple[str, Callable[[], Instance], float | None]] = {
    "2-factor, 100 vertices, weights 0..100": (_FACTOR, lambda: _two_factor(100), 1.5),
    "2-factor, 100 vertices, weights 0..1000": (_FACTOR, lambda: _two_factor(1000), 1.5),
    "min-cost flow, 10 by 10, to 1,000, across": (_COST, lambda: _across(10, 1000), 20),
    "min-cost flow, 10 by 10, to 1,000, both ways": (_COST, lambda: _across(10, 1000, True), 20),
    "min-cost flow, 10 by 10, to 1,000, all demands": (_COST, lambda: _everywhere(10, 1000), 20),
    "min-cost flow, 5 by 5, to 10^9, across": (_COST, lambda: _across(5, 10**9), 6),
    "min-cost flow, 5 by 5, to 10^9, all demands": (_COST, lambda: _everywhere(5, 10**9), 6),
    "maximum flow, 7 by 7, to 500, six terminals": ("max-flow", lambda: _terminals(7, 500), 20),
    "min-cost maximum flow, the same": ("min-cost-max-flow", lambda: _terminals(7, 500), 20),
    "maximum weight matching, 6 by 6 grid, weights 0..100": (
        "max-weight-matching",
        lambda: weighted(grid(6, 6), 100),
        None,
    ),
    "maximum matching, 1,001 vertices": ("max-matching", lambda: random_planar(1001, 0, 0.5), None),
}


def case(name: str) -> Callable[[], Any]:
    """The whole solve, with its certificate made and checked. Libraries are loaded beforehand."""
    for module in ("nc.engine", "oracles.frontal"):
        import_module(f"planarcert.algorithms.{module}")
    if name in _CASES:
        problem, instance = _CASES[name][0], _CASES[name][1]()
    else:
        problem = FILES[name]
        instance = next(iter(read_file(str(DATA / name), ReadOptions(problem=problem))))
    expected = solve(problem, instance, Settings("classic")).value

    def call() -> Any:
        result = solve(problem, instance, Settings("nc"))
        if result.value != expected:
            raise SystemExit(f"{name}: nc gives {result.value}, and classic {expected}")
        return f"{result.value} in {result.rounds} rounds"

    return call


def main() -> None:
    unit = measure("T: networkx, 1,000 vertices, weights 0..100", by_networkx, 1_000, 100).seconds
    targets = {name: target for name, (_, _, target) in _CASES.items()}
    for name, problem in FILES.items():
        if describe(problem).family == "flow" and (DATA / name).exists():
            targets[name] = _FILE_TARGET
        elif describe(problem).family == "flow":
            print(f"{name}: not run, since PLANARCERT_DATA does not hold it")
    megabytes = 0.0
    for name, target in targets.items():
        found = measure(name, case, name)
        megabytes = max(megabytes, found.megabytes)
        if target is not None:
            at_most("in units of T", found.seconds / unit, target)
    at_most("gigabytes, the most of any", megabytes / 1024, 1)
