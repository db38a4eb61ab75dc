"""A matrix: when a table is one, which column names its rows, and which cells are no entries."""

from collections.abc import Iterator, Sequence

from planarcert.formats.meaning.fields import find, is_ignored, is_same_name
from planarcert.formats.meaning.matrices import Matrix
from planarcert.formats.numerals import rough
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing import shapes, words
from planarcert.formats.proposing.dialect import propose_decimal_mark
from planarcert.formats.proposing.ranking import (
    DECLARED,
    NAMED,
    POSSIBLE,
    STRUCTURE,
    USUAL,
    Inquiry,
    Offer,
    Rank,
    offer,
)
from planarcert.formats.tables.cells import GAPS, MEASURE, is_numeric
from planarcert.formats.tables.table import Column, Table

_SIDED, _ADJACENCY = "a matrix of rows against columns", "an adjacency matrix"
_AMOUNTS = ("supply", "demand", "capacity")


def _parts(table: Table, plan: ReadOptions) -> tuple[Column | None, list[Column], list[Column]]:
    """Return the column that names the rows, those that only describe them, and the entries."""

    def describes(column: Column) -> bool:
        if not shapes.holds_entries(column):
            return True
        if column.heading is None or column.number > 2 or (plan.labels and column.number > 1):
            return False
        rest = table.columns[column.number :]
        odd = (
            len(rest) > 1 and shapes.are_a_series(rest) and not shapes.are_a_series([column, *rest])
        )
        known = column.heading == "" or words.is_own_id(column.name)
        if column.number == 1 and not known:
            known = odd or (words.names_things(column.name) and len(column.name) > 1)
            known = known or set(column.cells[: len(rest) + 1]) == {x.name for x in rest}
        return known and column.unique

    chosen = None if plan.labels is None else find(table.columns, plan.labels)
    labels = [x for x in table.columns if x is chosen or describes(x)]
    body = [x for x in table.columns if x not in labels and not is_ignored(x, plan)]
    # Words name the rows better than numbers do.
    naming = chosen or next(iter([x for x in labels if not x.numeric and x.unique] or labels), None)
    return naming, [x for x in labels if x is not naming and not is_ignored(x, plan)], body


def offers(table: Table, columns: list[Column], plan: ReadOptions) -> Iterator[Offer]:
    naming, remarks, body = _parts(table, plan)
    described = all(x.heading == "" or words.guess(x.name).role == "none" for x in remarks)
    # A count above a matrix is that of its rows, which have names and are about as many as columns.
    counted = table.counts and table.counts.cells == [str(len(table.lines))]
    if table.counts and not (counted and naming and len(table.lines) - len(body) in (0, 1)):
        return
    if not described or len(body) < (1 if plan.sized else 2):
        return
    # A name that repeats is a slip in a matrix with an empty corner, and elsewhere marks a list.
    if naming and not naming.unique and not (naming.heading == "" and plan.reads("rows")):
        return
    if rank := _tableau(naming, body, plan):
        yield offer(rank, "a transportation tableau", layout="tableau")
    elif not plan.reads("rows") and (rank := _triangle(naming, body)):
        yield offer(rank, "a triangle of distances", layout="triangle")
    elif naming and naming.values == {x.name for x in body}:
        # pandas gives a list of three edges the same numbers on both axes.
        listed = naming.numeric and len(body) == 3 and shapes.joins(*body[:2])
        if listed and not plan.reads("rows") and not shapes.is_hollow(body):
            yield offer(POSSIBLE, _SIDED, layout="matrix")
        else:
            # Whether these are two sides or one is then asked of the matrix itself.
            yield offer(USUAL if listed else DECLARED, "a matrix", layout="matrix")
    elif plan.reads("rows"):
        yield offer(min(_two_sides(naming, body, plan) or USUAL, USUAL), _SIDED, layout="matrix")
    else:
        rank = _two_sides(naming, body, plan)
        if shapes.is_symmetric(body) or _is_half(body):
            yield offer(min(rank or STRUCTURE, STRUCTURE), _ADJACENCY, layout="adjacency")
            rank = rank if naming and naming.heading is not None else None
        elif naming and not naming.numeric and naming.values & {x.name for x in body}:
            yield offer(
                STRUCTURE if rank is NAMED else POSSIBLE,
                "distances between the vertices so named",
                layout="triangle",
            )
        elif len(body) == len(body[0].cells) > 3 and shapes.are_unnamed(body):
            yield offer(POSSIBLE, _ADJACENCY, layout="adjacency")
        if rank:
            yield offer(rank, _SIDED, layout="matrix")


