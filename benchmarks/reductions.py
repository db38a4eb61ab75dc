"""The paper's other problems on the nc engine, each compared with the classic engine."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from benchmarks.measure import measure
from planarcert.api.solving import Settings, solve
from planarcert.model.instance import Instance
from planarcert.proofs.families import delaunay, grid, random_planar, weighted


def _network() -> Instance:
    base = weighted(grid(5, 5), 9, least=1)
    return replace(base, directed=True, capacities=(3,) * 40, demands=(-6, *[0] * 23, 6))


_CASES: dict[str, tuple[str, Callable[[], Instance]]] = {
    "2-factor, 100 vertices, weights 0..1000": (
        "min-f-factor",
        lambda: replace(weighted(delaunay(100), 1000), f=(2,) * 100),
    ),
    "min-cost flow, 5 by 5 grid of capacity 3": ("min-cost-flow", _network),
    "maximum weight matching, 6 by 6 grid, weights 0..100": (
        "max-weight-matching",
        lambda: weighted(grid(6, 6), 100),
    ),
    "maximum matching, 1,001 vertices": ("max-matching", lambda: random_planar(1001, 0, 0.5)),
}


def case(name: str) -> Callable[[], Any]:
    problem, instance = _CASES[name][0], _CASES[name][1]()
    expected = solve(problem, instance, Settings("classic")).value

    def call() -> Any:
        if (value := solve(problem, instance, Settings("nc")).value) != expected:
            raise SystemExit(f"{name}: nc gives {value}, and classic {expected}")
        return value

    return call


def main() -> None:
    for name in _CASES:
        measure(name, case, name)
