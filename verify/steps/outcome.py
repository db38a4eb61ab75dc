"""How a step checker ends, and the outside opinion it may ask for.

A checker is `check(step, reference)`. It passes by returning.
"""

from collections.abc import Sequence
from typing import Protocol

from planarcert.model.graph import Graph
from planarcert.model.transport import Transport


class Failed(Exception):
    """The step is wrong. The message names the edge, vertex or set at fault."""


class Skipped(Exception):
    """The check, or a part of it, was too costly. Raised only after the cheap parts passed."""


class Reference(Protocol):
    """Exactly confirmed optima from linear programs. None means infeasible.

    A method raises `Skipped` when its input is too large or its answer cannot be confirmed.
    """

    def min_perfect_matching(self, graph: Graph, weights: Sequence[int]) -> int | None: ...

    def optimal_support(self, graph: Graph, weights: Sequence[int]) -> set[int]:
        """Return the edges that lie in a minimum perfect matching."""

    def max_weight_matching(self, graph: Graph, weights: Sequence[int]) -> int: ...

    def min_f_factor(
        self, graph: Graph, weights: Sequence[int], f: Sequence[int]
    ) -> int | None: ...

    def min_transport(self, transport: Transport) -> int | None: ...


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Failed(fault)
