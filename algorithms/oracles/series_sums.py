"""Truncated power series modulo a prime, on flat arrays. This is part of `front_kernel.pyx`.

All numbers are integers. A residue is any representative between -p and p, for a prime p below
2^28, so 64 products of two residues add up to less than 2^62 in size. An unreduced sum is reduced
whenever it reaches 2^62, and so nothing overflows 64 bits. C and Python give remainders of
different signs, which changes representatives and no result.
"""

from array import array
from collections.abc import Callable
from typing import Any

import cython

Index: Any = cython.typedef(cython.Py_ssize_t)
Long: Any = cython.typedef(cython.longlong)
Longs: Any = cython.typedef(cython.longlong[::1])
Words: Any = cython.typedef(cython.int[::1])

_SAFE_PRODUCTS = cython.declare(cython.Py_ssize_t, 64)
# A product is formed four terms at a time, and so reads and writes up to three terms too far.
_MARGIN = cython.declare(cython.Py_ssize_t, 3)
# About a hundredth of a second, when compiled.
_WORK_BETWEEN_PAUSES = cython.declare(cython.Py_ssize_t, 10_000_000)


def zeros(code: str, size: int) -> Any:
    """Return an array of zeros: `Words` for the code "i", and `Longs` for "q"."""
    return array(code, [0]) * size


def _extended(numbers: Any, size: int) -> Any:
    """Return a copy of an array with room for twice `size` numbers. The new ones are zero."""
    old = memoryview(numbers)
    new = zeros(old.format, 2 * size)
    memoryview(new)[: len(old)] = old
    return new


@cython.final
@cython.cclass
class SeriesList:
    """A growing list of reduced series. Series 0 is zero, and no other is."""

    count: Index
    # Series k is y^valuation[k] times the polynomial words[start[k]:start[k] + length[k]].
    valuation: Words
    length: Words
    start: Longs
    # Where each series belongs: a column, or row * size + column.
    label: Longs
    # A margin of zeros lies before and after each series.
    words: Words
    used: Index

    def __init__(self) -> None:
        self.count, self.used = 1, _MARGIN
        self.valuation, self.length = zeros("i", 64), zeros("i", 64)
        self.start, self.label = zeros("q", 64), zeros("q", 64)
        self.words = zeros("i", 1024)

    @cython.cfunc
    @cython.with_gil
    @cython.exceptval(-1)
    def _make_room(self, length: Index) -> cython.int:
        if self.count == len(self.start):
            self.valuation = _extended(self.valuation, self.count)
            self.length = _extended(self.length, self.count)
            self.start = _extended(self.start, self.count)
            self.label = _extended(self.label, self.count)
        if self.used + length + _MARGIN > len(self.words):
            self.words = _extended(self.words, self.used + length + _MARGIN)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def append(self, label: Index, valuation: Index, length: Index) -> Index:
        """Add a series whose terms the caller then writes, and return its number."""
        k: Index = self.count
        if k == len(self.start) or self.used + length + _MARGIN > len(self.words):
            self._make_room(length)
        self.label[k], self.valuation[k], self.length[k] = label, valuation, length
        self.start[k] = self.used
        self.used += length + _MARGIN
        self.count += 1
        return k

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def clear(self) -> cython.void:
        t: Index
        for t in range(self.used):
            self.words[t] = 0
        self.count, self.used = 1, _MARGIN


