"""The nc engine beside its peers, its growth, its chains, and the deterministic oracle."""

from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from benchmarks.measure import at_most, measure, ours, random_delaunay, require_equal
from benchmarks.peers import by_networkx, by_rustworkx
from benchmarks.price_of_auto import price_of_auto
from planarcert.generators.families import buckyball, grid_with_tail, weighted
from planarcert.running.settings import Settings
from planarcert.running.solving import solve

MIN = "min-perfect-matching"


def c60(most: int) -> Callable[[], Any]:
    instance = weighted(buckyball(), most, seed=1)
    return lambda: solve(MIN, instance, Settings("nc", "kasteleyn")).value


def deterministic(n: int, jobs: int) -> Callable[[], Any]:
    instance = random_delaunay(n, 10)
    return lambda: solve(MIN, instance, Settings("nc", "kasteleyn", jobs=jobs)).value


def beside_networkx() -> float:
    """Return T, which is networkx's time on 1,000 vertices with weights 0..100."""
    nc, peers = {}, {}
    for n, most in ((1_000, 10), (1_000, 100), (4_000, 10), (4_000, 0), (10_000, 10)):
        name = f"nc, {n:,} vertices, weights 0..{most}"
        nc[n, most] = measure(name, ours, n, most, "nc", repeats=3 if n == 1_000 else 1)
    for n, most, target in ((1_000, 100, 4), (4_000, 10, 1)):
        peers[n] = measure(f"networkx, {n:,} vertices, weights 0..{most}", by_networkx, n, most)
        require_equal(nc[n, most], peers[n])
        at_most("nc's time over networkx's", nc[n, most].seconds / peers[n].seconds, target)
    at_most("10,000 vertices over 1,000", nc[10_000, 10].seconds / nc[1_000, 10].seconds, 50)
    at_most("gigabytes at 10,000 vertices", nc[10_000, 10].megabytes / 1024, 2)
    at_most("equal weights over 0..10", nc[4_000, 0].seconds / nc[4_000, 10].seconds, 5)
    return peers[1_000].seconds


def with_jobs(n: int, most: int, jobs: int) -> Callable[[], Any]:
    instance = random_delaunay(n, most)
    return lambda: solve(MIN, instance, Settings("nc", jobs=jobs)).value


def beside_rustworkx() -> None:
    name = "10,000 vertices, weights 0..100"
    one, two = (
        measure(f"nc, {name}, jobs {jobs}", with_jobs, 10_000, 100, jobs, repeats=3)
        for jobs in (1, 2)
    )
    require_equal(one, two)
    at_most("two jobs over one", two.seconds / one.seconds, 0.7)
    if find_spec("rustworkx") is None:
        print("rustworkx is skipped: it is not installed")
        return
    peer = measure(f"rustworkx, {name}", by_rustworkx, 10_000, 100, repeats=3)
    require_equal(one, peer)
    at_most("nc's time on one job over rustworkx's", one.seconds / peer.seconds, 2)


def chains() -> None:
    counts = []
    for length in (10, 160):
        result = solve(MIN, grid_with_tail(length), Settings("nc"))
        print(f"tail of L = {length}: rounds {result.rounds}, eliminations {result.eliminations}")
        counts.append(result.eliminations or 0)
    at_most("eliminations at L = 160 over L = 10", counts[1] / counts[0], 2)


def deterministic_oracle(unit: float) -> None:
    for most in (0, 3, 100):
        found = measure(f"kasteleyn, C60, weights 0..{most}", c60, most)
        at_most("in units of T", found.seconds / unit, 3)
    measure("kasteleyn, 100 vertices, weights 0..10", deterministic, 100, 1)
    # Matchings cancel on this graph, so independent small Pfaffians follow the one inverse.
    name = "kasteleyn, 200 vertices, weights 0..10, jobs"
    one, two = (measure(f"{name} {jobs}", deterministic, 200, jobs) for jobs in (1, 2))
    require_equal(one, two)
    print(f"  -> speed-up of two jobs: {one.seconds / two.seconds:.2f}")


def main() -> None:
    unit = beside_networkx()
    beside_rustworkx()
    chains()
    deterministic_oracle(unit)
    price_of_auto(unit)
