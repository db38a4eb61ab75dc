"""The failures that a sweep shows: shrunk, saved, and with the command that replays each."""

import shlex
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any

from planarcert.formats.writers.atomic import write_atomically
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.sweep.plan import Outcome, Plan
from planarcert.sweep.shrinking.instances import shrunk
from planarcert.sweep.solver_inputs import dimacs_input


def smallest_like(
    found: Outcome, plan: Plan, source: dict[str, Any], test: Callable[[Instance], Outcome]
) -> Outcome:
    """Shrink a counterexample. A predicate may rely on the class, so its graph stays in it.

    A built-in claim tests its own hypothesis, and so may leave any class but a family that was
    built for it. A solver must be right on every instance.
    """
    from planarcert.sweep.classes import belongs

    free = plan.solver is not None or (plan.built_in and source.get("generator") != "family")
    graph_class = "connected" if free else source.get("class", "connected")
    return shrunk(found, test, plan, partial(belongs, graph_class))


def saved(plan: Plan, outcome: Outcome, text: str, path: Path) -> str:
    """Write the instance's JSON `text`, and return the command that replays it.

    The file that a solver was given is written beside it.
    """
    write_atomically(path, text + "\n")
    if plan.solver is not None and outcome.instance is not None:
        with suppress(InputError):
            given = dimacs_input(plan.solver.problem, outcome.instance)
            write_atomically(path.with_suffix(".dimacs"), given)
    return f"{_command(plan, outcome)} {shlex.quote(str(path))}"


def saved_by_content(plan: Plan, outcome: Outcome, text: str, folder: Path | None) -> str:
    """Save under a name that depends on the content, so that no other finding is overwritten.

    With no folder, or one that cannot be written, the command holds the instance itself.
    """
    if folder is not None:
        digest = sha256(f"{plan.claim} {text}".encode(errors="replace")).hexdigest()
        with suppress(OSError, InputError):
            folder.mkdir(exist_ok=True)
            return saved(plan, outcome, text, folder / f"{digest[:8]}.json")
    return f"printf %s {shlex.quote(text)} | {_command(plan, outcome)} -"


def _command(plan: Plan, outcome: Outcome) -> str:
    words = ["planarcert", "sweep", plan.claim, *(plan.solver.flags() if plan.solver else ())]
    if outcome.failure == "timeout":
        words += ["--time-limit", f"{max(plan.time_limit, 0.001):.3f}".rstrip("0").rstrip(".")]
    return shlex.join([*words, "--input"])
