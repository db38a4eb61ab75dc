"""A solution as a table in the caller's labels, from which frames, files and displays are made.

A table keeps only the solution's own edges and numbers, so a result does not hold on to its graph.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from planarcert.formats.numerals import exact
from planarcert.model.numbers import Exact

Row = tuple[Any, ...]
# The columns that hold numbers. All others hold labels.
NUMBERS = ("weight", "amount", "unit_cost", "cost", "side", "spin")
_INT64 = 2**63


@dataclass(frozen=True)
class EdgeTable:
    """A row for each edge of a matching, factor or join, or for each step of a tour."""

    header: tuple[str, ...]
    names: Sequence[Row]
    # None if the problem has no weights.
    weights: Sequence[Exact] | None

    def __len__(self) -> int:
        return len(self.names)

    def __iter__(self) -> Iterator[Row]:
        if self.weights is None:
            return iter(self.names)
        return ((*name, x) for name, x in zip(self.names, self.weights, strict=True))


@dataclass(frozen=True)
class FlowTable:
    """A row for each arc that carries flow."""

    header: tuple[str, ...]
    names: Sequence[Row]
    # As the certificate writes them.
    amounts: Sequence[int | str]
    # None if the problem has no costs.
    unit_costs: Sequence[Exact] | None

    def __len__(self) -> int:
        return len(self.names)

    def __iter__(self) -> Iterator[Row]:
        for a, name in enumerate(self.names):
            amount = exact(self.amounts[a])
            if self.unit_costs is None:
                yield *name, amount
            else:
                yield *name, amount, self.unit_costs[a], exact(amount * self.unit_costs[a])


@dataclass(frozen=True)
class VertexTable:
    """A row for each vertex, with its side of a cut or its spin."""

    header: tuple[str, ...]
    labels: Sequence[Hashable]
    marks: Sequence[int]

    def __len__(self) -> int:
        return len(self.labels)

    def __iter__(self) -> Iterator[Row]:
        return zip(self.labels, self.marks, strict=True)


Table = EdgeTable | FlowTable | VertexTable


def frame_of(table: Table, keep_exact: bool) -> Any:
    """Return the table as a pandas data frame."""
    try:
        pd = import_module("pandas")
    except ImportError:
        raise ImportError("to_frame needs pandas; install it with `pip install pandas`") from None

    columns = list(zip(*table, strict=True)) or [()] * len(table.header)
    series = {}
    for name, values in zip(table.header, columns, strict=True):
        if name in NUMBERS:
            series[name] = pd.Series(values, dtype=object if keep_exact else _number_type(values))
        else:
            # pandas would turn the labels 1 and 2.5 into two floats.
            alike = set(map(type, values)) in ({int}, {str})
            series[name] = pd.Series(values, dtype=None if alike else object)
    frame = pd.DataFrame(series)
    # By this mark `certify` knows that a column of weights does not hold amounts.
    frame.attrs["planarcert"] = "solution"
    return frame


def _number_type(values: Sequence[Exact]) -> Any:
    """Choose a type in which the column's sum cannot overflow, as int64 would without a word."""
    if all(type(x) is int for x in values):
        return "int64" if sum(abs(int(x)) for x in values) < _INT64 else object
    try:
        return "float64" if sum(abs(float(x)) for x in values) < float("inf") else object
    except OverflowError:
        return object
