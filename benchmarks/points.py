"""Complete graphs on points: public ones from the command line, the globe, and far clusters."""

import json
import os
import tempfile
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from io import StringIO
from math import asin, degrees
from pathlib import Path
from random import Random
from typing import Any

import numpy as np

from benchmarks.measure import at_most, measure, require_equal
from benchmarks.peers import by_classic, by_lemon, by_networkx
from planarcert.algorithms.classic.matchings import ArrayGraph
from planarcert.algorithms.classic.pricing.boxes import Boxes
from planarcert.algorithms.classic.pricing.neighbours import near_pairs
from planarcert.api.points import match_points
from planarcert.cli.main import main as command_line
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_file
from planarcert.model.point_sets import point_instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve

PROBLEM = "min-perfect-matching"
# For each file, the most that its solve may take in units of networkx's time.
PUBLIC = {"d15112": 8, "pla33810": None, "pla85900": 6}


def command(*words: str) -> Callable[[], Any]:
    def call() -> Any:
        with redirect_stdout(StringIO()) as out, redirect_stderr(StringIO()) as notes:
            if command_line([*words, "--json"]):
                raise SystemExit(notes.getvalue() + out.getvalue())
        return json.loads(out.getvalue())["value"]

    return call


def first_pass(path: str) -> tuple[ArrayGraph, Any]:
    """The near pairs of a file's points, and their distances."""
    points = next(read_file(path, ReadOptions(PROBLEM))).points
    if points is None:
        raise SystemExit(f"{path} holds no points")
    boxes = Boxes(points)
    pairs = np.unique(np.sort(np.stack(near_pairs(boxes), axis=1)), axis=0)
    u, v = pairs[pairs[:, 0] != pairs[:, 1]].T
    return ArrayGraph(points.n, np.stack([u, v], axis=1)), boxes.distances(u, v)


def clusters(n: int) -> Callable[[], Any]:
    """Ten clusters of odd size, some ten thousand times as far apart as they are wide."""
    random = Random(n)
    centres = [(random.randrange(10**9), random.randrange(10**9)) for _ in range(10)]
    rows = [
        [x + random.randrange(10**5) for x in centre]
        for centre in centres
        for _ in range(n // 10 + 1)
    ]
    instance = point_instance(rows, "EUC_2D")
    return lambda: solve(PROBLEM, instance, Settings()).value


def globe(n: int) -> Callable[[], Any]:
    """Places spread evenly over the globe. With an odd n, one of them is left out."""
    random = Random(n)
    places = [
        (round(degrees(asin(random.uniform(-1, 1))), 5), round(random.uniform(-180, 180), 5))
        for _ in range(n)
    ]
    return lambda: match_points(places, "great-circle", allow_odd=True).value


def public(path: str, name: str, unit: float) -> None:
    with tempfile.TemporaryDirectory() as folder:
        proof = str(Path(folder, "certificate"))
        solved = measure(f"solve {name}", command, "solve", PROBLEM, path, "-o", proof)
        checked = measure(f"check {name}", command, "check", path, proof)
    require_equal(solved, checked)
    if (target := PUBLIC[name]) is not None:
        at_most("the solve over networkx's time", solved.seconds / unit, target)
    at_most("gigabytes", solved.megabytes / 1024, 2)
    at_most("the check over the solve", checked.seconds / solved.seconds, 1)
    near = first_pass(path)
    if lemon := by_lemon(*near, f"near pairs of {name}", repeats=1):
        own = measure(f"search alone, near pairs of {name}", by_classic, "search alone", *near)
        require_equal(own, lemon)
        print(f"  -> time over LEMON's: {own.seconds / lemon.seconds:.2f}")


def main() -> None:
    unit = measure("networkx, 1,000 vertices, weights 0..100", by_networkx, 1_000, 100).seconds
    for name in PUBLIC:
        path = Path(os.environ.get("PLANARCERT_DATA", ""), "tsplib", f"{name}.tsp")
        if path.exists():
            public(str(path), name, unit)
        else:
            print(f"{name} is skipped: the folder PLANARCERT_DATA has no tsplib/{name}.tsp")
    for n in (10_000, 10_001):
        measure(f"great-circle, {n:,} places", globe, n)
    small, large = (
        measure(f"far clusters, {n + 10:,} points", clusters, n) for n in (10**4, 40_000)
    )
    print(f"  -> time at four times the size: {large.seconds / small.seconds:.2f}")
    at_most("memory at four times the size", large.megabytes / small.megabytes, 4)
