"""A list of points: when a table is one, and which columns are coordinates."""

from collections.abc import Iterator
from dataclasses import replace

from planarcert.formats.meaning.fields import named
from planarcert.formats.meaning.points import PointList
from planarcert.formats.numerals import exact
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing import shapes, words
from planarcert.formats.proposing.dialect import propose_decimal_mark
from planarcert.formats.proposing.ranking import (
    NAMED,
    POSSIBLE,
    STRUCTURE,
    USUAL,
    Inquiry,
    Offer,
    Rank,
    offer,
)
from planarcert.formats.tables.table import Column, Table
from planarcert.model.errors import InputError, PlanarcertError
from planarcert.model.point_sets import are_projected, is_great_circle
from planarcert.model.points import GREAT_CIRCLE


def offers(table: Table, columns: list[Column], plan: ReadOptions) -> Iterator[Offer]:
    if plan.is_flow or plan.weight or plan.sized:
        return
    if words.named_ends([x.name for x in columns[:100]]):
        return
    axes = _named_axes(columns, words.AXES)
    if not axes and (globe := _named_axes(columns, words.DEGREES)):
        # `--layout points` alone means the plane, so the flags that confirm this name the globe.
        on_globe = {} if _are_projected(globe) else {"distance": GREAT_CIRCLE}
        yield offer(NAMED, "a list of points", layout="points", **on_globe)
    elif rank := _when_named(axes, columns, plan) if axes else _when_unnamed(columns):
        yield offer(rank, "a list of points", layout="points")


def _named_axes(columns: list[Column], names: tuple[str, ...]) -> list[Column]:
    found = [columns[i] for i in words.named_axes([x.heading or "" for x in columns[:100]], names)]
    return found if all(x.numeric for x in found) else []


def _hinted_degrees(columns: list[Column]) -> list[Column]:
    numeric = [x for x in columns[:100] if x.numeric]
    return [numeric[i] for i in words.hinted_degrees([x.heading or "" for x in numeric])]


def _when_named(axes: list[Column], columns: list[Column], plan: ReadOptions) -> Rank | None:
    """Whole numbers under x and y may also name vertices."""
    x, y = axes[:2]
    rest = [z for z in columns if z not in (x, y)]
    if not (x.whole and y.whole) or any(
        z.number < x.number and (z.heading or not z.numeric) for z in rest
    ):
        # Three named rows under x, y and z are as likely a matrix.
        return (
            STRUCTURE
            if x.whole and len(x.cells) == len(axes) == 3 and columns[0].heading == ""
            else NAMED
        )
    if any(words.is_quantity(z.name) for z in rest):
        return None
    weighted = any(z.numeric and z.number > x.number for z in rest) and shapes.overlap(x, y)
    numbered = shapes.is_consecutive(x, y)
    if not plan.reads("weight") or ((weighted or numbered) and not shapes.has_loops(x, y)):
        return POSSIBLE
    return STRUCTURE if shapes.joins(x, y) else NAMED


def _when_unnamed(columns: list[Column]) -> Rank | None:
    """Two or three numbers, perhaps after a name, of which the first two do not join vertices."""
    naming, axes = _by_position(columns)
    if len(axes) > 3 or not all(x.numeric and not words.is_quantity(x.name) for x in axes):
        return None
    if (naming and not naming.unique) or shapes.is_symmetric(axes):
        return None
    first, second = axes[:2] if naming and _is_index(naming) else columns[:2]
    if shapes.is_fractional(first) or shapes.is_fractional(second):
        square = len(axes) == len(first.cells) and len(columns) > 2
        plain = shapes.are_unnamed(axes) and not square
        return STRUCTURE if plain and shapes.are_measurements(first, second) else POSSIBLE
    return (
        POSSIBLE
        if first.cells[1:] and not (shapes.joins(first, second) or shapes.is_consecutive(second))
        else None
    )


def _is_index(column: Column) -> bool:
    return column.heading == "" or words.is_own_id(column.name)


