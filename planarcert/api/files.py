"""A file as a networkx graph."""

import os
from argparse import ArgumentTypeError
from dataclasses import replace
from itertools import islice
from typing import Any

from planarcert.api.warning import warn
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import reading_of
from planarcert.formats.meaning.degrees import limit_of
from planarcert.formats.options import ReadOptions
from planarcert.formats.plan import FLAGS, is_repeatable
from planarcert.formats.python.graphs import to_networkx
from planarcert.formats.reading import read_file
from planarcert.model.choices import did_you_mean
from planarcert.model.errors import InputError
from planarcert.model.point_sets import listed
from planarcert.model.problems import PROBLEMS

_OPTIONS = ("problem", *FLAGS, "f", "nodes", "strict")


def read(path: str | os.PathLike[str], **options: Any) -> Any:
    """Read a graph from a file, in the same way as the command line does.

    Parameters
    ----------
    path : str or path
        The file. Its format is recognised automatically.
    **options
        The command line's flags for reading, such as `weight="km"`, `layout="matrix"` or
        `nodes="demands.csv"`. With `strict=True`, a doubt about the reading is an error.
        `problem`, such as "min-cost-flow", says what the graph is for. That decides whether a
        table's rows are arcs, and what a column without a name holds.

    Returns
    -------
    networkx graph
        Its numbers are exact. Edges may have the attributes "weight", "capacity" and "lower", and
        vertices "demand", "f", "bipartite" and "pos". `G.graph["reading"]` says how the file was
        read, and `G.graph` also holds any "sources" and "sinks".

    Raises
    ------
    InputError
        If the file cannot be read or holds several graphs, or an option is unknown.
    LimitError
        If the graph or one of its numbers is too large.

    Warns
    -----
    InputWarning
        If a part of the file is not used, or the file could be meant in another way.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import planarcert
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "roads.csv")
    ...     _ = path.write_text("id,from,to,cost\\n1,a,b,2\\n")
    ...     G = planarcert.read(path)
    >>> list(G.edges(data=True))
    [('a', 'b', {'weight': 2})]
    >>> print(G.graph["reading"])
    2 vertices, 1 edge, undirected; ends: columns 'from' and 'to'; weight: column 'cost'; \
not used: column 'id'
    """
    chosen = _read_options(options)
    if chosen.nodes and chosen.problem is None and _has_demands(path, chosen):
        chosen = replace(chosen, problem="min-cost-flow", counting=False)
    instance, *more = islice(read_file(os.fspath(path), chosen), 2)
    if more:
        raise InputError(f"{os.fspath(path)}: the file holds several graphs")
    for doubt in instance.doubts:
        warn(f"{os.fspath(path)}: {doubt}")
    graph = to_networkx(listed(instance))
    graph.graph["reading"] = reading_of(instance, chosen.problem)
    for role, terminals in (("sources", instance.sources), ("sinks", instance.sinks)):
        if terminals:
            graph.graph[role] = {instance.label(v): bound for v, bound in terminals}
    for v, point in enumerate(instance.positions or ()):
        graph.nodes[instance.label(v)]["pos"] = point
    return graph


def _has_demands(path: str | os.PathLike[str], options: ReadOptions) -> bool:
    """Demands make a table's rows arcs."""
    quiet = replace(options, strict=False, note=lambda note: None)
    return next(read_file(os.fspath(path), quiet)).demands is not None


def _read_options(given: dict[str, Any]) -> ReadOptions:
    if unknown := given.keys() - _OPTIONS:
        hint = did_you_mean(min(unknown), _OPTIONS) or f": {', '.join(_OPTIONS)}"
        raise InputError(f"{min(unknown)!r} is none of the options of read{hint}")
    options = {name: _option(name, value) for name, value in given.items() if value is not None}
    if len(options.get("ends", "ab")) != 2:
        raise InputError("ends must name two columns")
    # With no problem named, the graph may be for any, also for one that counts repeated edges.
    return ReadOptions(**options, counting="problem" not in options, note=warn)


def _option(name: str, value: Any) -> Any:
    """Convert and test a value as the command line does with its flag."""
    if name == "f" and (isinstance(value, tuple) or ".." in str(value)):
        with at("f"):
            return limit_of(value)
    if name in ("ends", "nodes") or (name in FLAGS and is_repeatable(name)):
        values = value if isinstance(value, list | tuple | set) else [value]
        return tuple(_one_value(name, x) for x in values)
    return _one_value(name, value)


def _one_value(name: str, value: Any) -> Any:
    others: dict[str, Any] = {"problem": {"choices": PROBLEMS}, "f": FLAGS["skip"], "nodes": {}}
    how = FLAGS.get(name, others.get(name))
    if how is None or name in ("header", "index", "sized", "undirected"):
        return bool(value)
    text = str(int(value) if "type" in how and hasattr(value, "__index__") else value)
    if name in ("problem", "decimal"):
        text = {".": "point", ",": "comma"}.get(text, text.replace("_", "-"))
    if text not in how.get("choices", [text]):
        hint = did_you_mean(text, how["choices"])
        raise InputError(f"{name} must be one of {', '.join(how['choices'])}, not {value!r}{hint}")
    try:
        return how.get("type", str)(text)
    except ArgumentTypeError as error:
        raise InputError(f"{name} must be valid: {error}") from None
