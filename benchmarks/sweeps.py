"""A sweep's parallel speed-up, its cost for one instance, and its memory."""

import json
import subprocess
import sys
from collections.abc import Callable
from itertools import islice
from time import perf_counter
from typing import Any

import networkx as nx

import planarcert
from benchmarks.measure import (
    Measured,
    at_least,
    at_most,
    measure,
    median_ratio,
    printed,
    require_equal,
)
from planarcert.formats.python.graphs import to_networkx
from planarcert.formats.syntax.planar_code import from_neighbours
from planarcert.generators.families import weighted
from planarcert.sweep.graphs import generated, plantri

# A child's peak memory starts from its parent's size, so a small process does the launching.
_LAUNCHER = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:]);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def sweep(arguments: str) -> Measured:
    """Memory is the peak of the largest process: the sweep's own or a worker's."""
    command = [sys.executable, "-m", "planarcert", "sweep", *arguments.split(), "--json"]
    start = perf_counter()
    output = subprocess.check_output(
        [sys.executable, "-c", _LAUNCHER, *command], stderr=subprocess.DEVNULL
    )
    tally, kilobytes = map(json.loads, output.splitlines())
    return printed(
        f"sweep {arguments}", Measured(tally["graphs"], perf_counter() - start, kilobytes / 1024)
    )


def small_solves(engine: str) -> Callable[[], Any]:
    """Every tenth plane graph on 8 vertices that has a perfect matching, with weights 0..3."""
    lists: Any = islice(generated("connected", (8, 8)), 0, None, 10)
    graphs = [to_networkx(weighted(from_neighbours(x), 3, seed)) for seed, x in enumerate(lists)]
    graphs = [g for g in graphs if len(nx.min_weight_matching(g)) == 4]
    if engine == "networkx":
        return lambda: sum(g.edges[e]["weight"] for g in graphs for e in nx.min_weight_matching(g))
    return lambda: sum(planarcert.min_perfect_matching(g, engine=engine).value or 0 for g in graphs)


def main() -> None:
    if plantri() is None:
        print("skipped: these need the plantri extra")
        return
    own, peer = (
        measure(f"8 vertices, {x}", small_solves, x, repeats=3) for x in ("nc", "networkx")
    )
    require_equal(own, peer)
    at_most("a certified solve over networkx's unchecked one", own.seconds / peer.seconds, 20)
    one, two = (f"optimum-weight -n 8 --samples 1 --jobs {jobs}" for jobs in (1, 2))
    speed_up = median_ratio(lambda: sweep(one).seconds, lambda: sweep(two).seconds, 3)
    at_least("speed-up of two jobs", speed_up, 1.7)
    eight, nine = (sweep(f"disjoint-faces -n {n} --jobs 2") for n in (8, 9))
    at_most("memory at 9 vertices over 8", nine.megabytes / eight.megabytes, 1.2)
