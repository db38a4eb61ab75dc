"""What a sweep tests, and what it learns from one graph."""

import os
from dataclasses import dataclass, field
from typing import Any

from planarcert.formats.guards import at
from planarcert.formats.source import read_bytes
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.proofs.claims.claim import Ratio
from planarcert.sweep.predicates import Predicate
from planarcert.sweep.solvers import Solver

# A graph, or plantri's neighbour lists, which are decoded where the work is done.
Item = Instance | list[list[int]]


@dataclass(frozen=True)
class Plan:
    """Everything that decides a sweep's result, apart from its graphs."""

    claim: str
    # The predicate's file travels with the plan, so a remote worker need not have it.
    code: bytes | None = None
    folder: str = ""
    # None: the instance's own weights or, for a built-in claim that needs some, its default ones.
    weights: tuple[int, int] | None = None
    # None: every weighting.
    samples: int | None = 2
    seed: int = 0
    time_limit: float = 60
    # More built-in claims that dress a graph as `claim` does. They share its cases and its work.
    others: tuple[str, ...] = ()
    # A predicate that was handed in from Python. `claim` is then only its name.
    function: Predicate | None = None
    # A program under test. `claim` is then the problem that it solves.
    solver: Solver | None = None

    @property
    def built_in(self) -> bool:
        return self.code is None and self.function is None and self.solver is None


def plan_for(claim: str, **fields: Any) -> Plan:
    path, colon, function = claim.rpartition(":")
    if not colon and not claim.endswith(".py"):
        return Plan(claim, **fields)
    if not path or not function.isidentifier():
        raise InputError(f"{claim}: name the predicate as FILE.py:FUNCTION")
    with at(path):
        return Plan(claim, read_bytes(path), os.path.dirname(os.path.abspath(path)), **fields)


@dataclass
class Outcome:
    """One graph under all its weightings. It stops at the first that fails."""

    # "holds", "inapplicable", "counterexample", "error" or "timeout".
    kind: str = "inapplicable"
    connected_planar: bool = False
    vertices: int = 0
    cases: int = 0
    skipped: int = 0
    ratios: dict[str, Ratio] = field(default_factory=dict)
    reason: str = ""
    # The step whose checker failed, if one did.
    step: str | None = None
    # Which way a predicate or a solver failed, such as "suboptimal" or "timeout".
    failure: str = ""
    instance: Instance | None = None
    # What a picture should show.
    marks: dict[str, Any] = field(default_factory=dict)
    # Those of the plan's other claims. Empty if the process ended, which counts against them all.
    others: list["Outcome"] = field(default_factory=list)
