"""The commands and their help. Each has a module with its `EXAMPLES`, `add_flags` and `run`."""

from argparse import (
    Action,
    ArgumentParser,
    RawDescriptionHelpFormatter,
)
from collections.abc import Container
from importlib import import_module
from textwrap import fill
from typing import Any

import planarcert

_STATUS = """exit status:
  0  proved, also when the answer is "infeasible"
  1  rejected, or a counterexample was found
  2  bad input or usage
  3  beyond a stated limit or the chosen engine's scope"""
COMMANDS = {
    "solve": "solve a problem, and certify the answer",
    "check": "judge a certificate, using no solver",
    "certify": "prove or refute another solver's answer",
    "explain": "say what it costs to force a pair in or out, and show the swaps",
    "count": "count the perfect matchings of a graph in the plane or on a torus",
    "sample": "draw random perfect matchings of a planar graph, exactly",
    "sweep": "test a claim on all small planar graphs",
    "reproduce": "test every claim of the paper, and write a report",
    "replay": "run a failed step again, from its saved input",
    "draw": "draw a graph, with its solution and witness",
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
    root = ArgumentParser(
        "planarcert",
        description="Exact matchings, f-factors and flows, each with a certificate.",
        epilog="examples:\n  planarcert solve min-perfect-matching graph.csv -o cert.json\n"
        f"  planarcert check graph.csv cert.json\n\n{_STATUS}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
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
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        if name in wanted:
            module = import_module(f"planarcert.cli.{name}")
            lines = "".join(f"  planarcert {name} {example}\n" for example in module.EXAMPLES)
            command.epilog = f"examples:\n{lines}\n{_STATUS}"
            module.add_flags(command)
    return root
