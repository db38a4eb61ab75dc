"""The errors that planarcert raises on purpose."""

from typing import Any


class PlanarcertError(Exception):
    """The base of every deliberate error. Its message is written for the user."""


class InputError(PlanarcertError, ValueError):
    """The input is malformed or incomplete (exit status 2)."""


class LimitError(PlanarcertError):
    """The input is beyond a stated limit or the chosen engine's scope (exit status 3)."""


class NotPlanarError(LimitError):
    """A planar graph is needed. `certificate` holds a Kuratowski subgraph."""

    def __init__(self, message: str, certificate: dict[str, Any] | None = None) -> None:
        super().__init__(message)
        self.certificate = certificate


class SolverError(PlanarcertError):
    """A solver found no answer that passes the checker (exit status 1)."""
