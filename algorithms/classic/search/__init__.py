"""Edmonds' blossom search, from one source for three kinds of integer.

layout.py, blossoms.py, forest.py and start.py are the search, in Cython's pure Python mode. As
they stand they compute in Python's integers, on the records of records.py. word64.pyx and
word128.pyx compile the same files for machine words, on the records of records.h. All three
take the same steps and give the same result.

**A word never overflows.** Let W be the largest absolute weight and T the present time.

- A cost is twice a weight, and a starting dual is at most 3W + 1 in absolute value.
- Let Y(v) add up the duals of the vertex v and of the blossoms that hold it. It changes at a rate
  of at most 1, so |Y(v)| <= 3W + 1 + T. A node's growth is Y of the vertex that names it, now or at
  an earlier time. Its offset differs from its growth by at most T.
- An edge's reduced cost is its cost, less Y of its two ends, plus the growth of its two nodes. So
  it is at most 14W + 4 + 4T in absolute value.
- The longest sum in the search adds a reduced cost and two offsets: at most 20W + 6 + 8T.

For a word of b bits, LIMIT is 2^(b - 6). The search raises OverflowError rather than take in a
weight, or move to a time, beyond LIMIT. Every value is then below 32 LIMIT = 2^(b - 1).
`run` answers that error by starting again with the next wider integers.
"""

from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import TYPE_CHECKING, TypeVar

from planarcert.algorithms.compilation import is_compiled

if TYPE_CHECKING:
    from planarcert.algorithms.classic.search.forest import Forest

_Found = TypeVar("_Found")

# The compiled modules, the narrowest first.
WORDS = ("word64", "word128")


def run(solve: "Callable[[type[Forest]], _Found]") -> _Found:
    """Return `solve(Forest)`, for the class Forest of the narrowest integers that are enough."""
    for word in WORDS:
        if is_compiled(name := f"{__name__}.{word}"):
            with suppress(OverflowError):
                return solve(import_module(name).Forest)
    return solve(import_module(f"{__name__}.forest").Forest)
