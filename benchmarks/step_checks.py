"""What `--check-steps` costs over the unchecked run, and that it skips nothing."""

import os
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from benchmarks.measure import at_most, measure, require_equal
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_file
from planarcert.generators.families import delaunay, grid, nested_blossoms
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve

MIN = "min-perfect-matching"
DATA = Path(os.environ.get("PLANARCERT_DATA", Path(__file__).parents[2] / "shared" / "data"))

FAMILIES: dict[str, tuple[str, Callable[[], Instance]]] = {
    "Delaunay, 1,000 vertices of equal weight": (MIN, lambda: delaunay(1_000)),
    "Delaunay, 4,000 vertices of equal weight": (MIN, lambda: delaunay(4_000)),
    "blossoms nested 150 deep": (MIN, lambda: nested_blossoms(302)),
    "grid, 12 by 100": (MIN, lambda: grid(12, 100)),
    "maximum matching, 501 vertices": ("max-matching", lambda: delaunay(501)),
}
FILES = {
    "delaunay/pr1002.dimacs": MIN,
    "dimacs_min/glpk_sample.min": "min-cost-flow",
    "dimacs_min/grid_5x5.min": "min-cost-flow",
    "dimacs_max/disconnected.0.dmf": "max-flow",
    "dimacs_max/glpk_sample.max": "max-flow",
    "dimacs_max/hard.6.dmf": "max-flow",
    "dimacs_max/planar.19.dmf": "max-flow",
}


def solved(name: str, checked: bool) -> Callable[[], Any]:
    """Libraries are loaded before the clock starts, on both sides."""
    for module in ("algorithms.nc.engine", "algorithms.oracles.frontal", "lp.reference"):
        import_module(f"planarcert.{module}")
    if name in FAMILIES:
        problem, instance = FAMILIES[name][0], FAMILIES[name][1]()
    else:
        problem = FILES[name]
        instance = next(iter(read_file(str(DATA / name), ReadOptions(problem=problem))))

    def call() -> Any:
        result = solve(problem, instance, Settings("nc", check_steps=checked))
        if result.steps is not None:
            skipped = [step for step, tally in result.steps.items() if tally.skipped]
            if skipped or result.steps["orientation"].status != "passed":
                raise SystemExit(f"{name}: not checked in full: {skipped or 'orientation'}")
        return result.value

    return call


def main() -> None:
    for name in (*FAMILIES, *FILES):
        if name in FILES and not (DATA / name).exists():
            print(f"{name}: not run, since PLANARCERT_DATA does not hold it")
            continue
        plain = measure(f"{name}, unchecked", solved, name, False)
        checked = measure(f"{name}, checked", solved, name, True)
        require_equal(plain, checked)
        at_most("checked over unchecked", checked.seconds / plain.seconds, 20)
