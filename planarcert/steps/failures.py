"""Keeping the input of a step that failed."""

from pathlib import Path

from planarcert.formats.writers.atomic import write_atomically
from planarcert.model.errors import InputError
from planarcert.model.failures import SolverError, StepFailure
from planarcert.running.replay import replay_text


def save_failure(error: SolverError, path: str | Path) -> None:
    """Write the input of the step that raised `error`, as a file for `planarcert replay`."""
    if not isinstance(error, StepFailure) or error.call is None:
        raise InputError(
            "this error holds no step's input: no step raised it, or it came from another process"
        )
    write_atomically(path, replay_text(error, error.call))
