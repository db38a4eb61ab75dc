"""Other solvers' answers, from the values that they return or write as JSON."""

from collections.abc import Mapping, Sized
from dataclasses import replace
from numbers import Integral
from typing import Any

from planarcert.formats.answers.answer import (
    Answer,
    Item,
    amount_of,
    is_number,
    is_row,
    item_of,
    name_of,
)
from planarcert.formats.answers.arrays import array_answer
from planarcert.formats.answers.shapes import shape_of
from planarcert.formats.answers.tables import own_frame
from planarcert.formats.answers.vertices import side_answer, walk_answer
from planarcert.formats.guards import shown
from planarcert.formats.meaning.terminals import Labels
from planarcert.formats.numerals import exact
from planarcert.formats.tables.cells import plain_name
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe

CLAIMS = {
    **dict.fromkeys(
        ("infeasible", "none", "null", "nosolution", "noperfectmatching"), "infeasible"
    ),
    "unbounded": "unbounded",
}
_VALUE_KEYS = ("value", "cost", "weight", "objective")
_SOLUTION_KEYS = ("solution", "matching", "edges", "pairs", "factor", "flow", "flows")
# The further keys of a join, a tour or a cut. Vertices of older problems may have these names.
_OWN_KEYS = {"join": ("join",), "tour": ("tour", "walk", "route"), "cut": ("side", "spins")}


def answer_of(value: Any, problem: str, instance: Instance) -> Answer:
    """Take what a solver returns, or an object with status, value and solution."""
    if isinstance(value, Mapping) and "solution" not in value:
        for key in _OWN_KEYS.get(describe(problem).family, ()):
            if is_row(value.get(key)) or isinstance(value.get(key), Mapping):
                value = {**value, "solution": value[key], "value": value.get("value")}
    outer, solution = _unwrapped(value, shape_of(problem).flow, instance)
    if outer.claim != "solution":
        return outer
    answer = _solution(solution, problem, instance)
    return replace(answer, value=outer.value, potentials=outer.potentials, cut=outer.cut)


def _unwrapped(value: Any, flow: bool, instance: Instance) -> tuple[Answer, Any]:
    """Part what is said about the solution from the solution."""
    if value is None or isinstance(value, str):
        if plain_name(str(value)) not in CLAIMS:
            raise InputError(f"{shown(value)} is no answer; a claim is 'infeasible' or 'unbounded'")
        return Answer(CLAIMS[plain_name(str(value))]), None
    if isinstance(value, Mapping) and not hasattr(value, "ndim") and _is_envelope(value, instance):
        if value.get("format") == "planarcert":
            raise InputError("this is a certificate; `check` judges those")
        stated = {exact(value[key]) for key in _VALUE_KEYS if value.get(key) is not None}
        if len(stated) > 1:
            raise InputError("the answer states two different values")
        claim = CLAIMS.get(plain_name(str(value.get("status", ""))), "solution")
        offer: dict[str, Any] = {key: value.get(key) for key in ("potentials", "cut")}
        solution = next((value[key] for key in _SOLUTION_KEYS if key in value), None)
        return Answer(claim, next(iter(stated), None), **offer), solution
    if hasattr(value, "flow_value"):
        return Answer(value=exact(value.flow_value)), value.flow
    if isinstance(value, tuple | list) and len(value) == 2:
        first, second = value
        if getattr(first, "ndim", 0) and isinstance(second, Mapping) and {"u", "v"} <= set(second):
            return Answer(potentials=(second["u"], second["v"])), first
        stated_value = is_number(first) or (flow and isinstance(first, str))
        if stated_value and (isinstance(second, Mapping) or is_row(second)):
            return Answer(value=exact(first)), second
    return Answer(), value


def _is_envelope(value: Mapping[Any, Any], instance: Instance) -> bool:
    listed = any(is_row(value.get(key)) for key in _SOLUTION_KEYS)
    stated = "status" in value or "value" in value
    named = {"potentials", "cut"}.union(_SOLUTION_KEYS).issuperset(value)
    # Vertices may have those names too.
    named = named and (len(value) == 1 or not set(value) <= set(instance.labels or ()))
    return listed or stated or (named and sum(key in value for key in _SOLUTION_KEYS) == 1)


