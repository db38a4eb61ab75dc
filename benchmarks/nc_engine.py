"""The nc engine beside networkx, its growth, its parallel speed-up, and `auto`'s estimate."""

from collections.abc import Callable
from typing import Any

from benchmarks.measure import at_least, at_most, measure, ours, require_equal
from benchmarks.peers import by_networkx
from planarcert.api.estimate import estimated_seconds
from planarcert.api.solving import Settings, solve
from planarcert.proofs.families import buckyball, weighted


def c60(jobs: int) -> Callable[[], Any]:
    instance, settings = weighted(buckyball(), 3, seed=1), Settings("nc", "kasteleyn", jobs=jobs)
    return lambda: solve("min-perfect-matching", instance, settings).value


def main() -> None:
    nc = {}
    for n, most in ((1_000, 10), (1_000, 100), (4_000, 10), (4_000, 0), (10_000, 10)):
        name = (
            f"nc, {n:,} vertices, weights 0..{most} (estimate {estimated_seconds(n, most):.1f} s)"
        )
        nc[n, most] = measure(name, ours, n, most, "nc", repeats=3 if n == 1_000 else 1)
    for n, most, target in ((1_000, 100, 4), (4_000, 10, 1)):
        peer = measure(f"networkx, {n:,} vertices, weights 0..{most}", by_networkx, n, most)
        require_equal(nc[n, most], peer)
        at_most("nc's time over networkx's", nc[n, most].seconds / peer.seconds, target)
    at_most("10,000 vertices over 1,000", nc[10_000, 10].seconds / nc[1_000, 10].seconds, 50)
    at_most("gigabytes at 10,000 vertices", nc[10_000, 10].megabytes / 1024, 2)
    at_most("equal weights over 0..10", nc[4_000, 0].seconds / nc[4_000, 10].seconds, 5)
    one, two = (measure(f"kasteleyn, C60, jobs {jobs}", c60, jobs) for jobs in (1, 2))
    require_equal(one, two)
    at_least("speed-up of two jobs", one.seconds / two.seconds, 1.6)