def _two_sides(naming: Column | None, body: list[Column], plan: ReadOptions) -> Rank | None:
    """Return the evidence for rows against columns, if there is any."""
    if plan.sized or plan.labels:
        return NAMED
    first, second, last = body[0], body[1], body[-1].cells[0]
    could_be_ends = first.whole and second.whole
    if could_be_ends and MEASURE.fullmatch(last) and not is_numeric(last):
        # Only the last column has a unit.
        return None
    if naming is None or naming.numeric:
        return _among_numbers(naming, body, plan)
    # Words name the rows. They could also be the ids of edges, one end of each, or points.
    if naming.number > first.number:
        return POSSIBLE if naming.heading is not None and len(body) > 2 else None
    side, square = words.is_side(naming.name), len(body) == len(first.cells)
    if naming.heading == "" or _is_series(body) or (side and len(body) > 2):
        return NAMED
    if first.whole and len(body) == 2:
        return None if shapes.is_consecutive(first) and not square else POSSIBLE
    dated = words.is_remark(naming.name) and not words.names_things(naming.name)
    if could_be_ends and (dated or (words.is_own_id(naming.name) and not square)):
        return POSSIBLE
    return STRUCTURE if side or square or len(body) > 3 else POSSIBLE


def _is_series(body: list[Column]) -> bool:
    return shapes.are_a_series(body) and not shapes.are_unnamed(body)


def _among_numbers(naming: Column | None, body: list[Column], plan: ReadOptions) -> Rank | None:
    """Nothing but numbers: a square or a wide table may be a matrix, unless it starts with ends."""
    first, second, wide = body[0], body[1], len(body) > 3
    if naming and _is_series(body) and (len(body) > 2 or not (first.whole and second.whole)):
        return NAMED
    if len(body) == len(first.cells) and not plan.is_flow:
        # So few rows often have small numbers in a run, so here that is no sign of vertices.
        connected = len(first.values | second.values) <= len(body) + 1
        joined = connected and shapes.joins(first, second)
    else:
        joined = not (wide or (_is_series(body) and len(body) > 2)) or shapes.joins(first, second)
    return POSSIBLE if not joined or (wide and shapes.are_unnamed(body)) else None


def _is_blank(cell: str) -> bool:
    return cell.lower() in GAPS


def _is_half(body: list[Column]) -> bool:
    """Whether one side of the diagonal is empty, and the diagonal itself is empty or zero."""
    cells = [x.cells for x in body]
    if len(cells[0]) - len(cells) not in (0, 1) or len(cells[0]) < 3:
        return False
    return shapes.is_hollow(body) and not any(x for j, own in enumerate(cells) for x in own[:j])


def _triangle(naming: Column | None, body: list[Column]) -> Rank | None:
    """One half is empty, and the rows are not just the columns' vertices, so no diagonal shows."""
    height = len(body[0].cells)
    if len(body) - height not in (0, 1):
        return None
    filled = [(i, j) for j, x in enumerate(body) for i, y in enumerate(x.cells) if not _is_blank(y)]
    if not (all(i >= j for i, j in filled) or all(i <= j for i, j in filled)):
        return None
    if naming and body[0].heading is not None:
        shared = len(naming.values & {x.name for x in body})
        return NAMED if 0 < shared == len(body) - 1 else None
    # Without names, the empty cells must be just that, and the first entry of each row no zero.
    ragged = height > 2 and not (body[height - 1].cells[0] and body[0].cells[-1])
    full = len(filled) == height * (height + 1) // 2
    return STRUCTURE if ragged and full and not shapes.is_hollow(body[:height]) else None


