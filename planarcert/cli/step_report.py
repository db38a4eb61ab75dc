"""What a command prints about step checks, reseeds and a failed step."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from hashlib import sha256
from shlex import quote
from tempfile import gettempdir
from typing import TYPE_CHECKING, Any

from planarcert.cli.terminal import say, show, show_json
from planarcert.formats.writers.atomic import write_atomically
from planarcert.model.errors import InputError
from planarcert.model.failures import Reseed, SolverError, StepFailure

if TYPE_CHECKING:
    from planarcert.verify.steps.shared.tally import StepTally


def steps_json(steps: dict[str, StepTally]) -> dict[str, Any]:
    return {
        name: {"status": x.status, "outcome": x.outcome, "occurred": x.occurred, **asdict(x)}
        for name, x in steps.items()
    }


def steps_text(steps: dict[str, StepTally] | None) -> list[str]:
    """A run that finds its perfect matchings has no use for missable vertices."""
    return [
        f"  {name:<20} {_line(tally)}"
        for name, tally in (steps or {}).items()
        if tally.occurred or name != "missable_vertices"
    ]


def _line(tally: StepTally) -> str:
    if tally.failed:
        return f"failed   {tally.note}"
    if not tally.occurred:
        return f"-        did not occur{f': {tally.note}' * bool(tally.note)}"
    detail = f"{tally.passed} of {tally.occurred} checked in full"
    if tally.methods:
        several = len(tally.methods) > 1
        detail += ", " + "; ".join(f"{f'{k} ' * several}by {x}" for x, k in tally.methods.items())
    if tally.skipped:
        detail += f"; for the rest, {tally.outcome}: {tally.note}"
    return f"{tally.status:<8} {detail}"


def reseeds_json(reseeds: Sequence[Reseed]) -> list[dict[str, Any]] | None:
    return [reseed._asdict() for reseed in reseeds] or None


def say_reseeds(reseeds: Sequence[Reseed]) -> None:
    for seed, step, cause in reseeds:
        say(f"note: seed {seed} was given up for the next, since step {step} failed: {cause}")


@contextmanager
def blaming(as_json: bool = False, quiet: bool = False, save: bool = True) -> Iterator[None]:
    """If a step fails, save its input, and print the tallies unless standard output is taken."""
    try:
        yield
    except StepFailure as failure:
        say_reseeds(failure.reseeds)
        path = _saved(failure) if save else None
        if as_json and not quiet:
            fields = {"status": "failed", "step": failure.step, "cause": failure.cause}
            more = {"replay": path, "reseeds": reseeds_json(failure.reseeds)}
            known = {key: value for key, value in more.items() if value}
            show_json({**fields, **known, "steps": steps_json(failure.steps)})
        elif failure.steps and not quiet:
            show(*steps_text(failure.steps))
        hint = f"; to run it again: planarcert replay {quote(path)}" if path else ""
        raise SolverError(f"{failure}{hint}") from None


def _saved(failure: StepFailure) -> str | None:
    """The name follows the content, so the file replaces no other."""
    from planarcert.running.replay import replay_text

    if failure.call is None:
        return None
    text = replay_text(failure, failure.call)
    name = f"failed-{failure.step}-{sha256(text.encode()).hexdigest()[:8]}.json"
    for path in (name, os.path.join(gettempdir(), name)):
        try:
            write_atomically(path, text)
        except InputError as error:
            say(f"note: {error}")
        else:
            return path
    return None
