"""A program under test: run it on a DIMACS file, and judge what it prints."""

import os
import shlex
import shutil
import signal
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from hashlib import file_digest
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic

from planarcert.formats.answers.answer import Answer
from planarcert.formats.answers.files import read_answer
from planarcert.judging.verdict import judge
from planarcert.model.errors import InputError, LimitError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, to_text
from planarcert.model.problems import PROBLEMS
from planarcert.model.wellformed import require_wellformed
from planarcert.running.settings import Settings, require_choice
from planarcert.sweep.predicates import Failure, failure_in
from planarcert.sweep.solver_inputs import dimacs_input

_MOST_OUTPUT = 64 << 20
# How often a running program's time and output are looked at, in seconds.
_GLANCE = 0.05
_QUOTED = 200


@dataclass(frozen=True)
class Solver:
    problem: str
    # The program and its arguments. "{input}" in one of them stands for the instance's file.
    words: tuple[str, ...]
    tolerance: Exact = 0

    def flags(self) -> list[str]:
        """Return the flags of `planarcert sweep` that name this solver."""
        tolerance = ["--tolerance", to_text(self.tolerance)] if self.tolerance else []
        # Braces are safe in a word that is never given to a shell, and easier to read unquoted.
        words = (x if x == "{input}" else shlex.quote(x) for x in self.words)
        return ["--solver", " ".join(words), *tolerance]

    def identity(self) -> list[str]:
        """Return the flags, and a digest of each file that the command names.

        A sweep's folder records this, and so does not resume with a program that has changed.
        """
        digests = []
        for path in (shutil.which(self.words[0]) or "", *self.words[1:]):
            if os.path.isfile(path):
                with suppress(OSError), open(path, "rb") as stream:
                    digests.append(file_digest(stream, "sha256").hexdigest())
        return [*self.flags(), *digests]

    def failure_on(self, instance: Instance, time_limit: float) -> Failure | bool:
        """Return the program's failure, True if it is right, or False if this is no instance."""
        try:
            require_wellformed(self.problem, instance)
        except InputError:
            return False
        printed = _run(self.words, dimacs_input(self.problem, instance), time_limit)
        if isinstance(printed, Failure):
            return printed
        try:
            # A program that lists its edges prints nothing for an empty solution.
            answer = read_answer(printed, self.problem, instance) if printed.strip() else Answer()
            verdict = judge(self.problem, instance, answer, Settings("classic"), (), self.tolerance)
        except (InputError, LimitError) as error:
            return Failure("unreadable", f"its answer cannot be read: {error}")
        return True if verdict else failure_in(verdict)


def solver_for(problem: str, command: str, tolerance: Exact = 0) -> Solver:
    """Split the command into words as a shell would, but with no expansion, pipe or redirection.

    Raises `InputError` if the problem is unknown, or the command names no program that can run.
    """
    require_choice("with a solver, the problem", problem, PROBLEMS)
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise InputError(f"the solver's command cannot be split into words: {error}") from None
    if not words:
        raise InputError("the solver's command is empty")
    if shutil.which(words[0]) is None:
        raise InputError(f"the solver {words[0]!r} is not an executable file, nor one on the PATH")
    for word in {"|", "<", ">", ";", "&&", "||"}.intersection(words):
        raise InputError(f"no shell runs the solver, so {word} has no meaning; use a script")
    return Solver(problem, tuple(words), tolerance)


def _run(words: tuple[str, ...], text: str, time_limit: float) -> str | Failure:
    """Return what the program prints, given the text both as a file and on standard input."""
    with TemporaryDirectory(prefix="planarcert-") as folder:
        given, out, err = (Path(folder, name) for name in ("input.dimacs", "out", "err"))
        given.write_text(text)
        command = [word.replace("{input}", str(given)) for word in words]
        with given.open("rb") as stdin, out.open("wb") as stdout, err.open("wb") as stderr:
            process = subprocess.Popen(
                command, stdin=stdin, stdout=stdout, stderr=stderr, start_new_session=True
            )
        try:
            stopped = _wait(process, time_limit, (out, err))
        finally:
            # The program leads a group of its own, which holds whatever it has started.
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        if stopped:
            return stopped
        if process.returncode:
            message = err.read_text(errors="replace").replace(str(given), given.name)
            return _crash(process.returncode, message)
        return out.read_text(errors="replace")


def _wait(
    process: subprocess.Popen[bytes], time_limit: float, outputs: tuple[Path, ...]
) -> Failure | None:
    deadline = monotonic() + time_limit
    while True:
        with suppress(subprocess.TimeoutExpired):
            process.wait(min(_GLANCE, time_limit))
        if sum(path.stat().st_size for path in outputs) > _MOST_OUTPUT:
            return Failure("flood", f"it printed more than {_MOST_OUTPUT >> 20} MiB")
        if process.returncode is not None:
            return None
        if monotonic() >= deadline:
            return Failure("timeout", f"it ran past {time_limit:g} s")


def _crash(status: int, message: str) -> Failure:
    how = f"it exited with status {status}"
    if status < 0:
        how = f"it was ended by signal {-status} ({signal.strsignal(-status)})"
    last = message.strip().splitlines()[-1:]
    return Failure(how, ": ".join([how, *(line[:_QUOTED] for line in last)]))
