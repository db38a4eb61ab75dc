"""Formats with named attributes: node-link JSON, GraphML and GML."""

import json
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from planarcert.formats.python.graphs import edge_attributes, vertex_attributes
from planarcert.formats.writers.cells import has_parallels, require_only, text_labels, word
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance

_WIDEST = ("string", "double", "long")


def _vertex_fields(instance: Instance, v: int) -> dict[str, str]:
    fields = {name: word(x) for name, x in vertex_attributes(instance, v).items()}
    if instance.positions:
        fields |= dict(zip("xy", map(repr, instance.positions[v]), strict=True))
    return fields


def _edge_fields(instance: Instance, e: int) -> dict[str, str]:
    return {name: word(x) for name, x in edge_attributes(instance, e).items()}


def _literal(number: str) -> str:
    """A decimal is written as a number, and a fraction as a string."""
    return f'"{number}"' if "/" in number else number


def write_json(instance: Instance) -> str:
    def label(v: int) -> str:
        return json.dumps(instance.label(v), default=float)

    def item(names: dict[str, str], numbers: dict[str, str]) -> str:
        fields = names | {key: _literal(x) for key, x in numbers.items()}
        return "{" + ", ".join(f'"{key}": {x}' for key, x in fields.items()) + "}"

    nodes = [item({"id": label(v)}, _vertex_fields(instance, v)) for v in range(instance.graph.n)]
    edges = [
        item({"source": label(u), "target": label(v)}, _edge_fields(instance, e))
        for e, (u, v) in enumerate(instance.graph.ends)
    ]
    graph: dict[str, Any] = {
        role: {str(instance.label(v)): None if x is None else word(x) for v, x in terminals}
        for role, terminals in (("sources", instance.sources), ("sinks", instance.sinks))
        if terminals
    }
    if instance.parities is not None:
        parts = zip(("terminals", "boundary"), instance.parities, strict=True)
        graph |= {role: [str(instance.label(v)) for v in sorted(part)] for role, part in parts}
    if instance.rotation is not None:
        graph["rotation"] = instance.rotation
    head = json.dumps(
        {"directed": instance.directed, "multigraph": has_parallels(instance), "graph": graph}
    )
    return f'{head[:-1]}, "nodes": [{", ".join(nodes)}], "edges": [{", ".join(edges)}]}}\n'


def _single_terminals(instance: Instance, name: str) -> dict[str, str]:
    require_only(
        instance,
        name,
        "weights",
        "capacities",
        "lower bounds",
        "demands",
        "f",
        "limits on degrees",
        "terminals",
        "directions",
    )
    roles = {"source": instance.sources, "sink": instance.sinks}
    if any(len(terminals) > 1 for terminals in roles.values()):
        raise InputError(f"{name} cannot hold several sources or sinks; JSON can")
    return {role: str(instance.label(v)) for role, terminals in roles.items() for v, _ in terminals}


def write_graphml(instance: Instance) -> str:
    if not all(label.isprintable() for label in text_labels(instance)):
        raise InputError("GraphML cannot hold a label with a control character; JSON can")
    labels = list(map(quoteattr, text_labels(instance)))
    items = [("graph", "", _single_terminals(instance, "GraphML"))]
    items += [("node", f"id={x}", _vertex_fields(instance, v)) for v, x in enumerate(labels)]
    for e, (u, v) in enumerate(instance.graph.ends):
        items.append(("edge", f"source={labels[u]} target={labels[v]}", _edge_fields(instance, e)))
    kinds: dict[tuple[str, str], set[str]] = {}
    body = []
    for tag, names, fields in items:
        for key, x in fields.items():
            whole = x.lstrip("-").isdigit()
            kind = "string" if tag == "graph" or "/" in x else "long" if whole else "double"
            kinds.setdefault((tag, key), set()).add(kind)
        data = "".join(f'<data key="{key}">{escape(x)}</data>' for key, x in fields.items())
        body.append(data if tag == "graph" else f"<{tag} {names}>{data}</{tag}>")
    keys = [
        f'<key id="{key}" for="{tag}" attr.name="{key}" '
        f'attr.type="{min(seen, key=_WIDEST.index)}"/>'
        for (tag, key), seen in kinds.items()
    ]
    return "\n".join(
        [
            '<?xml version="1.0" encoding="utf-8"?>',
            '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
            *keys,
            f'<graph edgedefault="{"" if instance.directed else "un"}directed">',
            *filter(None, body),
            "</graph>",
            "</graphml>\n",
        ]
    )


def write_gml(instance: Instance) -> str:
    def quoted(text: str) -> str:
        plain = (c if " " <= c <= "~" and c not in '"&' else f"&#{ord(c)};" for c in text)
        return f'"{"".join(plain)}"'

    def numbers(fields: dict[str, str]) -> str:
        # A real number in GML has a point, also where it has an exponent.
        reals = {key: x if "." in x else x.replace("e", ".0e") for key, x in fields.items()}
        return "".join(f" {key} {_literal(x)}" for key, x in reals.items())

    lines = [f"directed {int(instance.directed)}", f"multigraph {int(has_parallels(instance))}"]
    lines += [f"{role} {quoted(x)}" for role, x in _single_terminals(instance, "GML").items()]
    for v, label in enumerate(text_labels(instance)):
        lines.append(f"node [ id {v} label {quoted(label)}{numbers(_vertex_fields(instance, v))} ]")
    for e, (u, v) in enumerate(instance.graph.ends):
        lines.append(f"edge [ source {u} target {v}{numbers(_edge_fields(instance, e))} ]")
    return "graph [\n" + "".join(f"  {line}\n" for line in lines) + "]\n"
