"""From records to the instance that a problem is asked on, with the roles that the plan gives."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from planarcert.formats.guards import require_size, shown
from planarcert.formats.meaning.account import ReadInstance, accounted
from planarcert.formats.meaning.directions import Listing, with_directions
from planarcert.formats.meaning.fields import find, is_ignored, named
from planarcert.formats.meaning.limits import with_degrees, with_limit_columns
from planarcert.formats.meaning.parities import with_parities
from planarcert.formats.meaning.records import NUMBER, Field, Records, Sheet
from planarcert.formats.meaning.sides import implied_side
from planarcert.formats.meaning.terminals import with_terminals
from planarcert.formats.meaning.values import Numbers, numbers_of
from planarcert.formats.options import ReadOptions
from planarcert.model.errors import InputError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities

# The end of an edge to which an amount in the edge's own row belongs.
_END = {"supply": 0, "demand": 1}


def interpret(records: Records, options: ReadOptions) -> Listing:
    """Read the fields that have a role in the problem, and account for the others."""
    require_size(len(records.labels), len(records.ends))
    instance = ReadInstance(
        Graph(len(records.labels), tuple(records.ends)),
        rows=records.rows,
        labels=records.labels,
        positions=records.positions,
        rotation=records.rotation,
        roles=tuple(records.roles.items()),
        renamed=records.renamed,
    )
    used: list[Field] = []
    if records.labels:
        instance = _with_edge_fields(instance, records, used, options)
        instance = _with_vertex_fields(instance, records, used, options)
    else:
        instance = replace(instance, directed=_is_directed(records, False, options))
    if records.terminals:
        instance = replace(instance, sources=records.terminals[0], sinks=records.terminals[1])
    elif options.reads("terminals"):
        instance = _with_named_terminals(instance, records.graph, options)
    if options.problem is None or options.reads("parities"):
        instance = _with_named_parities(instance, records.graph, options)
    fields = [*(records.edges.fields if records.ends else ()), *records.vertices.fields]
    read = Parities._fields if instance.parities else ()
    fields += [x for x in records.graph_fields() if x.name not in read]
    unused = [x.title for x in fields if x not in used]
    return Listing(accounted(instance, {}, *unused, *records.unused), records.multigraph)


def _field_for(role: str, fields: list[Field], scope: str, options: ReadOptions) -> Field | None:
    """Return the field that the plan names for a role, or else the one that the format gives it."""
    given = [x for x in fields if x.role and not is_ignored(x, options, scope)]
    if (name := getattr(options, role)) is not None and not (given and find(fields, name) is None):
        return named(fields, name)
    own = (role, NUMBER) if role == options.main_role else (role,)
    return next((x for x in given if x.role in own), None)


def _is_directed(records: Records, has_capacities: bool, options: ReadOptions) -> bool:
    if records.directed is not None:
        return records.directed and not options.undirected
    network = options.is_flow or (options.problem is None and has_capacities)
    return network and not options.undirected


def _with_edge_fields(
    instance: ReadInstance, records: Records, used: list[Field], options: ReadOptions
) -> ReadInstance:
    fields = records.edges.fields
    roles = {
        role: field
        for role in (options.edge_roles if records.ends else ())
        if (field := _field_for(role, fields, "edges", options))
    }
    directed = _is_directed(records, "capacity" in roles, options)
    # As in networkx, an absent cost is 0 and any other absent weight is 1.
    costs = options.is_flow if options.problem else directed
    place = _placing(records.edges, instance.edge_name)
    # An empty capacity is unlimited, but a row whose only number is missing may be cut short.
    if len(fields) == 1 and fields[0] is roles.get("capacity") and "" in fields[0].values:
        raise InputError(f"{place(list(fields[0].values).index(''))}: the capacity is missing")
    numbers = {
        role: numbers_of(field, role, place, options, int(role == "weight" and not costs))
        for role, field in roles.items()
    }
    instance = replace(
        instance,
        directed=directed,
        weights=numbers.get("weight"),
        capacities=numbers.get("capacity"),
        lowers=numbers.get("lower"),
    )
    if options.direction is not None and options.reads("capacity") and not options.undirected:
        roles["direction"] = named(fields, options.direction)
        instance = with_directions(instance, roles["direction"], records, options)
    used += roles.values()
    return accounted(instance, {role: field.title for role, field in roles.items()})


def _placing(sheet: Sheet, name: Callable[[int], str]) -> Callable[[int], str]:
    return lambda i: sheet.place(i) or name(i)


def _with_vertex_fields(
    instance: ReadInstance, records: Records, used: list[Field], options: ReadOptions
) -> ReadInstance:
    fields, place = records.vertices.fields, _placing(records.vertices, instance.vertex_name)
    columns, titles = {}, {}
    for role in (*options.vertex_roles, *options.limit_roles, "side"):
        name = getattr(options, role)
        on_edges = role in _END and name is not None and not find(fields, name)
        if on_edges and (field := find(records.edges.fields, name)):
            columns[role] = _amounts_of_ends(field, role, instance, records, options)
        elif field := _field_for(role, fields, "nodes", options):
            columns[role] = numbers_of(field, role, place, options)
        else:
            continue
        titles[role] = field.title
        used.append(field)
    return with_vertex_numbers(instance, columns, titles)


def _amounts_of_ends(
    field: Field, role: str, instance: Instance, records: Records, options: ReadOptions
) -> Numbers:
    """Each row may state its tail's supply and its head's demand, or leave them blank."""
    amounts: dict[int, Any] = {}
    place = _placing(records.edges, instance.edge_name)
    numbers = numbers_of(field, role, place, options)
    for e, (ends, cell, amount) in enumerate(zip(records.ends, field.values, numbers, strict=True)):
        v = ends[_END[role]]
        if cell not in (None, "") and amounts.setdefault(v, amount) != amount:
            name = shown(instance.label(v))
            raise InputError(f"{place(e)}: an earlier row gives {name} another {role}")
    return tuple(amounts.get(v, 0) for v in range(instance.graph.n))


def with_vertex_numbers(
    instance: Instance, columns: Mapping[str, Sequence[Any]], titles: Mapping[str, str]
) -> ReadInstance:
    """Set f, limits, demands and sides. A column has None for a vertex that was not listed."""
    for role in columns.keys() & {"degree", "side"}:
        if None in columns[role]:
            vertex = instance.vertex_name(columns[role].index(None))
            raise InputError(f"{vertex}: the {role} is missing, though other vertices have one")
    if "degree" in columns:
        instance = with_degrees(instance, columns["degree"])
    if "min_degree" in columns or "max_degree" in columns:
        lows, highs = columns.get("min_degree", ()), columns.get("max_degree", ())
        instance = with_limit_columns(instance, lows, highs)
    if "side" in columns:
        instance = replace(
            instance, rows=frozenset(v for v, x in enumerate(columns["side"]) if not x)
        )
    amounts = {role: [x or 0 for x in columns[role]] for role in _END if role in columns}
    if amounts:
        instance = replace(instance, demands=_net(amounts.get("demand"), amounts.get("supply")))
    spelled = {"degree": "f", "side": "sides", "min_degree": "at least", "max_degree": "at most"}
    return accounted(instance, {spelled.get(role, role): x for role, x in titles.items()})


def _net(demands: list[Any] | None, supplies: list[Any] | None) -> Numbers:
    """Inflow less outflow. Two columns either split that by sign, or both state it in full."""
    negated = [-x for x in supplies or ()]
    if demands is None or supplies is None or demands == negated:
        return tuple(demands or negated)
    if min(*demands, *supplies) < 0:
        raise InputError(
            "there is both a demand and a supply, and a negative one could be meant either way; "
            "make all positive, or leave one column out"
        )
    return tuple(map(sum, zip(demands, negated, strict=True)))


def _with_named_terminals(
    instance: ReadInstance, graph: Mapping[Any, Any], options: ReadOptions
) -> ReadInstance:
    ends = [graph.get(f"{key}s", graph.get(key)) for key in ("source", "sink")]
    try:
        return accounted(with_terminals(instance, *ends), {})
    except InputError:
        # "source" often says where a data set came from.
        options.note("the graph's source and sink attributes name no vertices")
        return instance


def _with_named_parities(
    instance: ReadInstance, graph: Mapping[Any, Any], options: ReadOptions
) -> ReadInstance:
    """Take a T-join's vertices from the graph's lists "terminals" and "boundary", if it has any."""
    terminals, boundary = graph.get("terminals"), graph.get("boundary", [])
    if not (isinstance(terminals, list) and isinstance(boundary, list)):
        return instance
    try:
        return accounted(with_parities(instance, terminals, boundary), {})
    except InputError:
        # With no problem named, these attributes may mean something else.
        if options.problem is None:
            return instance
        raise


def with_sides(instance: Instance, options: ReadOptions) -> Instance:
    """An assignment whose input marks no sides takes those that its graph implies."""
    if instance.rows is not None or not options.reads("rows"):
        return instance
    how, rows = implied_side(instance)
    return accounted(replace(instance, rows=rows), {"sides": how})
