"""GraphML. networkx's reader would round decimals to floats, so this one keeps the text."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from planarcert.formats.guards import at, require_depth, shown
from planarcert.formats.meaning.records import Collector, Records
from planarcert.model.errors import InputError

# Any other XML attribute of a node or an edge is data, as in <edge weight="5">.
_STRUCTURE = ("id", "source", "target", "directed", "sourceport", "targetport")


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str]
    place: str
    children: list["_Element"] = field(default_factory=list)
    text: list[str] = field(default_factory=list)

    def all(self, tag: str) -> list["_Element"]:
        return [child for child in self.children if child.tag == tag]

    def get(self, name: str) -> str:
        if name not in self.attributes:
            raise InputError(f"<{self.tag}> has no {name}")
        return self.attributes[name]


def read_graphml(text: str) -> Iterator[Records]:
    root = _parse(text)
    if root.tag != "graphml" or not root.all("graph"):
        raise InputError("there is no <graph> inside <graphml>")
    keys = {key.attributes.get("id", ""): key for key in root.all("key")}
    for graph in root.all("graph"):
        yield _records(graph, keys)


def _parse(text: str) -> _Element:
    parser = expat.ParserCreate("utf-8")
    stack = [_Element("", {}, "")]

    def start(tag: str, attributes: dict[str, str]) -> None:
        require_depth(len(stack))
        element = _Element(
            tag.split(":")[-1].lower(), attributes, f"line {parser.CurrentLineNumber}"
        )
        stack[-1].children.append(element)
        stack.append(element)

    def refuse_entity(*declaration: object) -> None:
        raise InputError(f"line {parser.CurrentLineNumber}: XML entities cannot be declared")

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: stack.pop()
    parser.CharacterDataHandler = lambda data: stack[-1].text.append(data)
    parser.EntityDeclHandler = refuse_entity
    # The declaration must come first, so blank lines before it move to after it.
    body = text.lstrip()
    if body.startswith("<?xml"):
        text = body.replace("?>", "?>" + "\n" * text.count("\n", 0, len(text) - len(body)), 1)
    try:
        parser.Parse(text.encode(errors="replace"), True)
    except expat.ExpatError as error:
        raise InputError(
            f"line {error.lineno}: not valid XML: {expat.ErrorString(error.code)}"
        ) from None
    return stack[0].children[0]


def _records(graph: _Element, keys: dict[str, _Element]) -> Records:
    for element in graph.children:
        if element.tag == "hyperedge" or element.all("graph"):
            raise InputError(f"{element.place}: hyperedges and nested graphs are not supported")
    directed = graph.attributes.get("edgedefault", "").strip().lower() == "directed"
    words = {edge.attributes.get("directed", str(directed)).lower() for edge in graph.all("edge")}
    if len(directions := {word in ("true", "1") for word in words}) > 1:
        raise InputError(f"{graph.place}: the graph has both directed and undirected edges")
    found = Collector()
    for node in graph.all("node"):
        with at(node.place):
            own = {k: x for k, x in node.attributes.items() if k not in _STRUCTURE}
            found.add_node(node.get("id"), own | _data(node, keys), node.place)
    for edge in graph.all("edge"):
        with at(edge.place):
            own = {k: x for k, x in edge.attributes.items() if k not in _STRUCTURE}
            ends = edge.get("source"), edge.get("target")
            found.add_edge(*ends, own | _data(edge, keys), edge.place)
    return found.records(directions.pop() if directions else directed, _data(graph, keys))


def _data(element: _Element, keys: dict[str, _Element]) -> dict[str, str]:
    values = {
        key.attributes.get("attr.name", name): default
        for name, key in keys.items()
        for default in key.all("default")
        if key.attributes.get("for", "all") in (element.tag, "all")
    }
    given = set()
    for data in element.all("data"):
        name = data.get("key")
        name = keys[name].attributes.get("attr.name", name) if name in keys else name
        if name in given:
            raise InputError(f"<{element.tag}> has two values for {shown(name)}")
        given.add(name)
        values[name] = data
    return {name: "".join(value.text).strip() for name, value in values.items()}
