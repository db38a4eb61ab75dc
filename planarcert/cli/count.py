"""`planarcert count`."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from typing import Any

from planarcert.api.counting import count_lightest, partition_function
from planarcert.cli import files, flags
from planarcert.cli.step_report import blaming, steps_json, steps_text
from planarcert.cli.terminal import progress, say, show, show_json
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import as_listed, reading_of
from planarcert.formats.source import name_of
from planarcert.model.display import readable, size_note
from planarcert.model.errors import InputError
from planarcert.model.failures import NotPlanarError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, to_text
from planarcert.running.count_runs import count_checker

EXAMPLES = (
    "c60.dimacs",
    "edges.csv --weighted --probabilities",
)


def add_flags(command: ArgumentParser) -> None:
    files.add_file(command, completed=False)
    kind = command.add_mutually_exclusive_group()
    kind.add_argument("--weighted", action="store_true", help="add up the products of the weights")
    kind.add_argument("--minimum", action="store_true", help="count those of least weight")
    command.add_argument(
        "--probabilities", action="store_true", help="give each edge's probability"
    )
    command.add_argument(
        "-o", "--output", metavar="CERT", help="if not planar, write the proof of that"
    )
    command.add_argument("--check-steps", action="store_true", help="check each step of the count")
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    if arguments.minimum and arguments.probabilities:
        raise InputError("--probabilities is over all perfect matchings, so not with --minimum")
    weighted = arguments.weighted or arguments.minimum
    proofs = []
    with progress("counting"):
        for prefix, instance in files.instances(arguments, _problem(arguments)):
            try:
                with (
                    at(f"{name_of(arguments.file)}: {prefix}".removesuffix(": ")),
                    blaming(arguments.json),
                ):
                    _count(
                        arguments, prefix, instance if weighted else replace(instance, weights=None)
                    )
            except NotPlanarError as refusal:
                _report_not_planar(arguments, instance, refusal)
                proofs.append(as_listed(instance, refusal.certificate))
    if proofs and arguments.output:
        files.write_certificates(arguments.output, proofs)
    return 3 if proofs else 0


def _problem(arguments: Namespace) -> str:
    """The problem that reads what the count needs: weights or none, and every edge listed."""
    return "max-perfect-matching" if arguments.weighted or arguments.minimum else "max-matching"


def _report_not_planar(arguments: Namespace, instance: Instance, refusal: NotPlanarError) -> None:
    edges = refusal.certificate["witness"]["kuratowski"]
    pairs = [[str(instance.label(v)) for v in instance.graph.ends[e]] for e in edges]
    say(f"error: {refusal}; it has the Kuratowski subgraph {' '.join(map('-'.join, pairs))}")
    if arguments.json:
        show_json({"status": "not-planar", "value": None, "kuratowski": pairs})


def _count(arguments: Namespace, prefix: str, instance: Instance) -> None:
    value: Exact
    chances: list[Exact] = []
    checker = count_checker() if arguments.check_steps else None
    if arguments.minimum:
        value = count_lightest(instance, checker)
    else:
        value, chances = partition_function(instance, arguments.probabilities, checker)
    if arguments.probabilities and not value:
        say(f"note: {prefix}the total is 0, so edges have no probabilities")
    text = to_text if arguments.json else readable
    rows = [
        [*(str(instance.label(v)) for v in ends), text(chance)]
        for ends, chance in zip(instance.graph.ends, chances, strict=False)
    ]
    if arguments.json:
        fields: dict[str, Any] = {"value": to_text(value)}
        fields |= {"steps": steps_json(checker.steps)} if checker else {}
        fields |= {"probabilities": rows} if arguments.probabilities else {}
        show_json(fields | {"read": reading_of(instance, _problem(arguments)).as_json()})
    else:
        show(
            prefix + readable(value),
            *map(" ".join, rows),
            *steps_text(checker.steps if checker else None),
        )
        if size := size_note(value):
            say(f"note: {prefix}{size}")
