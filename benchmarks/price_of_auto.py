"""What `auto` costs above `classic`, in whole processes, so that imports count."""

import pickle
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace
from resource import RUSAGE_CHILDREN, getrusage

from benchmarks.measure import at_most, random_delaunay
from planarcert.generators.families import buckyball, delaunay, grid, weighted, wheel
from planarcert.model.instance import Instance

_PROGRAM = """
import pickle, sys
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
problem, instance, engine = pickle.load(sys.stdin.buffer)
result = solve(problem, instance, Settings(engine))
print(result.engine, result.status, result.value)
"""


def _cases() -> Iterator[tuple[str, str, Instance]]:
    """Most are near the allowance, where nc runs longest before it ends or is given up."""
    matching = "min-perfect-matching"
    yield "C60", matching, weighted(buckyball(), 100)
    for n, most in ((200, 0), (300, 10), (120, 1_000), (20, 30_000), (1_000, 100)):
        yield f"{n:,} vertices, weights 0..{most:,}", matching, random_delaunay(n, most)
    yield "maximum matching, 7 by 7 grid", "max-matching", grid(7, 7)
    yield "best of the largest, 101 vertices", "min-weight-matching", random_delaunay(101, 10)
    yield "2-factor, 24 vertices", "min-f-factor", replace(weighted(delaunay(24), 100), f=(2,) * 24)
    for capacity in (3, 1_000):
        arcs = replace(weighted(wheel(4), 9), directed=True, capacities=(capacity,) * 8)
        ends = replace(arcs, sources=((0, None),), sinks=((4, None),))
        yield f"flow, 5 vertices, capacity {capacity:,}", "min-cost-max-flow", ends


def _run(problem: str, instance: Instance, engine: str) -> tuple[float, list[str]]:
    """Return the processor's seconds and the words printed."""
    before, task = sum(getrusage(RUSAGE_CHILDREN)[:2]), pickle.dumps((problem, instance, engine))
    output = subprocess.check_output([sys.executable, "-c", _PROGRAM], input=task)
    return sum(getrusage(RUSAGE_CHILDREN)[:2]) - before, output.decode().split()


def price_of_auto(unit: float, repeats: int = 3) -> None:
    extras = []
    for name, problem, instance in _cases():
        pairs = [[_run(problem, instance, x) for x in ("auto", "classic")] for _ in range(repeats)]
        (auto, said), (classic, expected) = map(min, zip(*pairs, strict=True))
        if said[1:] != expected[1:]:
            raise SystemExit(f"{name}: auto gives {said}, and classic {expected}")
        print(f"auto, {name:<52}{auto - classic:+9.3f} s above classic, by {said[0]}", flush=True)
        extras.append(auto - classic)
    at_most("the most that auto costs above classic, in units of T", max(extras) / unit, 0.25)