@cython.final
@cython.cclass
class Sums:
    """Unreduced sums of series, cut off after `terms` terms. Sum 0 is for intermediate results."""

    prime: Long
    terms: Index
    # Sum s starts at cells[s * stride]. Its terms before lowest[s] are zero.
    cells: Longs
    stride: Index
    lowest: Words
    count: Index
    # The sums that were released form a linked list, which ends in 0.
    spare: Index
    next_spare: Words
    pause: Callable[[], None]
    work: Index

    def __init__(self, prime: int, terms: int, pause: Callable[[], None]) -> None:
        self.prime, self.terms, self.stride = prime, terms, terms + _MARGIN
        self.cells = zeros("q", 16 * self.stride)
        self.lowest, self.next_spare = zeros("i", 16), zeros("i", 16)
        self.count, self.spare, self.pause, self.work = 1, 0, pause, 0

    @cython.cfunc
    @cython.with_gil
    @cython.exceptval(-1)
    def _make_room(self) -> cython.int:
        self.cells = _extended(self.cells, self.count * self.stride)
        self.lowest = _extended(self.lowest, self.count)
        self.next_spare = _extended(self.next_spare, self.count)
        return 0

    @cython.cfunc
    @cython.with_gil
    @cython.exceptval(-1)
    def _take_pause(self) -> cython.int:
        self.work = 0
        self.pause()
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def new(self) -> Index:
        """Return the number of an unused sum, which is zero."""
        s: Index = self.spare
        if s:
            self.spare = self.next_spare[s]
        else:
            if self.count == len(self.lowest):
                self._make_room()
            s = self.count
            self.count += 1
        self.clear(s)
        return s

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def release(self, s: Index) -> cython.void:
        self.next_spare[s], self.spare = self.spare, s

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def clear(self, s: Index) -> cython.void:
        self.lowest[s] = self.stride

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def reach(self, s: Index, term: Index) -> Index:
        """Return the cell of a term that is about to change. Cells are zeroed on first use."""
        k: Index
        at: Index = s * self.stride
        for k in range(at + term, at + self.lowest[s]):
            self.cells[k] = 0
        self.lowest[s] = min(self.lowest[s], term)
        return at + term

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def increase(self, cell: Index, amount: Long) -> cython.void:
        """Add an amount below 2^62 in size, and reduce the cell if it then needs all 64 bits."""
        total: Long = self.cells[cell] + amount
        if total >> 62 != total >> 63:
            total %= self.prime
        self.cells[cell] = total

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def add(self, s: Index, sign: Long, series: SeriesList, k: Index, shift: Index) -> cython.void:
        """Add sign * y^shift * series[k] to sum s."""
        t: Index
        low: Index = series.valuation[k] + shift
        if k and low < self.terms:
            at: Index = self.reach(s, low)
            for t in range(min(series.length[k], self.terms - low)):
                self.increase(at + t, sign * series.words[series.start[k] + t])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def add_product(
        self, s: Index, sign: Long, left: SeriesList, a: Index, right: SeriesList, b: Index
    ) -> cython.int:
        """Add sign * left[a] * right[b] to sum s. Nearly all the time is spent here."""
        t: Index
        i: Index
        low: Index = left.valuation[a] + right.valuation[b]
        if a == 0 or b == 0 or low >= self.terms:
            return 0
        left_start: Index = left.start[a]
        left_length: Index = left.length[a]
        right_length: Index = right.length[b]
        count: Index = min(self.terms - low, left_length + right_length - 1)
        at: Index = self.reach(s, low)
        for t in range(0, count, 4):
            first: Index = max(0, t - right_length + 1)
            end: Index = min(left_length, count, t + 4)
            right_start: Index = right.start[b] + t
            while first < end:
                x0: Long = 0
                x1: Long = 0
                x2: Long = 0
                x3: Long = 0
                for i in range(first, min(end, first + _SAFE_PRODUCTS)):
                    factor: Long = left.words[left_start + i]
                    x0 += factor * right.words[right_start - i]
                    x1 += factor * right.words[right_start - i + 1]
                    x2 += factor * right.words[right_start - i + 2]
                    x3 += factor * right.words[right_start - i + 3]
                self.increase(at + t, sign * x0)
                self.increase(at + t + 1, sign * x1)
                self.increase(at + t + 2, sign * x2)
                self.increase(at + t + 3, sign * x3)
                first += _SAFE_PRODUCTS
        self.work += count * count + 16
        if self.work > _WORK_BETWEEN_PAUSES:
            self._take_pause()
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def valuation(self, s: Index) -> Index:
        """Return the valuation of sum s, or `terms` if it is zero."""
        while self.lowest[s] < self.terms:
            if self.cells[s * self.stride + self.lowest[s]] % self.prime:
                return self.lowest[s]
            self.lowest[s] += 1
        return self.terms

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def store(self, s: Index, sign: Long, shift: Index, series: SeriesList, label: Index) -> Index:
        """Append sign * sum s / y^shift to a list unless it is zero, and return its number."""
        t: Index
        low: Index = self.valuation(s)
        if low == self.terms:
            return 0
        at: Index = s * self.stride + low
        length: Index = self.terms - low
        while self.cells[at + length - 1] == 0:
            length -= 1
        k: Index = series.append(label, low - shift, length)
        for t in range(length):
            series.words[series.start[k] + t] = sign * self.cells[at + t] % self.prime
        return k

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def store_reciprocal(self, source: SeriesList, k: Index, series: SeriesList) -> Index:
        """Append y^v / source[k] modulo y^(terms - v), where v is the valuation of source[k]."""
        t: Index
        i: Index
        unit: Index = source.start[k]
        length: Index = self.terms - source.valuation[k] if source.length[k] > 1 else 1
        result: Index = series.append(0, 0, length)
        at: Index = series.start[result]
        # By Fermat's little theorem, the power p - 2 is the inverse.
        inverse: Long = 1
        power: Long = source.words[unit]
        for i in range(28):
            if (self.prime - 2) >> i & 1:
                inverse = inverse * power % self.prime
            power = power * power % self.prime
        series.words[at] = inverse
        for t in range(1, length):
            total: Long = 0
            for i in range(1, min(t + 1, source.length[k])):
                factor: Long = source.words[unit + i]
                total -= factor * series.words[at + t - i]
                if i & 63 == 0:
                    total %= self.prime
            series.words[at + t] = total % self.prime * inverse % self.prime
        return result
