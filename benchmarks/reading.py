"""Reading a CSV file of a million edges, beside `pandas.read_csv` on the same file."""

import tempfile
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import Any

from benchmarks.measure import at_most, measure, require_equal
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_file

EDGES = 1_000_000
# For each kind of file: a row's form, and the most that reading may take in units of pandas' time.
KINDS = {
    "numbered vertices, whole weights": ("{},{},{}\n", 8),
    "named vertices, whole weights": ("v{},v{},{}\n", 8),
    "numbered vertices, decimal weights": ("{},{},{}.25\n", 8),
}


def by_pandas(path: str) -> Callable[[], Any]:
    import pandas

    return lambda: len(pandas.read_csv(path))


def by_plan(path: str) -> Callable[[], Any]:
    """From the path to the instance, with the plan proposed and its doubts tested."""
    return lambda: next(read_file(path, ReadOptions("min-perfect-matching"))).graph.m


def main() -> None:
    random, n = Random(0), EDGES // 3
    edges = [
        (random.randrange(n), random.randrange(n), random.randrange(1000)) for _ in range(EDGES)
    ]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.csv")
        for name, (row, target) in KINDS.items():
            path.write_text("source,target,weight\n" + "".join(row.format(*x) for x in edges))
            peer = measure(f"pandas, {name}", by_pandas, str(path), repeats=5)
            own = measure(f"planarcert, {name}", by_plan, str(path), repeats=5)
            require_equal(peer, own)
            at_most("time over pandas'", own.seconds / peer.seconds, target)
