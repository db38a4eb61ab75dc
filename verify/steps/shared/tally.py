"""The observer that runs each step's checker and counts the outcomes."""

from dataclasses import dataclass, field
from importlib import import_module

from planarcert.model.failures import StepFailure
from planarcert.model.steps import Step, foreign_type
from planarcert.verify.steps.shared.history import History, is_inside_a_pass
from planarcert.verify.steps.shared.outcome import Failed, Reference, Skipped, Unconfirmed

# What a checker raises when it meets an id out of range, a list too short or a wrong type.
MALFORMED = (LookupError, ValueError, TypeError, AttributeError)


@dataclass
class StepTally:
    passed: int = 0
    skipped: int = 0
    failed: int = 0
    # Why the step failed, or else why it was first skipped.
    note: str = ""
    # Those of the skipped whose witness did not hold up. The others were too large.
    unconfirmed: int = 0
    # How many passed by each method, for a step that has several.
    methods: dict[str, int] = field(default_factory=dict)

    @property
    def occurred(self) -> int:
        return self.passed + self.skipped + self.failed

    @property
    def status(self) -> str:
        """A step has passed only if it ran, and every run of it was checked in full."""
        return self.outcome if self.outcome in ("passed", "failed") else "skipped"

    @property
    def outcome(self) -> str:
        """The status, with the three kinds of "skipped" told apart."""
        if self.failed:
            return "failed"
        if self.skipped:
            return "no witness confirmed" if self.unconfirmed else "too large to check"
        return "passed" if self.passed else "did not occur"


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
            if kind := foreign_type(step):
                raise Failed(f"malformed: it holds a value of type {kind}")
            method = checker.check(step, self.reference)
        except Skipped as skip:
            tally.skipped += 1
            tally.unconfirmed += isinstance(skip, Unconfirmed)
            tally.note = tally.note or str(skip)
        except (Failed, *MALFORMED) as fault:
            raise self._blamed(step, fault) from None
        else:
            tally.passed += 1
            if method:
                tally.methods[method] = tally.methods.get(method, 0) + 1

    def _blamed(self, step: Step, fault: Exception) -> StepFailure:
        cause = str(fault) if isinstance(fault, Failed) else f"malformed: {fault!r}"
        return self.counted(StepFailure(step.counted_as, cause))

    def counted(self, failure: StepFailure) -> StepFailure:
        """Enter the one failure that ends the run, and give it the tallies."""
        for tally in self.steps.values():
            # A step that was given a malformed input has passed the blame on since.
            if tally.failed:
                tally.failed, tally.note = 0, ""
        tally = self.steps.setdefault(failure.step, StepTally())
        tally.failed, tally.note = 1, failure.cause
        failure.steps = self.steps
        return failure


class RunChecker(StepChecker):
    """A `StepChecker` that is given every record of one run, and so checks its `History` too.

    A fault in the history is blamed on the record that shows it, but is raised only when that
    record's pass ends. The input that is saved is then the whole routine's, and a replay has the
    history that it needs to fail again.
    """

    def __init__(self, reference: Reference, expected: tuple[str, ...] = ()) -> None:
        super().__init__(reference, expected)
        self._history = History()
        self._fault: tuple[Step, Exception] | None = None

    def __call__(self, step: Step) -> None:
        super().__call__(step)
        if self._fault is None:
            try:
                self._history(step)
            except (Failed, *MALFORMED) as fault:
                self._fault = step, fault
        if self._fault is not None and not is_inside_a_pass(step):
            raise self._blamed(*self._fault)
