"""What the public functions return."""

from dataclasses import dataclass, field
from typing import Any

from planarcert.model.failures import Reseed
from planarcert.model.numbers import Exact
from planarcert.tolerance import Adjustment


@dataclass(frozen=True, kw_only=True)
class Result:
    """An answer whose certificate has passed the checker.

    `status` is "optimal", "infeasible" or "unbounded". A cut on a graph that is not planar may be
    "bounded" instead: the heaviest cut weighs at least `value` and at most `bound`.

    `solution` lists the edges of a matching, factor or join, as (u, v) or in a multigraph
    (u, v, key). A tour lists them in the order and direction of travel, and a cut lists one side.
    A flow is a dictionary as in networkx: `solution[u][v]`, or `solution[u][v][key]`.
    """

    status: str
    value: Exact | None
    solution: Any
    certificate: dict[str, Any] = field(repr=False)
    engine: str
    # Why `auto` did not take the nc engine.
    reason: str | None = None
    # Of the nc engine: the longest chain of dependent oracle calls, the vertices and edges given
    # to the oracle in all, and the most that it was given along any one chain.
    rounds: int | None = None
    work: int | None = None
    depth: int | None = None
    # With `check_steps`: for each step its `status`, the counts `passed` and `skipped`, a `note`,
    # and an `outcome` that tells "did not occur" from "too large to check".
    steps: dict[str, Any] | None = field(default=None, repr=False)
    # Of the nc engine: the longest chain of dependent eliminations or determinants.
    eliminations: int | None = None
    # Where there is no optimum: the cause, in words.
    why: str | None = None
    # What was read: the graph's size and direction, and which field played which role.
    reading: Any = field(default=None, repr=False, compare=False)
    # Of the nc engine: each `seed` that was given up, with the `step` that failed and the `cause`.
    reseeds: tuple[Reseed, ...] = ()
    # The demands that a `tolerance` changed. Everything else here is about the changed problem.
    adjustments: tuple[Adjustment, ...] = ()
    # The proved limit on the value of all solutions. It equals `value` if that is optimal.
    bound: Exact | None = None


@dataclass(frozen=True, kw_only=True)
class Judgement:
    """The verdict on another solver's answer. It is true if it comes with a certificate.

    `status` is "optimal", "infeasible" or "unbounded" for a right answer, which then has a
    `certificate`, and otherwise "suboptimal" or "invalid". `value` is the answer's own.
    With a `tolerance` it may be "near-optimal", and the certificate is then for the optimum.
    A cut is "bounded" if it is below the proved `bound` and no heavier one was found.
    """

    status: str
    reason: str
    value: Exact | None = None
    optimum: Exact | None = None
    # The distance from the optimum. A near-optimal answer's includes the cost of its violations.
    gap: Exact | None = None
    # For a suboptimal answer: changes (u, v, amount) along one path or cycle. An amount of 1 or
    # -1 adds or removes an edge of a matching, factor or join, or one use of it in a tour. A cut's
    # changes are (v, 1) or (v, -1), for each vertex that enters or leaves the side.
    improvement: list[tuple[Any, ...]] | None = None
    certificate: dict[str, Any] | None = field(default=None, repr=False)
    engine: str | None = None
    rounds: int | None = None
    eliminations: int | None = None
    # The most by which the answer breaks a bound, a balance or a degree.
    violation: Exact | None = None
    adjustments: tuple[Adjustment, ...] = ()
    reading: Any = field(default=None, repr=False, compare=False)
    # As in a `Result`, if the nc engine had to solve the problem.
    reseeds: tuple[Reseed, ...] = ()
    # Each change of the `improvement` as a phrase, such as "add (a, b)".
    improvement_words: tuple[str, ...] = field(default=(), repr=False)
    # Where the optimum is not known: the proved limit on the value of all solutions.
    bound: Exact | None = None

    def __bool__(self) -> bool:
        return self.certificate is not None
