"""The complete graph on a caller's points."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any

from planarcert.api.warning import warn
from planarcert.formats.guards import at, require_size, shown
from planarcert.formats.meaning.terminals import is_series
from planarcert.formats.numerals import exact
from planarcert.formats.proposing.words import DEGREES, named_axes
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.point_sets import distance_words, is_priced, listed, point_instance
from planarcert.running.results import Result


@dataclass(frozen=True)
class Points:
    """What `point_set` returns. `weights` says how the distances are rounded."""

    weights: str
    instance: Instance = field(repr=False)


def point_set(points: Any, distance: str = "euclidean", digits: int | None = None) -> Points:
    """The complete graph on points, for `check`, `certify` and any function that takes a graph.

    The arguments are those of `match_points`.

    >>> point_set([(0, 0), (3, 4)], digits=2)
    Points(weights='Euclidean distances rounded to 2 decimals')
    """
    require_size(len(points) if isinstance(points, Sized) and getattr(points, "ndim", 1) > 0 else 0)
    labels, rows = _rows(points)
    names = labels or range(len(rows))
    coordinates = [_coordinates(name, row) for name, row in zip(names, rows, strict=True)]
    whole = int(digits) if isinstance(digits, Integral) else digits
    instance = point_instance(coordinates, distance, whole, names)
    return Points(distance_words(instance.weights), instance)  # type: ignore[arg-type]


def match_points(points: Any, distance: str = "euclidean", digits: int | None = None) -> Result:
    """Pair up the points so that the sum of the distances is least, among all pairs.

    `points` holds two or three coordinates for each: an array, a list, a data frame, or a mapping
    from names. `distance` is "euclidean", "manhattan", "maximum", or one of TSPLIB's such as
    "EUC_2D". The first three are rounded to `digits` decimals: by default 6, or more if that makes
    the widest side of the set 10^9 steps long. The result's `reason` states the rounding.

    >>> result = match_points([(0, 0), (5, 5), (1, 1), (5, 7)], digits=3)
    >>> result.solution, float(result.value)
    ([(0, 2), (1, 3)], 3.414)
    >>> result.reason
    'all pairs of points, with Euclidean distances rounded to 3 decimals'
    """
    # Imported here so that checking a certificate loads no solver.
    from planarcert.running.settings import Settings
    from planarcert.running.solving import solve

    if not isinstance(points, Points):
        points = point_set(points, distance, digits)
    elif (distance, digits) != ("euclidean", None):
        raise InputError("a point set already has its distance and digits")
    result = solve("min-perfect-matching", points.instance, Settings())
    names = _PairNames(points.instance)
    return replace(result, solution=result.solution and [names[e] for e in result.solution])


def as_points(graph: Any, problem: str | None) -> tuple[Instance, Any] | None:
    """Return the instance and its edges' names, if the caller's graph is a set of points."""
    if not isinstance(graph, Points):
        if not (is_priced(problem) and _looks_like_points(graph)):
            return None
        graph = point_set(graph)
    instance = graph.instance if is_priced(problem) else listed(graph.instance)
    return instance, _PairNames(instance)


def _looks_like_points(value: Any) -> bool:
    if {"x", "y"} <= {str(name).lower() for name in getattr(value, "columns", ())}:
        return True
    if hasattr(value, "shape"):
        return len(value.shape) == 2 and value.shape[1] in (2, 3) and not hasattr(value, "nnz")
    rows = list(value.values()) if isinstance(value, Mapping) else value
    return isinstance(rows, list | tuple) and all(
        _is_row(row) and len(row) in (2, 3) for row in rows
    )


def _is_row(value: Any) -> bool:
    """Sets and mappings have no order, and text is no list of numbers."""
    ordered = isinstance(value, Sequence) or getattr(value, "ndim", 0) == 1
    return ordered and not isinstance(value, str | bytes)


@dataclass(frozen=True)
class _PairNames(Sequence[Any]):
    instance: Instance

    def __len__(self) -> int:
        return self.instance.graph.m

    def __getitem__(self, e: Any) -> Any:
        return tuple(map(self.instance.label, self.instance.graph.ends[e]))


def _rows(points: Any) -> tuple[list[Hashable] | None, list[Any]]:
    if hasattr(points, "columns") and hasattr(points, "index"):
        if len(set(points.index)) < len(points.index):
            raise InputError("the index of the data frame names a point twice")
        # Column by column, so that each number keeps its own type.
        columns = [points.iloc[:, i].to_numpy() for i in range(len(points.columns))]
        names = [str(name).lower() for name in points.columns]
        if "x" in names and "y" in names:
            columns = [columns[names.index(axis)] for axis in "xyz" if axis in names]
        elif len(names) == 2 and named_axes(names, DEGREES):
            warn(
                "latitudes and longitudes are taken as coordinates in a plane, so the distances "
                "are in degrees and are not those on the globe; project them to x and y first"
            )
        elif len(names) == 3 and any(isinstance(name, str) for name in points.columns):
            # One of them may well be an id or a weight.
            raise InputError(
                f"the columns {', '.join(map(str, points.columns))} need not all be coordinates; "
                "name those x, y and perhaps z, or pass them as an array"
            )
        return list(points.index), list(zip(*columns, strict=True))
    if is_series(points):
        return list(points.index), points.tolist()
    if isinstance(points, Mapping):
        return list(points), list(points.values())
    scalar = isinstance(points, str | bytes) or getattr(points, "ndim", 1) == 0
    if scalar or not isinstance(points, Iterable):
        raise InputError(f"{shown(points)} is not an array, a list or a mapping of points")
    return None, list(points)


def _coordinates(name: Hashable, row: Any) -> list[Exact]:
    with at(f"point {name}"):
        if not _is_row(row):
            raise InputError(f"{shown(row)} is not a list of coordinates")
        return [exact(x) for x in row]
