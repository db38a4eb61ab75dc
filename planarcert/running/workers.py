"""The pool of local processes behind `jobs`."""

import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from threading import Thread

from planarcert.model.failures import SolverError


class Workers(ProcessPoolExecutor):
    """A pool of processes, which start when they are first given a task.

    An elimination in the calling process may use `threads` threads, since the pool then idles.
    """

    def __init__(self, jobs: int) -> None:
        super().__init__(jobs, initializer=_follow_parent)
        self.threads = jobs


@contextmanager
def workers(jobs: int) -> Iterator[Executor | None]:
    """Yield an executor, or None for one job. No worker outlives the block or its parent."""
    if jobs == 1:
        yield None
        return
    others = set(multiprocessing.active_children())
    pool = Workers(jobs)
    try:
        yield pool
    except BaseException as error:
        for child in set(multiprocessing.active_children()) - others:
            child.kill()
        if isinstance(error, BrokenExecutor):
            raise SolverError("a worker process died, perhaps for lack of memory") from None
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    def wait() -> None:
        if (parent := multiprocessing.parent_process()) is not None:
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=wait, daemon=True).start()
