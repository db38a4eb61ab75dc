"""The engines' runs on a case. Claims that observe the same run share it."""

from collections.abc import Iterable
from typing import NamedTuple

from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.oracles.series import Series
from planarcert.lp.reference import Witnesses
from planarcert.model.errors import InputError
from planarcert.model.steps import Observer, Step
from planarcert.model.steps.matching import Embedding
from planarcert.model.wellformed import require_wellformed
from planarcert.proofs.claims.claim import Case, Inapplicable, expect, shared
from planarcert.running.results import Result
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.enumeration import optimum
from planarcert.verify.steps.shared.history import Chains
from planarcert.verify.steps.shared.tally import StepChecker

MIN = "min-perfect-matching"
# One for all cases, since it remembers the small pieces that recur.
WITNESSES = Witnesses()


class Solved(NamedTuple):
    result: Result
    steps: list[Step]


@shared
def solved(case: Case, problem: str, check_steps: bool) -> Solved:
    """Solve on the nc engine. This raises if a step check or the certificate fails."""
    assume_wellformed(case, problem)
    steps: list[Step] = []

    def observe(step: Step) -> None:
        # Each attempt starts with this record, and only the last attempt counts.
        if isinstance(step, Embedding):
            steps.clear()
        steps.append(step)

    settings = Settings("nc", check_steps=check_steps, observer=observe, reference=WITNESSES)
    result = solve(problem, case.instance, settings)
    case.skipped += sum(tally.skipped for tally in (result.steps or {}).values())
    return Solved(result, steps)


@shared
def reference(case: Case, problem: str) -> Result:
    """The classic engine's certified answer, for where enumeration is too slow."""
    assume_wellformed(case, problem)
    return solve(problem, case.instance, Settings("classic"))


def expect_optimum(case: Case, problem: str, result: Result) -> None:
    """Compare with enumeration, or beyond its reach with the classic engine."""
    amounts = [*(case.instance.capacities or ()), *(case.instance.demands or ())]
    few = case.plane.m <= (8 if amounts else 18) and all(x in range(-9, 10) for x in amounts)
    other = None if few else reference(case, problem)
    true = optimum(problem, case.instance) if other is None else (other.status, other.value)
    found = result.status, result.value
    expect(found == true, f"the engine says {found}, and the truth is {true}")


def rounds_measured(steps: Iterable[Step], reported: int | None) -> int:
    """Return the longest chain of rounds among a run's records, and expect the clock to agree."""
    chains = Chains()
    for step in steps:
        chains(step)
    fault = f"the clock shows {reported} rounds, and the records a chain of {chains.longest}"
    expect(reported == chains.longest, fault)
    return chains.longest


def checked_run(case: Case, *names: str, observer: Observer | None = None) -> Run:
    """Return a run that checks the steps with these names."""

    def observe(step: Step) -> None:
        if observer is not None:
            observer(step)
        if step.name in names:
            check_step(case, step)

    return Run(Series(), observe)


def check_step(case: Case, step: Step) -> None:
    checker = StepChecker(WITNESSES)
    checker(step)
    case.skipped += sum(tally.skipped for tally in checker.steps.values())


def assume_wellformed(case: Case, problem: str) -> None:
    try:
        require_wellformed(problem, case.instance)
    except InputError:
        raise Inapplicable from None
