"""What the user can say about a file, when its content does not settle it."""

from collections.abc import Callable
from dataclasses import dataclass

FORMATS = (
    "dimacs",
    "blossom5",
    "edgelist",
    "csv",
    "json",
    "graphml",
    "gml",
    "mtx",
    "graph6",
    "sparse6",
    "planar_code",
    "tsplib",
)


def _ignore(note: str) -> None:
    """Drop a note."""


@dataclass(frozen=True)
class ReadOptions:
    # Decides what an unnamed column means, and which attributes are read. None: all of them.
    problem: str | None = None
    format: str | None = None
    encoding: str | None = None
    # The attribute or column that holds the weights.
    weight: str | None = None
    # For tables: the decimal mark, the delimiter, whether there is a header, lines to pass over.
    decimal: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    skip: int = 0
    # For TSPLIB: "complete" or "delaunay".
    points: str = "complete"
    # Told of every reading that was a choice.
    note: Callable[[str], None] = _ignore
