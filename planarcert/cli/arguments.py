"""The commands and their help. Each has a module with its `EXAMPLES`, `add_flags` and `run`."""

from argparse import Action, ArgumentParser
from collections.abc import Container
from importlib import import_module
from textwrap import fill
from typing import Any

import planarcert
from planarcert.cli.parsing import Parser

_STATUS = """exit status:
  0  the answer is proved, even if it is "infeasible"
  1  a certificate or an answer is rejected, or a counterexample was found
  2  the input or the command line is wrong
  3  the input is too large, or of a kind that the chosen engine cannot solve"""
# These commands test statements, and give no answer to a problem.
_TESTS = ("sweep", "reproduce", "replay")
_TEST_STATUS = """exit status:
  0  nothing unexpected was found
  1  a test failed, as a claim does that has a counterexample
  2  the input or the command line is wrong
  3  the work is beyond a stated limit"""
COMMANDS = {
    "solve": "solve a problem, and certify the answer",
    "check": "check a certificate against its input, without any solver",
    "certify": "prove another solver's answer optimal, or show what is wrong with it",
    "explain": "say what it costs to force a pair in or out, and show the swaps",
    "count": "count the perfect matchings of a graph in the plane or on a torus",
    "sample": "pick random perfect matchings of a planar graph",
    "sweep": "test a claim on all small planar graphs",
    "reproduce": "test every claim of the paper, and write a report",
    "replay": "run a failed step of the nc engine again, from its saved input",
    "draw": "draw a graph, with a solution and its proof",
    "inspect": "show how a file is read, and any doubts about that",
    "convert": "write a graph in another format",
}


class _Version(Action):
    """Finding out what is compiled loads the engines, so it waits until it is asked for."""

    def __call__(self, parser: ArgumentParser, *others: Any, **named: Any) -> None:
        kind = "compiled" if planarcert.compiled else "interpreted"
        print(f"planarcert {planarcert.__version__} ({kind})")
        parser.exit()


def parser(wanted: Container[str] = COMMANDS) -> ArgumentParser:
    """Only the wanted commands are imported and get their flags, so `check` loads no solver."""
    root = Parser(
        "planarcert",
        description="Solve matching, assignment, flow and cut problems exactly. Each answer comes\n"
        "with a certificate: a proof that a small, separate checker confirms.",
        epilog="examples:\n  planarcert solve min-perfect-matching graph.csv -o cert.json\n"
        f"  planarcert check graph.csv cert.json\n\n{_STATUS}",
    )
    root.add_argument(
        "--version", action=_Version, nargs=0, help="show the version, and whether it is compiled"
    )
    commands = root.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, purpose in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=purpose,
            description=fill(f"{purpose[0].upper()}{purpose[1:]}."),
        )
        if name in wanted:
            module = import_module(f"planarcert.cli.{name}")
            lines = "".join(f"  planarcert {name} {example}\n" for example in module.EXAMPLES)
            command.epilog = f"examples:\n{lines}\n{_TEST_STATUS if name in _TESTS else _STATUS}"
            module.add_flags(command)
            command.shorten_usage()
    return root
