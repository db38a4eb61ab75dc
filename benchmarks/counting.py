"""Counts, their check, samples and Ising sums, beside a dense determinant and product formulas."""

import json
from collections.abc import Callable
from hashlib import sha256
from math import prod
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

import networkx as nx
from flint import arb, ctx, fmpz_mat

from benchmarks.measure import at_least, at_most, measure, require_equal
from benchmarks.peers import by_networkx
from planarcert.api.counting import count_perfect_matchings, partition_function, summed
from planarcert.api.ising_sums import ising_log_partition
from planarcert.api.sampling import samples
from planarcert.generators.families import grid
from planarcert.model.numbers import Exact, to_text
from planarcert.verify.certificates import check


def _digest(count: Exact) -> str:
    text = to_text(count)
    return f"{len(text)} digits, {sha256(text.encode()).hexdigest()[:12]}"


def sparse(side: int) -> Callable[[], Any]:
    instance = grid(side, side)
    return lambda: _digest(partition_function(instance)[0])


def dense(side: int) -> Callable[[], Any]:
    """Vertical edges change sign from column to column, which is a Kasteleyn signing."""
    matrix = fmpz_mat(side * side // 2, side * side // 2)
    for u, v in grid(side, side).graph.ends:
        sign = -1 if v - u == side and u % 2 else 1
        black, white = (u, v) if (u // side + u) % 2 else (v, u)
        matrix[black // 2, white // 2] = sign
    return lambda: _digest(abs(int(matrix.det())))


def product_formula(side: int) -> int:
    """Kasteleyn's, and Temperley and Fisher's, in ball arithmetic tight enough for one integer."""
    with ctx.workprec(side * side + 100):
        terms = [4 * (arb(j) / (side + 1)).cos_pi() ** 2 for j in range(1, side // 2 + 1)]
        total = arb(1)
        for a in terms:
            for b in terms:
                total *= a + b
        return int(total.unique_fmpz())


def checking(side: int, path: Path) -> Callable[[], Any]:
    """What `check` does once it has read the graph."""
    instance = grid(side, side)
    return lambda: check(instance, json.loads(path.read_text())).accepted


def certifying(side: int, path: Path) -> Callable[[], Any]:
    """The count, with its certificate made, checked and written."""
    instance = grid(side, side)

    def call() -> str:
        found = summed(instance, certified_as="count")
        path.write_text(json.dumps(found.certificate))
        return _digest(found.value)

    return call


def sampling(side: int) -> Callable[[], Any]:
    instance = grid(side, side)
    return lambda: f"{len(next(samples(instance, 1, 0, False)))} dominoes"


def torus(side: int) -> Callable[[], Any]:
    """The time includes the search for the faces."""
    G = nx.grid_2d_graph(side, side, periodic=True)
    return lambda: _digest(count_perfect_matchings(G))


def torus_formula(side: int) -> int:
    """Kasteleyn's product for the square torus. The fourth Pfaffian is 0, and two are equal."""
    with ctx.workprec(side * side + 100):
        whole, half = (
            [4 * (arb(2 * j + shift) / side).sin_pi() ** 2 for j in range(side)] for shift in (0, 1)
        )
        mixed, shifted = (
            prod((a + b for a in half for b in others), start=arb(1)).root(4)
            for others in (whole, half)
        )
        return int((mixed + shifted / 2).unique_fmpz())


def spin_glass(side: int, digits: int) -> Callable[[], Any]:
    """Gaussian couplings, at beta = 1."""
    random = Random(0)
    J = {edge: random.gauss(0, 1) for edge in nx.grid_2d_graph(side, side).edges}

    def call() -> str:
        low, high = ising_log_partition({}, J, 1, digits)
        return f"{float(low):.9f}, within {float(high - low):.0e}"

    return call


def main() -> None:
    own, peer = (
        measure("count, 64 by 64", sparse, 64, repeats=3),
        measure("dense determinant", dense, 64),
    )
    require_equal(own, peer)
    at_least("speed-up over the dense determinant", peer.seconds / own.seconds, 20)
    sample = measure("one sample, 64 by 64", sampling, 64, repeats=2)
    at_most("the sample over the count", sample.seconds / own.seconds, 10)

    large = measure("count, 128 by 128", sparse, 128)
    require_equal(large, large._replace(value=_digest(product_formula(128))))
    at_most("gigabytes, with the product formula matched", large.megabytes / 1024, 2)
    with TemporaryDirectory() as folder:
        path = Path(folder, "count.json")
        require_equal(large, measure("certified count, 128 by 128", certifying, 128, path))
        checked = measure("check, 128 by 128", checking, 128, path)
    require_equal(checked, checked._replace(value=True))
    at_most("the check over the count", checked.seconds / large.seconds, 2)
    sample = measure("one sample, 128 by 128", sampling, 128)
    at_most("the sample over the count", sample.seconds / large.seconds, 10)

    unit = measure("networkx, 1,000 vertices, weights 0..100", by_networkx, 1_000, 100).seconds
    wrapped = measure("count, 32 by 32 torus", torus, 32, repeats=2)
    require_equal(wrapped, wrapped._replace(value=_digest(torus_formula(32))))
    at_most("in units of T, with the product formula matched", wrapped.seconds / unit, 3)
    glass = measure("log partition function, 32 by 32, 12 digits", spin_glass, 32, 12)
    at_most("in units of T", glass.seconds / unit, 10)
