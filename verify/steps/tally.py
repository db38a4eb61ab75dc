"""The observer that runs each step's checker and counts the outcomes."""

from dataclasses import dataclass
from importlib import import_module

from planarcert.model.failures import SolverError
from planarcert.model.steps import Step
from planarcert.verify.steps.outcome import Failed, Reference, Skipped


@dataclass
class StepTally:
    passed: int = 0
    skipped: int = 0
    failed: int = 0
    # Why the step failed, or else why it was first skipped.
    note: str = ""

    @property
    def status(self) -> str:
        """A step has passed only if it ran, and every run of it was checked in full."""
        if self.failed:
            return "failed"
        return "passed" if self.passed and not self.skipped else "skipped"


class StepFailure(SolverError):
    """A step's checker rejected it. `step` is its name and `steps` the tallies until then."""

    def __init__(self, step: str, steps: dict[str, StepTally]) -> None:
        super().__init__(step, steps)
        self.step, self.steps = step, steps

    def __str__(self) -> str:
        return f"step {self.step} failed: {self.steps[self.step].note}"


class StepChecker:
    """Stops the run at the first failure, so that the blame falls on the step that went wrong."""

    def __init__(self, reference: Reference, expected: tuple[str, ...] = ()) -> None:
        self.reference = reference
        self.steps = {name: StepTally() for name in expected}

    def __call__(self, step: Step) -> None:
        if not step.checked:
            return
        tally = self.steps.setdefault(step.counted_as, StepTally())
        checker = import_module(f"planarcert.verify.steps.{step.name}")
        try:
            checker.check(step, self.reference)
        except Skipped as skip:
            tally.skipped += 1
            tally.note = tally.note or str(skip)
        except (Failed, LookupError, ValueError) as fault:
            tally.failed += 1
            tally.note = str(fault) if isinstance(fault, Failed) else f"malformed: {fault!r}"
            raise StepFailure(step.counted_as, self.steps) from None
        else:
            tally.passed += 1
