"""METIS and Chaco: `n m [fmt [ncon]]`, then each vertex's neighbours on a line of its own."""

import re
from collections import Counter
from typing import NamedTuple

from planarcert.formats.guards import at, located, require_count, require_size
from planarcert.formats.meaning.records import NUMBER, Field, Records, Sheet
from planarcert.formats.numerals import parse_count, parse_number
from planarcert.formats.options import ReadOptions
from planarcert.model.errors import InputError, LimitError
from planarcert.model.numbers import Exact

_HEADER = re.compile(r"([0-9]+)\s+([0-9]+)(?:\s+([01]{1,3})(?:\s+([0-9]{1,3}))?)?")
_Lines = list[tuple[int, str]]


class _Header(NamedTuple):
    n: int
    m: int
    # How many numbers of the vertex itself start its line.
    own: int
    weighted: bool


def read_metis(text: str, options: ReadOptions) -> Records:
    return _records(*_parts(text))


def is_metis(first: str, text: str) -> bool:
    """Whether the text is valid METIS, or is broken in a way that no list of edges is."""
    header = _HEADER.fullmatch(first)
    if not header or len(header[1]) > 9 or len(header[2]) > 9:
        return False
    if not int(header[1]) <= 2 * text.count("\n") + 1 or int(header[2]) > len(text):
        return False
    try:
        stated, lines = _parts(text)
    except (InputError, LimitError):
        return False
    widths = Counter(len(content.split()) for _, content in lines if content)
    if sum(widths.values()) > stated.n or not all(re.fullmatch(r"[\d\s.-]*", x) for _, x in lines):
        return False
    words = sum(width * count for width, count in widths.items())
    if words != stated.n * stated.own + 2 * stated.m * (1 + stated.weighted):
        return len(widths) > 2 and words != stated.n * stated.m
    try:
        _records(stated, lines)
    except InputError:
        return len(widths) > 1 or max(widths, default=0) > 3
    return stated.m > 0


def _parts(text: str) -> tuple[_Header, _Lines]:
    numbered = ((number, line.strip()) for number, line in enumerate(text.split("\n"), 1))
    lines = [(number, line) for number, line in numbered if line[:1] not in ("%", "#")]
    start = next((i for i, (_, content) in enumerate(lines) if content), 0)
    with at(f"line {lines[start][0] if lines else 1}"):
        if not lines or not (header := _HEADER.fullmatch(lines[start][1])):
            raise InputError("expected 'n m', and perhaps METIS's fmt and ncon")
        n, m = parse_count(header[1], "a count"), parse_count(header[2], "a count")
        require_size(n, m)
    sizes, weights, weighted = (digit == "1" for digit in (header[3] or "").zfill(3))
    lines = lines[start + 1 :]
    # A blank line is a vertex with no neighbours, unless there are enough lines without.
    filled = [line for line in lines if line[1]]
    while len(lines) > n and not lines[-1][1]:
        lines.pop()
    own = sizes + weights * int(header[4] or 1)
    return _Header(n, m, own, weighted), filled if len(filled) >= n else lines


def _records(header: _Header, lines: _Lines) -> Records:
    n, step = header.n, 1 + header.weighted
    require_count(n, len(lines), "lines of neighbours")
    ends, weights, own = [], [], []
    waiting: Counter[tuple[int, int, Exact]] = Counter()
    for u, (line, content) in enumerate(lines):
        words = content.split()
        try:
            if len(words) < header.own or (len(words) - header.own) % step:
                raise InputError("a weight is missing")
            own.append(list(map(parse_number, words[: header.own])))
            for k in range(header.own, len(words), step):
                v = parse_count(words[k], "a vertex") - 1
                weight = parse_number(words[k + 1]) if header.weighted else 1
                if not 0 <= v < n or v == u:
                    raise InputError(f"vertex {u + 1} cannot have the neighbour {v + 1}")
                if u < v:
                    ends.append((u, v))
                    weights.append(weight)
                waiting[min(u, v), max(u, v), weight] += 1 if u < v else -1
        except (InputError, LimitError) as error:
            raise located(f"line {line}", error) from None
    for (u, v, _), surplus in waiting.items():
        if surplus:
            fault = f"vertices {u + 1} and {v + 1} disagree about their edge"
            raise InputError(f"line {lines[v][0]}: {fault}")
    require_count(header.m, len(ends), "edges")
    numbers = Field(NUMBER, weights, "the edge weights", role=NUMBER)
    vertices = [
        Field(f"vertex weight {k}", column, f"vertex weight {k}")
        for k, column in enumerate(zip(*own, strict=True), 1)
    ]
    edges = Sheet([numbers] * header.weighted)
    roles = {"edges": "METIS's lists of neighbours"}
    return Records(range(1, n + 1), ends, False, edges, Sheet(vertices), roles=roles)
