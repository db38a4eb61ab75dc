"""How a step checker ends, and the outside help it may ask for.

A checker is `check(step, reference)`. It passes by returning, and may return the method it used.
"""

from collections.abc import Sequence
from typing import Any, Protocol

from planarcert.model.dual import Dual
from planarcert.model.failures import SolverError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.plane import PlaneGraph
from planarcert.model.transport import Transport


class Failed(Exception):
    """The step is wrong. The message names the edge, vertex or set at fault."""


class Skipped(Exception):
    """The check, or a part of it, was too large. Raised only after the cheap parts passed."""


class Unconfirmed(Skipped):
    """A witness or an LP solution did not hold up, which says nothing about the step."""


class Reference(Protocol):
    """Witnesses, which the checkers do not trust, and exactly confirmed linear programs."""

    def __hash__(self) -> int:
        """Confirmed witnesses are remembered for each reference."""

    def certificate(self, problem: str, instance: Instance) -> dict[str, Any]:
        """Solve a problem. `witnesses.py` passes the answer to the trusted checker."""

    def odd_set_bound(
        self, graph: Graph, weights: Sequence[int], dual: Dual, matching: Sequence[int]
    ) -> Exact:
        """Return the optimum of Edmonds' LP with only the dual's odd sets.

        `matching` is perfect, and so a feasible point.
        """

    def min_transport(self, transport: Transport) -> int | None:
        """Return the optimum of the min-cost-flow LP, or None if it is infeasible."""

    def orientation(self, plane: PlaneGraph) -> Sequence[int]:
        """Return the signs of a Kasteleyn orientation."""

    def pfaffian(self, graph: Graph, signs: Sequence[int]) -> int:
        """Return the Pfaffian, by exact elimination."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Failed(fault)


def require_agreement(by_witness: object, by_enumeration: object) -> None:
    if by_witness != by_enumeration:
        raise SolverError(
            f"the step checkers contradict each other: a witness gives {by_witness}, "
            f"and enumeration {by_enumeration}"
        )
