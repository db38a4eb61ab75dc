"""Running one step until its check accepts it, and turning a checker's end into a verdict."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from planarcert.algorithms.engine.run import Run
from planarcert.formats.guards import shown
from planarcert.lp.reference import Witnesses
from planarcert.model.choices import Oracle
from planarcert.model.errors import InputError, LimitError
from planarcert.model.failures import SolverError, StepFailure
from planarcert.running.nc_runs import ATTEMPTS, make_oracle
from planarcert.running.settings import Settings
from planarcert.steps.labels import Labelled
from planarcert.verify.certificates import Verdict
from planarcert.verify.steps.shared.outcome import Failed, Skipped, Unconfirmed
from planarcert.verify.steps.shared.tally import MALFORMED, RunChecker
from planarcert.verify.steps.shared.witnesses import best_matching

Output = TypeVar("Output")
# Reads an output and checks it. It returns the claim that was proved, or raises `Failed`.
Judge = Callable[[Any], str]

REFERENCE = Witnesses()


def verdict(judge: Judge, output: Any) -> Verdict:
    """Return the judge's verdict on an output, or raise an error if the check cannot be made."""
    try:
        return Verdict(True, judge(output))
    except Failed as fault:
        return Verdict(False, str(fault))
    except Unconfirmed as fault:
        raise SolverError(f"the check could not be made: {fault}") from None
    except Skipped as fault:
        raise LimitError(f"this is too large to check: {fault}") from None


def computed(
    name: str, compute: Callable[[Run], Output], judge: Judge, oracle: Oracle = "series"
) -> Output:
    """Return the output of `compute` once `judge` has accepted it.

    The series oracle is randomised, so after a failure the step runs again with another seed. When
    no seed is left, a checked run finds the first step that went wrong, and its input.
    """
    settings = Settings("nc", oracle)
    for seed in range(ATTEMPTS if oracle == "series" else 1):
        try:
            output = compute(Run(make_oracle(settings, seed)))
        except StepFailure as caught:
            failure = caught
            continue
        except MALFORMED as fault:
            failure = StepFailure(name, f"malformed: {fault!r}")
            continue
        except LimitError as refusal:
            raise LimitError(str(refusal).removesuffix("; use the classic engine")) from None
        if outcome := verdict(judge, output):
            return output
        failure = StepFailure(name, outcome.reason)
    checker = RunChecker(REFERENCE)
    try:
        with suppress(*MALFORMED):
            compute(Run(make_oracle(settings, seed), checker))
    except StepFailure as first:
        # Of two reports on one step, the judge's is in the caller's labels.
        if first.step == failure.step and failure.call is None:
            failure.call = first.call
        else:
            failure = first
    raise checker.counted(failure)


@contextmanager
def faults_in_labels(given: Labelled, sets: Sequence[Iterable[int]] = ()) -> Iterator[None]:
    try:
        yield
    except Failed as fault:
        raise Failed(given.in_labels(str(fault), sets)) from None


@contextmanager
def as_input() -> Iterator[None]:
    """What cannot be read here is the step's input, and so an error and not a rejection."""
    try:
        yield
    except Failed as fault:
        raise InputError(str(fault)) from None


def missed_vertices(given: Labelled) -> list[int]:
    """Return the vertices that one largest matching misses."""
    graph = given.graph
    covered = {v for e in best_matching(graph, None, REFERENCE).edges for v in graph.ends[e]}
    return [v for v in range(graph.n) if v not in covered]


def require_perfect_matching(given: Labelled) -> None:
    if missed := missed_vertices(given):
        raise InputError(
            "this step needs a graph with a perfect matching, but a largest matching misses "
            f"{len(missed):,} of the vertices, such as {shown(given.labels[missed[0]])}"
        )
