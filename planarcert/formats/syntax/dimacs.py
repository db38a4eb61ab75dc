"""DIMACS `p edge`, `p min`, `p max` and `p asn` files, and Blossom V's input."""

from dataclasses import dataclass, field

from planarcert.formats.guards import at, located, require_count, require_size, shown
from planarcert.formats.meaning.records import NUMBER, Field, Records, Sheet
from planarcert.formats.numerals import exact_or_unlimited, parse_count, parse_number
from planarcert.formats.options import ReadOptions
from planarcert.formats.source import numbered_lines
from planarcert.model.errors import InputError, LimitError
from planarcert.model.instance import Terminal
from planarcert.model.limits import MAX_EDGES
from planarcert.model.numbers import Exact

# For each kind of file: its edge line, and the numbers of fields that such a line may have.
KINDS = {
    "edge": ("e u v [weight]", (3, 4)),
    "edges": ("e u v [weight]", (3, 4)),
    "col": ("e u v [weight]", (3, 4)),
    "mat": ("e u v [weight]", (3, 4)),
    "sp": ("a u v weight", (4,)),
    "asn": ("a u v cost", (4,)),
    "min": ("a u v lower capacity cost", (6,)),
    "max": ("a u v capacity", (4,)),
}
_NODE_LINES = {"max": ("n vertex s|t [bound]", (3, 4)), "asn": ("n vertex", (2,))}
# The roles of the numbers on an edge line. The only number of any other kind has none yet.
_COLUMNS = {"min": ("lower", "capacity", "weight"), "max": ("capacity",), "asn": ("weight",)}


@dataclass
class _File:
    kind: str
    n: int
    m: int | None
    ends: list[tuple[int, int]] = field(default_factory=list)
    numbers: list[tuple[Exact | None, ...]] = field(default_factory=list)
    nodes: dict[int, tuple[int, list[str]]] = field(default_factory=dict)
    # The first line that names vertex 0, and the first that names vertex n.
    extremes: dict[int, int] = field(default_factory=dict)

    def vertex(self, word: str, line: int) -> int:
        v = parse_count(word, "a vertex")
        if not 0 < v < self.n:
            if v > self.n or self.n == 0 or (v == 0 and KINDS[self.kind][0][0] != "e"):
                raise InputError(f"vertex {shown(v)} is outside 1..{self.n}")
            self.extremes.setdefault(v, line)
        return v

    def add_edge(self, words: list[str], line: int) -> None:
        shape, widths = KINDS[self.kind]
        if len(words) not in widths or words[0].lower() != shape[0]:
            raise InputError(f"expected '{shape}', not {shown(' '.join(words))}")
        if self.numbers and len(words) - 3 != len(self.numbers[0]):
            which = (
                "has no weight, but earlier ones do"
                if len(words) == 3
                else "has a weight, but earlier ones do not"
            )
            raise InputError(f"this edge {which}")
        if len(self.ends) == (MAX_EDGES if self.m is None else self.m):
            require_size(0, len(self.ends) + 1)
            raise InputError(f"the header promises {self.m} edges, and this is one more")
        self.ends.append((self.vertex(words[1], line), self.vertex(words[2], line)))
        if self.kind == "min":
            capacity = exact_or_unlimited(words[4])
            self.numbers.append((parse_number(words[3]), capacity, parse_number(words[5])))
        else:
            read = exact_or_unlimited if self.kind == "max" else parse_number
            capacity = read(words[3]) if len(words) > 3 else None
            self.numbers.append((capacity,) if len(words) > 3 else ())
        if self.kind in ("min", "max") and capacity is not None and capacity < 0:
            raise InputError("the capacity is negative; write inf for no limit")

    def add_node(self, words: list[str], line: int) -> None:
        shape, widths = _NODE_LINES.get(self.kind, ("n vertex value", (3,)))
        if len(words) not in widths:
            raise InputError(f"expected '{shape}'")
        if (v := self.vertex(words[1], line)) in self.nodes:
            roles = {word.lower() for word in (*words[2:3], *self.nodes[v][1][:1])}
            fault = "is both a source and a sink" if roles == {"s", "t"} else "has two n lines"
            raise InputError(f"vertex {v} {fault}")
        self.nodes[v] = line, words[2:]


def read_dimacs(text: str, options: ReadOptions) -> Records:
    file = None
    for line, content in numbered_lines(text):
        words = content.split()
        tag = words[0].lower()
        try:
            if tag in ("e", "a") and file:
                file.add_edge(words, line)
            elif tag == "n" and file:
                file.add_node(words, line)
            elif tag == "p" and not file:
                file = _problem_line(words)
            elif tag in ("e", "a", "n", "p"):
                raise InputError("a second p line" if file else "this comes before the p line")
            elif tag[0] not in "c#%":
                raise InputError(f"a DIMACS line cannot start with {shown(words[0])}")
        except (InputError, LimitError) as error:
            raise located(f"line {line}", error) from None
    if file is None:
        raise InputError("there is no p line, such as 'p edge 4 5'")
    if file.m is not None:
        require_count(file.m, len(file.ends), "edges")
    return _records(file, options)


