"""Running a shard of graphs in a worker process. Local threads and Dask both call `run_shard`."""

import atexit
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from threading import Lock
from time import perf_counter
from typing import IO, Any, cast

from planarcert.model.errors import InputError
from planarcert.model.failures import SolverError
from planarcert.model.instance import Instance
from planarcert.sweep.plan import Item, Outcome, Plan


class _Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "planarcert.sweep.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # A fixed hash seed makes a predicate that iterates over sets repeatable.
            env={"OPENBLAS_NUM_THREADS": "1", "PYTHONHASHSEED": "0", **os.environ},
            start_new_session=True,
        )
        self.dismissed = False
        # A predicate may change anything in its process, so that serves no other claim.
        self.code: bytes | None = None
        self.runs_solver = False

    def send(self, message: object) -> None:
        with suppress(BrokenPipeError):
            pickle.dump(message, cast(IO[bytes], self.process.stdin))
            cast(IO[bytes], self.process.stdin).flush()

    def receive(self) -> Any:
        try:
            return pickle.load(cast(IO[bytes], self.process.stdout))
        except pickle.UnpicklingError:
            raise EOFError from None

    def stop(self) -> None:
        """End the process. One that runs a solver first gets a moment in which to end that."""
        if self.runs_solver:
            self.process.terminate()
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(5)
        self.process.kill()

    def close(self) -> int:
        with suppress(BrokenPipeError), self.process:
            self.stop()
        return self.process.returncode


_lock = Lock()
_idle: list[_Worker] = []
_busy: set[_Worker] = set()


def run_shard(plan: Plan, items: Sequence[Item]) -> tuple[list[Outcome], float]:
    """Return an outcome for each item, and the seconds that they took."""
    outcomes: list[Outcome] = []
    retried, seconds = -1, 0.0
    while True:
        worker, announced = _hire(plan), None
        try:
            worker.send((plan, items[len(outcomes) :]))
            if isinstance(error := worker.receive(), InputError):
                raise error
            start = perf_counter()
            while len(outcomes) < len(items):
                message = worker.receive()
                announced = message if isinstance(message, bytes) else None
                outcomes += [message] * (announced is None)
            with _lock:
                _busy.discard(worker)
                _idle.append(worker)
            return outcomes, seconds + perf_counter() - start
        except EOFError:
            with suppress(subprocess.TimeoutExpired):
                worker.process.wait(5)
            status = _release(worker)
        except BaseException:
            _release(worker)
            raise
        if worker.dismissed:
            raise SolverError("the sweep was stopped")
        case: Instance | None = None if announced is None else pickle.loads(announced)
        if case is not None and status == -signal.SIGALRM:
            reason = f"it ran past {plan.time_limit:g} s"
            reason = "judging its answer took too long" if plan.solver else reason
            outcomes.append(Outcome("timeout", reason=reason, failure="timeout", instance=case))
            seconds += plan.time_limit
        elif retried != len(outcomes):
            # Something outside may have killed the process, so the graph gets a second try.
            retried = len(outcomes)
        elif case is None:
            raise SolverError(f"a worker process ended twice before any case, with status {status}")
        else:
            outcomes.append(
                Outcome(
                    "error",
                    reason=f"it ended the worker process, with exit status {status}",
                    instance=case,
                )
            )


def _hire(plan: Plan) -> _Worker:
    with _lock:
        for stale in [worker for worker in _idle if worker.code != plan.code]:
            _idle.remove(stale)
            stale.close()
        worker = _idle.pop() if _idle else _Worker()
        worker.code, worker.runs_solver = plan.code, plan.solver is not None
        _busy.add(worker)
    return worker


def _release(worker: _Worker) -> int:
    with _lock:
        _busy.discard(worker)
    return worker.close()


@atexit.register
def dismiss_workers() -> None:
    """End this process's workers. A shard that is under way fails."""
    with _lock:
        for worker in _busy:
            worker.dismissed = True
            worker.stop()
        while _idle:
            _idle.pop().close()
