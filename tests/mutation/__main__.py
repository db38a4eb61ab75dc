"""`python -m tests.mutation` runs the checker's tests on each of mutmut's changes to it.

It fails if a mutant survives that `equivalent.toml` does not explain, or if that file is stale.
Given patterns such as `*.points.*`, it runs only the mutants of functions whose full names match.

The tests are collected once. Each mutant then gets a forked process, which runs only the tests that
call the changed function, the quickest first, until one fails.
"""

import argparse
import gc
import os
import resource
import signal
import sys
import tomllib
from collections import Counter, defaultdict
from fnmatch import fnmatch
from importlib import import_module
from pathlib import Path
from time import process_time

import pytest
from _pytest.runner import runtestprotocol

from tests.mutation.mutants import mutants_of
from tests.verify.certificates.trusted import modules_loaded_by

ROOT = Path(__file__).parents[2]
TESTS = [
    str(path)
    for pattern in ("test_*conditions.py", "test_parts.py")
    for path in sorted((ROOT / "tests/verify/certificates").glob(pattern))
]
MEMORY = 2**31
# A mutant that loops for ever is stopped by the timer, and so is caught as well.
OUTCOMES = {0: "survived", 1: "killed", -signal.SIGPROF: "timeout"}


def passes(test):
    return not any(report.failed for report in runtestprotocol(test, log=False))


class Campaign:
    """A pytest plugin that runs the mutants in place of the usual loop over the tests."""

    def __init__(self, mutants, jobs):
        self.mutants, self.jobs = mutants, jobs
        self.seconds, self.callers, self.outcomes = {}, defaultdict(list), {}

    def pytest_runtestloop(self, session):
        for test in session.items:
            self.observe(test)
        gc.freeze()
        running = {}
        for number, mutant in enumerate(self.mutants):
            if len(running) == self.jobs:
                self.collect(running)
            if (process := os.fork()) == 0:
                self.try_in_this_process(mutant)
            running[process] = number
        while running:
            self.collect(running)
        return True

    def observe(self, test):
        """Run a test on the unchanged checker, and note its time and the functions it calls."""
        called, start = set(), process_time()
        sys.settrace(lambda frame, *_: called.add(frame.f_code))
        passed = passes(test)
        sys.settrace(None)
        if not passed:
            pytest.exit(f"{test.nodeid} fails on the unchanged checker")
        self.seconds[test] = process_time() - start
        for code in called:
            self.callers[code].append(test)

    def try_in_this_process(self, mutant):
        status = 2
        try:
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
            tests = sorted(self.callers[mutant.function.__code__], key=self.seconds.get)
            mutant.plant()
            status = int(not all(map(self.passes_in_time, tests)))
        finally:
            os._exit(status)

    def passes_in_time(self, test):
        signal.setitimer(signal.ITIMER_PROF, 1 + 3 * self.seconds[test])
        return passes(test)

    def collect(self, running):
        process, status = os.wait()
        outcome = OUTCOMES.get(os.waitstatus_to_exitcode(status), "could not be run")
        self.outcomes[running.pop(process)] = outcome


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    asked = parser.parse_args()
    trusted = modules_loaded_by("import planarcert.verify.certificates") - {"planarcert"}
    mutants = [
        mutant
        for name in sorted(trusted)
        for mutant in mutants_of(import_module(name))
        if any(fnmatch(f"{name}.{mutant.function.__name__}", x) for x in asked.patterns or ["*"])
    ]
    campaign = Campaign(mutants, asked.jobs)
    quiet = ["-qq", "--tb=no", "--assert=plain", "-p", "no:hypothesispytest"]
    pytest.main([*quiet, "-p", "no:cacheprovider", *TESTS], plugins=[campaign])
    if not mutants or len(campaign.outcomes) < len(mutants):
        return "the mutants were not run"
    print(dict(Counter(campaign.outcomes.values())))

    caught = ("killed", "timeout")
    survivors = {mutants[i].name() for i, x in campaign.outcomes.items() if x not in caught}
    groups = tomllib.loads(Path(__file__).with_name("equivalent.toml").read_text())
    explained = {change for group in groups.values() for change in group["mutants"]}
    if asked.patterns:
        explained &= survivors
    for change in sorted(survivors ^ explained):
        print("unexplained:" if change in survivors else "stale:", change)
    return survivors != explained


if __name__ == "__main__":
    sys.exit(main())
