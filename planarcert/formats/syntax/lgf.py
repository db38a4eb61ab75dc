"""LEMON's graph format: tables of nodes and of arcs or edges, and attributes of the graph."""

import re
from dataclasses import dataclass, field
from itertools import islice

from planarcert.formats.guards import at, count_up_to, require_size, shown
from planarcert.formats.meaning.records import Collector, Records
from planarcert.formats.options import ReadOptions
from planarcert.formats.source import numbered_lines
from planarcert.model.errors import InputError
from planarcert.model.limits import MAX_EDGES, MAX_VERTICES

_WORD = re.compile(r'"((?:[^"\\]|\\.)*)"|(\S+)')
_ESCAPES = dict(zip("abfnrtv", "\a\b\f\n\r\t\v", strict=True))
_NODES = ("@nodes", "@red_nodes", "@blue_nodes")
_EDGES = ("@arcs", "@edges")


@dataclass
class _Section:
    line: int
    rows: list[tuple[int, list[str]]] = field(default_factory=list)


def read_lgf(text: str, options: ReadOptions) -> Records:
    _require_small(text)
    sections = _sections(text)
    if not sections.keys() & _NODES or len(kinds := sections.keys() & _EDGES) != 1:
        raise InputError("LGF needs @nodes, and either @arcs or @edges")
    [kind], found, rows = kinds, Collector(), None
    for name in [x for x in sections if x in _NODES]:
        start = len(found.nodes)
        for line, _, values in _table(sections.pop(name), 0):
            with at(f"line {line}"):
                if "label" not in values:
                    raise InputError("the nodes have no column 'label'")
                if place := re.fullmatch(r"\((.*),(.*)\)", values.get("coordinates", "")):
                    values |= {"x": place[1], "y": place[2]}
                    del values["coordinates"]
                found.add_node(values["label"], values, f"line {line}")
        rows = frozenset(range(start, len(found.nodes))) if name == "@red_nodes" else rows
    edges = _table(sections.pop(kind), 2)
    # Maps named +x and -x give an edge's two arcs their own values. Only a flow can tell.
    two_arcs = kind == "@edges" and bool(edges) and any(map(_is_arc_map, edges[0][2]))
    two_arcs = two_arcs and options.reads("capacity")
    for line, (u, v), values in edges:
        with at(f"line {line}"):
            found.add_edge(u, v, _of_arc(values, "+") if two_arcs else values, f"line {line}")
            if two_arcs:
                found.add_edge(v, u, _of_arc(values, "-"), f"line {line}")
    graph = {}
    for line, words in sections.pop("@attributes", _Section(0)).rows:
        if len(words) != 2:
            raise InputError(f"line {line}: an attribute is a name and a value")
        graph[{"target": "sink"}.get(words[0].lower(), words[0].lower())] = words[1]
    records = found.records(kind == "@arcs" or two_arcs, graph, "label")
    if rows is not None:
        records.rows, records.roles["sides"] = rows, "the red and the blue nodes"
    records.unused = list(sections)
    return records


def _is_arc_map(name: str) -> bool:
    return len(name) > 1 and name[0] in "+-"


def _of_arc(values: dict[str, str], sign: str) -> dict[str, str]:
    """Return the values of an edge's forward arc, for "+", or of its backward arc."""
    shared = {name: x for name, x in values.items() if not _is_arc_map(name)}
    own = {name[1:]: x for name, x in values.items() if _is_arc_map(name) and name[0] == sign}
    if missing := {name[1:] for name in values if _is_arc_map(name)} - own.keys():
        raise InputError(f"the arc map {shown(min(missing))} has no column with {sign}")
    return shared | own


def _require_small(text: str) -> None:
    """Count the rows of each section before any is parsed. One of them is the header."""
    marks = list(islice(re.finditer(r"@(?<!\S@)\w+", text), 1000))
    for mark, end in zip(marks, [*(x.start() for x in marks[1:]), len(text)], strict=False):
        limit = MAX_VERTICES if mark[0].lower() in _NODES else MAX_EDGES
        rows = count_up_to(limit + 1, r"\n[ \t]*[^\s#]", text, mark.end(), end - 1) - 1
        require_size(*((rows, 0) if mark[0].lower() in _NODES else (0, rows)))


def _unescaped(word: str) -> str:
    """LEMON has the escapes of C."""

    def character(escape: re.Match[str]) -> str:
        hexadecimal, octal, other = escape.groups()
        if other:
            return _ESCAPES.get(other, other)
        return chr(int(hexadecimal, 16) if hexadecimal else int(octal, 8))

    return re.sub(r"\\(?:x([0-9A-Fa-f]{1,2})|([0-7]{1,3})|(.))", character, word)


def _sections(text: str) -> dict[str, _Section]:
    sections: dict[str, _Section] = {}
    section = None
    for line, content in numbered_lines(text):
        if content[0] == "@":
            if (name := content.split()[0].lower()) in sections:
                raise InputError(f"line {line}: a second section {shown(name)}")
            section = sections[name] = _Section(line)
        elif content[0] != "#":
            if section is None:
                raise InputError(f"line {line}: this comes before any section")
            found = _WORD.findall(content)
            section.rows.append((line, [_unescaped(word or x) for x, word in found]))
            require_size(0, len(section.rows) - 1)
    return sections


def _table(section: _Section, ends: int) -> list[tuple[int, list[str], dict[str, str]]]:
    """The first row names the columns, but not the ends of an edge. A lone `-` names none."""
    if not section.rows:
        return []
    (top, names), *rows = section.rows
    names = [] if names == ["-"] else names
    if len(set(names)) < len(names):
        raise InputError(f"line {top}: two columns have one name")
    if ends and len(names) == 2 and all(len(words) == 2 for _, words in rows):
        raise InputError(f"line {top}: the first row must name the columns, or be - for none")
    for line, words in rows:
        if len(words) != ends + len(names):
            raise InputError(
                f"line {line}: {len(words)} fields, but {ends + len(names)} are needed"
            )
    return [(line, x[:ends], dict(zip(names, x[ends:], strict=True))) for line, x in rows]
