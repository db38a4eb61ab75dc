"""Formats made of rows: DIMACS, Blossom V, tables, Matrix Market, graph6 and sparse6."""

import csv
import io
import json
from collections.abc import Iterable
from typing import Any

from planarcert.formats.python.graphs import edge_attributes, to_networkx
from planarcert.formats.tables.formulas import as_text, from_text
from planarcert.formats.writers.cells import (
    has_parallels,
    lines_of,
    require_only,
    text_labels,
    word,
)
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance


def write_dimacs(instance: Instance) -> str:
    n, m = instance.graph.n, instance.graph.m
    ends = [(u + 1, v + 1) for u, v in instance.graph.ends]
    capacities = instance.capacities or (None,) * m
    rows: list[Iterable[Any]] = []
    if any(str(instance.label(v)) != str(v + 1) for v in range(n)):
        rows += [("c vertex", v + 1, "is", json.dumps(str(instance.label(v)))) for v in range(n)]
    if instance.sources or instance.sinks:
        require_only(instance, "p max", "capacities", "terminals", "terminal bounds", "directions")
        rows.append(("p max", n, m))
        for role, terminals in (("s", instance.sources), ("t", instance.sinks)):
            rows += [("n", v + 1, role, *[x] * (x is not None)) for v, x in terminals]
        rows += [("a", *pair, capacity) for pair, capacity in zip(ends, capacities, strict=True)]
    elif instance.capacities or instance.demands or instance.lowers:
        require_only(
            instance, "p min", "weights", "capacities", "lower bounds", "demands", "directions"
        )
        rows.append(("p min", n, m))
        rows += [("n", v + 1, -x) for v, x in enumerate(instance.demands or ()) if x]
        columns = zip(
            instance.lowers or (0,) * m, capacities, instance.edge_weights(0), strict=True
        )
        rows += [("a", *pair, *numbers) for pair, numbers in zip(ends, columns, strict=True)]
    else:
        arcs = instance.directed and instance.weights is not None
        require_only(instance, "p edge", "weights", "f", *["directions"] * arcs)
        rows.append(("p sp" if arcs else "p edge", n, m))
        rows += [("n", v + 1, x) for v, x in enumerate(instance.f or ())]
        rows += [
            ("a" if arcs else "e", *pair, *edge_attributes(instance, e).values())
            for e, pair in enumerate(ends)
        ]
        return lines_of(rows)
    if not instance.directed:
        raise InputError("DIMACS networks are directed, and this one is not; JSON can hold it")
    return lines_of(rows)


def write_blossom5(instance: Instance) -> str:
    require_only(instance, "Blossom V", "weights")
    edges = zip(instance.graph.ends, instance.edge_weights(), strict=True)
    return lines_of([(instance.graph.n, instance.graph.m), *((*pair, w) for pair, w in edges)])


def write_table(instance: Instance, delimiter: str) -> str:
    require_only(instance, "a table", "weights", "capacities", "lower bounds", "directions")
    labels = text_labels(instance)
    if len({v for ends in instance.graph.ends for v in ends}) < instance.graph.n:
        raise InputError("a table cannot hold this graph's isolated vertices; JSON can")
    for label in labels:
        if (
            not label
            or label != label.strip()
            or label[0] in "#%/{"
            or not label.isprintable()
            or '"' in label
        ):
            raise InputError(f"a table cannot hold the label {label!r}; JSON can")
    if delimiter == ",":
        labels = list(map(as_text, labels))
    elif from_text(labels) != labels:
        raise InputError("an edge list cannot hold these labels' apostrophes; CSV and JSON can")
    columns = {
        "weight": instance.weights,
        "capacity": instance.capacities,
        "lower": instance.lowers,
    }
    used = {name: column for name, column in columns.items() if column}
    stream = io.StringIO()
    odd = any(mark in label for label in labels for mark in ",;|")
    quoting = csv.QUOTE_ALL if odd else csv.QUOTE_MINIMAL
    writer = csv.writer(stream, delimiter=delimiter, lineterminator="\n", quoting=quoting)  # type: ignore[arg-type]
    writer.writerow(["source", "target", *used])
    for e, (u, v) in enumerate(instance.graph.ends):
        writer.writerow([labels[u], labels[v], *(word(column[e]) for column in used.values())])
    return stream.getvalue()


def write_matrix_market(instance: Instance) -> str:
    require_only(instance, "Matrix Market", "weights", "directions")
    weights = instance.weights or ()
    if has_parallels(instance) or any("/" in word(w) for w in weights):
        raise InputError("Matrix Market cannot hold parallel edges or repeating decimals; JSON can")
    field = (
        "real" if any(w.denominator > 1 for w in weights) else "integer" if weights else "pattern"
    )
    symmetry = "general" if instance.directed else "symmetric"
    n = instance.graph.n
    rows: list[Iterable[Any]] = [
        ("%%MatrixMarket matrix coordinate", field, symmetry),
        (n, n, instance.graph.m),
    ]
    for e, ends in enumerate(instance.graph.ends):
        i, j = ends if instance.directed else sorted(ends, reverse=True)
        rows.append((i + 1, j + 1, *weights[e : e + 1]))
    return lines_of(rows)


def write_nauty(instance: Instance, sparse: bool) -> str:
    import networkx as nx

    require_only(instance, "sparse6" if sparse else "graph6")
    if not sparse and (has_parallels(instance) or any(u == v for u, v in instance.graph.ends)):
        raise InputError("graph6 cannot hold loops or parallel edges; sparse6 can")
    graph = to_networkx(Instance(instance.graph))
    return str(
        (nx.to_sparse6_bytes if sparse else nx.to_graph6_bytes)(graph, header=False).decode()
    )