def _tableau(naming: Column | None, body: list[Column], plan: ReadOptions) -> Rank | None:
    """A last column and a last row of amounts, which are so named or meet in an empty cell."""
    if not plan.reads("demand") or plan.nodes or len(body[0].cells) < 2:
        return None
    column, row = body[-1].cells, [x.cells[-1] for x in body]
    if not all(rough(x) is not None for x in (*column[:-1], *row[:-1])):
        return None
    names = body[-1].name, naming.cells[-1] if naming else ""
    if all(words.guess(x).role in _AMOUNTS for x in names):
        return NAMED
    balanced = shapes.adds_up(row[-1], row[:-1]) and shapes.adds_up(row[-1], column[:-1])
    same = naming is not None and naming.values == {x.name for x in body}
    cornered = naming is not None and naming.heading is not None
    if (_is_blank(row[-1]) or balanced) and not same:
        return NAMED if cornered else STRUCTURE
    return None


def name_columns(table: Table, inquiry: Inquiry) -> None:
    naming, remarks, body = _parts(table, inquiry.plan)
    taken = naming.cells if naming else ()

    def without(column: Column) -> dict[str, tuple[str, ...]]:
        return {"ignore": (shapes.reference(column, table.columns, taken),)}

    if naming:
        inquiry.set(labels=shapes.reference(naming, table.columns))
    for column in remarks:
        inquiry.set(**without(column))
    if inquiry.plan.layout == "tableau" and body:
        if words.guess(body[-1].name).role == "demand" and not inquiry.plan.supply:
            inquiry.set(demand=body[-1].name)
    elif body:
        _require_no_amounts(naming, body, inquiry)
        entries = offer(USUAL, "entries", layout=inquiry.plan.layout)
        if rank := _summary(body, inquiry):
            left_out = offer(rank, "a summary of the others", **without(body[-1]))
            inquiry.choose(f"the {body[-1].title}", [left_out, entries])
        if not naming and not inquiry.given.layout and (rank := _index(body)):
            left_out = offer(rank, "the numbers of the rows", **without(body[0]))
            inquiry.choose(f"the {body[0].title}", [left_out, entries])
    propose_decimal_mark([x.cells for x in body], table.delimiter, table.place, inquiry)
    if len(table.lines) == 1 and not inquiry.given.layout:
        inquiry.doubt("the matrix has only one row", {}, {"layout": inquiry.plan.layout})


def _require_no_amounts(naming: Column | None, body: list[Column], inquiry: Inquiry) -> None:
    """Supplies and demands are no costs, and leaving them out asks another question."""
    names = [*(x.name for x in body), *(naming.cells if naming else ())]
    amounts = [x for x in names if words.guess(x) in [(role, words.OWN) for role in _AMOUNTS]]
    amounts = [x for x in amounts if not any(is_same_name(x, y) for y in inquiry.plan.ignore)]
    if amounts:
        left_out = offer(POSSIBLE, "the costs alone, without those amounts", ignore=tuple(amounts))
        why = (
            f"{' and '.join(map(repr, amounts))} would be read as costs; min-cost-flow reads a "
            "tableau, with supplies in its last column and demands in its last row"
        )
        tableau = offer(POSSIBLE, "such a tableau", layout="tableau")
        raise inquiry.undecided(
            why, [tableau if inquiry.plan.reads("demand") and not inquiry.plan.nodes else left_out]
        )


