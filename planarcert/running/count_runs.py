"""The run that a count reports its steps to."""

from collections.abc import Iterator
from contextlib import contextmanager

from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.oracles.kasteleyn import Kasteleyn
from planarcert.model.failures import StepFailure
from planarcert.verify.steps.shared.tally import StepChecker


def count_checker() -> StepChecker:
    from planarcert.lp.reference import Witnesses

    return StepChecker(Witnesses(), ("embedding", "orientation", "count"))


@contextmanager
def counting_run(checker: StepChecker | None) -> Iterator[Run]:
    try:
        yield Run(Kasteleyn(), checker)
    except StepFailure as failure:
        if checker is not None:
            checker.counted(failure)
        raise
