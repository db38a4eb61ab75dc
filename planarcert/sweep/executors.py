"""Where shards run: on local processes, or on a Dask cluster."""

from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor, ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple

from planarcert.model.errors import InputError
from planarcert.model.failures import SolverError
from planarcert.sweep.shards import dismiss_workers


class Pool(NamedTuple):
    executor: Executor
    # How many shards it can run at once.
    width: int


@contextmanager
def local_pool(jobs: int) -> Iterator[Pool]:
    """Each thread only waits for a worker process of its own."""
    executor = ThreadPoolExecutor(jobs)
    try:
        yield Pool(executor, jobs)
    finally:
        executor.shutdown(wait=False, cancel_futures=True)
        dismiss_workers()
        executor.shutdown()
        dismiss_workers()


@contextmanager
def dask_pool(address: str) -> Iterator[Pool]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask: install the dask extra") from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            yield Pool(client.get_executor(pure=False), max(2, sum(client.nthreads().values())))
        except (CancelledError, KilledWorker, ImportError, RuntimeError) as error:
            raise SolverError(f"the Dask cluster could not run a shard: {error}") from None
