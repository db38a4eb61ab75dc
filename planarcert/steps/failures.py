"""Keeping the input of a step that failed."""

from pathlib import Path

from planarcert.formats.writers.atomic import write_atomically
from planarcert.model.errors import InputError
from planarcert.model.failures import SolverError, StepFailure
from planarcert.running.replay import replay_text


def save_failure(error: SolverError, path: str | Path) -> None:
    """Save the input of a step that failed, as a file for `planarcert replay`.

    A step fails only through a bug. The file lets you run that step alone, under its checker.

    Parameters
    ----------
    error : SolverError
        The error that the step raised.
    path : str or Path
        The file to write.

    Raises
    ------
    InputError
        If no step raised the error, or it was raised in another process.

    Examples
    --------
    >>> import networkx as nx
    >>> from planarcert import SolverError, steps
    >>> try:
    ...     walks = steps.even_walks(nx.grid_2d_graph(4, 4))
    ... except SolverError as error:
    ...     steps.save_failure(error, "failure.json")
    """
    if not isinstance(error, StepFailure) or error.call is None:
        raise InputError(
            "this error holds no step's input: no step raised it, or it came from another process"
        )
    write_atomically(path, replay_text(error, error.call))
