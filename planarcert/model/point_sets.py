"""Making an instance of points, and listing its edges for whatever needs them."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from math import lcm
from typing import Any

from planarcert.model.display import readable
from planarcert.model.errors import InputError, LimitError
from planarcert.model.globe import globe_points
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.limits import MAX_EDGES, MAX_VERTICES
from planarcert.model.numbers import Exact, common_denominator
from planarcert.model.points import GREAT_CIRCLE, Pairs, PointSet
from planarcert.model.problems import describe

MAX_COORDINATE = 10**100
MAX_DECIMALS = 100
# Kilometres to six decimals are millimetres.
_GLOBE_DIGITS = 6
# The distances of plain coordinates, which are rounded to some decimals.
METRICS = {"euclidean": "EUC", "manhattan": "MAN", "maximum": "MAX"}
# TSPLIB's own, which are whole. GEO is missing: it is defined by floats, and its edges are listed.
TSPLIB_KINDS = ("EUC_2D", "EUC_3D", "CEIL_2D", "ATT", "MAN_2D", "MAN_3D", "MAX_2D", "MAX_3D")


def point_instance(
    rows: Sequence[Sequence[Exact]],
    distance: str = "euclidean",
    digits: int | None = None,
    labels: Sequence[Hashable] | None = None,
) -> Instance:
    """Return the complete graph on these points, with its edges not listed."""
    if len(rows) > MAX_VERTICES:
        raise LimitError(f"more than the limit of {MAX_VERTICES:,} points")
    kind, widths = _kind(distance)
    for v, row in enumerate(rows):
        name = f"point {v if labels is None else labels[v]}"
        if len(row) not in widths:
            wanted = " or ".join(map(str, widths))
            raise InputError(f"{name} has {len(row)} coordinates, not {wanted}")
        if max(row) > MAX_COORDINATE or min(row) < -MAX_COORDINATE:
            raise LimitError(f"{name} has a coordinate beyond the limit of 1e100")
        widths = (len(row),)
        if kind == GREAT_CIRCLE:
            _require_place(name, *row)
    if digits is None:
        usual = _GLOBE_DIGITS if kind == GREAT_CIRCLE else 0
        digits = _usual_digits(rows) if distance.lower() in METRICS else usual
    elif distance.upper() in TSPLIB_KINDS:
        raise InputError(
            f"TSPLIB's distance {distance} is whole; to choose digits, also choose one of the "
            f"distances {', '.join(METRICS)}"
        )
    elif type(digits) is not int or not 0 <= digits <= MAX_DECIMALS:
        raise InputError(f"digits must be a whole number from 0 to {MAX_DECIMALS}")
    ends: Any = Pairs(len(rows))
    weights: Any
    if kind == GREAT_CIRCLE:
        weights = globe_points([(row[0], row[1]) for row in rows], digits)
        positions = tuple([(float(east), float(north)) for north, east in rows])
    else:
        # The unit cancels against the coordinates' own decimals.
        factor = lcm(common_denominator(x for row in rows for x in row), 10**digits)
        whole = tuple(tuple([x.numerator * (factor // x.denominator) for x in row]) for row in rows)
        weights = PointSet(len(rows), whole, factor // 10**digits, kind, digits)
        positions = tuple([(float(row[0]), float(row[1])) for row in rows])
    return Instance(Graph(len(rows), ends), weights=weights, labels=labels, positions=positions)


def _require_place(name: str, latitude: Exact, longitude: Exact) -> None:
    """Longitudes may follow either convention: from -180 to 180, or from 0 to 360."""
    if not -90 <= latitude <= 90:
        hint = "; are latitude and longitude swapped?" if -90 <= longitude <= 90 else ""
        raise InputError(
            f"{name} has the latitude {readable(latitude)}, which is not from -90 to 90{hint}"
        )
    if not -180 <= longitude <= 360:
        raise InputError(
            f"{name} has the longitude {readable(longitude)}, which is not from -180 to 360"
        )


def are_projected(rows: Iterable[Sequence[Exact]]) -> bool:
    """Whether every point is too far out for degrees, as the metres of a map projection are."""
    return all(max(row) > 360 or min(row) < -360 for row in rows)


def is_great_circle(distance: str | None) -> bool:
    return str(distance).lower().replace("_", "-") == GREAT_CIRCLE


def _kind(distance: str) -> tuple[str, tuple[int, ...]]:
    """Return the distance's key, and the dimensions that it allows."""
    if (name := str(distance)).lower() in METRICS:
        return METRICS[name.lower()], (2, 3)
    if is_great_circle(name):
        return GREAT_CIRCLE, (2,)
    if name.upper() in TSPLIB_KINDS:
        return name.upper().split("_")[0], (3,) if name.upper().endswith("3D") else (2,)
    names = ", ".join((*METRICS, GREAT_CIRCLE, *TSPLIB_KINDS))
    raise InputError(f"the distance must be one of {names}, not {distance!r}")


def _usual_digits(rows: Sequence[Sequence[Exact]]) -> int:
    """Six decimals, or as many more as make the widest side 10^9 units long."""
    side = max((max(axis) - min(axis) for axis in zip(*rows, strict=True)), default=0)
    digits = 6
    while 0 < side * 10**digits < 10**9:
        digits += 1
    if digits > MAX_DECIMALS:
        raise LimitError(f"the points are too close for distances of {MAX_DECIMALS} decimals")
    return digits


def pair_id(n: int, u: int, v: int) -> int:
    """Return the edge between u < v in the complete graph on n points."""
    return u * (2 * n - u - 3) // 2 + v - 1


def is_priced(problem: str | None) -> bool:
    """Whether this is `min-perfect-matching`, for which rows of bare numbers can be points."""
    asked = describe(problem)
    return asked.family == "matching" and asked.perfect and asked.sign > 0


def needs_no_list(problem: str | None) -> bool:
    """Whether this problem is solved and checked on points without listing the edges."""
    return is_priced(problem) or problem == "min-weight-matching"


def listed(instance: Instance) -> Instance:
    """Return the same instance with its edges stored. Any other instance is returned as it is."""
    if (points := instance.points) is None:
        return instance
    if instance.graph.m > MAX_EDGES:
        raise LimitError(
            f"the complete graph on {instance.graph.n:,} points is beyond the limit of "
            f"{MAX_EDGES:,} edges; only min-perfect-matching and min-weight-matching on the "
            "classic engine need no list of them"
        )
    graph = Graph(instance.graph.n, tuple(instance.graph.ends))
    return replace(instance, graph=graph, weights=tuple(points))


def distance_words(points: PointSet) -> str:
    """Say how the weights come from the coordinates."""
    if points.kind == "ATT":
        return "TSPLIB's pseudo-Euclidean distances"
    name = {"MAN": "Manhattan", "MAX": "maximum-norm"}.get(points.kind, "Euclidean")
    if points.kind == GREAT_CIRCLE:
        return f"great-circle distances in kilometres, rounded to {_steps(points.digits)}"
    way = "rounded up" if points.kind == "CEIL" else "rounded"
    return f"{name} distances {way} to {_steps(points.digits)}"


def distance_named(words: str | None, digits: int) -> str | None:
    """Return a distance that `distance_words` describes in these words, if there is one."""
    for name in (*METRICS, GREAT_CIRCLE, *TSPLIB_KINDS) if words else ():
        if words == distance_words(PointSet(0, (), 1, _kind(name)[0], digits)):
            return name
    return None


def _steps(digits: int) -> str:
    return f"{digits} decimal{'s' * (digits > 1)}" if digits else "whole numbers"
