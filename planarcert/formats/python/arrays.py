"""A caller's matrix: lists, arrays, sparse matrices, data frames and mappings."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Sized
from dataclasses import replace
from itertools import chain
from math import inf
from numbers import Number
from typing import Any

from planarcert.formats.guards import located, require_size, shown
from planarcert.formats.meaning.matrices import EveryPlace, Matrix
from planarcert.formats.numerals import exact, exact_column
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing.words import is_total
from planarcert.formats.python.frames import from_frame, is_frame, lists_pairs, plain, read_form
from planarcert.formats.python.graphs import EdgeName, EdgeNames
from planarcert.formats.python.tableaus import note_amounts
from planarcert.formats.tables.cells import is_entry
from planarcert.model.errors import InputError, LimitError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe


def from_matrix(given: Any, options: ReadOptions) -> tuple[Instance, Sequence[EdgeName]]:
    """Return the instance, and for each edge the caller's names for its ends.

    For an assignment a matrix joins rows to columns. For another problem it is read as a Matrix
    Market file would be, and a data frame as a table would be.
    """
    if getattr(getattr(given, "index", None), "nlevels", 1) == 2 and given.shape[1:] in ((), (1,)):
        # A stacked matrix has one number for each pair of its index.
        stacked = given.iloc[:, 0] if is_frame(given) else given
        given = dict(zip(stacked.index, plain(stacked.to_numpy()), strict=True))
        if len(given) < len(stacked):
            raise InputError("a pair of the index is listed twice")
    if is_frame(given) and (not options.reads("rows") or lists_pairs(given, options)):
        instance, own = from_frame(given, options)
    else:
        if options.weight not in ("weight", None):
            raise InputError(f"a matrix has no attribute {shown(options.weight)}")
        matrix = _with_exact_entries(_matrix(given, options), options)
        instance, own = read_form(matrix, options), [*matrix.rows, *matrix.columns]
    # A flow names its vertices one by one, so those of two sides must keep distinct names.
    as_labelled = instance.rows is None or (options.is_flow and not options.sided)
    return instance, EdgeNames((instance.labels or ()) if as_labelled else own, instance.graph.ends)


def _with_exact_entries(matrix: Matrix, options: ReadOptions) -> Matrix:
    """An infinite cost is no edge, and an infinite capacity is unlimited."""
    require_size(max(len(matrix.rows), len(matrix.columns)), len(matrix.values))
    kinds = set(map(type, matrix.values))
    if kinds <= {int}:
        return matrix
    if not kinds <= {int, float}:
        matrix = replace(matrix, values=list(map(_comparable, matrix.values)))
    # scipy forbids by the infinity that it would never choose, which is -inf for a maximum.
    forbidding = (inf, -inf) if describe(options.problem).sign < 0 else (inf,)
    if options.main_role == "capacity":
        finite = _exact(matrix.where([x != inf for x in matrix.values]))
        numbers = iter(finite)
        return replace(matrix, values=[None if x == inf else next(numbers) for x in matrix.values])
    if any(x in matrix.values for x in forbidding):
        matrix = replace(matrix.where([x not in forbidding for x in matrix.values]), zeros="edges")
    return replace(matrix, values=_exact(matrix))


def _comparable(value: Any) -> Any:
    """An array or pandas' NA cannot even be compared with inf. As text, each is refused by name."""
    if isinstance(value, Number) or getattr(value, "shape", None) == ():
        return value
    return {"inf": inf, "-inf": -inf}.get(str(value).lower(), str(value))


def _exact(matrix: Matrix) -> Sequence[Any]:
    try:
        return exact_column(matrix.values)
    except (InputError, LimitError):
        pass
    numbers = []
    for (i, j), value in zip(matrix.places, matrix.values, strict=True):
        try:
            numbers.append(exact(value))
        except InputError as error:
            place = f"row {shown(matrix.rows[i])}, column {shown(matrix.columns[j])}"
            raise located(place, InputError(f"{error}; inf forbids a pair")) from None
    return numbers


def _full(rows: Sequence[Hashable], columns: Sequence[Hashable], values: list[Any]) -> Matrix:
    return Matrix(rows, columns, EveryPlace(len(rows), len(columns)), values, "costs")