def _summary(body: Sequence[Column], inquiry: Inquiry) -> Rank | None:
    """Return the evidence that the last column is each row's total, least or greatest entry."""
    *parts, last = body
    rows = [(x, [y.cells[i] for y in parts]) for i, x in enumerate(last.cells[:1000])]
    named = words.is_total(last.name) and bool(parts)
    sums = bool(parts) and all(shapes.adds_up(*row) for row in rows)
    extreme = len(parts) > 1 and shapes.are_extremes(rows)
    if (named and sums) or (extreme and words.is_extreme(last.name)):
        return NAMED
    if inquiry.given.layout:
        return None
    # A square matrix has no column to spare.
    spare = len(parts) > 1 and len(rows) > 1 and len(body) != len(last.cells)
    return STRUCTURE if named else POSSIBLE if spare and (sums or extreme) else None


def _index(body: Sequence[Column]) -> Rank | None:
    """Return the evidence that the first column numbers the rows."""
    first, height = body[0], len(body[0].cells)
    if len(body) < 3 or height < 2 or not shapes.is_increasing(first.cells, by_one=True):
        return None
    square_without = len(body) - 1 == height
    steps = first.cells[0] == "0" or len(first.cells) > 2
    if steps and (square_without or (first.heading and not shapes.are_a_series(body))):
        return STRUCTURE
    counts = shapes.is_running(first.cells) and len(body) != height
    return POSSIBLE if counts else None


def propose_meaning(matrix: Matrix, inquiry: Inquiry) -> None:
    """Decide whether rows and columns are the same vertices, and what a zero is."""
    if inquiry.given.layout is None and inquiry.plan.layout in (None, "matrix"):
        inquiry.choose("the matrix", _kinds(matrix, inquiry.plan))
    elif inquiry.plan.layout in ("edges", "sides", "points"):
        # A format that holds only matrices has no other layout.
        kinds = _kinds(matrix, inquiry.plan)
        inquiry.set(
            **{"layout": "matrix"} if inquiry.plan.layout == "sides" else next(kinds).settings
        )
    plan = inquiry.plan
    sided = plan.layout not in ("adjacency", "triangle")
    if plan.zeros or not matrix.dense or (sided and plan.reads("rows")):
        return
    if any(
        x == 0 and (sided or i != j) for (i, j), x in zip(matrix.places, matrix.values, strict=True)
    ):
        costs = matrix.zeros == "edges" or (
            matrix.zeros == "costs" and sided and plan.reads("weight")
        )
        # Among zeros and ones, a one marks an edge.
        marks = all(x in (0, 1) for x in matrix.values) and plan.layout != "tableau"
        inquiry.set(zeros="edges" if costs and not marks else "absent")
        if not marks:
            meaning = (
                "an edge; --zeros absent makes it none"
                if costs
                else "no edge; --zeros edges makes it one"
            )
            plan.note(f"a zero is read as {meaning}")


def _kinds(matrix: Matrix, plan: ReadOptions) -> Iterator[Offer]:
    """A square matrix with the same names on both axes is a graph's, if it looks like one."""
    if plan.reads("rows") or list(matrix.rows) != list(matrix.columns):
        yield offer(DECLARED, _SIDED, layout="matrix")
        return
    yield offer(USUAL, _ADJACENCY, layout="adjacency")
    if plan.reads("capacity") or matrix.half:
        return
    entries = [
        (x, y)
        for x, y in zip(matrix.places, matrix.values, strict=True)
        if y != 0 or not matrix.dense
    ]
    values = {(i, j): x for (i, j), x in entries if i != j}
    loops = len(entries) - len(values)
    # Half of an adjacency matrix has next to nothing on its diagonal.
    triangular = len({i < j for i, j in values}) < 2 and 2 * loops <= len(matrix.rows)
    if not triangular and any(values.get((j, i)) != x for (i, j), x in values.items()):
        costs = matrix.dense and 2 * loops > len(matrix.rows)
        yield offer(STRUCTURE if costs else POSSIBLE, _SIDED, layout="matrix")