def _by_position(columns: list[Column]) -> tuple[Column | None, list[Column]]:
    first = columns[0]
    counts = len(first.cells) > 1 and shapes.is_running(first.cells)
    labelled = len(columns) > 2 and (_is_index(first) or counts or not first.numeric)
    return (first, columns[1:]) if labelled else (None, columns)


def name_columns(table: Table, columns: list[Column], inquiry: Inquiry) -> None:
    naming, axes = _by_position(columns) if columns else (None, [])
    plane, globe = _named_axes(columns, words.AXES), _named_axes(columns, words.DEGREES)
    if inquiry.plan.axes:
        _settle_given_axes([named(table.columns, x) for x in inquiry.plan.axes], inquiry)
    elif globe and not plane:
        _propose_distance(globe, inquiry)
    elif not (plane or inquiry.plan.distance) and _hinted_degrees(axes):
        _doubt_plane(inquiry)
    if is_great_circle(inquiry.plan.distance):
        globe = globe or _hinted_degrees(columns)
        if plane and not globe and not inquiry.plan.axes:
            raise InputError(
                "x and y do not say which is the latitude; "
                "give --axes twice, first for the latitude and then for the longitude"
            )
        plane, globe = [], globe[::-1]
    if known := plane or globe:
        rest = [x for x in columns if x not in known and x.unique]
        names = [
            x
            for x in rest
            if not x.numeric or words.is_own_id(x.name) or (x.number == 1 and x.whole)
        ]
        naming, axes = next(iter(names), None), known
    if not inquiry.plan.axes:
        inquiry.set(axes=tuple(shapes.reference(x, table.columns) for x in axes))
        if naming and inquiry.plan.labels is None:
            inquiry.set(labels=shapes.reference(naming, table.columns))
        if naming and len(axes) == 2 and not table.headed and all(x.whole for x in columns):
            why = "column 1 is read as the numbers of the points, but could be their x"
            inquiry.doubt(why, {"axes": ("1", "2", "3")}, {"axes": ("2", "3"), "labels": "1"})
    propose_decimal_mark([x.cells for x in axes], table.delimiter, table.place, inquiry)


def _propose_distance(globe: list[Column], inquiry: Inquiry) -> None:
    """Named degrees are on the globe. But `--layout points` has always meant "as they are"."""
    if inquiry.plan.distance:
        return
    if _are_projected(globe):
        why = "the latitudes and longitudes are too large for degrees, so they are read as a plane"
        inquiry.doubt(why, {}, {"distance": "euclidean"})
    elif inquiry.given.layout == "points":
        _doubt_plane(inquiry)
    else:
        inquiry.set(distance=GREAT_CIRCLE)


def _doubt_plane(inquiry: Inquiry) -> None:
    why = "latitudes and longitudes are read as coordinates in a plane, but could be on the globe"
    inquiry.doubt(why, {"distance": GREAT_CIRCLE}, {"distance": "euclidean"})


def _are_projected(globe: list[Column]) -> bool:
    try:
        return are_projected(zip(*(map(exact, x.cells) for x in globe), strict=True))
    except PlanarcertError:
        return False


def _settle_given_axes(axes: list[Column], inquiry: Inquiry) -> None:
    """If the user's two axes are named as degrees, their names say which is the latitude."""
    if len(axes) != 2:
        return
    if globe := _named_axes(axes, words.DEGREES):
        _propose_distance(globe, inquiry)
    elif (globe := _hinted_degrees(axes)) and not inquiry.plan.distance:
        _doubt_plane(inquiry)
    if globe and is_great_circle(inquiry.plan.distance) and globe[0] is axes[0]:
        inquiry.plan = replace(inquiry.plan, axes=inquiry.plan.axes[::-1])


def propose_triangulation(points: PointList, inquiry: Inquiry) -> None:
    if inquiry.plan.points == "delaunay" and points.rows and len(points.rows[0]) == 3:
        in_space = offer(USUAL, "one in space", triangulate="space")
        in_plane = offer(POSSIBLE, "one of x and y alone", triangulate="plane")
        inquiry.choose("the Delaunay graph", [in_space, in_plane])
