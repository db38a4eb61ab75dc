"""A maximal independent set, deterministic and in synchronous rounds."""

from collections.abc import Collection, Mapping
from itertools import count
from math import isqrt

Neighbours = Mapping[int, Collection[int]]


def independent_set(neighbours: Neighbours) -> tuple[list[int], int]:
    """Return a maximal independent set, and the number of rounds it took.

    In a round every vertex reads only its neighbours' state from the round before. Linial's
    reduction turns the ids into a proper colouring whose size depends on the maximum degree alone,
    in O(log* n) rounds. Then each round takes the vertices that outrank all their live
    neighbours, which uses up at least one rank. On bounded degree that is O(log* n) in all.
    """
    colours, rounds = _few_colours(neighbours)
    rank = {v: (len(around), colours[v]) for v, around in neighbours.items()}
    chosen: list[int] = []
    while rank:
        winners = [
            v
            for v, own in rank.items()
            if not any(u in rank and rank[u] < own for u in neighbours[v])
        ]
        for v in winners:
            for u in (v, *neighbours[v]):
                rank.pop(u, None)
        chosen += winners
        rounds += 1
    return sorted(chosen), rounds


def _few_colours(neighbours: Neighbours) -> tuple[dict[int, int], int]:
    """A colour's digits in base q are a polynomial; the new colour is a point on it alone."""
    colours = {v: v for v in neighbours}
    most = max(map(len, neighbours.values()), default=0)
    palette, rounds = max(colours, default=0) + 1, 0
    while palette > 4 * most * most and (q := _field_size(palette, most)) ** 2 < palette:
        undecided, new = list(colours), {}
        for x in range(q):
            asked = set(undecided).union(*(neighbours[v] for v in undecided))
            value = {v: _evaluate(colours[v], x, q) for v in asked}
            for v in undecided:
                if all(value[u] != value[v] for u in neighbours[v]):
                    new[v] = x * q + value[v]
            undecided = [v for v in undecided if v not in new]
        colours, palette, rounds = new, q * q, rounds + 1
    return colours, rounds


def _field_size(palette: int, most: int) -> int:
    """Return the least prime with more points than `most` neighbours' polynomials can share."""
    primes = (q for q in count(2) if all(q % k for k in range(2, isqrt(q) + 1)))
    return next(q for q in primes if q ** ((q - 1) // max(most, 1) + 1) >= palette)


def _evaluate(colour: int, x: int, q: int) -> int:
    total, power = 0, 1
    while colour and power:
        colour, digit = divmod(colour, q)
        total, power = total + digit * power, power * x
    return total % q
