"""From a result about ids to one in the caller's terms."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, assert_never

from planarcert.formats.guards import uncollected
from planarcert.formats.meaning.account import reading_of
from planarcert.formats.meaning.streets import dart_name
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeName
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.running.results import Result


def labelled(instance: Instance, names: Sequence[EdgeName], result: Result) -> Result:
    """Return the result with the caller's names in place of ids. `names` has one for each edge."""
    problem = result.certificate["problem"]
    solution = labelled_solution(problem, instance, names, result.solution)
    return replace(result, solution=solution, reading=reading_of(instance, problem))


@uncollected()
def labelled_solution(
    problem: str, instance: Instance, names: Sequence[EdgeName], solution: Any
) -> Any:
    """Put a certificate's solution into the caller's terms, as `Result` describes them."""
    if solution is None:
        return None
    if "rows" in describe(problem).reads:
        forwards = [instance.graph.ends[e][0] in (instance.rows or ()) for e in solution]
        pairs = zip([names[e] for e in solution], forwards, strict=True)
        return [name if forward else (name[1], name[0], *name[2:]) for name, forward in pairs]
    match family := describe(problem).family:
        case "matching" | "factor" | "join":
            return [names[e] for e in solution]
        case "flow":
            return _flow_dictionary(instance, names, solution)
        case "tour":
            return [dart_name(names, dart) for dart in solution]
        case "cut":
            return [instance.label(v) for v in solution]
        case _:
            assert_never(family)


def _flow_dictionary(instance: Instance, names: Sequence[EdgeName], solution: Any) -> Any:
    flows: dict[Any, Any] = {label: {} for label in instance.labels or ()}
    # Only an undirected graph has amounts for these, so no other makes them.
    reversals = ((v, u, *key) for u, v, *key in names)
    for amount, (u, v, *key) in zip(solution, chain(names, reversals), strict=False):
        holder, slot = (flows[u].setdefault(v, {}), key[0]) if key else (flows[u], v)
        holder[slot] = holder.get(slot, 0) + exact(amount)
    return flows
