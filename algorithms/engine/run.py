"""One run of the nc engine: its oracle, its observer, its executor and its costs."""

from collections.abc import Callable, Collection, Sequence
from concurrent.futures import BrokenExecutor, Executor
from dataclasses import dataclass
from functools import partial, wraps
from pathlib import Path
from traceback import extract_tb
from typing import Any, NamedTuple, Protocol, TypeVar, cast

from planarcert.model.errors import PlanarcertError
from planarcert.model.failures import StepCall, StepFailure
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps import Observer, Step, foreign_type
from planarcert.model.steps.matching import AllowedEdges, MatchingWeights, MissableVertices

Item = TypeVar("Item")
Result = TypeVar("Result")
Function = TypeVar("Function", bound=Callable[..., Any])

# Few enough batches that sending them is cheap, and enough to even out the workers' loads.
_BATCHES = 32


class OracleFailure(Exception):
    """The oracle's numbers contradict each other. Another seed may do better."""


class _Misused(StepFailure):
    """The step was given a malformed input, so the step that called it is at fault."""


def step(name: str) -> Callable[[Function], Function]:
    """Mark `function(run, ...)` as a step: what goes wrong in it is blamed on `name`.

    The function reports its own record and leaves its inputs unchanged, so that a call on the
    same inputs replays a failure. Of nested steps, the innermost whose inputs are well formed
    takes the blame.
    """

    def mark(function: Function) -> Function:
        @wraps(function)
        def blamed(run: "Run", *inputs: Any, **named: Any) -> Any:
            try:
                return function(run, *inputs, **named)
            except _Misused as misuse:
                failure = StepFailure(name, misuse.cause)
            except StepFailure as caught:
                failure = caught
            except (PlanarcertError, MemoryError, BrokenExecutor):
                raise
            except Exception as error:
                failure = StepFailure(name, _described(error))
                failure.__cause__ = error
            if failure.call is None:
                if kind := foreign_type((inputs, named)):
                    raise _Misused(name, f"a value of type {kind} was handed to {name}")
                failure.call = StepCall(blamed, run.oracle, inputs, named)
            raise failure

        vars(blamed)["step"] = name
        return cast(Function, blamed)

    return mark


def _described(error: Exception) -> str:
    if isinstance(error, OracleFailure):
        return str(error)
    frame = extract_tb(error.__traceback__)[-1]
    place = f"{Path(frame.filename).name}, line {frame.lineno}"
    return f"{type(error).__name__} in {place}: {error}".removesuffix(": ")


class Oracle(Protocol):
    """Answers about a simple plane graph with non-negative weights, as the records define them."""

    def require_budget(self, vertices: int, spread: int) -> None:
        """Raise `LimitError` if this many vertices, with weights 0..spread, cost too much."""

    def matching_weights(
        self, run: "Run", plane: PlaneGraph, weights: Sequence[int]
    ) -> tuple[int, list[int]] | None: ...

    def allowed_edges(self, run: "Run", plane: PlaneGraph, weights: Sequence[int]) -> list[int]:
        """The graph has a perfect matching."""

    def missable_vertices(
        self, run: "Run", plane: PlaneGraph, covered: Collection[int] | None = None
    ) -> list[int]:
        """`covered` is the vertex set of a matching to start from, if one is known."""


class Clock(NamedTuple):
    """The longest chain of dependent oracle calls so far, by their number and by their size."""

    rounds: int = 0
    depth: int = 0
    eliminations: int = 0

    def joined(self, other: "Clock") -> "Clock":
        return Clock(*map(max, self, other))


@dataclass
class Run:
    oracle: Oracle
    observer: Observer | None = None
    executor: Executor | None = None
    clock: Clock = Clock()  # noqa: RUF009
    calls: int = 0
    # The vertices and edges of all graphs given to the oracle. `clock.depth` has the same unit.
    work: int = 0

    def report(self, record: Callable[..., Step], *fields: Any) -> None:
        if self.observer is not None:
            self.observer(record(*fields))

    @step("matching_weights")
    def matching_weights(
        self, plane: PlaneGraph, weights: Sequence[int]
    ) -> tuple[int, list[int]] | None:
        """Return the optimum and every w(M_v), or None if there is no perfect matching."""
        answer = self.oracle.matching_weights(self, plane, weights)
        self._charge(plane)
        self.report(MatchingWeights, plane, weights, *(answer or (None, ())))
        return answer

    @step("allowed_edges")
    def allowed_edges(self, plane: PlaneGraph, weights: Sequence[int]) -> list[int]:
        allowed = self.oracle.allowed_edges(self, plane, weights)
        self._charge(plane)
        self.report(AllowedEdges, plane, weights, allowed)
        return allowed

    @step("missable_vertices")
    def missable_vertices(
        self, plane: PlaneGraph, covered: Collection[int] | None = None
    ) -> list[int]:
        missable = self.oracle.missable_vertices(self, plane, covered)
        self._charge(plane)
        self.report(MissableVertices, plane, missable)
        return missable

    def count_elimination(self) -> None:
        """An oracle calls this for each elimination or determinant that waits for the last."""
        self.clock = self.clock._replace(eliminations=self.clock.eliminations + 1)

    def count_shortcut(self) -> None:
        """Charge a sequential step that spares an oracle call as a round of one elimination.

        Later calls wait for it just as they would for the call. It adds nothing to `work`.
        """
        rounds, depth, eliminations = self.clock
        self.clock = Clock(rounds + 1, depth + 1, eliminations + 1)

    def _charge(self, plane: PlaneGraph) -> None:
        size = plane.n + plane.m
        self.clock = self.clock._replace(
            rounds=self.clock.rounds + 1, depth=self.clock.depth + size
        )
        self.calls += 1
        self.work += size

    def in_parallel(
        self,
        function: Callable[["Run", Item], Result],
        items: Sequence[Item],
        starts: Sequence[Clock] | None = None,
    ) -> list[Result]:
        """Apply a module-level function to independent items, each from its own start time.

        Results, records and costs are the same with any executor or none. Afterwards the clock
        shows the latest finish.
        """
        tasks = list(zip(starts or [self.clock] * len(items), items, strict=True))
        if self.executor is None or len(tasks) < 2:
            return self._one_by_one(function, tasks)
        size = -(-len(tasks) // _BATCHES)
        batches = [tasks[i : i + size] for i in range(0, len(tasks), size)]
        remote = partial(_remote, function, self.oracle, self.observer is not None)
        results: list[Result] = []
        for answers, steps, clock, calls, work in self.executor.map(remote, batches):
            results += answers
            self.clock = self.clock.joined(clock)
            self.calls += calls
            self.work += work
            if self.observer is not None:
                for step in steps:
                    self.observer(step)
        return results

    def _one_by_one(
        self, function: Callable[["Run", Item], Result], tasks: Sequence[tuple[Clock, Item]]
    ) -> list[Result]:
        latest, results = self.clock, []
        try:
            for self.clock, item in tasks:
                results.append(function(self, item))
                latest = latest.joined(self.clock)
        finally:
            # A caller may go on after a `LimitError`, and the time until then has been spent.
            self.clock = latest.joined(self.clock)
        return results


def _remote(
    function: Callable[[Run, Item], Result],
    oracle: Oracle,
    observed: bool,
    tasks: Sequence[tuple[Clock, Item]],
) -> tuple[list[Result], list[Step], Clock, int, int]:
    steps: list[Step] = []
    run = Run(oracle, steps.append if observed else None)
    results = run._one_by_one(function, tasks)
    return results, steps, run.clock, run.calls, run.work
