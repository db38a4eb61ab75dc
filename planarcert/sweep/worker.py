"""The process in which claims run, so that a hang or a crash costs one graph and no more.

It reads pickled (plan, items) from standard input. For each item it writes every case before
trying it, and then the outcome. The time limit is an alarm with its default action: it ends the
process, even inside compiled code, and even if the sweep that started it is gone.
"""

import os
import pickle
import signal
from contextlib import suppress

from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.sweep.evaluation import evaluate, load
from planarcert.sweep.plan import Item, Plan

_LOADING_SECONDS = 300
# A solver's time limit is kept by the code that runs it. The alarm then guards only the judging.
_JUDGING_SECONDS = 300


def serve() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.dup(1)
    # Whatever a predicate prints or reads must stay out of the conversation.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    signal.signal(signal.SIGALRM, signal.SIG_DFL)

    def send(message: object) -> None:
        data = pickle.dumps(message)
        while data:
            data = data[os.write(replies, data) :]

    def announce(instance: Instance) -> None:
        signal.setitimer(signal.ITIMER_REAL, 0)
        # Pickled twice, so that the sweep unpacks a case only if it proves fatal.
        send(pickle.dumps(instance))
        signal.setitimer(signal.ITIMER_REAL, plan.time_limit + _JUDGING_SECONDS * bool(plan.solver))

    while True:
        plan: Plan
        items: list[Item]
        plan, items = pickle.load(requests)
        # Asked to stop, a worker unwinds, which ends the solver and removes its files.
        signal.signal(signal.SIGTERM, signal.default_int_handler if plan.solver else signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_REAL, _LOADING_SECONDS)
        try:
            load(plan)
        except InputError as error:
            signal.setitimer(signal.ITIMER_REAL, 0)
            send(error)
            continue
        signal.setitimer(signal.ITIMER_REAL, 0)
        send(None)
        for item in items:
            outcome = evaluate(plan, item, announce)
            signal.setitimer(signal.ITIMER_REAL, 0)
            send(outcome)


if __name__ == "__main__":
    with suppress(KeyboardInterrupt, EOFError, BrokenPipeError, pickle.UnpicklingError):
        serve()
