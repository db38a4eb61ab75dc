"""The boundary between a caller's graph and an instance."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from planarcert.api.amounts import sides_of, with_amounts, with_f, with_side_limits
from planarcert.api.points import Points, as_points, has_degrees
from planarcert.api.warning import warn
from planarcert.formats.guards import shown, uncollected
from planarcert.formats.meaning.parities import with_parities, with_start
from planarcert.formats.meaning.streets import StreetNames, as_streets
from planarcert.formats.meaning.terminals import with_terminals
from planarcert.formats.meaning.variants import posed_instance
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing.words import is_edge_header, named_axes
from planarcert.formats.python.arrays import from_matrix
from planarcert.formats.python.frames import is_frame
from planarcert.formats.python.graphs import EdgeName, from_networkx
from planarcert.formats.python.tableaus import split_tableau
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe

# An edge attribute, None for no weights, or a function of (u, v, attributes).
Weight = Hashable | Callable[[Any, Any, dict[Any, Any]], Any]
# A degree, or a range (low, high) in which None is no limit.
Degree = int | tuple[int | None, int | None]
# One for every vertex, or one for each. None: the vertices' attribute "f".
Degrees = Degree | Mapping[Any, Degree] | None


def instance_of(
    graph: Any,
    problem: str | None,
    weight: Weight = "weight",
    f: Degrees = None,
    sources: Any = None,
    sinks: Any = None,
    *,
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    demand: Any = "demand",
    supply: Any = None,
    rows: Any = None,
    row_limits: Any = None,
    column_limits: Any = None,
    max_cost: Any = None,
    terminals: Any = None,
    boundary: Any = None,
    start: Any = None,
    counting: bool = False,
    bare_points: bool = True,
) -> tuple[Instance, Sequence[EdgeName]]:
    """Return the instance, and the caller's name for each edge.

    `graph` is a networkx graph, a point set, a data frame or a matrix. With `bare_points`, rows
    of two or three numbers are points, for a problem that takes points. `demand` names an
    attribute, unless `supply` is given: the two are then the amounts of a transport problem.
    """
    if problem == "transport" and (tableau := split_tableau(graph)):
        if supply is not None:
            raise InputError(
                "the data frame has its own supplies and demands; to give others, drop its last "
                "row and column"
            )
        graph, supply, demand = tableau
    amounts, demand = (None, demand) if supply is None else ((supply, demand), None)
    networked = hasattr(graph, "is_multigraph")
    if amounts and isinstance(amounts[1], str) and amounts[1] == "demand":
        raise InputError("supply= needs the amounts of demand= too")
    limits = {"row_limits": row_limits, "column_limits": column_limits}
    _require_meaning(problem, "rows", **limits, max_cost=max_cost)
    _require_meaning(problem, "demand", supply=supply)
    tour = describe(problem).family == "tour"
    if tour and isinstance(weight, str) and weight == "weight" and _has_only_lengths(graph):
        weight = "length"
    named: dict[str, Any] = {
        "weight": weight,
        "capacity": capacity,
        "lower": lower,
        "demand": demand,
    }
    for role, name in named.items():
        if not isinstance(name, Hashable):
            raise InputError(f"{role} must name an attribute, and cannot be {shown(name)}")
    given = None if f is None else 0
    options = ReadOptions(problem, f=given, counting=counting, in_memory=True, note=warn, **named)
    limited = row_limits is not None or column_limits is not None
    options = replace(options, sided=problem == "transport" and not networked, side_limits=limited)
    with uncollected():
        instance, names = _read(graph, options, rows, bare_points)
        if tour and instance.directed:
            instance, names = _streets(graph, instance, names)
    instance = with_start(with_parities(instance, terminals, boundary), start)
    if f is not None:
        instance = with_f(instance, f)
    sides = None
    if options.reads("rows") and (amounts or limited):
        listed = networked or isinstance(graph, Mapping) or "ends" in getattr(instance, "plan", ())
        sides = sides_of(instance, getattr(names, "labels", instance.labels or ()), not listed)
        instance = with_side_limits(instance, sides, (row_limits, column_limits))
    if amounts:
        instance = with_amounts(instance, sides, *amounts)
    instance = posed_instance(problem, instance, max_cost)
    if instance.graph.n == 0:
        instance = replace(instance, f=())
    return with_terminals(instance, sources, sinks, warn), names


def _require_meaning(problem: str | None, read: str, **arguments: Any) -> None:
    for name, value in arguments.items():
        if value is not None and read not in describe(problem).reads:
            raise InputError(f"{name} has no meaning in {problem}")


def _has_only_lengths(graph: Any) -> bool:
    """Tell whether some edge has the attribute "length", as OSMnx's do, and none has "weight"."""
    if not hasattr(graph, "is_multigraph"):
        return False
    attributes = [data for _, _, data in graph.edges(data=True)]
    return any("length" in x for x in attributes) and not any("weight" in x for x in attributes)


def _streets(graph: Any, arcs: Instance, names: Sequence[EdgeName]) -> tuple[Instance, StreetNames]:
    marks = graph.edges(data="oneway") if hasattr(graph, "is_multigraph") else ()
    one_way = [str(mark).lower() in ("true", "yes", "1") for _, _, mark in marks]
    instance, streets = as_streets(arcs, warn, one_way)
    opposite = {e: names[arc] for e, arc in enumerate(streets.values()) if arc is not None}
    return instance, StreetNames([names[arc] for arc in streets], opposite)


def _read(
    graph: Any, options: ReadOptions, rows: Any, bare_points: bool
) -> tuple[Instance, Sequence[EdgeName]]:
    if hasattr(graph, "is_multigraph"):
        return from_networkx(graph, options, rows)
    certain = isinstance(graph, Points) or has_degrees(graph)
    points = certain or (bare_points and _could_be_points(graph))
    if points and (found := as_points(graph, options.problem)):
        if not certain and is_frame(graph) and not named_axes(list(map(str, graph.columns))):
            warn("the rows are read as points; name the columns source and target for edges")
        return found
    if not options.reads("rows") and not is_graph_or_matrix(graph):
        raise not_a_graph(graph)
    if rows is not None:
        raise InputError("rows= names one side of a graph, and a matrix has its own")
    return from_matrix(graph, options)


def _could_be_points(given: Any) -> bool:
    """A square array is a matrix sooner than two or three points, and a frame's names count."""
    if is_frame(given):
        names = list(map(str, given.columns))
        if named_axes(names):
            return True
        named = len(names) == 3 and any(isinstance(x, str) for x in given.columns)
        if named or is_edge_header(names):
            return False
    return getattr(given, "shape", None) not in ((2, 2), (3, 3))


def is_graph_or_matrix(given: Any) -> bool:
    """Rows of two or three bare numbers could be edges, costs or points, so they do not count."""
    if hasattr(given, "is_multigraph") or hasattr(given, "tocsr") or is_frame(given):
        return True
    listed = isinstance(given, list | tuple) and given and isinstance(given[0], list | tuple)
    shape: Any = (len(given), len(given[0])) if listed else getattr(given, "shape", ())
    if listed and len(given[0]) < 4:
        return False
    return len(shape) == 2 and (shape[1] > 3 or shape[0] == shape[1])


def not_a_graph(given: object) -> InputError:
    return InputError(
        "a networkx graph is needed, or a data frame, or a square or sparse matrix, not "
        f"{type(given).__name__}; assignment takes a matrix of any shape, and point_set takes "
        "coordinates"
    )
