"""Answers that name vertices and edges by their places: vectors, matrices and index arrays."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from planarcert.formats.answers.answer import Answer, Item, amount_of, is_number, is_row, item_of
from planarcert.formats.answers.shapes import shape_of
from planarcert.formats.meaning.terminals import Labels
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact

# The entries of a matrix that are not zero.
_Entries = dict[tuple[int, int], Exact]


def array_answer(value: Any, problem: str, instance: Instance) -> Answer | None:
    """Return None if the value is no array, and so can only be a list of edges."""
    if hasattr(value, "ndim"):
        if value.ndim not in (1, 2):
            raise InputError(f"an array of {value.ndim} dimensions is no answer")
        if value.ndim == 2:
            return _matrix(value, problem, instance)
        value = list(value.toarray() if hasattr(value, "toarray") else _plain(value))
    if not isinstance(value, list | tuple) or not value:
        return None
    if is_number(value[0]) or getattr(value[0], "ndim", None) == 0:
        return _vector([*map(amount_of, value)], problem, instance)
    height, width = len(value), len(value[0]) if _is_list(value[0]) else -1
    indices = instance.rows is not None and _are_indices(value, instance)
    if (
        not (indices and isinstance(value, tuple))
        and any(_layouts(instance, height, width))
        and all(_is_list(row) and len(row) == width and all(map(is_number, row)) for row in value)
    ):
        return _matrix(value, problem, instance, indices)
    return _assigned(value[0], value[1], instance) if indices else None


def _is_list(value: Any) -> bool:
    return isinstance(value, list) or (is_row(value) and getattr(value, "ndim", 0) == 1)


def _plain(array: Any) -> Any:
    """Python's own numbers are quicker to read, but would change how a short float prints."""
    return array if array.dtype.kind == "f" and array.dtype.itemsize != 8 else array.tolist()


def _sides(instance: Instance) -> tuple[list[int], list[int]]:
    rows = instance.rows or frozenset()
    return sorted(rows), [v for v in range(instance.graph.n) if v not in rows]


def _vector(amounts: list[Exact], problem: str, instance: Instance) -> Answer:
    m, flow = instance.graph.m, shape_of(problem).flow
    whole = all(type(x) is int for x in amounts)
    choices = len(amounts) == m and (flow or not whole or set(amounts) <= {0, 1})
    if instance.rows is not None and len(amounts) == len(instance.rows) and whole and not choices:
        rows = [i for i, j in enumerate(amounts) if j != -1]
        answer = _assigned(rows, [amounts[i] for i in rows], instance)
        return replace(answer, note="it was read as a column for each row")
    if flow and not instance.directed and len(amounts) == m:
        amounts = [max(x, 0) for x in amounts] + [max(-x, 0) for x in amounts]
    elif not (choices or (flow and not instance.directed and len(amounts) == 2 * m)):
        wanted = "an amount" if flow else "a 0 or 1"
        raise InputError(
            f"these {len(amounts):,} numbers are not {wanted} for each of the {m:,} edges"
        )
    note = "the amounts were taken in the order of the file or of G.edges"
    return Answer(amounts=amounts, note=note)


def _are_indices(value: Sequence[Any], instance: Instance) -> bool:
    """Tell scipy's (rows, cols) from a list of two pairs."""
    if len(value) != 2 or not all(is_row(x) and hasattr(x, "__len__") for x in value):
        return False
    if all(hasattr(x, "ndim") for x in value):
        return all(x.ndim == 1 and x.dtype.kind in "iu" for x in value)
    if not all(isinstance(x, int) or hasattr(x, "__index__") for row in value for x in row):
        return False
    if isinstance(value, tuple) and not isinstance(value[0], tuple):
        return True
    return len(value[0]) == len(value[1]) == instance.smaller_side() != 2


def _assigned(rows: Any, columns: Any, instance: Instance) -> Answer:
    if len(rows) != len(columns):
        raise InputError(f"there are {len(rows)} row indices, but {len(columns)} column indices")
    ends = []
    for what, indices, side in zip(
        ("row", "column"), (rows, columns), _sides(instance), strict=True
    ):
        if beyond := [i for i in indices if not 0 <= i < len(side)]:
            raise InputError(f"the {what} index {beyond[0]} is not from 0 to {len(side) - 1}")
        ends.append([side[i] for i in indices])
    return Answer(items=[*map(Item, *ends)], by_position=True)


def _layouts(
    instance: Instance, height: int, width: int
) -> Iterator[tuple[str, Sequence[int], Sequence[int]]]:
    """Yield the ways in which a matrix of this shape could list the vertices."""
    n = instance.graph.n
    if height == width == n:
        yield "a matrix in the order of the vertices", range(n), range(n)
        if set(labels := instance.labels or ()) == set(range(n)):
            ranked = sorted(range(n), key=labels.__getitem__)  # type: ignore[arg-type]
            yield "a matrix indexed by the labels", ranked, ranked
    if not 0 < height + width <= n:
        return
    if instance.rows is not None:
        splits = [_sides(instance)]
    else:
        demands = instance.demands or ()
        heads = {v for _, v in instance.graph.ends} if instance.directed else set()
        splits = [
            (
                [v for v, x in enumerate(demands) if x < 0],
                [v for v, x in enumerate(demands) if x > 0],
            ),
            ([v for v in range(n) if v not in heads], sorted(heads)),
        ]
    for rows, columns in splits:
        if (len(rows), len(columns)) == (height, width):
            yield "a matrix from one side to the other, each in its vertices' order", rows, columns


