"""The layouts `matrix`, `adjacency`, `triangle` and `tableau`: every cell is an entry."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace

from planarcert.formats.guards import located, require_size, shown
from planarcert.formats.meaning.fields import is_ignored, is_same_name, named
from planarcert.formats.meaning.matrices import Matrix
from planarcert.formats.meaning.records import Field
from planarcert.formats.numerals import exact_column, exact_or_unlimited, parse_number
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.cells import GAPS, UNLIMITED
from planarcert.formats.tables.decimal_marks import plain_cells
from planarcert.formats.tables.formulas import from_text
from planarcert.formats.tables.table import Column, Table
from planarcert.formats.tables.units import without_unit
from planarcert.model.errors import InputError, LimitError
from planarcert.model.problems import describe


def table_matrix(table: Table, options: ReadOptions) -> Matrix:
    """Read every column but `labels` and the ignored ones. `ignore` may also name a row."""
    if options.weight or options.capacity or options.lower:
        raise InputError("every entry of a matrix is read, so no column can be picked")
    # Cells are looked up by their row here.
    table = replace(table, columns=[replace(x, items=list(x.items)) for x in table.columns])
    naming = None if options.labels is None else named(table.columns, options.labels)
    left = [x for x in table.columns if x is not naming and is_ignored(x, options)]
    body = [x for x in table.columns if x is not naming and x not in left]
    kept = list(range(len(table.lines)))
    if naming and options.ignore:
        kept = [
            i for i in kept if not any(is_same_name(naming.cells[i], x) for x in options.ignore)
        ]
    if table.counts and table.counts.cells != [str(len(table.lines))]:
        raise InputError(f"line {table.counts.line}: this is not the number of the matrix's rows")
    margins = []
    if options.layout == "tableau":
        if len(kept) < 2 or len(body) < 2:
            raise InputError("a tableau needs costs, a last column and a last row")
        margins = _margins(table, naming, body, kept, options)
        body, kept = body[:-1], kept[:-1]
    require_size(len(kept) + len(body), len(kept) * len(body))
    rows = _names([naming.cells[i] for i in kept], "row") if naming else None
    columns = _names([x.name for x in body], "column") if table.headed else None
    if rows and columns and set(rows) == set(columns):
        by_name = dict(zip(columns, body, strict=True))
        body, columns = [by_name[name] for name in rows], rows
    matrix = _entries(table, body, kept, options)
    matrix.rows = rows or range(1, len(kept) + 1)
    matrix.columns = columns or range(1, len(body) + 1)
    matrix.margins, matrix.unused = margins, [*(x.title for x in left), *table.unused()]
    return _with_diagonal(matrix, options) if options.layout == "triangle" else matrix


def _names(labels: list[str], kind: str) -> Sequence[Hashable]:
    if "" in labels:
        raise InputError(f"a {kind} of the matrix has no name")
    if len(set(labels)) < len(labels):
        [(twice, _)] = Counter(labels).most_common(1)
        raise InputError(f"two {kind}s of the matrix are named {shown(twice)}")
    return from_text(labels)


def _margins(
    table: Table, naming: Column | None, body: list[Column], kept: list[int], options: ReadOptions
) -> list[Field]:
    """The last column holds supplies and the last row demands, unless `demand` names the column."""
    *above, last = kept
    row_title = f"row {shown(naming.cells[last])}" if naming else table.place(last)
    margins = [
        ([body[-1].cells[i] for i in above], body[-1].title),
        ([x.cells[last] for x in body[:-1]], row_title),
    ]
    turned = options.demand is not None and is_same_name(body[-1].name, options.demand)
    fields = []
    roles = ("demand", "supply") if turned else ("supply", "demand")
    for role, (cells, title) in zip(roles, margins, strict=True):
        try:
            amounts = exact_column(plain_cells(cells, lambda i: "an amount", options))
        except InputError as error:
            raise located(f"the {title}", error) from None
        fields.append(Field(role, amounts, title, role=role))
    return fields


def _entries(table: Table, body: list[Column], kept: list[int], options: ReadOptions) -> Matrix:
    """A mark for no edge is left out. As a capacity, inf is unlimited instead."""
    unlimited = UNLIMITED if options.main_role == "capacity" else ()
    gaps = GAPS.difference(unlimited, ["-inf"] * (describe(options.problem).sign > 0))
    places, texts, absent = [], [], set()
    for i, row in enumerate(kept):
        for j, column in enumerate(body):
            if (cell := column.cells[row]).lower() not in gaps:
                places.append((i, j))
                texts.append(cell)
            elif i != j:
                absent.add(cell.lower())
        if options.reads("rows") and not any(x.cells[row] for x in body):
            raise InputError(f"{table.place(row)}: the row is empty; inf forbids a pair")
    if options.layout != "triangle" and (marks := sorted(absent.difference(UNLIMITED, ["-inf"]))):
        options.note(f"{shown(marks[0]) if marks[0] else 'an empty cell'} is no edge, and not 0")

    def place(k: int) -> str:
        return table.place(kept[places[k][0]])

    numbers, unit = without_unit(texts, place)
    if unit:
        options.note(f"the entries are read in units of {shown(unit)}")
    read, values = exact_or_unlimited if unlimited else parse_number, []
    for k, text in enumerate(plain_cells(numbers, place, options)):
        try:
            values.append(read(text))
        except (InputError, LimitError) as error:
            raise located(place(k), error) from None
    return Matrix((), (), places, values, "edges" if absent.intersection(UNLIMITED) else "costs")


def _with_diagonal(matrix: Matrix, options: ReadOptions) -> Matrix:
    """In a triangle each pair is given once, and no vertex needs both a row and a column.

    With names on both axes, those say which vertices an entry joins. Otherwise the diagonal is
    left out: a lower triangle has no row for the first vertex, and an upper one no column.
    """
    rows, columns = matrix.rows, matrix.columns
    lower = all(i >= j for i, j in matrix.places)
    if not isinstance(rows, range) and not isinstance(columns, range):
        labels: Sequence[Hashable] = list(
            dict.fromkeys([*columns, *rows] if lower else [*rows, *columns])
        )
        ids = {label: v for v, label in enumerate(labels)}
        places = [(ids[rows[i]], ids[columns[j]]) for i, j in matrix.places]
    elif lower or all(i <= j for i, j in matrix.places):
        labels = columns if len(columns) == len(rows) + 1 else range(1, len(rows) + 2)
        places = [(i + 1, j) if lower else (i, j + 1) for i, j in matrix.places]
    else:
        raise InputError("a triangle without names needs one empty half")
    if any(max(place) >= len(labels) for place in places):
        raise InputError("the triangle has more columns than its rows allow")
    whole = replace(matrix, rows=labels, columns=labels, places=places, dense=False, half=True)
    return whole.where([i != j or x != 0 for (i, j), x in zip(places, matrix.values, strict=True)])
