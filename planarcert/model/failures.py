"""The errors that only solvers raise."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from planarcert.model.errors import LimitError, PlanarcertError


class NotPlanarError(LimitError):
    """A planar graph is needed."""

    def __init__(self, message: str, prove: Callable[[], dict[str, Any]] = dict) -> None:
        super().__init__(message)
        self._prove = prove

    @cached_property
    def certificate(self) -> dict[str, Any]:
        """A Kuratowski subgraph. It takes many planarity tests, so it is found on first use."""
        return self._prove()


class SolverError(PlanarcertError):
    """A solver found no answer that passes the checker (exit status 1)."""
