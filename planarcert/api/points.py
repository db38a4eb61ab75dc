"""The complete graph on a caller's points."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any, NamedTuple

from planarcert.api.warning import warn
from planarcert.formats.guards import at, require_size, shown
from planarcert.formats.meaning.terminals import is_series
from planarcert.formats.numerals import exact
from planarcert.formats.proposing.words import DEGREES, hinted_degrees, named_axes, named_ends
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.point_sets import (
    TSPLIB_KINDS,
    are_projected,
    distance_named,
    distance_words,
    is_great_circle,
    is_priced,
    listed,
    needs_no_list,
    point_instance,
)
from planarcert.model.points import GREAT_CIRCLE
from planarcert.model.problems import describe
from planarcert.running.results import Result


@dataclass(frozen=True)
class Points:
    """The complete graph on some points, as `point_set` returns it.

    Attributes
    ----------
    weights : str
        Which distance the pairs have, and how it is rounded.
    """

    weights: str
    instance: Instance = field(repr=False)
    # If only the columns' names chose the globe: the arguments for the same points in the plane.
    in_plane: tuple[Any, ...] | None = field(default=None, repr=False, compare=False)


def point_set(points: Any, distance: str | None = None, digits: int | None = None) -> Points:
    """Make the complete graph on points, for `check`, `certify` or any function that takes a graph.

    Parameters
    ----------
    points, distance, digits
        As in `match_points`.

    Returns
    -------
    Points
        The points with their distance. Its edges are not stored.

    Raises
    ------
    InputError
        If a point is not a row of numbers, or is not a place on the globe where it should be.

    Examples
    --------
    >>> point_set([(0, 0), (3, 4)], digits=2)
    Points(weights='Euclidean distances rounded to 2 decimals')
    >>> point_set([(51.5, -0.13), (48.86, 2.35)], "great-circle")
    Points(weights='great-circle distances in kilometres, rounded to 6 decimals')
    """
    require_size(len(points) if isinstance(points, Sized) and getattr(points, "ndim", 1) > 0 else 0)
    labels, rows, in_degrees, hinted = _rows(points, is_great_circle(distance))
    names = labels or range(len(rows))
    coordinates = [_coordinates(name, row) for name, row in zip(names, rows, strict=True)]
    whole = int(digits) if isinstance(digits, Integral) else digits
    in_plane = None
    if in_degrees and distance is None and not (coordinates and are_projected(coordinates)):
        distance, in_plane = GREAT_CIRCLE, (coordinates, whole, names)
    found = _points(
        coordinates, "euclidean" if distance is None else distance, whole, names, in_plane
    )
    if (in_degrees and not is_great_circle(distance)) or (hinted and distance is None):
        warn(
            "latitudes and longitudes are taken as coordinates in a plane, so the distances are "
            'not those on the globe; for those, give degrees and the distance "great-circle"'
        )
    return found


def _points(
    rows: Any, distance: str, digits: Any, names: Any, in_plane: tuple[Any, ...] | None = None
) -> Points:
    instance = point_instance(rows, distance, digits, names)
    return Points(distance_words(instance.weights), instance, in_plane)  # type: ignore[arg-type]


def match_points(
    points: Any, distance: str | None = None, digits: int | None = None, *, allow_odd: bool = False
) -> Result:
    """Pair up points so that the sum of the pairs' distances is least, among all possible pairs.

    Parameters
    ----------
    points : array, list, data frame or mapping
        Two or three coordinates for each point. A mapping's keys or a frame's index name the
        points. Of a frame, the columns x, y and z are used, or else latitude and longitude.
    distance : str, optional
        `"euclidean"`, `"manhattan"`, `"maximum"`, `"great-circle"`, or one of TSPLIB's such as
        `"EUC_2D"`. For `"great-circle"` each row is a latitude and a longitude in degrees, and
        distances are kilometres on a sphere of radius 6371.0088. That is the default for a frame
        whose columns are named latitude and longitude, and `"euclidean"` is the default otherwise.
    digits : int, optional
        The decimals to which each distance is rounded. The default is 6. In the plane it is more
        if that is needed to make the widest side of the set 10^9 steps long.
    allow_odd : bool
        If the number of points is odd, leave out the point that makes the rest cheapest. This is
        the problem `min-weight-matching`. Without it, an odd number of points is "infeasible".

    Returns
    -------
    Result
        Its `solution` lists the pairs, and its `reason` states the distance and the rounding.

    Raises
    ------
    InputError
        If a point is not a row of numbers, or is not a place on the globe where it should be.

    Examples
    --------
    >>> result = match_points([(0, 0), (5, 5), (1, 1), (5, 7)], digits=3)
    >>> result.solution, float(result.value)
    ([(0, 2), (1, 3)], 3.414)
    >>> result.reason
    'all pairs of points, with Euclidean distances rounded to 3 decimals'
    >>> cities = {"Suva": (-18.14, 178.44), "Apia": (-13.83, -171.77), "Perth": (-31.95, 115.86)}
    >>> result = match_points(cities, "great-circle", digits=0, allow_odd=True)
    >>> result.solution, result.value
    ([('Suva', 'Apia')], 1151)
    """
    # Imported here so that checking a certificate loads no solver.
    from planarcert.api.labelling import labelled
    from planarcert.running.settings import Settings
    from planarcert.running.solving import solve

    if not isinstance(points, Points):
        points = point_set(points, distance, digits)
    elif distance not in (None, "euclidean") or digits is not None:
        raise InputError("a point set already has its distance and digits")
    instance = points.instance
    odd = instance.graph.n % 2 == 1
    problem = "min-weight-matching" if odd and allow_odd else "min-perfect-matching"
    result = solve(problem, instance, Settings("classic"))
    if odd and not allow_odd:
        result = replace(result, why=f"{result.why}; in match_points, give allow_odd=True")
    return labelled(instance, _PairNames(instance), result)


def as_points(graph: Any, problem: str | None) -> tuple[Instance, Any] | None:
    """Return the instance and its edges' names, if the caller's graph is a set of points."""
    if not isinstance(graph, Points):
        asked = describe(problem)
        places = has_degrees(graph) and asked.family == "matching" and "rows" not in asked.reads
        if not (places or (is_priced(problem) and _looks_like_points(graph))):
            return None
        graph = point_set(graph)
    instance = graph.instance if needs_no_list(problem) else listed(graph.instance)
    return instance, _PairNames(instance)


def has_degrees(given: Any) -> bool:
    """Whether this is a data frame of places, with columns named latitude and longitude."""
    names = [str(name) for name in getattr(given, "columns", ())]
    return bool(named_axes(names, DEGREES)) and not (named_ends(names) or named_axes(names))


def as_certified(given: Any, certificate: Any) -> Any:
    """Return the point set that `given` stands for if the certificate states rounded distances.

    Anything else is returned as it is. The distance and digits are the usual ones for `given`.
    """
    stated = certificate.get("given") if isinstance(certificate, dict) else None
    if isinstance(stated, dict) and "digits" in stated and _looks_like_points(given):
        return point_set(given)
    return given


def as_solved(given: Any, result: Any) -> Any:
    """Return the point set that `given` stood for in this result, or else `given` itself.

    The result may be a bare certificate. That names no distance in the plane, so it is Euclidean.
    """
    stated = getattr(result, "certificate", result).get("given")
    stated = stated if isinstance(stated, dict) else {}
    digits = stated.get("digits", 0)
    words = getattr(getattr(result, "reading", None), "roles", {}).get("weight")
    distance = distance_named(words, digits) or stated.get("distance")
    if not (distance or "digits" in stated) or not _looks_like_points(given):
        return given
    return point_set(given, distance or "euclidean", None if distance in TSPLIB_KINDS else digits)


def formerly_in_plane(given: Any, certificate: Any) -> Points | None:
    """Return named latitudes and longitudes as points of the plane, for an earlier certificate.

    Certificates of versions 1 and 2 were written when that was their default reading.
    """
    if not isinstance(certificate, dict) or certificate.get("version") not in (1, 2):
        return None
    if has_degrees(given):
        stated = certificate.get("given")
        was_points = isinstance(stated, dict) and "digits" in stated
        return point_set(given, "euclidean") if was_points else None
    if not isinstance(given, Points) or given.in_plane is None:
        return None
    rows, digits, names = given.in_plane
    return _points(rows, "euclidean", digits, names)


def _looks_like_points(value: Any) -> bool:
    names = {str(name).lower() for name in getattr(value, "columns", ())}
    if {"x", "y"} <= names or has_degrees(value):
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


class _Rows(NamedTuple):
    labels: list[Hashable] | None
    rows: list[Any]
    # Whether the columns are named as degrees. The latitude is then the first.
    in_degrees: bool = False
    # Whether their names only hint at degrees, as `stop_lat` does, and they are read as a plane.
    hinted: bool = False


def _rows(points: Any, on_globe: bool) -> _Rows:
    if hasattr(points, "columns") and hasattr(points, "index"):
        return _frame_rows(points, on_globe)
    if is_series(points):
        return _Rows(list(points.index), points.tolist())
    if isinstance(points, Mapping):
        return _Rows(list(points), list(points.values()))
    scalar = isinstance(points, str | bytes) or getattr(points, "ndim", 1) == 0
    if scalar or not isinstance(points, Iterable):
        raise InputError(f"{shown(points)} is not an array, a list or a mapping of points")
    return _Rows(None, list(points))


def _frame_rows(frame: Any, on_globe: bool) -> _Rows:
    if len(set(frame.index)) < len(frame.index):
        raise InputError("the index of the data frame names a point twice")
    names = [str(name).lower() for name in frame.columns]
    degrees = named_axes(list(map(str, frame.columns)), DEGREES)[::-1]
    hinted = hinted_degrees(list(map(str, frame.columns)))[::-1]
    if on_globe:
        degrees = degrees or hinted
    axes = list(range(len(names)))
    if "x" in names and "y" in names and not (on_globe and degrees):
        if on_globe:
            raise InputError("x and y do not say which is the latitude; name them lat and lon")
        axes, degrees = [names.index(axis) for axis in "xyz" if axis in names], []
    elif degrees:
        axes = degrees
    elif len(names) == 3 and any(isinstance(name, str) for name in frame.columns):
        # One of them may well be an id or a weight.
        raise InputError(
            f"the columns {', '.join(map(str, frame.columns))} need not all be coordinates; "
            "name those x, y and perhaps z, or lat and lon, or pass them as an array"
        )
    # Column by column, so that each number keeps its own type.
    columns = [frame.iloc[:, i].to_numpy() for i in axes]
    rows = list(zip(*columns, strict=True))
    return _Rows(list(frame.index), rows, bool(degrees), set(hinted) == set(axes))


def _coordinates(name: Hashable, row: Any) -> list[Exact]:
    with at(f"point {name}"):
        if not _is_row(row):
            raise InputError(f"{shown(row)} is not a list of coordinates")
        return [exact(x) for x in row]
