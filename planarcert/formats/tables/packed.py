"""A long column of cells that is kept as text.

A million cells as a million strings are slow to make and to free. Split a piece at a time, each
string is used while it is still in the processor's cache.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from typing import Any


@dataclass(frozen=True)
class Packed(Sequence[str]):
    """Each piece holds one or more cells, with a line end between each two."""

    pieces: list[str]

    @cached_property
    def text(self) -> str:
        return "\n".join(self.pieces)

    def __len__(self) -> int:
        return self._length

    @cached_property
    def _length(self) -> int:
        return self.text.count("\n") + 1

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(piece.split("\n") for piece in self.pieces)

    def __contains__(self, cell: object) -> bool:
        return f"\n{cell}\n" in f"\n{self.text}\n"

    def __getitem__(self, index: Any) -> Any:
        wanted = range(len(self))[index]
        if isinstance(wanted, range):
            return list(islice(self, wanted.start, wanted.stop, wanted.step))
        last = self.pieces[-1].split("\n")
        near_end = wanted >= len(self) - len(last)
        return last[wanted - len(self)] if near_end else next(islice(self, wanted, None))

    def index(self, cell: object, *bounds: Any) -> int:
        return self.text.count("\n", 0, f"\n{self.text}\n".index(f"\n{cell}\n"))

    def count(self, cell: object) -> int:
        return sum(
            piece.split("\n").count(str(cell)) for piece in self.pieces if str(cell) in piece
        )


def joined(cells: Sequence[str]) -> str:
    """Return the cells with a line end between each two."""
    return cells.text if isinstance(cells, Packed) else "\n".join(cells)
