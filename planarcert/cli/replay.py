"""`planarcert replay`."""

from argparse import ArgumentParser, Namespace

from planarcert.cli import files, flags
from planarcert.cli.step_report import blaming, steps_json, steps_text
from planarcert.cli.terminal import progress, show, show_json
from planarcert.formats.guards import at
from planarcert.formats.source import name_of
from planarcert.formats.syntax.json_text import json_values
from planarcert.running.replay import replay

EXAMPLES = ("failed-even_walks-1a2b3c4d.json",)


def add_flags(command: ArgumentParser) -> None:
    command.add_argument(
        "saved", metavar="FILE", help="the file that was saved when the step failed"
    )
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    text = files.read_text(arguments.saved)
    with progress("replaying"), at(name_of(arguments.saved)), blaming(arguments.json, save=False):
        documents = list(json_values(text))
        steps = replay(documents[0] if len(documents) == 1 else None)
    if arguments.json:
        show_json({"status": "passed", "steps": steps_json(steps)})
    else:
        show("no step fails on this input", *steps_text(steps))
    return 0
