"""Running tasks that wait for each other on several threads."""

from collections.abc import Callable, Mapping, Sequence
from heapq import heappop, heappush
from threading import Condition, Thread
from typing import Generic, TypeVar

Task = TypeVar("Task")
State = TypeVar("State")
Result = TypeVar("Result")


class _Stopped(Exception):
    """The task's result is no longer wanted."""


class Schedule(Generic[Task, State, Result]):
    """One run of some tasks, with the outcome of running them in order on one thread.

    `inputs` names, for each task in order, the earlier tasks whose results it needs. A task is run
    as `perform(state, task, results)`, and a result is dropped once it has been used.

    Each thread gets its own state from `prepare(pause)`. A long task should call `pause` now and
    then. That lets Python handle Ctrl-C, and raises if the task has become pointless.
    """

    def __init__(
        self,
        inputs: Mapping[Task, Sequence[Task]],
        perform: Callable[[State, Task, list[Result]], Result],
        prepare: Callable[[Callable[[], None]], State],
    ) -> None:
        self._inputs, self._perform, self._prepare = inputs, perform, prepare
        # From here on a task is known by its position in the order.
        self._tasks = list(inputs)
        self._users: dict[Task, list[int]] = {task: [] for task in inputs}
        for position, needed in enumerate(inputs.values()):
            for task in needed:
                self._users[task].append(position)
        # The condition's lock guards all that follows.
        self._changed = Condition()
        self._arrived: dict[int, dict[Task, Result]] = {}
        # A heap of the tasks that have all their inputs.
        self._ready = [position for position, needed in enumerate(inputs.values()) if not needed]
        self._running = 0
        # The error of the first task that failed. Only the tasks before `_end` are still wanted.
        self._error: BaseException | None = None
        self._end = len(inputs)

    def run(self, threads: int) -> None:
        """Run the tasks on this thread and `threads - 1` others, none of which outlives the call.

        Raises the exception of the first task, in their order, that fails.
        """
        started = []
        try:
            for _ in range(threads - 1):
                thread = Thread(target=self._help, daemon=True)
                thread.start()
                started.append(thread)
            self._work()
        finally:
            self._stop(-1, None)
            for thread in started:
                thread.join()
        if self._error is not None:
            try:
                raise self._error
            finally:
                # The traceback refers to this object, and the cycle would keep all results alive.
                self._error = None

    def _help(self) -> None:
        try:
            self._work()
        except BaseException as error:
            self._stop(-1, error)

    def _work(self) -> None:
        def pause() -> None:
            if position >= self._end:
                raise _Stopped

        state = self._prepare(pause)
        while (position := self._take()) != -1:
            task = self._tasks[position]
            arrived = self._arrived.pop(position, {})
            try:
                result = self._perform(state, task, [arrived[x] for x in self._inputs[task]])
            except Exception as error:
                self._stop(position, error)
                state = self._prepare(pause)
            else:
                self._deliver(task, result)
            with self._changed:
                self._running -= 1
                self._changed.notify_all()

    def _take(self) -> int:
        """Wait for a task that is ready and wanted, and return it, or -1 if none can come."""
        with self._changed:
            while not (self._ready and self._ready[0] < self._end):
                if self._running == 0 or self._end == -1:
                    return -1
                self._changed.wait()
            self._running += 1
            return heappop(self._ready)

    def _deliver(self, task: Task, result: Result) -> None:
        with self._changed:
            for user in self._users[task]:
                arrived = self._arrived.setdefault(user, {})
                arrived[task] = result
                if len(arrived) == len(self._inputs[self._tasks[user]]):
                    heappush(self._ready, user)

    def _stop(self, position: int, error: BaseException | None) -> None:
        """Give up the tasks from this position on."""
        with self._changed:
            if position < self._end:
                self._end, self._error = position, error or self._error
            self._changed.notify_all()
