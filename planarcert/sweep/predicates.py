"""What a user's predicate says about a graph, and why."""

import traceback
from collections.abc import Callable
from typing import Any, NamedTuple

from planarcert.running.results import Judgement

Predicate = Callable[[Any], Any]

# An improvement is shown up to this many changes.
_CHANGES = 12


class Failure(NamedTuple):
    # Which way it failed. Shrinking keeps this, so that one bug does not turn into another.
    kind: str
    reason: str


def failure_of(predicate: Predicate, graph: Any) -> Failure | bool:
    """Return the predicate's failure, True if it holds, or False if its hypothesis is not met.

    A failed `assert` is a failure. Any other exception is passed on, and `TypeError` is raised if
    the predicate returns what has no truth value of its own.
    """
    try:
        verdict = predicate(graph)
    except AssertionError as error:
        return _failed_assertion(error)
    if verdict is None:
        return False
    # A tuple such as (False, reason) is true, and so is a generator: neither may count as a pass.
    if not hasattr(type(verdict), "__bool__"):
        raise TypeError(f"a predicate returns True, False or None, not {type(verdict).__name__}")
    return True if verdict else failure_in(verdict)


def failure_in(verdict: Any) -> Failure:
    """Describe a false verdict. A `Judgement` gives its gap and improvement, in its reason."""
    if not isinstance(verdict, Judgement):
        return Failure("false", str(getattr(verdict, "reason", "the predicate is false")))
    reason, changes = f"{verdict.status}: {verdict.reason}", verdict.improvement_words
    if changes:
        more = f" and {len(changes) - _CHANGES:,} more" if len(changes) > _CHANGES else ""
        reason += f"; one improvement: {', '.join(changes[:_CHANGES])}{more}"
    return Failure(verdict.status, reason)


def _failed_assertion(error: AssertionError) -> Failure:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    given = error.args[0] if error.args else None
    message = failure_in(given).reason if isinstance(given, Judgement) else str(error)
    said = message.partition("\n")[0] or frame.line
    reason = f"an assertion failed in {frame.name}, line {frame.lineno}"
    return Failure(f"{frame.filename}:{frame.lineno}", f"{reason}: {said}" if said else reason)
