"""Errors that name their place, and the limits as readers apply them."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager

from planarcert.model.errors import InputError, LimitError
from planarcert.model.limits import MAX_EDGES, MAX_VERTICES

# The stated limits on a file, beside those on its graph.
MAX_BYTES = 1 << 28
MAX_NESTING = 100
MAX_DIGITS = 10_000
MAX_EXPONENT = 10_000
# `count_up_to` searches this many characters at a time, and may miss a match between two pieces.
_PIECE = 1 << 16


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put the place, unless it is empty, in front of any deliberate error from within."""
    try:
        yield
    except (InputError, LimitError) as error:
        raise located(place, error) from None


@contextmanager
def uncollected() -> Iterator[None]:
    """Reading makes millions of objects and no cycles, and looking for those doubles its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def located(place: str, error: InputError | LimitError) -> InputError | LimitError:
    error.args = (f"{place}: {error}" if place else str(error),)
    return error


def shown(value: object) -> str:
    """Quote a piece of input, shortened and with control characters escaped."""
    text = repr(value)
    return text if len(text) <= 40 else f"{text[:36]}...{text[-1]}"


def require_size(vertices: int, edges: int = 0) -> None:
    if vertices > MAX_VERTICES:
        raise LimitError(f"more than the limit of {MAX_VERTICES:,} vertices")
    if edges > MAX_EDGES:
        raise LimitError(f"more than the limit of {MAX_EDGES:,} edges")


def count_up_to(limit: int, pattern: str, text: str, start: int = 0, end: int | None = None) -> int:
    """Count the pattern's matches in a part of the text, but stop soon after the limit.

    This tests a limit before anything is built. It returns 0 for a part that is too short to pass
    the limit with two characters to a match, so that an ordinary file costs nothing.
    """
    end = len(text) if end is None else end
    if end - start < 2 * limit:
        return 0
    find, count = re.compile(pattern).findall, 0
    while start < end and count <= limit:
        count += len(find(text, start, min(start + _PIECE, end)))
        start += _PIECE
    return count


def require_depth(depth: int) -> None:
    if depth > MAX_NESTING:
        raise LimitError(f"nested deeper than the limit of {MAX_NESTING}")


def require_count(stated: int, found: int, what: str) -> None:
    if stated != found:
        hint = "; is it cut short?" if found < stated else ""
        raise InputError(f"the header promises {stated} {what}, but the file has {found}{hint}")
