"""A list of edges: when a table is one, which columns are the ends, and whether they are sides."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, dropwhile, pairwise, takewhile

from planarcert.formats.meaning.fields import find, named
from planarcert.formats.options import EDGE_ROLES, ReadOptions
from planarcert.formats.proposing import shapes, words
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
from planarcert.formats.proposing.roles import names_direction
from planarcert.formats.proposing.suspicions import suspect_edges, suspect_rows
from planarcert.formats.tables.edges import is_dictionary
from planarcert.formats.tables.table import Column, Table, joint_title
from planarcert.model.errors import InputError

_Pair = tuple[Column, Column]


def offers(table: Table, columns: list[Column], plan: ReadOptions) -> Iterator[Offer]:
    if not plan.sized and (rank := _evidence(table, columns, plan)) is not None:
        yield offer(rank, "a list of edges", layout="edges")


def _evidence(table: Table, columns: list[Column], plan: ReadOptions) -> Rank | None:
    if table.counts and len(table.counts.cells) > 1:
        return DECLARED
    body = list(dropwhile(lambda x: x.heading == "" or _names_rows(x), columns))
    # The columns of a matrix may be called anything: u, v and w, or V1, V2 and V3.
    series = table.headed and len(body) > 2 and shapes.are_a_series(body)
    if (plan.weight or plan.capacity or plan.lower) and (not series or shapes.are_unnamed(body)):
        return NAMED
    series |= shapes.is_symmetric(body) or (plan.reads("rows") and shapes.are_unnamed(columns))
    costed = any(words.guess(x.name) == ("weight", words.OWN) for x in body)
    if not series and (costed or _named_pairs(columns)):
        return NAMED
    if len(free := _free(columns, plan)) < 2:
        return POSSIBLE
    first, second = free[:2]
    texts = [x for x in free if not shapes.holds_entries(x)]
    if (
        len(texts) > 1
        or any(x is second or not x.unique for x in texts)
        or _are_codes(first, second)
    ):
        return STRUCTURE
    if not series and any(words.is_quantity(x.name) for x in body):
        return STRUCTURE
    if plan.reads("rows") and not table.counts:
        return _among_costs(free)
    crowded = shapes.are_unnamed(free) and len(free) > 3
    measured = shapes.are_measurements(first, second) and not plan.is_flow
    return POSSIBLE if crowded or measured else USUAL


def _names_rows(column: Column) -> bool:
    return len(column.name) > 1 and words.names_things(column.name)


def _among_costs(columns: list[Column]) -> Rank | None:
    """For an assignment, two columns of whole numbers may name a row and a column."""
    height, width = len(columns[0].cells), len(columns)
    if not columns[0].numeric:
        # Names, the numbers of their partners, and costs.
        return POSSIBLE if width == 3 and shapes.is_consecutive(columns[1]) else None
    for first, second in pairwise(columns[: max(2, width - 1)]):
        if not (first.whole and second.whole and shapes.has_distinct_pairs(first, second)):
            continue
        recurring = not first.unique and not second.unique
        numbered = shapes.is_consecutive(first) and shapes.is_consecutive(second)
        if width > 3:
            connected = len(first.values) + len(second.values) <= height + 1
            if recurring and (connected or numbered or not shapes.are_unnamed(columns)):
                return POSSIBLE
            continue
        complete = height == len(first.values) * len(second.values)
        # A square is the shape of a matrix, so there it takes more to be a list.
        listed = height > width == 3 or (numbered and not shapes.are_unnamed(columns))
        if recurring and (complete or listed or (numbered and height > 3)):
            return STRUCTURE
        some_recur = height > width and not (first.unique and second.unique)
        costs_apart = width == 3 and (numbered or shapes.is_fractional(columns[2]))
        return POSSIBLE if recurring or some_recur or (costs_apart and height > 1) else None
    return None


def _are_codes(first: Column, second: Column) -> bool:
    """Seats 1a and 1b only look like numbers with units."""
    found = [re.fullmatch(r"\d+([A-Za-z]?)", x) for x in (*first.cells[:200], *second.cells[:200])]
    return all(found) and len({x[1] for x in found if x} - {""}) > 1


def name_columns(table: Table, columns: list[Column], inquiry: Inquiry) -> None:
    if not inquiry.plan.ends:
        found = [
            offer(
                rank,
                f"the {joint_title(*pair)}",
                ends=tuple(shapes.reference(x, table.columns) for x in pair),
            )
            for rank, pair in (_oriented(*x, inquiry.plan) for x in _pairs(columns, inquiry.plan))
        ]
        if not found:
            raise InputError(
                "the table has no two columns for an edge's ends, such as source and target"
            )
        inquiry.choose("the pair of ends", found, "it is not clear which columns are the ends")
    tail, head = (named(table.columns, name) for name in inquiry.plan.ends)
    suspect_rows(tail, head, inquiry)
    if inquiry.given.layout is None and not inquiry.plan.reads("rows"):
        inquiry.choose(
            f"a name in both {joint_title(tail, head)}", _sides(tail, head, columns, inquiry.plan)
        )
    if table.counts and table.counts.cells == [str(len(table.lines))]:
        _propose_one_count(table, len(tail.values | head.values), inquiry)
    if not (inquiry.given.layout or inquiry.given.ends or table.counts):
        suspect_edges(tail, head, inquiry)


def _named_pairs(columns: Sequence[Column]) -> list[_Pair]:
    headings = [x.heading or "" for x in columns[:100]]
    tails, heads = words.named_ends(headings) or words.named_sides(headings) or ([], [])
    return [(columns[i], columns[j]) for i in tails for j in heads]


def _free(columns: Sequence[Column], plan: ReadOptions) -> list[Column]:
    """Return the columns that have no other use: as a role, an index, a remark or an id."""
    chosen = [find(columns, name) for role in EDGE_ROLES if (name := getattr(plan, role))]

    def has_role(column: Column, sure: int) -> bool:
        role, doubt = words.guess(column.heading or "")
        own = doubt == words.OWN and len(column.name) > 1
        return role not in ("", "none", "degree") and doubt <= sure and (column.numeric or own)

    def is_index(column: Column) -> bool:
        return column is columns[0] and column.heading == "" and (column.unique or column.numeric)

    spare = [x for x in columns if x not in chosen and not names_direction(x.field(""))]
    spare = [x for x in spare if x.number < 3 or not is_dictionary(x.cells[0])]
    spare = [x for x in spare if not is_index(x) or (len(columns) == 3 and not columns[1].heading)]
    free = [x for x in spare if not has_role(x, words.SUGGESTED)]
    if len(free) < 2:
        free = [x for x in spare if not has_role(x, words.CONTAINED)]
    for column in free[::-1]:
        # `name` or `x` may well be an end, and is one if it comes first.
        timely = words.words(column.name)[-1:] in (["date"], ["year"], ["timestamp"])
        remark = timely or (words.is_remark(column.name) and column not in free[:2])
        shared = not column.numeric and any(
            shapes.overlap(column, x) for x in free if x is not column
        )
        if len(free) > 2 and (
            remark or (words.is_own_id(column.name) and column.unique and not shared)
        ):
            free.remove(column)
    return free


def _pairs(columns: list[Column], plan: ReadOptions) -> Iterator[tuple[Rank, _Pair]]:
    """The ends are named so, or are the first two free columns unless another pair fits better."""
    if known := _named_pairs(columns):
        yield from ((NAMED, pair) for pair in known)
        return
    free = _free(columns, plan)[:12]
    if len(free) < 2:
        return
    first, second = free[:2]
    yield USUAL, (first, second)
    # Columns that never repeat may be ids before the ends. A student beside two choices is none.
    ids = len(list(takewhile(lambda x: x.unique and not words.is_side(x.name), free)))
    neighbours = list(pairwise(free))[: ids + 1]
    texts = [x for x in free if not x.numeric]
    fitting = (
        [x for x in combinations(texts, 2) if shapes.overlap(*x) and free.index(x[0]) <= ids]
        or [x for x in neighbours if list(x) == texts]
        or [x for x in neighbours if _are_alike(x)]
    )
    if not fitting and first.heading and len(free) > 2 and not shapes.joins(first, second):
        fitting = [x for x in neighbours if x[0].whole and x[1].whole and shapes.joins(*x)]
    if fitting:
        yield STRUCTURE, fitting[0]
    if len(free) > 2:
        yield from _other_pairs(first, second, free[2], bool(fitting))


def _other_pairs(
    first: Column, second: Column, third: Column, settled: bool
) -> Iterator[tuple[Rank, _Pair]]:
    if len(second.values) == 1 and not second.numeric and len(first.cells) > 1:
        # As in `a -> b`, or `1 knows 2`.
        arrow = not any(map(str.isalnum, second.cells[0]))
        if arrow or shapes.overlap(first, third):
            yield STRUCTURE if arrow else POSSIBLE, (first, third)
    if first.heading is None:
        # An id would make loops, where the next two columns have none.
        possible = shapes.is_running(first.cells) and shapes.has_loops(first, second)
        possible = possible and third.whole and shapes.joins(second, third)
    else:
        possible = third.number == second.number + 1 and (third.whole or not third.numeric)
        apart = shapes.is_running(first.cells) or not shapes.overlap(first, second)
        possible = possible and apart and (first.unique or not third.numeric)
    if possible and not settled:
        yield POSSIBLE, (second, third)


def _oriented(rank: Rank, pair: _Pair, plan: ReadOptions) -> tuple[Rank, _Pair]:
    """Only a flow is turned round, so that other problems keep the numbering of their vertices."""
    backwards = plan.is_flow and words.is_backwards(pair[0].name, pair[1].name)
    return rank, (pair[1], pair[0]) if backwards else pair


def _are_alike(pair: _Pair) -> bool:
    """Headings such as `a` and `b`, or `team1` and `team2`, or `home_id` and `away_id`."""
    headings = [x.heading or "" for x in pair]
    backwards = [" ".join(reversed(words.words(x))) for x in headings]
    return all(len(x) == 1 for x in headings) or bool(words.stem(headings) or words.stem(backwards))


def _sides(tail: Column, head: Column, columns: list[Column], plan: ReadOptions) -> Iterator[Offer]:
    """Worker 1 and job 1 are two vertices, but from 1 and to 1 are one."""
    headings = [tail.heading or "", head.heading or ""]
    # Lanes with a supply and a demand on each row run from one kind of thing to another.
    lanes = plan.reads("demand") and {"supply", "demand"} <= {
        words.guess(x.name).role for x in columns
    }
    if words.named_ends(headings) and not (lanes and shapes.has_loops(tail, head)):
        return
    kinds, both = lanes or words.named_sides(headings), shapes.overlap(tail, head)
    loops = shapes.has_loops(tail, head)
    # Numbers are often given out once for each side. A word in both columns is one thing.
    if kinds and (not both or tail.numeric or loops):
        yield offer(NAMED, "two vertices", layout="sides")
    elif both:
        unlike = tail.heading and not _are_alike((tail, head))
        stacked = len(tail.cells) == len(tail.values) * len(head.values) and not plan.is_flow
        if (loops and (unlike or stacked)) or (kinds and not plan.is_flow):
            yield offer(USUAL, "one vertex", layout="edges")
            yield offer(POSSIBLE, "two vertices, one on each side", layout="sides")


def _propose_one_count(table: Table, vertices: int, inquiry: Inquiry) -> None:
    """A single number on top that equals the number of rows may count edges or vertices."""
    edges, line = len(table.lines), table.counts.line if table.counts else 0
    if vertices < edges and inquiry.given.counts is None:
        counting_edges = offer(POSSIBLE, "the number of edges", skip=line)
        counting_vertices = offer(
            POSSIBLE, "the number of vertices, with some on no edge", counts=1
        )
        why = f"line {line} could count the edges or the vertices"
        raise inquiry.undecided(why, [counting_edges, counting_vertices])
