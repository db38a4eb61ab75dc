"""The dual's inequality for all pairs of a point set, proved without listing the pairs.

docs/points.md gives the argument, under "What the checker does".
"""

from functools import reduce
from operator import itemgetter, sub
from typing import Any, NamedTuple

from planarcert.model.instance import Instance
from planarcert.model.numbers import to_text
from planarcert.model.points import GREAT_CIRCLE, PointSet
from planarcert.verify.certificates.fields import Rejected, integers, record
from planarcert.verify.certificates.odd_sets import OddSetDual


class Cell(NamedTuple):
    """A node of a k-d tree: some of the points, with bounds that hold for all of them."""

    # One of the points.
    point: int
    # The corners of the smallest box that holds them.
    low: tuple[int, ...]
    high: tuple[int, ...]
    # The largest of their loads.
    most_load: int
    # The smallest set of the dual that holds them all.
    common_set: int
    # The places of its two halves in the list of cells. A single point has none.
    halves: tuple[int, ...]
    # The widest side of the box, then the number of points. Of two cells the larger is halved.
    extent: tuple[int, int]


def stated_distances(points: PointSet, given: dict[str, Any]) -> str:
    """Require that a certificate's `given` fits the point set, and return the distances in words.

    It is empty if the distances are whole numbers in the plane, or if the pairs were listed.
    """
    on_globe = points.kind == GREAT_CIRCLE
    if given != {}:
        if ("distance" in given) != on_globe:
            raise Rejected(f"the certificate is {'not ' * on_globe}for great-circle distances")
        stated, *distance = record(given, "given", "digits", *["distance"] * on_globe)
        if on_globe and distance != [GREAT_CIRCLE]:
            raise Rejected(f"the distance in given must be {GREAT_CIRCLE}")
        [digits] = integers([stated], "digits")
        if digits != points.digits:
            raise Rejected(f"the certificate is for distances of {to_text(digits)} digits")
    if on_globe:
        return f" with great-circle distances in kilometres rounded to {points.digits} decimals"
    return f" with distances rounded to {points.digits} decimals" if given else ""


def require_every_pair(
    instance: Instance,
    points: PointSet,
    dual: OddSetDual,
    load: list[int],
    scale: int | None = None,
) -> None:
    """Require load(u) + load(v) - 2 (z of the sets that hold both) <= distance(u, v) of all pairs.

    The left side is `scale` times the true one. By default that is the dual's own scale.

    One test covers all pairs across two cells. It takes the largest load of each cell, only the
    sets that hold both cells whole, and a lower bound on the distance between the boxes. No z is
    negative, so the test is at least as strict as that of any such pair. If it fails, the larger
    cell is halved, and two single points are tested with their own distance.
    """
    cells, unit, scale = _tree(points, dual, load), 10**points.digits, scale or dual.scale
    # Each pair of points lies across the two halves of exactly one cell.
    untested = [cell.halves for cell in cells if cell.halves]
    while untested:
        i, j = untested.pop()
        a, b = cells[i], cells[j]
        shared = dual.above[dual.least_common(a.common_set, b.common_set)]
        needed = (a.most_load + b.most_load - 2 * shared) * unit
        if not a.halves and not b.halves:
            if needed > points.units(a.point, b.point) * scale:
                u, v = instance.label(a.point), instance.label(b.point)
                raise Rejected(f"the duals exceed the distance of the points {u} and {v}")
            continue
        # On each of up to three axes, the gap between the boxes, which is 0 where they overlap.
        gaps = list(map(max, map(sub, a.low, b.high), map(sub, b.low, a.high), (0, 0, 0)))
        if needed > points.least_units(gaps) * scale:
            # A cell of several points has a larger extent than a single point, so it has halves.
            (first, second), other = (a.halves, j) if a.extent > b.extent else (b.halves, i)
            untested += (first, other), (second, other)


def _tree(points: PointSet, dual: OddSetDual, load: list[int]) -> list[Cell]:
    """Return all cells. Each is halved along the widest side of its box, down to single points."""
    rows, axes = points.coordinates, list(zip(*points.coordinates, strict=True))
    cells = []
    # Cell i is made from groups[i]. The loop also visits the groups that it appends.
    groups = [tuple(range(len(load)))] if load else []
    for members in groups:
        if len(members) == 1:
            [v] = members
            cells.append(Cell(v, rows[v], rows[v], load[v], dual.innermost[v], (), (0, 1)))
            continue
        # Returns the members' entries of a list that has one for each point.
        of_members = itemgetter(*members)
        columns = list(map(of_members, axes))
        low, high = tuple(map(min, columns)), tuple(map(max, columns))
        sides = list(map(sub, high, low))
        most_load = max(of_members(load))
        common_set = reduce(dual.least_common, set(of_members(dual.innermost)))
        row = tuple(sorted(members, key=axes[sides.index(max(sides))].__getitem__))
        halves, middle = (len(groups), len(groups) + 1), len(row) // 2
        groups += row[:middle], row[middle:]
        extent = max(sides), len(row)
        cells.append(Cell(row[0], low, high, most_load, common_set, halves, extent))
    return cells
