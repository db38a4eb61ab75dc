"""The classic engine beside networkx, rustworkx and LEMON, on the same Delaunay graphs."""

import shutil
import subprocess
import tempfile
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from scipy.sparse import coo_array
from scipy.spatial import Delaunay

import planarcert
from benchmarks.measure import (
    Measured,
    at_most,
    measure,
    ours,
    printed,
    random_delaunay,
    require_equal,
)
from planarcert.algorithms.classic.matchings import ArrayGraph, min_perfect_matching
from planarcert.algorithms.compilation import compiled
from planarcert.formats.python.graphs import to_networkx

WEIGHTS = 1000
# For each size, the most that each way in may take in units of LEMON's time.
TARGETS = {
    10_000: {"search alone": None, "sparse matrix": None, "networkx graph": 3},
    100_000: {"search alone": 0.6, "sparse matrix": 1, "networkx graph": 1.5},
    1_000_000: {"search alone": 0.6, "sparse matrix": 1},
}


def by_networkx(n: int, most: int) -> Callable[[], Any]:
    import networkx as nx

    graph = to_networkx(random_delaunay(n, most))
    return lambda: sum(graph.edges[pair]["weight"] for pair in nx.min_weight_matching(graph))


def by_rustworkx(n: int, most: int) -> Callable[[], Any]:
    import rustworkx as rx

    instance, graph = random_delaunay(n, most), rx.PyGraph()
    graph.add_nodes_from(range(n))
    edges = zip(instance.graph.ends, instance.edge_weights(), strict=True)
    graph.add_edges_from([(u, v, w) for (u, v), w in edges])

    def call() -> Any:
        pairs = rx.max_weight_matching(graph, True, lambda w: most + 1 - w)
        return sum(graph.get_edge_data(*pair) for pair in pairs)

    return call


def by_lemon(graph: ArrayGraph, weights: Any, name: str, repeats: int) -> Measured | None:
    with tempfile.TemporaryDirectory() as folder:
        program, source = Path(folder, "driver"), Path(__file__).with_name("lemon_driver.cpp")
        command = ["g++", "-O2", "-w", str(source), "-o", str(program), "-llemon"]
        if not shutil.which("g++") or subprocess.run(command, capture_output=True).returncode:
            print("LEMON is skipped: it needs g++ and the package liblemon-dev")
            return None
        rows = map("{} {} {}\n".format, *graph.ends.T.tolist(), weights.tolist())
        text = f"{graph.n} {len(weights)}\n{''.join(rows)}".encode()
        runs = [subprocess.check_output([program], input=text).split() for _ in range(repeats)]
    best = Measured(int(runs[0][0]), min(float(run[1]) for run in runs), int(runs[0][2]) / 1024)
    return printed(f"LEMON, {name}", best)


def weighted_delaunay(n: int) -> tuple[ArrayGraph, dict[str, Any]]:
    """Triangulate uniform points. No weight is zero, which in a matrix can mean no edge."""
    random = np.random.default_rng(0)
    points = random.random((n, 2))
    starts, heads = Delaunay(points).vertex_neighbor_vertices
    ends = np.stack([np.repeat(np.arange(n), np.diff(starts)), heads], axis=1)
    ends = ends[ends[:, 0] < ends[:, 1]]
    lengths = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    return ArrayGraph(n, ends), {
        "random": random.integers(1, WEIGHTS + 1, len(ends)),
        "Euclidean": np.ceil(lengths * 10**6).astype(np.int64),
        "float": 1 - random.random(len(ends)),
    }


def by_classic(way: str, graph: ArrayGraph, weights: Any) -> Callable[[], Any]:
    """The search alone also writes out its dual. The other ways end in a checked result."""
    if way == "search alone":
        return lambda: int(weights[min_perfect_matching(graph, weights)[0]].sum())
    if way == "sparse matrix":
        upper = coo_array((weights, tuple(graph.ends.T)), shape=(graph.n, graph.n))
        given = (upper + upper.T).tocsr()
    else:
        import networkx as nx

        given = nx.empty_graph(graph.n)
        given.add_weighted_edges_from(zip(*graph.ends.T.tolist(), weights.tolist(), strict=True))
    return lambda: planarcert.min_perfect_matching(given, engine="classic").value


def beside_lemon(graph: ArrayGraph, weights: Any, name: str) -> dict[str, Measured]:
    repeats, found = 3 if graph.n < 1_000_000 else 1, {}
    lemon = by_lemon(graph, weights, name, repeats)
    for way, target in TARGETS[graph.n].items():
        own = measure(f"{way}, {name}", by_classic, way, graph, weights, repeats=repeats)
        found[way] = own
        if lemon and target:
            at_most("time over LEMON's", own.seconds / lemon.seconds, target)
        elif lemon:
            print(f"  -> time over LEMON's: {own.seconds / lemon.seconds:.2f}")
        if way == "sparse matrix":
            at_most("gigabytes", own.megabytes / 1024, 1.2)
    require_equal(*found.values(), *([lemon] if lemon else []))
    return found


def beside_python_peers() -> None:
    for peer, call, n in (("networkx", by_networkx, 2_000), ("rustworkx", by_rustworkx, 10_000)):
        if find_spec(peer) is None:
            print(f"{peer} is skipped: it is not installed")
            continue
        own = measure(f"classic, {n:,} vertices", ours, n, WEIGHTS, "classic", repeats=3)
        other = measure(f"{peer}, {n:,} vertices", call, n, WEIGHTS)
        require_equal(own, other)
        print(f"  -> time over {peer}'s: {own.seconds / other.seconds:.3f}")


def main() -> None:
    print(f"The search is {'compiled' if compiled() else 'interpreted'}.")
    beside_python_peers()
    for n in TARGETS:
        graph, weights = weighted_delaunay(n)
        integers = beside_lemon(graph, weights["random"], f"{n:,} vertices, random")
        beside_lemon(graph, weights["Euclidean"], f"{n:,} vertices, Euclidean")
        if n == 100_000:
            for way in ("sparse matrix", "networkx graph"):
                name = f"{way}, {n:,} vertices, random floats"
                floats = measure(name, by_classic, way, graph, weights["float"], repeats=3)
                at_most("time over that on integers", floats.seconds / integers[way].seconds, 3)
