"""Pajek's networks. networkx's reader would round decimals to floats, so this keeps the text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, pairwise

from planarcert.formats.guards import count_up_to, located, require_count, require_size, shown
from planarcert.formats.meaning.records import Collector, Field, Records
from planarcert.formats.numerals import parse_count, parse_number
from planarcert.formats.source import numbered_lines
from planarcert.formats.tables.cells import is_numeric
from planarcert.model.errors import InputError, LimitError
from planarcert.model.limits import MAX_EDGES

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_SECTION = re.compile(r"(\*(?<!\S\*)[a-z]+)[ \t]*([0-9]{0,18})", re.I)
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_EDGES = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
# Lists of values, one for each vertex, that a project file holds beside its networks.
_OTHERS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


@dataclass
class _Network:
    n: int
    # In a two-mode network, the vertices of the first mode.
    rows: int | None
    nodes: dict[int, tuple[str, dict[str, str], int]] = field(default_factory=dict)
    edges: list[tuple[int, int, bool, dict[str, str], int]] = field(default_factory=list)
    matrix: list[tuple[str, int]] | None = None
    relations: set[str] = field(default_factory=set)
    unused: list[str] = field(default_factory=list)

    def vertex(self, word: str) -> int:
        if not 0 < (v := parse_count(word, "a vertex")) <= self.n:
            raise InputError(f"vertex {v} is outside 1..{self.n}")
        return v

    def add(self, section: str, words: list[str], line: int) -> None:
        if section == "*vertices":
            if (v := self.vertex(words[0])) in self.nodes:
                raise InputError(f"vertex {v} is listed twice")
            rest, place = words[2:], {}
            for axis in "xyz":
                if rest and is_numeric(rest[0]):
                    place[axis] = rest.pop(0)
            rest = rest[1:] if len(rest) % 2 or (rest and rest[0] in _SHAPES) else rest
            self.nodes[v] = "".join(words[1:2]) or str(v), place | _attributes(rest), line
        elif section == "*matrix" and self.matrix is not None:
            self.matrix += [(word, line) for word in words]
        elif section.endswith("list"):
            u, arcs = self.vertex(words[0]), section == "*arcslist"
            self.edges += [(u, self.vertex(word), arcs, {}, line) for word in words[1:]]
        else:
            if len(words) < 2:
                raise InputError("an edge needs two vertices")
            weighted = len(words) % 2 == 1 or (len(words) > 2 and is_numeric(words[2]))
            values = ({"weight": words[2]} if weighted else {}) | _attributes(words[2 + weighted :])
            u, v = map(self.vertex, words[:2])
            self.edges.append((u, v, section == "*arcs", values, line))
        require_size(0, len(self.edges))


def _attributes(words: list[str]) -> dict[str, str]:
    """Pairs of a name and a value. Pajek's own, of one or two letters, only style a drawing."""
    if len(words) % 2:
        raise InputError(f"{shown(words[-1])} has no value")
    return {
        key: x for key, x in zip(words[::2], words[1::2], strict=True) if len(key) > 2 or key == "f"
    }


def read_pajek(text: str) -> Iterator[Records]:
    _require_small(text)
    networks: list[_Network] = []
    section = "*network"
    for line, content in numbered_lines(text):
        words = [quoted or word for quoted, word in _WORD.findall(content)]
        try:
            if content[0] == "*":
                section = _open(networks, section, words)
            elif content[0] not in "%#" and section not in _OTHERS:
                if section == "*network":
                    raise InputError("this comes before *Vertices")
                networks[-1].add(section, words, line)
        except (InputError, LimitError) as error:
            raise located(f"line {line}", error) from None
    for network in networks:
        yield _records(network)


def _require_small(text: str) -> None:
    """Count the vertices and edges of all networks together, before any is built."""
    vertices, edges, previous = 0, 0, ""
    marks = chain(_SECTION.finditer(text), [None])
    for mark, following in pairwise(marks):
        if mark is None:
            break
        section, part = mark[1].lower(), (mark.end(), following.start() if following else len(text))
        if section == "*vertices" and previous in _OTHERS:
            continue
        if section == "*vertices":
            vertices += int(mark[2] or 0)
        elif section in ("*edges", "*arcs"):
            edges += count_up_to(MAX_EDGES, r"\n[ \t]*[0-9]", text, *part)
        elif section in _EDGES:
            edges += count_up_to(MAX_EDGES, r"[ \t][0-9-]", text, *part)
        require_size(vertices, edges)
        previous = section


def _open(networks: list[_Network], previous: str, words: list[str]) -> str:
    section = words[0].lower()
    if section == "*vertices" and previous in _OTHERS:
        return previous
    if section == "*vertices":
        if len(words) not in (2, 3):
            raise InputError("expected '*Vertices n'")
        n, *rows = (parse_count(word, "a count") for word in words[1:])
        require_size(n)
        if rows and rows[0] > n:
            raise InputError("the first mode has more vertices than the network")
        networks.append(_Network(n, rows[0] if rows else None))
    elif section not in (*_EDGES, *_OTHERS, "*network"):
        raise InputError(f"Pajek has no section {shown(words[0])}")
    elif section in _OTHERS and networks:
        networks[-1].unused.append(words[0])
    elif section in _EDGES:
        if not networks or previous == "*network":
            raise InputError("this comes before *Vertices")
        networks[-1].relations.add("".join(words[1:2]))
        if section == "*matrix":
            if networks[-1].matrix is not None:
                raise InputError("a second *Matrix")
            networks[-1].matrix = []
    return section


def _matrix_arcs(network: _Network, cells: list[tuple[str, int]]) -> None:
    height, first = network.rows or network.n, network.rows or 0
    width = network.n - first
    require_count(height * width, len(cells), "entries")
    found = {}
    for k, (word, line) in enumerate(cells):
        try:
            if value := parse_number(word):
                found[k // width + 1, first + k % width + 1] = value, word, line
        except (InputError, LimitError) as error:
            raise located(f"line {line}", error) from None
    mirrored = all(found.get((v, u), (0,))[0] == x for (u, v), (x, _, _) in found.items())
    for (u, v), (_, word, line) in found.items():
        if u <= v or not mirrored:
            network.edges.append((u, v, not mirrored, {"weight": word}, line))


def _records(network: _Network) -> Records:
    if network.matrix is not None:
        _matrix_arcs(network, network.matrix)
    found = Collector()
    nodes = [network.nodes.get(v, (str(v), {}, 0)) for v in range(1, network.n + 1)]
    for v, (_, attributes, line) in enumerate(nodes, 1):
        found.add_node(v, attributes, f"line {line}" * bool(line))
    default = {"weight": "1"} if any("weight" in edge[3] for edge in network.edges) else {}
    for u, v, _, attributes, line in network.edges:
        found.add_edge(u, v, default | attributes, f"line {line}")
    kinds = ["directed" if edge[2] else "undirected" for edge in network.edges]
    records = found.records("directed" in kinds, {}, "z")
    if len(set(kinds)) > 1:
        records.edges.fields.append(Field("direction", kinds, "*Arcs and *Edges", False))
    if len(labels := dict.fromkeys(label for label, _, _ in nodes)) == network.n:
        records.labels = tuple(labels)
    if network.rows is not None:
        records.rows, records.roles["sides"] = frozenset(range(network.rows)), "the two modes"
    if len(network.relations - {""}) > 1:
        records.roles["edges"] = "those of all relations"
    records.unused = network.unused
    return records
