"""What an instance needs before a problem on it means anything."""

from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe


def require_wellformed(problem: str, instance: Instance) -> None:
    """Raise `InputError`, naming the place, unless the problem is defined on the instance.

    Only what the problem reads is examined, so a matching needs no work here.
    """
    reads = describe(problem).reads
    if "f" in reads:
        _require_degrees(problem, instance)
    if "rows" in reads:
        _require_sides(problem, instance)
    if "capacity" in reads:
        _require_bounds(problem, instance)
    if describe(problem).surplus and instance.demands is None:
        raise InputError(f"{problem} needs the supply or the demand of each vertex")
    if "terminals" in reads:
        _require_terminals(problem, instance)
    if "parities" in reads:
        _require_parities(instance)
    if describe(problem).lengths:
        _require_lengths(problem, instance)


def _require_parities(instance: Instance) -> None:
    """Require that no terminal is on the boundary, where its parity would mean nothing."""
    if instance.parities and (both := instance.parities.terminals & instance.parities.boundary):
        raise InputError(f"{instance.vertex_name(min(both))} is a terminal and on the boundary")


def _require_lengths(problem: str, instance: Instance) -> None:
    """Require that no weight is negative. A walk could go up and down such an edge for ever."""
    for e, weight in enumerate(instance.edge_weights()):
        if weight.numerator < 0:
            name = instance.edge_name(e)
            raise InputError(f"{name} has a negative length, which {problem} does not allow")


def _require_degrees(problem: str, instance: Instance) -> None:
    """Require 0 <= f_low <= f at every vertex. A partial assignment has upper limits only."""
    partial, sided = describe(problem).largest, "rows" in describe(problem).reads
    if instance.f is None and not partial:
        if sided:
            ways = "--row-limit and --column-limit, or row_limits= and column_limits="
            raise InputError(f"{problem} needs limits for its rows and columns: give {ways}")
        raise InputError(f"{problem} needs f: give it on every vertex, or one value for all")
    for v, wanted in enumerate(instance.f or ()):
        if wanted < 0:
            what = "limit" if sided else "f"
            raise InputError(f"{instance.vertex_name(v)} has a negative {what}")
    for v, low in enumerate(instance.f_low or ()):
        if low < 0:
            raise InputError(f"{instance.vertex_name(v)} has a negative lower limit")
        if low and partial:
            raise InputError(
                f"{instance.vertex_name(v)} has a lower limit, which {problem} does not allow"
            )
        if instance.f is not None and low > instance.f[v]:
            raise InputError(f"{instance.vertex_name(v)} has a lower limit above its upper limit")


def _require_sides(problem: str, instance: Instance) -> None:
    """Require that every edge joins a row to a vertex that is not a row."""
    if (rows := instance.rows) is None:
        raise InputError(f"{problem} needs two sides, as in a matrix")
    for e, (u, v) in enumerate(instance.graph.ends):
        if (u in rows) == (v in rows):
            raise InputError(f"{instance.edge_name(e)} does not join the two sides")


def _require_bounds(problem: str, instance: Instance) -> None:
    """Require 0 <= lower bound <= capacity on every edge.

    An undirected edge stands for two opposite arcs. That is its meaning only if it has no lower
    bound and no negative cost, since otherwise flow would run both ways at once.
    """
    lowers = instance.lowers or (0,) * instance.graph.m
    for e, capacity in enumerate(instance.capacities or ()):
        if capacity is not None and capacity < 0:
            raise InputError(f"{instance.edge_name(e)} has a negative capacity")
        if capacity is not None and capacity < lowers[e]:
            raise InputError(f"{instance.edge_name(e)} has a lower bound above its capacity")
    for e, (lower, cost) in enumerate(zip(lowers, instance.edge_weights(0), strict=True)):
        if lower < 0:
            raise InputError(f"{instance.edge_name(e)} has a negative lower bound")
        if not instance.directed and (lower or (cost < 0 and describe(problem).weighted)):
            name = instance.edge_name(e)
            raise InputError(f"{name} needs a direction for its lower bound or negative cost")


def _require_terminals(problem: str, instance: Instance) -> None:
    """Require at least one source and one sink, no vertex twice, and no negative bound."""
    roles: dict[int, str] = {}
    for role, terminals in (("source", instance.sources), ("sink", instance.sinks)):
        if not terminals:
            raise InputError(f"{problem} needs at least one {role}")
        for v, bound in terminals:
            if v in roles:
                twice = f"a {role} twice" if roles[v] == role else "both a source and a sink"
                raise InputError(f"{instance.vertex_name(v)} is {twice}")
            if bound is not None and bound < 0:
                raise InputError(f"the {role} at {instance.vertex_name(v)} has a negative bound")
            roles[v] = role
