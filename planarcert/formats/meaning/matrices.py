"""What a matrix means: rows against columns, or the adjacency of one set of vertices."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress, islice, product
from typing import Any

from planarcert.formats.guards import require_size
from planarcert.formats.meaning.records import NUMBER, Field, Records, Sheet
from planarcert.formats.meaning.sides import side_labels
from planarcert.formats.numerals import decimal_text
from planarcert.formats.options import ReadOptions
from planarcert.model.errors import InputError

_SHOWN = 3


@dataclass(frozen=True)
class EveryPlace(Sequence[tuple[int, int]]):
    """All places of a matrix, row by row, without a list of them."""

    height: int
    width: int

    def __len__(self) -> int:
        return self.height * self.width

    def __getitem__(self, k: Any) -> Any:
        return divmod(range(len(self))[k], self.width)

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return product(range(self.height), range(self.width))


@dataclass
class Matrix:
    rows: Sequence[Hashable]
    columns: Sequence[Hashable]
    # The row and column of each entry and its exact value, in the order that numbers the edges.
    places: Sequence[tuple[int, int]]
    values: Sequence[Any]
    # What the format suggests that a zero is: "edges", "absent", or "costs" for a cost between
    # two sides and otherwise absent.
    zeros: str = "edges"
    # Whether every place is written out, and whether the values are more than marks.
    dense: bool = True
    valued: bool = True
    # Whether each entry also stands for its mirror image.
    half: bool = False
    # In a tableau, an amount for each row and an amount for each column.
    margins: Sequence[Field] = ()
    unused: list[str] = field(default_factory=list)

    def where(self, wanted: Sequence[bool]) -> "Matrix":
        """Return the matrix with only the wanted entries."""
        places, values = (list(compress(x, wanted)) for x in (self.places, self.values))
        return replace(self, places=places, values=values)

    def is_symmetric(self) -> bool:
        entries = Counter(zip(self.places, self.values, strict=True))
        return all(entries[(j, i), x] == times for ((i, j), x), times in entries.items())


def matrix_records(matrix: Matrix, options: ReadOptions) -> Records:
    """Make an edge of each entry, by the plan's `layout`, `zeros` and `parallel`."""
    sided = options.layout not in ("adjacency", "triangle")
    summary = _summary(matrix, sided)
    if matrix.dense and not sided:
        hollow = zip(matrix.places, matrix.values, strict=True)
        matrix = matrix.where([i != j or x != 0 for (i, j), x in hollow])
    if options.zeros == "absent":
        matrix = matrix.where([x != 0 for x in matrix.values])
    require_size(len(matrix.rows) + sided * len(matrix.columns), len(matrix.places))
    records = _two_sides(matrix, options) if sided else _adjacency(matrix, options)
    records.roles["sides" if sided else "edges"] = summary
    records.unused = matrix.unused
    return records


def _two_sides(matrix: Matrix, options: ReadOptions) -> Records:
    places, values, height = matrix.places, matrix.values, len(matrix.rows)
    if matrix.half:
        mirrored = matrix.where([i != j for i, j in places])
        places = [*places, *((j, i) for i, j in mirrored.places)]
        values = [*values, *mirrored.values]
    rows, columns = side_labels(matrix.rows, matrix.columns)
    shifted = list(range(height, height + len(columns)))
    full = isinstance(places, EveryPlace)
    ends = list(product(range(height), shifted)) if full else [(i, shifted[j]) for i, j in places]
    amounts = []
    if matrix.margins:
        of_rows, of_columns = matrix.margins
        amounts = [
            replace(of_rows, values=[*of_rows.values, *[0] * len(columns)]),
            replace(of_columns, values=[*[0] * height, *of_columns.values]),
        ]
        # Goods go from the side that has them.
        ends = [(v, u) for u, v in ends] if of_rows.role == "demand" else ends
    edges = _entries(values, matrix.valued)
    sides = frozenset(range(height))
    records = Records([*rows, *columns], ends, options.is_flow, edges, Sheet(amounts), rows=sides)
    records.renamed = rows is not matrix.rows
    return records


def _adjacency(matrix: Matrix, options: ReadOptions) -> Records:
    """Outside flows, a symmetric matrix has one edge for each pair of entries."""
    # A triangle with a name on each row has no need of its last column.
    lower = len(matrix.rows) == len(matrix.columns) + 1 and all(i > j for i, j in matrix.places)
    if len(matrix.rows) != len(matrix.columns) and not (
        lower and not isinstance(matrix.rows, range)
    ):
        raise InputError("an adjacency matrix must be square")
    directed = not matrix.half
    if directed and not options.is_flow and options.parallel != "keep" and matrix.is_symmetric():
        matrix, directed = matrix.where([i >= j for i, j in matrix.places]), False
    labels = matrix.columns if isinstance(matrix.rows, range) else matrix.rows
    return Records(labels, matrix.places, directed, _entries(matrix.values, matrix.valued))


def _entries(values: Sequence[Any], valued: bool) -> Sheet:
    return Sheet([Field("", values, "the matrix's entries", role=NUMBER)] if valued else [])


def _summary(matrix: Matrix, sided: bool) -> str:
    """Name the first rows and columns, so that a column of ids among the costs is easy to see."""

    def first(items: Sequence[Any]) -> str:
        return ", ".join([*(str(x)[:20] for x in items[:_SHOWN]), *["..."] * (len(items) > _SHOWN)])

    rows = f"{len(matrix.rows):,} rows ({first(matrix.rows)})"
    columns = f"{len(matrix.columns):,} columns ({first(matrix.columns)})"
    summary = f"{rows} and {columns}" if sided else f"an adjacency matrix of {rows}"
    if matrix.dense and isinstance(matrix.rows, range) and matrix.valued and matrix.places:
        top = (x for (i, _), x in zip(matrix.places, matrix.values, strict=True) if i == 0)
        entries = [
            "inf" if x is None else decimal_text(x)
            for x in islice(top, min(len(matrix.columns), _SHOWN + 1))
        ]
        summary += f", whose first row starts {first(entries)}" * bool(entries)
    return summary