def _matrix(value: Any, problem: str, instance: Instance, indices: bool = False) -> Answer:
    """Of the possible readings, take the one that names only edges. Two such are an error."""
    flow, labels, frame = shape_of(problem).flow, Labels(instance), None
    if hasattr(value, "columns"):
        frame, value = value, value.to_numpy()
    height, width = getattr(value, "shape", None) or (len(value), len(value[0]))
    layouts = list(_layouts(instance, height, width))
    if frame is not None and height and width:
        rows = [labels.pair(name, frame.columns[0])[0] for name in frame.index]
        columns = [labels.pair(frame.index[0], name)[1] for name in frame.columns]
        if None not in rows and None not in columns:
            own: Any = "a matrix with the frame's labels", rows, columns
            # A frame that was given no labels counts from 0.
            bare = [*frame.index, *frame.columns] == [*range(height), *range(width)]
            layouts = [*layouts, own] if bare else [own]
    readings: list[Answer] = []
    if indices:
        with suppress(InputError):
            found = _assigned(value[0], value[1], instance)
            readings.append(replace(found, note="it was read as (rows, cols)"))
    if layouts and (entries := _entries(value)) is not None:
        for note, *sides in layouts:
            pairs = {(sides[0][i], sides[1][j]): x for (i, j), x in entries.items()}
            items = [Item(*pair, x) for pair, x in _once(pairs, flow).items()]
            readings.append(Answer(items=items, by_position=True, note=f"it was read as {note}"))
    floats = width == 2 and getattr(getattr(value, "dtype", None), "kind", "") == "f"
    if 2 + flow <= width <= 4 and not (hasattr(value, "tocoo") or (floats and readings)):
        with suppress(*[InputError] * bool(readings)):
            lines = _plain(value) if hasattr(value, "dtype") else value
            lines = lines if frame is None else frame.itertuples(index=False)
            listed = Answer(
                items=[item_of(x, flow) for x in lines], triples=not flow and width == 3
            )
            readings.append(
                replace(listed, note="it was read as one edge to a row" * bool(readings))
            )
    if not readings:
        raise InputError(
            f"a {height} by {width} array is neither a list of edges nor a matrix of numbers "
            f"for {instance.graph.n} vertices"
        )
    return readings[0] if len(readings) == 1 else _chosen(readings, problem, instance)


def _chosen(readings: list[Answer], problem: str, instance: Instance) -> Answer:
    """Outside assignments, rows that all name edges are taken as such."""
    shape, labels = shape_of(problem), Labels(instance)
    order: Any = tuple if shape.flow and instance.directed else frozenset
    edges = set(map(order, instance.graph.ends))
    fitting: dict[Any, Answer] = {}
    for reading in readings:
        items = reading.items
        pairs = [order(x[:2] if reading.by_position else labels.pair(*x[:2])) for x in items]
        if not edges.issuperset(pairs):
            continue
        repeats = shape.disjoint and len(set(pairs)) < len(pairs)
        if not (reading.by_position or repeats) and instance.rows is None:
            return reading
        amounts = [item.amount for item in items]
        if instance.rows is not None and not reading.by_position and _leaves_out(reading, instance):
            continue
        taken = [
            v
            for pair, x in zip(pairs, amounts, strict=True)
            for v in [*pair] * ((2 * x > 1) + (x >= 2))
        ]
        if not shape.disjoint or (reading.triples and not repeats) or len(set(taken)) == len(taken):
            fitting.setdefault(frozenset(zip(pairs, amounts, strict=True)), reading)
    if len(fitting) > 1:
        first, second, *_ = (x.note.removeprefix("it was read as ") for x in fitting.values())
        raise InputError(
            f"the answer could be {first} or {second}; give it as a dictionary {{(u, v): amount}}"
        )
    return next(iter(fitting.values()), readings[0])


def _leaves_out(reading: Answer, instance: Instance) -> bool:
    """Whether edges in rows are too few for an assignment, as those of a 0-1 matrix mostly are."""
    thirds = [item.key for item in reading.items] if reading.triples else []
    amounts = thirds if any(thirds) else [item.amount for item in reading.items]
    return sum(map(bool, amounts)) < instance.smaller_side()


def _entries(matrix: Any) -> _Entries | None:
    """Return None if the matrix does not hold numbers."""
    if hasattr(matrix, "tocoo"):
        sparse = matrix.tocoo(copy=True)
        sparse.sum_duplicates()
        rows, columns, values = sparse.row, sparse.col, sparse.data
    elif hasattr(matrix, "dtype") and matrix.dtype.kind in "biuf":
        rows, columns = (dense := matrix.__array__()).nonzero()
        values = dense[rows, columns]
    elif all(is_number(x) for row in matrix for x in row):
        cells = (((i, j), amount_of(x)) for i, row in enumerate(matrix) for j, x in enumerate(row))
        return {place: x for place, x in cells if x}
    else:
        return None
    places = zip(rows.tolist(), columns.tolist(), strict=True)
    return {place: amount_of(x) for place, x in zip(places, _plain(values), strict=True) if x}


def _once(pairs: _Entries, flow: bool) -> _Entries:
    """scipy's flows are antisymmetric, and the adjacency matrix of a matching is symmetric."""
    if any(pairs.get((v, u)) != (-x if flow else x) for (u, v), x in pairs.items()):
        return pairs
    return {(u, v): x for (u, v), x in pairs.items() if (x > 0 if flow else u <= v)}