def _problem_line(words: list[str]) -> _File:
    kind = words[1].lower() if len(words) > 1 else ""
    if kind not in KINDS or len(words) not in ((3, 4) if kind == "edge" else (4,)):
        raise InputError("expected 'p edge', 'p min', 'p max' or 'p asn' with two counts")
    n, *m = (parse_count(word, "a count") for word in words[2:])
    require_size(n, *m)
    return _File(kind, n, m[0] if m else None)


def _records(file: _File, options: ReadOptions) -> Records:
    n, first = file.n, 1
    if 0 in file.extremes and n in file.extremes:
        early, late = sorted(file.extremes, key=file.extremes.__getitem__)
        fault = f"vertex {late} is out of range, as line {file.extremes[early]} has vertex {early}"
        raise InputError(f"line {file.extremes[late]}: {fault}")
    if 0 in file.extremes or (file.m is None and n not in file.extremes):
        options.note("vertices are numbered from 0, as in Boost's files")
        first = 0
    tag, roles = KINDS[file.kind][0][0], _COLUMNS.get(file.kind, (NUMBER,))
    fields = [
        Field(role, column, f"field {i} of the {tag} lines", role=role)
        for i, (role, column) in enumerate(
            zip(roles, zip(*file.numbers, strict=True), strict=False), 4
        )
    ]
    ends = [(u - first, v - first) for u, v in file.ends]
    records = Records(range(first, n + first), ends, tag == "a", Sheet(fields))
    if file.kind == "max":
        records.terminals = _terminals(file)
        if file.nodes and not options.reads("terminals"):
            records.unused.append("the n lines")
    elif file.kind == "asn":
        records.rows, records.roles["sides"] = frozenset(v - 1 for v in file.nodes), "the n lines"
        if options.problem and options.reads("demand"):
            units = [1 if v in records.rows else -1 for v in range(n)]
            records.vertices.fields = [Field("n", units, "one for each row", role="supply")]
    elif file.nodes or file.kind == "min":
        records.vertices.fields = [_node_field(file, first, options)]
    return records


def _node_field(file: _File, first: int, options: ReadOptions) -> Field:
    values: list[Exact] = [0] * file.n
    for v, (line, [word]) in file.nodes.items():
        with at(f"line {line}"):
            values[v - first] = parse_number(word)
    role = "supply" if file.kind == "min" else None
    if role is None and "degree" in options.vertex_roles:
        if len(file.nodes) == file.n and all(isinstance(x, int) for x in values):
            role = "degree"
        else:
            options.note(
                "the n lines do not give every vertex a whole number, so are not read as f"
            )
    return Field("n", values, "n lines" if role is None else "the n lines", role=role)


def _terminals(file: _File) -> tuple[tuple[Terminal, ...], tuple[Terminal, ...]]:
    found: dict[str, list[Terminal]] = {"s": [], "t": []}
    for v, (line, (role, *bound)) in sorted(file.nodes.items()):
        with at(f"line {line}"):
            if role.lower() not in found:
                raise InputError(f"a terminal is s or t, not {shown(role)}")
            found[role.lower()].append((v - 1, exact_or_unlimited(next(iter(bound), None))))
    return tuple(found["s"]), tuple(found["t"])


def read_blossom5(text: str, options: ReadOptions) -> Records:
    """The counts `n m`, then `u v weight` with vertices from 0, or from 1 if n is one.

    Blossom V's edges are undirected. In the format `arclist`, a flow reads the rows as arcs.
    """
    counts: list[int] = []
    ends, weights = [], []
    # The first line that names vertex 0, and the first that names vertex n.
    extremes: dict[int, int] = {}
    for line, content in numbered_lines(text):
        words = content.split()
        try:
            if content[0] in "#%":
                continue
            if len(words) != (3 if counts else 2):
                raise InputError(f"expected '{'u v weight' if counts else 'n m'}'")
            u, v = (parse_count(word, "a vertex" if counts else "a count") for word in words[:2])
            if not counts:
                require_size(u, v)
                counts = [u, v, line]
            else:
                if not (0 < u < counts[0] and 0 < v < counts[0]):
                    extremes = {x: line for x in (u, v) if x in (0, counts[0])} | extremes
                    if max(u, v) > counts[0] or len(extremes) > 1 or not counts[0]:
                        fault = f"{counts[0]} vertices from 0 or from 1 do not reach {max(u, v)}"
                        raise InputError(
                            f"{fault if max(u, v) >= counts[0] else _ZERO}; {_OR_LIST}"
                        )
                ends.append((u, v))
                weights.append(parse_number(words[2]))
        except (InputError, LimitError) as error:
            raise located(f"line {line}", error) from None
    if not counts:
        raise InputError("there is no line 'n m'")
    if counts[1] != len(ends):
        fault = f"this promises {counts[1]} edges, but the file has {len(ends)}"
        raise InputError(f"line {counts[2]}: {fault}; {_OR_LIST}")
    first = int(counts[0] in extremes)
    ends = [(u - 1, v - 1) for u, v in ends] if first else ends
    numbers = Field(NUMBER, weights, "column 3", role=NUMBER)
    directed = None if options.format == "arclist" else False
    records = Records(range(first, counts[0] + first), ends, directed, Sheet([numbers]))
    records.roles["counts"] = f"line {counts[2]}, with vertices from {first}"
    return records


_ZERO = "there is a vertex 0, though an earlier line counts from 1"
_OR_LIST = "if this is an edge list and not Blossom V input, its first row lacks a weight"