def _matrix(given: Any, options: ReadOptions) -> Matrix:
    if hasattr(given, "tocsr"):
        return _sparse(given, options)
    if is_frame(given):
        require_size(sum(given.shape), given.size)
        for kind, labels in (("row", given.index), ("column", given.columns)):
            if not labels.is_unique:
                raise InputError(
                    f"the {kind} {shown(labels[labels.duplicated()][0])} is named twice"
                )
            if len(labels) > 2 and is_total(str(labels[-1])) and labels[-1] != "all":
                raise InputError(
                    f"the {kind} {shown(labels[-1])} seems to be no part of the matrix; "
                    "drop it, or else rename it"
                )
        note_amounts(given, options)
        # Column by column, so that an integer never passes through a float.
        columns = [plain(given.iloc[:, j].to_numpy()) for j in range(len(given.columns))]
        values = list(chain.from_iterable(zip(*columns, strict=True)))
        return _full(list(given.index), list(given.columns), values)
    if isinstance(given, Mapping):
        return _paired(_mapped(given))
    if hasattr(given, "__array__"):
        import numpy as np

        array = given if isinstance(given, np.ma.MaskedArray) else np.asarray(given)
        if array.ndim != 2:
            raise InputError(f"a matrix has 2 dimensions, not {array.ndim}")
        require_size(sum(array.shape), array.size)
        values = plain(np.asarray(array).ravel())
        for e in np.flatnonzero(np.ma.getmask(array)).tolist():
            values[e] = inf
        return _full(range(array.shape[0]), range(array.shape[1]), values)
    return _listed(given, options)


def _sparse(given: Any, options: ReadOptions) -> Matrix:
    """The stored entries are the edges, row by row. Of a symmetric matrix, those with i >= j."""
    import numpy as np

    if len(given.shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, not {len(given.shape)}")
    height, width = given.shape
    require_size(height if height == width else height + width, given.nnz)
    matrix = given.tocsr(copy=True)
    matrix.sum_duplicates()
    if not matrix.data.all():
        options.note("a stored zero is an edge of weight 0; eliminate_zeros() would remove it")
    half = height == width and not (options.is_flow or options.reads("rows"))
    if half:
        turned = matrix.T.tocsr()
        parts = ("indptr", "indices", "data")
        half = all(np.array_equal(getattr(matrix, x), getattr(turned, x)) for x in parts)
    entries = matrix.tocoo()
    kept = entries.row >= entries.col if half else slice(None)
    # All edges at a vertex share one integer object, which halves their memory.
    vertices = np.arange(max(height, width)).astype(object)
    ends = (vertices[x[kept]].tolist() for x in (entries.row, entries.col))
    places = tuple(zip(*ends, strict=True))
    return Matrix(
        range(height), range(width), places, plain(entries.data[kept]), dense=False, half=half
    )


def _listed(given: Any, options: ReadOptions) -> Matrix:
    if not _is_row(given):
        raise InputError(f"a matrix or a networkx graph is needed, not {type(given).__name__}")
    rows = []
    for i, row in enumerate(given):
        if not _is_row(row):
            raise InputError(f"row {i} is {shown(row)}, not a list of costs")
        if i == 0 and isinstance(given, Sized) and isinstance(row, Sized) and len(row) != 3:
            require_size(0, len(given) * len(row))
        rows.append(plain(row) if hasattr(row, "flags") else list(row))
        if len(rows[i]) != len(rows[0]):
            raise InputError(f"row {i} has {len(rows[i])} entries, but row 0 has {len(rows[0])}")
    # A cost is no name, so these are triples (row, column, cost).
    if rows and len(rows[0]) == 3 and any(all(_is_name(row[i]) for row in rows) for i in (0, 1)):
        if not any(_is_name(row[1]) for row in rows) and len({row[0] for row in rows}) == len(rows):
            options.note("each row is read as (row, column, cost); a matrix has no names in it")
        return _paired(rows)
    width = len(rows[0]) if rows else 0
    if width == 3 and len(rows) > 3 and all(type(x) is int for row in rows for x in row[:2]):
        pairs = {(row[0], row[1]) for row in rows}
        if len(pairs) == len(rows) > max(max(map(max, pairs)), len({u for u, _ in pairs})):
            options.note("this is read as a matrix; give {(row, column): cost} if it lists pairs")
    return _full(range(len(rows)), range(width), list(chain.from_iterable(rows)))


def _is_row(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | set)


def _is_name(value: Any) -> bool:
    return isinstance(value, tuple) or (isinstance(value, str) and not is_entry(value))


def _mapped(given: Mapping[Any, Any]) -> list[tuple[Any, Any, Any]]:
    """{row: {column: cost}}, or {(row, column): cost}."""
    triples: list[tuple[Any, Any, Any]] = []
    for key, value in given.items():
        if isinstance(value, Mapping):
            # A row with no pair is still a row.
            triples += [(key, column, x) for column, x in value.items()] or [(key, _NONE, inf)]
        elif isinstance(key, tuple) and len(key) == 2:
            triples.append((key[0], key[1], value))
        else:
            raise InputError("a mapping must be {row: {column: cost}} or {(row, column): cost}")
    return triples


_NONE = object()


def _paired(triples: Sequence[Sequence[Any]]) -> Matrix:
    rows = {x: i for i, x in enumerate(dict.fromkeys(x[0] for x in triples))}
    triples = [x for x in triples if x[1] is not _NONE]
    columns = {x: j for j, x in enumerate(dict.fromkeys(x[1] for x in triples))}
    ends = [(rows[x[0]], columns[x[1]]) for x in triples]
    return Matrix(list(rows), list(columns), ends, [x[2] for x in triples], dense=False)
