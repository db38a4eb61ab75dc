"""From a result about ids to one in the caller's terms."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, assert_never

from planarcert.formats.guards import uncollected
from planarcert.formats.meaning.account import reading_of
from planarcert.formats.meaning.streets import dart_name
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeName, EdgeNames, reversed_name
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.running.duals import Vertices
from planarcert.running.results import Labelling, Result
from planarcert.running.tables import EdgeTable, FlowTable, Table, VertexTable


def labelled(instance: Instance, names: Sequence[EdgeName], result: Result) -> Result:
    """Return the result with the caller's names in place of ids. `names` has one for each edge."""
    problem = result.certificate["problem"]
    table = solution_table(problem, instance, names, result.solution)
    if isinstance(table, EdgeTable):
        # A copy, since the caller may sort it.
        solution: Any = list(table.names)
    else:
        solution = labelled_solution(problem, instance, names, result.solution)
    return replace(
        result,
        solution=solution,
        reading=reading_of(instance, problem),
        _labelling=Labelling(_vertices(problem, instance, names), table),
    )


def with_spins(result: Result, spins: dict[Hashable, int]) -> Result:
    """Return the result of a maximum cut with these spins as its solution."""
    table = VertexTable(("vertex", "spin"), list(spins), list(spins.values()))
    return replace(result, solution=spins, _labelling=Labelling(Vertices(table.labels), table))


@uncollected()
def labelled_solution(
    problem: str, instance: Instance, names: Sequence[EdgeName], solution: Any
) -> Any:
    """Put a certificate's solution into the caller's terms, as `Result` describes them."""
    if solution is None:
        return None
    match family := describe(problem).family:
        case "matching" | "factor" | "join":
            if "rows" not in describe(problem).reads:
                return [names[e] for e in solution]
            rows, ends = instance.rows or (), instance.graph.ends
            return [names[e] if ends[e][0] in rows else reversed_name(names[e]) for e in solution]
        case "flow":
            return _flow_dictionary(_vertices(problem, instance, names), names, solution)
        case "tour":
            return [dart_name(names, dart) for dart in solution]
        case "cut":
            return [instance.label(v) for v in solution]
        case _:
            assert_never(family)


@uncollected()
def solution_table(
    problem: str, instance: Instance, names: Sequence[EdgeName], solution: Any
) -> Table | None:
    """Return a certificate's solution as the table that `Result.to_frame` describes."""
    if solution is None:
        return None
    kind, m = describe(problem), instance.graph.m
    ends: tuple[str, ...] = ("row", "column") if "rows" in kind.reads else ("source", "target")
    ends += ("key",) if m and len(names[0]) == 3 else ()
    match family := kind.family:
        case "matching" | "factor" | "join" | "tour":
            chosen = labelled_solution(problem, instance, names, solution)
            if not kind.weighted:
                return EdgeTable(ends, chosen, None)
            edges = [dart // 2 for dart in solution] if family == "tour" else solution
            title = "cost" if "rows" in kind.reads else "weight"
            return EdgeTable((*ends, title), chosen, _weights(instance, edges, 1))
        case "flow":
            used = [a for a, amount in enumerate(solution) if amount not in (0, "0")]
            arcs = [names[a] if a < m else reversed_name(names[a - m]) for a in used]
            amounts = [solution[a] for a in used]
            if not kind.weighted:
                return FlowTable((*ends, "amount"), arcs, amounts, None)
            costs = _weights(instance, [a % m for a in used], 0)
            return FlowTable((*ends, "amount", "unit_cost", "cost"), arcs, amounts, costs)
        case "cut":
            sides = bytearray(instance.graph.n)
            for v in solution:
                sides[v] = 1
            return VertexTable(("vertex", "side"), _labels(instance, names), sides)
        case _:
            assert_never(family)


def _weights(instance: Instance, edges: Sequence[int], default: int) -> list[Any]:
    weights = instance.weights
    return [default] * len(edges) if weights is None else [weights[e] for e in edges]


def _labels(instance: Instance, names: Sequence[EdgeName]) -> Sequence[Hashable]:
    """Where a row and a column share a label, only `names` has the caller's own."""
    own = names.labels if isinstance(names, EdgeNames) else instance.labels
    return own or range(instance.graph.n)


def _vertices(problem: str, instance: Instance, names: Sequence[EdgeName]) -> Vertices:
    kind, labels = describe(problem), _labels(instance, names)
    # A transport has rows and columns if it came as a matrix, whose labels `names` holds apart.
    sided = "rows" in kind.reads or (kind.surplus and labels is not instance.labels)
    return Vertices(labels, instance.rows if sided else None)


def _flow_dictionary(vertices: Vertices, names: Sequence[EdgeName], solution: Any) -> Any:
    labels, rows = vertices
    senders = labels if rows is None else [labels[v] for v in sorted(rows)]
    flows: dict[Any, Any] = {label: {} for label in senders}
    # Only an undirected graph has amounts for the reversals, so no other makes them.
    for amount, (u, v, *key) in zip(
        solution, chain(names, map(reversed_name, names)), strict=False
    ):
        try:
            leaving = flows[u]
        except KeyError:
            leaving = flows[u] = {}
        holder, slot = (leaving.setdefault(v, {}), key[0]) if key else (leaving, v)
        holder[slot] = holder.get(slot, 0) + exact(amount)
    return flows
