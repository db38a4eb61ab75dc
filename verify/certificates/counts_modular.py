"""The randomised part of a count's check: a random prime, and a Pfaffian modulo that prime.

The prime comes from the operating system, after the certificate has been read. Nothing in a
certificate, and no seed, has any influence on it.
"""

import secrets
from collections.abc import Sequence
from math import isqrt

from planarcert.model.errors import LimitError

# Primes are drawn uniformly from those between 2^79 and 2^80. Rosser and Schoenfeld's bounds,
# x / ln x < pi(x) < 1.25506 x / ln x, show that there are more than 2^72 of them.
_LEAST_BITS = 79
_PRIMES_TO_CHOOSE_FROM = 1 << 72
# Below 3.3 * 10^24, which is above 2^81, no composite passes the Miller-Rabin test to all these
# bases (Sorenson and Webster). So the test makes no error here.
_BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)
# No count is accepted with a bound on the error above 10^-12.
_LEAST_EXPONENT = 12

# A sparse skew-symmetric matrix. Row i has the key j exactly if row j has the key i.
Rows = dict[int, dict[int, int]]


def error_exponent(bits: int) -> int:
    """Return k such that `random_prime()` divides a given integer with probability below 10^-k.

    The integer is not 0 and has at most this many bits, so fewer than bits / 79 of the primes
    divide it. Raises `LimitError` if k would be less than 12.
    """
    odds = _PRIMES_TO_CHOOSE_FROM // (bits // _LEAST_BITS + 1)
    if odds < 10**_LEAST_EXPONENT:
        raise LimitError(f"the count is too long to check to an error of 10^-{_LEAST_EXPONENT}")
    return len(str(odds)) - 1


def random_prime() -> int:
    """Return a prime between 2^79 and 2^80. Each is equally likely."""
    while True:
        candidate = (1 << _LEAST_BITS) + secrets.randbits(_LEAST_BITS)
        if is_prime(candidate):
            return candidate


def is_prime(n: int) -> bool:
    """Tell whether n is prime, for 41 < n < 3.3 * 10^24."""
    odd, twos = n - 1, 0
    while odd % 2 == 0:
        odd, twos = odd // 2, twos + 1
    for base in _BASES:
        powers = [pow(base, odd << k, n) for k in range(twos)]
        if pow(base, odd, n) != 1 and n - 1 not in powers:
            return False
    return True


def sign_of(permutation: Sequence[int]) -> int:
    """Return 1 for an even permutation of 0, 1, 2, ..., and -1 for an odd one."""
    image, sign = dict(enumerate(permutation)), 1
    while image:
        start, x = image.popitem()
        while x != start:
            x, sign = image.pop(x), -sign
    return sign


def pfaffian(
    arcs: Sequence[tuple[int, int]], entries: Sequence[int], order: list[int], prime: int
) -> int:
    """Return modulo the prime the Pfaffian with each entry at its arc, and its negative opposite.

    Parallel arcs add up, and loops are left out. `order` lists every vertex. Each in turn is
    eliminated with the earliest vertex at which its row is not zero. The result is the same for
    any order, but a bad order fills the matrix. That raises `LimitError`, before the work is done.
    """
    rows: Rows = {v: {} for v in order}
    for (u, v), entry in zip(arcs, entries, strict=True):
        if u != v:
            _add(rows, u, v, entry, prime)
    place = {v: i for i, v in enumerate(order)}
    most_updates, most_stored = limits(len(order))
    updates, stored = 0, sum(map(len, rows.values()))

    product, eliminated = 1, []
    for u in order:
        if u not in rows:
            continue
        partners = [v for v, entry in rows[u].items() if entry]
        if not partners:
            return 0
        v = min(partners, key=place.__getitem__)
        size = len(rows[u]) * len(rows[v])
        updates += size
        if updates > most_updates or stored + size > most_stored:
            raise LimitError("the certificate's order of elimination needs too much work")
        product = product * rows[u][v] % prime
        eliminated += [u, v]
        touched = rows[u].keys() | rows[v].keys()
        stored -= sum(len(rows[i]) for i in touched)
        _eliminate(rows, u, v, prime)
        stored += sum(len(rows[i]) for i in touched - {u, v})
    return sign_of(eliminated) * product % prime


def limits(n: int) -> tuple[int, int]:
    """Return the most updates of entries, and the most entries at one time, for n vertices.

    Nested dissection of a planar graph needs O(n^1.5) and O(n).
    """
    return 10**6 + 200 * n * isqrt(n), 10**5 + 200 * n


def _eliminate(rows: Rows, u: int, v: int, prime: int) -> None:
    """Replace A by its Schur complement S, for which Pf(A) = A[u][v] * Pf(S) if u and v are first.

    S[i][j] = A[i][j] - (A[u][i] * A[v][j] - A[u][j] * A[v][i]) / A[u][v]. The loop subtracts the
    first product at (i, j). The second is the first with i and j exchanged, so `_add` supplies it.
    """
    row_u, row_v = rows.pop(u), rows.pop(v)
    inverse = pow(row_u.pop(v), -1, prime)
    del row_v[u]
    for i in row_u:
        del rows[i][u]
    for j in row_v:
        del rows[j][v]
    for i, a in row_u.items():
        factor = -a * inverse % prime
        for j, b in row_v.items():
            if i != j:
                _add(rows, i, j, factor * b, prime)


def _add(rows: Rows, i: int, j: int, amount: int, prime: int) -> None:
    """Add an amount at (i, j), and subtract it at (j, i)."""
    entry = (rows[i].get(j, 0) + amount) % prime
    rows[i][j], rows[j][i] = entry, -entry
