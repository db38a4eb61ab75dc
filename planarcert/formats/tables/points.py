"""The layout `points`: a table with one point to a row."""

from planarcert.formats.guards import require_size, shown
from planarcert.formats.meaning.fields import named
from planarcert.formats.meaning.points import PointList
from planarcert.formats.meaning.values import numbers_of
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.table import Table, joint_title
from planarcert.model.errors import InputError
from planarcert.model.point_sets import is_great_circle


def table_points(table: Table, options: ReadOptions) -> PointList:
    """Read the columns in `axes` as coordinates, and the one in `labels` as the points' names."""
    require_size(len(table.lines))
    if options.weight is not None:
        raise InputError("the weights of points are their distances, so no column can be picked")
    if len(options.axes) not in (2, 3):
        raise InputError(
            f"a point has 2 or 3 coordinates, not {len(options.axes)}; "
            "name their columns x, y and z in a header, or with --axes"
        )
    if table.counts and table.counts.cells[0] != str(len(table.lines)):
        raise InputError(
            f"line {table.counts.line}: this promises {table.counts.cells[0]} points, "
            f"but the file has {len(table.lines)}"
        )
    axes = [named(table.columns, name) for name in options.axes]
    naming = None if options.labels is None else named(table.columns, options.labels)
    used = [*axes, naming] if naming else axes
    for column in used:
        if "" in column.cells:
            raise InputError(f"{table.place(column.cells.index(''))}: the {column.title} is empty")
    if naming and not naming.unique:
        seen: dict[str, int] = {}
        i = next(i for i, x in enumerate(naming.cells) if seen.setdefault(x, i) != i)
        raise InputError(f"{table.place(i)}: the point {shown(naming.cells[i])} is listed twice")
    meanings = ("latitude", "longitude") if is_great_circle(options.distance) else "xyz"
    if len(axes) > len(meanings):
        raise InputError("a point on the globe has a latitude and a longitude, and no third axis")
    coordinates = [
        numbers_of(x.field(table.delimiter), meaning, table.place, options)
        for meaning, x in zip(meanings, axes, strict=False)
    ]
    roles = {"coordinates": joint_title(*axes)}
    if is_great_circle(options.distance):
        roles = {meaning: x.title for meaning, x in zip(meanings, axes, strict=True)}
    return PointList(
        list(zip(*coordinates, strict=True)),
        list(naming.cells) if naming else None,
        roles=roles | {"weight": "their distances"},
        unused=[*(x.title for x in table.columns if x not in used), *table.unused()],
    )
