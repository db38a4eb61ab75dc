"""The input of a failed step as JSON, and running that step again under its checker."""

import json
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from fractions import Fraction
from importlib import import_module
from inspect import signature
from numbers import Integral
from typing import Any

from planarcert.algorithms.engine.run import Run
from planarcert.model.errors import InputError
from planarcert.model.failures import StepCall, StepFailure
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.limits import MAX_VERTICES
from planarcert.verify.steps.shared.tally import RunChecker, StepTally

FORMAT, VERSION = "planarcert-step", 1
# A file can name steps, records and pure functions of these packages, and nothing else.
_HOMES = (
    "planarcert.algorithms.",
    "planarcert.model.",
    "planarcert.running.nc_runs",
    "planarcert.running.estimate",
)
# Where the modules are now that a stored file may name by an earlier place.
_MOVED = {
    "planarcert.api.nc_runs": "planarcert.running.nc_runs",
    "planarcert.api.estimate": "planarcert.running.estimate",
}
_COLLECTIONS = {"tuple": tuple, "set": set, "frozenset": frozenset}


def replay_document(failure: StepFailure, call: StepCall) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": VERSION,
        "step": failure.step,
        "cause": failure.cause,
        **{key: _encoded(value) for key, value in call._asdict().items()},
    }


def replay_text(failure: StepFailure, call: StepCall) -> str:
    return json.dumps(replay_document(failure, call)) + "\n"


def replay(document: Any) -> dict[str, StepTally]:
    """Return the tallies if the call passes now, and raise `StepFailure` if it fails again."""
    from planarcert.lp.reference import Witnesses

    call, checker = _call_of(document), RunChecker(Witnesses())
    try:
        call.function(Run(call.oracle, checker), *call.inputs, **call.named)
    except StepFailure as failure:
        checker.counted(failure)
        raise
    return checker.steps


def _call_of(document: Any) -> StepCall:
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError("is not the saved input of a step")
    if document.get("version") != VERSION:
        raise InputError(f"is not in version {VERSION} of the format for a step's input")
    try:
        call = StepCall(*(_decoded(document[key]) for key in StepCall._fields))
        if not hasattr(call.function, "step"):
            raise ValueError("the function is not a step")
        signature(call.function).bind(None, *call.inputs, **call.named)
    except (LookupError, ValueError, TypeError, ArithmeticError, RecursionError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else error
        raise InputError(f"is damaged, or from another release: {cause}") from None
    return call


def _encoded(value: Any) -> Any:
    """Lists and small scalars stand for themselves. The rest is an object keyed by its kind."""
    if isinstance(value, Instance):
        # No step reads a label, a position, or what a subclass adds.
        kept = {x.name for x in fields(Instance)} - {"labels", "positions"}
        value = Instance(**{name: getattr(value, name) for name in sorted(kept)})
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Integral):
        value = int(value)
        return value if abs(value) < 2**53 else {"hex": hex(value)}
    if isinstance(value, Fraction):
        return {"fraction": _encoded(list(value.as_integer_ratio()))}
    if isinstance(value, range):
        return {"range": [value.start, value.stop, value.step]}
    if isinstance(value, dict):
        return {"dict": _encoded([list(pair) for pair in value.items()])}
    if callable(value):
        return {"function": _name_of(value)}
    if is_dataclass(value) or hasattr(value, "_fields"):
        names = [x.name for x in fields(value) if x.init] if is_dataclass(value) else value._fields
        return {_name_of(type(value)): {name: _encoded(getattr(value, name)) for name in names}}
    items = [_encoded(x) for x in value]
    return {type(value).__name__: items} if type(value) in _COLLECTIONS.values() else items


def _decoded(value: Any) -> Any:
    if isinstance(value, list):
        return [_decoded(x) for x in value]
    if value is None or isinstance(value, int | str):
        return value
    if not isinstance(value, dict):
        raise ValueError(f"{value} is not a whole number")
    [(kind, content)] = value.items()
    if kind == "hex":
        return int(content, 16)
    if kind == "function":
        return _named(content)
    if kind in ("fraction", "range"):
        return (Fraction if kind == "fraction" else range)(*_decoded(content))
    if kind == "dict" or kind in _COLLECTIONS:
        return _COLLECTIONS.get(kind, dict)(_decoded(content))
    record = _named(kind)
    if not (is_dataclass(record) or hasattr(record, "_fields")):
        raise ValueError(f"{kind} is not a record")
    made = record(**{name: _decoded(x) for name, x in dict(content).items()})
    if isinstance(made, Graph):
        _require_graph(made)
    return made


def _require_graph(graph: Graph) -> None:
    """A damaged graph is the file's fault, and must not be blamed on the step."""
    if not 0 <= graph.n <= MAX_VERTICES:
        raise ValueError(f"a graph has {graph.n} vertices")
    for e, (u, v) in enumerate(graph.ends):
        if not (0 <= u < graph.n and 0 <= v < graph.n):
            raise ValueError(f"edge {e} of a graph has an end that is no vertex")


def _name_of(thing: Any) -> str:
    return f"{thing.__module__}:{thing.__qualname__}"


def _named(name: str) -> Callable[..., Any]:
    module, _, path = str(name).partition(":")
    module = _MOVED.get(module, module)
    try:
        thing: Any = import_module(module) if module.startswith(_HOMES) else None
        for part in path.split("."):
            thing = getattr(thing, part)
        if _name_of(thing) == f"{module}:{path}":
            return thing  # type: ignore[no-any-return]
    except (ImportError, AttributeError):
        pass
    raise ValueError(f"{name} is not known")
