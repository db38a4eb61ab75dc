"""Timing a call in a fresh process, so that its peak memory is its own."""

import re
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any, NamedTuple

from planarcert.generators.families import delaunay, weighted
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve


class Measured(NamedTuple):
    value: Any
    seconds: float
    megabytes: float


def measure(
    name: str, prepare: Callable[..., Callable[[], Any]], *arguments: Any, repeats: int = 1
) -> Measured:
    """Time the call that `prepare(*arguments)` returns, and print the best of the repeats."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return printed(name, pool.submit(_timed, prepare, arguments, repeats).result())


def printed(name: str, found: Measured) -> Measured:
    print(f"{name:<58}{found.seconds:9.3f} s{found.megabytes:7.0f} MB  {found.value}", flush=True)
    return found


def _timed(
    prepare: Callable[..., Callable[[], Any]], arguments: tuple[Any, ...], repeats: int
) -> Measured:
    call, times = prepare(*arguments), []
    for _ in range(repeats):
        start = perf_counter()
        value = call()
        times.append(perf_counter() - start)
    return Measured(value, min(times), _peak_megabytes())


def _peak_megabytes() -> float:
    """Linux's own count. That of getrusage starts from the parent's size."""
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def median_ratio(above: Callable[[], float], below: Callable[[], float], pairs: int) -> float:
    """Take two timings in turn, so that a machine whose speed drifts affects both alike."""
    ratios = [above() / below() for _ in range(pairs)]
    print(f"ratios of the pairs: {', '.join(f'{ratio:.2f}' for ratio in ratios)}")
    return median(ratios)


def at_most(name: str, value: float, target: float) -> None:
    print(
        f"  -> {name}: {value:.2f} (target: at most "
        f"{target:g}){'' if value <= target else ' MISSED'}"
    )


def at_least(name: str, value: float, target: float) -> None:
    print(
        f"  -> {name}: {value:.2f} (target: at least "
        f"{target:g}){'' if value >= target else ' MISSED'}"
    )


def require_equal(*results: Measured) -> None:
    if len({result.value for result in results}) > 1:
        raise SystemExit(f"the answers differ: {[result.value for result in results]}")


def random_delaunay(n: int, most: int) -> Instance:
    return weighted(delaunay(n), most)


def ours(n: int, most: int, engine: str) -> Callable[[], Any]:
    """The whole solve, with its certificate made and checked."""
    instance = random_delaunay(n, most)
    return lambda: solve("min-perfect-matching", instance, Settings(engine)).value