def _solution(value: Any, problem: str, instance: Instance) -> Answer:
    if (own := own_frame(value, problem, instance)) is not None:
        return own
    shape = shape_of(problem)
    if shape.walk or shape.side:
        return (walk_answer if shape.walk else side_answer)(value, instance)
    flow = shape.flow
    if getattr(getattr(value, "index", None), "nlevels", 1) > 1 and value.ndim == 1:
        value = value.to_dict()
    if isinstance(value, Mapping) and not hasattr(value, "ndim"):
        return Answer(items=_mapped(value, flow, Labels(instance)))
    if hasattr(value, "is_multigraph"):
        value = value.edges
    elif not (is_row(value) or hasattr(value, "ndim")):
        raise InputError("the answer lists no solution")
    if (answer := array_answer(value, problem, instance)) is not None:
        return answer
    entries = list(value)
    if entries and all(map(_is_edge_and_amount, entries)):
        labels = Labels(instance)
        if flow or all(labels.pair(*entry)[0] is None for entry in entries):
            return Answer(items=[_on_edge(*entry) for entry in entries])
    items = [item_of(entry, flow) for entry in entries]
    thirds = (isinstance(x, Sized) and is_row(x) and len(x) == 3 for x in entries)
    return Answer(items=items, triples=not flow and all(thirds))


def _is_edge_and_amount(entry: Any) -> bool:
    """As the `items` of {(u, v): x} are."""
    paired = isinstance(entry, tuple) and len(entry) == 2
    return paired and isinstance(entry[0], tuple | frozenset) and is_number(entry[1])


def _mapped(value: Mapping[Any, Any], flow: bool, labels: Labels) -> list[Item]:
    """Read {u: {v: x}}, {(u, v): x} or a dictionary of mates."""
    if all(isinstance(row, Mapping) for row in value.values()):
        return _nested(value)
    edges = all(isinstance(key, tuple | frozenset) for key in value)
    mates = not flow and (
        all(labels.find(key) is not None for key in value)
        or any(isinstance(x, tuple) for x in value.values())
    )
    if edges and not mates:
        return [_on_edge(key, x) for key, x in value.items()]
    known = any(isinstance(key, Integral) or labels.pair(key, key) != (None, None) for key in value)
    amounts = any(isinstance(x, float) and labels.find(x) is None for x in value.values())
    if flow or amounts or not known:
        other = "{u: {v: amount}}" if flow else "a dictionary of mates"
        raise InputError(f"{shown(value)} is neither {{(u, v): amount}} nor {other}")
    # A dictionary of mates names each pair twice.
    pairs: dict[frozenset[Any], Item] = {}
    for u, named in value.items():
        for v in _partners(named, labels):
            item = Item(u, name_of(v))
            ends = labels.pair(item.u, item.v)
            pairs.setdefault(frozenset(item[:2] if None in ends else ends), item)
    return list(pairs.values())


def _partners(named: Any, labels: Labels) -> list[Any]:
    """With limits a vertex may have a list of partners. JSON also writes a tuple as a list."""
    if isinstance(named, set) or (isinstance(named, list) and labels.find(name_of(named)) is None):
        return list(named)
    return [] if named is None else [named]


def _on_edge(edge: Any, amount: Any) -> Item:
    if len(edge) not in (2, 3):
        raise InputError(f"{shown(edge)} is not (u, v) or (u, v, key)")
    u, v, *key = edge
    return Item(u, v, amount_of(amount), *key)


def _nested(flows: Mapping[Any, Any]) -> list[Item]:
    items = []
    for u, row in flows.items():
        for v, amounts in row.items():
            if type(amounts) in (int, float) or not isinstance(amounts, Mapping):
                if amount := amount_of(amounts):
                    items.append(Item(u, v, amount))
            else:
                items += [Item(u, v, amount_of(amount), key) for key, amount in amounts.items()]
    return items
