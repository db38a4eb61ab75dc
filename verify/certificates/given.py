"""The member `given`: the part of the question that an input need not hold, such as f.

Where the instance has such a part, the certificate's must be the same. Where it has none, the
certificate's is used. It is then part of the claim, so the verdict names it in a proviso.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from planarcert.model.degrees import Limits, degree_limits
from planarcert.model.instance import Instance, Parities, Terminal
from planarcert.model.numbers import decimal_text
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.fields import (
    Rejected,
    array,
    ids,
    integers,
    number,
    numbers,
    only,
    record,
)
from planarcert.verify.certificates.points import stated_distances

# A proviso lists at most this many limits or demands.
_LISTED = 12


class Completed(NamedTuple):
    """The instance that a claim is about, and the words for what the certificate added to it."""

    instance: Instance
    proviso: str


def completed(instance: Instance, claim: Claim) -> Completed:
    """Join the member `given` to the instance."""
    if "f" in claim.kind.reads:
        return _with_limits(instance, claim)
    if claim.kind.surplus:
        return _with_demands(instance, claim.given)
    if "terminals" in claim.kind.reads:
        return _with_terminals(instance, claim.given)
    if "parities" in claim.kind.reads:
        return _with_parities(instance, claim.given)
    if instance.points is not None and type(claim.given) is dict:
        return Completed(instance, stated_distances(instance.points, claim.given))
    record(claim.given, "given")
    return Completed(instance, "")


def _with_limits(instance: Instance, claim: Claim) -> Completed:
    """Read f, with `f_low` or `max_cost` if the problem may have one and the certificate does."""
    n, given, kind = instance.graph.n, claim.given, claim.kind
    optional = {"f_low": not kind.largest, "max_cost": "max_cost" in kind.reads}
    present = [key for key in optional if optional[key] and type(given) is dict and key in given]
    record(given, "given", "f", *present)
    f, f_low = tuple(integers(given["f"], "f", n)), instance.f_low if kind.largest else None
    if "f_low" in given and (f_low := tuple(integers(given["f_low"], "f_low", n))) == f:
        raise Rejected("f_low equals f, so it must be left out")
    max_cost = number(given["max_cost"], "max_cost") if "max_cost" in given else None
    joined = replace(instance, f=f, f_low=f_low, max_cost=max_cost)
    limits, stated = (degree_limits(claim.problem, x) for x in (joined, instance))
    if instance.f is not None and stated.high != limits.high:
        other = "other upper limits" if "rows" in kind.reads else "another f"
        raise Rejected(f"the certificate is for {other}")
    if (instance.f is not None or instance.f_low is not None) and stated.low != limits.low:
        raise Rejected("the certificate is for other lower limits")
    if "max_cost" in kind.reads and instance.max_cost not in (None, max_cost):
        raise Rejected("the certificate is for another max_cost")
    added = [_limits_in_words(instance, claim, limits)] if instance.f is None else []
    if instance.max_cost is None and max_cost is not None:
        added.append(f"max_cost = {decimal_text(max_cost)}")
    return Completed(joined, f" with {' and '.join(added)}" if added else "")


def _limits_in_words(instance: Instance, claim: Claim, limits: Limits) -> str:
    words = [
        decimal_text(high) if low == high else f"{decimal_text(low)} to {decimal_text(high)}"
        for low, high in zip(*limits, strict=True)
    ]
    if "rows" not in claim.kind.reads:
        return f"f = {_one_or_each(words)}"
    rows = instance.rows or frozenset()
    of_rows = _one_or_each([x for v, x in enumerate(words) if v in rows])
    of_columns = _one_or_each([x for v, x in enumerate(words) if v not in rows])
    return f"row limits [{of_rows}] and column limits [{of_columns}]"


def _one_or_each(words: Sequence[str]) -> str:
    return words[0] if len(set(words)) == 1 else _shortened(words)


def _shortened(words: Sequence[str]) -> str:
    rest = f", and {len(words) - _LISTED} more in the certificate" if words[_LISTED:] else ""
    return ", ".join(words[:_LISTED]) + rest


def _with_demands(instance: Instance, given: Any) -> Completed:
    demands = tuple(numbers(only(given, "demands", "given"), "the demands", instance.graph.n))
    if instance.demands is None:
        named = [(instance.label(v), x) for v, x in enumerate(demands)]
        supply = [f"{name}: {decimal_text(-x)}" for name, x in named if x < 0]
        demand = [f"{name}: {decimal_text(x)}" for name, x in named if x > 0]
        proviso = f" with supplies [{_shortened(supply)}] and demands [{_shortened(demand)}]"
        return Completed(replace(instance, demands=demands), proviso)
    if instance.demands != demands:
        raise Rejected("the certificate is for other supplies or demands")
    return Completed(instance, "")


def _with_parities(instance: Instance, given: Any) -> Completed:
    terminals, boundary = record(given, "given", "terminals", "boundary")
    parities = Parities(
        frozenset(ids(terminals, "the terminals", instance.graph.n)),
        frozenset(ids(boundary, "the boundary", instance.graph.n)),
    )
    if instance.parities is None:
        odd, free = (", ".join(f"{instance.label(v)}" for v in sorted(part)) for part in parities)
        proviso = f" with terminals [{odd}] and boundary [{free}]"
        return Completed(replace(instance, parities=parities), proviso)
    if instance.parities != parities:
        raise Rejected("the certificate is for other terminals or another boundary")
    return Completed(instance, "")


def _with_terminals(instance: Instance, given: Any) -> Completed:
    sources, sinks = record(given, "given", "sources", "sinks")
    sources = _terminals(sources, "sources", instance.graph.n, instance.sources)
    sinks = _terminals(sinks, "sinks", instance.graph.n, instance.sinks)
    proviso = f" from {_in_words(instance, sources)} to {_in_words(instance, sinks)}"
    return Completed(replace(instance, sources=sources, sinks=sinks), proviso)


def _terminals(value: Any, what: str, n: int, stated: tuple[Terminal, ...]) -> tuple[Terminal, ...]:
    """Read pairs [vertex, bound or null]. They must be the `stated` ones, if there are any."""
    terminals = []
    for pair in array(value, what):
        vertex, bound = array(pair, f"one of the {what}", 2)
        [v] = ids([vertex], what, n)
        terminals.append((v, None if bound is None else number(bound, what)))
    if stated and set(stated) != set(terminals):
        raise Rejected(f"the certificate is for other {what}")
    return tuple(terminals)


def _in_words(instance: Instance, terminals: tuple[Terminal, ...]) -> str:
    return ", ".join(
        f"{instance.label(v)}" + ("" if bound is None else f" (at most {decimal_text(bound)})")
        for v, bound in terminals
    )
