"""TSPLIB: points, a matrix in any of its layouts, or a list of edges."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import combinations

from planarcert.formats.guards import at, count_up_to, located, require_count, require_size, shown
from planarcert.formats.meaning.fields import is_same_name
from planarcert.formats.meaning.matrices import Matrix
from planarcert.formats.meaning.points import PointList, graph_on_points
from planarcert.formats.meaning.records import Field, Records, Sheet
from planarcert.formats.numerals import parse_count, parse_number
from planarcert.formats.options import ReadOptions
from planarcert.formats.source import numbered_lines
from planarcert.model.errors import InputError, LimitError
from planarcert.model.limits import MAX_EDGES, MAX_VERTICES
from planarcert.model.numbers import Exact
from planarcert.model.point_sets import TSPLIB_KINDS, pair_id

_KINDS = (*TSPLIB_KINDS, "GEO")
# Each triangle by rows: whether it is the upper one, and whether it has the diagonal. A triangle
# by columns is the other one by rows, as the matrix is symmetric.
_TRIANGLES = {
    f"{half}{'_DIAG' * diagonal}_{way}": ((half == "UPPER") == (way == "ROW"), diagonal)
    for half in ("UPPER", "LOWER")
    for diagonal in (False, True)
    for way in ("ROW", "COL")
}
_Lines = list[tuple[int, list[str]]]


@dataclass
class _File:
    """Sections are taken out as they are read, so what remains was not used."""

    fields: dict[str, str] = field(default_factory=dict)
    sections: dict[str, _Lines] = field(default_factory=dict)


def read_tsplib(text: str, options: ReadOptions) -> Records | Matrix | PointList:
    _require_small(text)
    file = _parse(text)
    if "TOUR_SECTION" in file.sections and "EDGE_WEIGHT_TYPE" not in file.fields:
        raise InputError("this is a TSPLIB tour, where a graph is expected")
    if file.sections.get("FIXED_EDGES_SECTION") and not _ignores(options, "FIXED_EDGES_SECTION"):
        raise InputError(
            "FIXED_EDGES_SECTION forces edges into the solution, which no problem here can; "
            "give --ignore FIXED_EDGES_SECTION to leave it out"
        )
    n = parse_count(file.fields.get("DIMENSION", ""), "DIMENSION")
    require_size(n)
    kind = file.fields.get("EDGE_WEIGHT_TYPE", "").upper()
    listed = "EDGE_DATA_SECTION" in file.sections and not _ignores(options, "EDGE_DATA_SECTION")
    if kind not in (*_KINDS, "EXPLICIT") and (kind or not listed):
        known = ", ".join((*_KINDS, "EXPLICIT"))
        raise InputError(f"EDGE_WEIGHT_TYPE is {shown(kind)}, not one of {known}")
    if options.points != "complete" and (listed or kind == "EXPLICIT"):
        raise InputError("--points is for a file of points, and this one has its own edges")
    content: Records | Matrix | PointList
    if kind == "EXPLICIT":
        content = _explicit(file, n, listed, options)
    elif listed:
        content = _listed(file, n, kind, options)
    else:
        places = _points(file, n, kind)
        pairs = "all pairs" if options.points == "complete" else "the Delaunay graph"
        roles = {
            "edges": f"{pairs} of the points",
            "weight": f"{options.distance or kind} distances",
        }
        content = PointList(list(places.values()), tuple(places), kind, roles)
    content.unused = [*file.sections, *{"CAPACITY"}.intersection(file.fields)]
    return content


def _ignores(options: ReadOptions, section: str) -> bool:
    return any(is_same_name(section, name) for name in options.ignore)


def _require_small(text: str) -> None:
    """Test the stated size, and the number of lines and of numbers, before any is parsed."""
    top = text[:100_000]
    if stated := re.search(r"^\s*DIMENSION\W+([0-9]{1,18})", top, re.I | re.M):
        n = int(stated[1])
        explicit = re.search(r"^\s*EDGE_WEIGHT_TYPE\W+EXPLICIT", top, re.I | re.M)
        require_size(n, n * (n - 1) // 2 if explicit else 0)
        if not explicit and not re.search("EDGE_DATA", top, re.I):
            # Beside its point, a vertex may have a demand and a place in a picture.
            require_size((count_up_to(3 * MAX_VERTICES, r"\n[ \t]*[0-9]", text) + 2) // 3)
    require_size(0, count_up_to(MAX_EDGES, r"\n[ \t]*[0-9]", text))


def _parse(text: str) -> _File:
    file, section = _File(), None
    for line, content in numbered_lines(text):
        if content[0].isalpha():
            key, _, value = content.replace(":", " ", 1).replace("\t", " ").partition(" ")
            key, section = key.upper(), None
            if key in file.sections:
                raise InputError(f"line {line}: a second {key}")
            if key.endswith("_SECTION"):
                section = file.sections[key] = [(line, value.split())] * bool(value.strip())
            else:
                file.fields[key] = value.strip()
        elif content[0] != "#":
            if section is not None:
                section.append((line, content.split()))
            elif file.sections and "EOF" not in file.fields:
                raise InputError(f"line {line}: these numbers are in no section")
    return file


def _points(file: _File, n: int, kind: str) -> dict[int, list[Exact]]:
    rows, dimension = file.sections.pop("NODE_COORD_SECTION", []), 3 if "3D" in kind else 2
    require_count(n, len(rows), "points")
    points: dict[int, list[Exact]] = {}
    for line, words in rows:
        try:
            if len(words) != 1 + dimension:
                raise InputError(f"a point is an id and {dimension} coordinates")
            if (label := parse_count(words[0], "an id")) in points:
                raise InputError(f"point {label} is listed twice")
            points[label] = [parse_number(word) for word in words[1:]]
        except (InputError, LimitError) as error:
            raise located(f"line {line}", error) from None
    return points


def _listed(file: _File, n: int, kind: str, options: ReadOptions) -> Records:
    """Edges that are listed, with the distances of their ends if there are points."""
    if not kind:
        ends = _edge_data(file, {v + 1: v for v in range(n)})
        return _records(range(1, n + 1), ends, None, "EDGE_DATA_SECTION")
    places = _points(file, n, kind)
    ends = _edge_data(file, {label: v for v, label in enumerate(places)})
    unlisted = replace(options, problem="min-perfect-matching")
    complete = graph_on_points(PointList(list(places.values()), tuple(places), kind), unlisted)
    lengths = complete.edge_weights()
    weights = [0 if u == v else lengths[pair_id(n, min(u, v), max(u, v))] for u, v in ends]
    distances = Field("weight", weights, f"{options.distance or kind} distances", role="weight")
    records = _records(tuple(places), ends, distances, "EDGE_DATA_SECTION")
    records.positions = complete.positions
    return records


def _records(
    labels: range | tuple[int, ...], ends: list[tuple[int, int]], weights: Field | None, edges: str
) -> Records:
    return Records(labels, ends, False, Sheet([weights] if weights else []), roles={"edges": edges})


def _edge_data(file: _File, ids: dict[int, int]) -> list[tuple[int, int]]:
    """Pairs, or lists that start with their vertex and end with -1. A last -1 ends the section."""
    layout = file.fields.get("EDGE_DATA_FORMAT", "").upper()
    if layout not in ("EDGE_LIST", "ADJ_LIST"):
        raise InputError(f"EDGE_DATA_FORMAT is {shown(layout)}, not EDGE_LIST or ADJ_LIST")
    ends: list[tuple[int, int]] = []
    tail, closed = None, False
    for line, words in file.sections.pop("EDGE_DATA_SECTION"):
        with at(f"line {line}"):
            if layout == "EDGE_LIST" and (len(words) - words.count("-1")) % 2:
                raise InputError("an edge is two vertices")
            for word in words:
                if closed and word != "-1":
                    raise InputError("this follows the -1 that ends the edges")
                if word == "-1":
                    tail, closed = None, tail is None
                elif (v := ids.get(parse_count(word, "a vertex"))) is None:
                    raise InputError(f"there is no vertex {word}")
                elif tail is None:
                    tail = v
                else:
                    ends.append((tail, v))
                    tail = None if layout == "EDGE_LIST" else tail
            require_size(0, len(ends))
    if not closed and "EOF" not in file.fields:
        raise InputError("the edges do not end with -1; is the file cut short?")
    return ends


def _explicit(file: _File, n: int, listed: bool, options: ReadOptions) -> Records | Matrix:
    layout = file.fields.get("EDGE_WEIGHT_FORMAT", "").upper()
    if layout not in (*_TRIANGLES, "FULL_MATRIX"):
        known = ", ".join(("FULL_MATRIX", *_TRIANGLES))
        raise InputError(f"EDGE_WEIGHT_FORMAT is {shown(layout)}, not one of {known}")
    full = layout == "FULL_MATRIX"
    wanted = n * n if full else n * (n - 1) // 2 + n * _TRIANGLES[layout][1]
    require_size(n, wanted)
    numbers = []
    for line, words in file.sections.pop("EDGE_WEIGHT_SECTION", []):
        with at(f"line {line}"):
            numbers += list(map(parse_number, words))
    require_count(wanted, len(numbers), f"weights in {layout}")
    places = ((i, j) for i in range(n) for j in range(n)) if full else _triangle(n, layout)
    weights = {(i, j): x for (i, j), x in zip(places, numbers, strict=True) if i != j}
    if not full:
        weights |= {(j, i): x for (i, j), x in weights.items()}
    labels = range(1, n + 1)
    symmetric = not full or all(weights[j, i] == x for (i, j), x in weights.items())
    sided = options.reads("rows") or options.layout == "matrix"
    if listed:
        ends = _edge_data(file, {v + 1: v for v in range(n)})
    elif symmetric and not sided:
        ends = list(combinations(range(n), 2))
    else:
        options.note("the diagonal is left out, as no city follows itself")
        ends = sorted(weights)
        return Matrix(labels, labels, ends, [weights[x] for x in ends], dense=False)
    column = Field(
        "weight", [weights.get(x, 0) for x in ends], "EDGE_WEIGHT_SECTION", role="weight"
    )
    records = _records(labels, ends, column, "EDGE_DATA_SECTION" if listed else "all pairs")
    records.directed = not symmetric
    return records


def _triangle(n: int, layout: str) -> Iterator[tuple[int, int]]:
    upper, diagonal = _TRIANGLES[layout]
    for i in range(n):
        for j in range(i + 1 - diagonal, n) if upper else range(i + diagonal):
            yield i, j
