"""The flags that several commands share."""

import re
from argparse import ArgumentParser, ArgumentTypeError

from planarcert.cli.problem_help import problem_lines
from planarcert.formats.plan import natural
from planarcert.model.problems import PROBLEMS

__all__ = ["add_engine", "add_jobs", "add_json", "add_problem", "natural", "positive"]


def add_problem(command: ArgumentParser, problems: tuple[str, ...] = PROBLEMS) -> None:
    command.add_argument("problem", metavar="PROBLEM", choices=problems, help="one of those below")
    command.add_argument_group("problems", problem_lines(problems))


def add_engine(command: ArgumentParser, default: str) -> None:
    command.add_argument(
        "--engine",
        choices=("auto", "nc", "classic"),
        default=default,
        help="nc is the paper's parallel algorithm, and classic is a fast sequential one; auto "
        f"uses nc on small planar graphs and classic otherwise (default: {default})",
    )


def add_jobs(command: ArgumentParser) -> None:
    command.add_argument(
        "--jobs",
        type=positive,
        default=1,
        metavar="N",
        help="the number of processes or threads to use (default: 1)",
    )


def add_json(command: ArgumentParser) -> None:
    command.add_argument(
        "--json",
        action="store_true",
        help="print JSON, one object on each line; use this in scripts, as other output may change",
    )


def positive(text: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{0,8}", text):
        raise ArgumentTypeError(f"{text!r} is not a whole number from 1 up")
    return int(text)
