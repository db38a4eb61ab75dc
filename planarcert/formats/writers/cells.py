"""What every writer needs: numbers and labels as text, and the refusal to lose anything."""

from collections.abc import Iterable
from typing import Any

from planarcert.formats.meaning.limits import stated_limits
from planarcert.formats.numerals import decimal_text
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact


def require_only(instance: Instance, name: str, *held: str) -> None:
    has = {
        "weights": instance.weights,
        "capacities": instance.capacities,
        "lower bounds": any(instance.lowers or ()),
        "demands": any(instance.demands or ()),
        "f": instance.f,
        "limits on degrees": stated_limits(instance) or instance.f_low,
        "terminals": instance.sources or instance.sinks,
        "terminal bounds": any(x is not None for _, x in instance.sources + instance.sinks),
        "T-join terminals": instance.parities is not None,
        "directions": instance.directed,
    }
    if lost := [what for what, present in has.items() if present and what not in held]:
        raise InputError(f"{name} cannot hold this graph's {' or '.join(lost)}; JSON can")


def lines_of(rows: Iterable[Iterable[Any]]) -> str:
    return "".join(" ".join(map(word, row)) + "\n" for row in rows)


def word(value: str | Exact | None) -> str:
    return value if isinstance(value, str) else "inf" if value is None else decimal_text(value)


def text_labels(instance: Instance) -> list[str]:
    labels = [str(instance.label(v)) for v in range(instance.graph.n)]
    if len(set(labels)) < len(labels):
        raise InputError("two labels are the same as text; JSON can tell them apart")
    return labels


def has_parallels(instance: Instance) -> bool:
    pairs = {ends if instance.directed else frozenset(ends) for ends in instance.graph.ends}
    return len(pairs) < instance.graph.m
