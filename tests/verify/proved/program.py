"""The extracted program, and inputs for it that several test files need."""

from random import Random

import pytest

from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from tests.conftest import ROOT

PROGRAM = ROOT / "build" / "planarcert-proved"
NEEDS_PROGRAM = pytest.mark.skipif(not PROGRAM.exists(), reason="`make proofs` has not been run")


def solved(problem, instance):
    """Return a case for `compare`, with the classic engine's certificate."""
    return problem, instance, solve(problem, instance, Settings("classic")).certificate


def with_a_small_stack(folder):
    """Return the name of a script that runs the program with 200 kB of stack."""
    script = folder / "cramped"
    script.write_text(f"#!/bin/sh\nulimit -s 200\nexec '{PROGRAM}'\n")
    script.chmod(0o755)
    return str(script)


def with_changed_hints(text, copies):
    """Return copies of a claim's text, each with a few numbers of its sets or slots changed."""
    random, texts = Random(0), []
    for _ in range(copies):
        lines = [line.split() for line in text.splitlines()]
        hints = [
            line for line in lines if line[0].startswith(("set", "above", "slot")) and line[1:]
        ]
        for line in random.choices(hints, k=random.randint(1, 4)):
            line[random.randrange(1, len(line))] = str(random.randint(-2, 13))
        texts.append("".join(" ".join(line) + "\n" for line in lines))
    return texts
