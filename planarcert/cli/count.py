"""`planarcert count`."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from typing import Any

from planarcert.api.counting import Sum, count_lightest, summed
from planarcert.cli import files, flags
from planarcert.cli.step_report import blaming, steps_json, steps_text
from planarcert.cli.terminal import progress, say, show, show_json
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import as_listed, reading_of
from planarcert.formats.source import name_of
from planarcert.model.counts import COUNTS
from planarcert.model.display import readable, size_note
from planarcert.model.errors import InputError
from planarcert.model.failures import NotPlanarError
from planarcert.model.instance import Instance
from planarcert.model.numbers import to_text
from planarcert.running.count_runs import count_checker
from planarcert.verify.steps.shared.tally import StepChecker

EXAMPLES = (
    "c60.dimacs -o cert.json",
    "edges.csv --weighted --probabilities",
)


def add_flags(command: ArgumentParser) -> None:
    files.add_file(command, completed=False)
    command.set_defaults(counting=True)
    kind = command.add_mutually_exclusive_group()
    kind.add_argument(
        "--weighted", action="store_true", help="count each matching as the product of its weights"
    )
    kind.add_argument(
        "--minimum", action="store_true", help="count only the matchings of least total weight"
    )
    command.add_argument(
        "--probabilities",
        action="store_true",
        help="also give the probability that each edge is in a random perfect matching",
    )
    command.add_argument(
        "-o",
        "--output",
        metavar="CERT",
        help="write the count's certificate, or a proof that the graph is not planar",
    )
    command.add_argument("--check-steps", action="store_true", help="check each step of the count")
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    if arguments.minimum and arguments.probabilities:
        raise InputError(
            "--probabilities is about all perfect matchings, so it cannot go with --minimum"
        )
    weighted = arguments.weighted or arguments.minimum
    certificates, not_planar = [], []
    with progress("counting"):
        for prefix, instance in files.instances(arguments, _problem(arguments)):
            try:
                with (
                    at(f"{name_of(arguments.file)}: {prefix}".removesuffix(": ")),
                    blaming(arguments.json),
                ):
                    counted = instance if weighted else replace(instance, weights=None)
                    if certificate := _count(arguments, prefix, counted):
                        certificates.append(files.with_plan(certificate, instance))
            except NotPlanarError as refusal:
                _report_not_planar(arguments, instance, refusal)
                not_planar.append(as_listed(instance, refusal.certificate))
    if arguments.output:
        _write(arguments.output, certificates, not_planar)
    return 3 if not_planar else 0


def _write(path: str, certificates: list[Any], not_planar: list[Any]) -> None:
    """Write the proofs of non-planarity if there are any, and else the counts' certificates."""
    if not_planar:
        say("note: only a planar count is certified, so the proof of non-planarity is written")
    if not_planar or certificates:
        files.write_certificates(path, not_planar or certificates)
    else:
        say("note: a count of minimum matchings has no certificate, so none is written")


def _problem(arguments: Namespace) -> str:
    """The problem that reads what the count needs: weights or none, and every edge listed."""
    return COUNTS["weighted-count" if arguments.weighted or arguments.minimum else "count"]


def _report_not_planar(arguments: Namespace, instance: Instance, refusal: NotPlanarError) -> None:
    edges = refusal.certificate["witness"]["kuratowski"]
    pairs = [[str(instance.label(v)) for v in instance.graph.ends[e]] for e in edges]
    say(f"error: {refusal}; it has the Kuratowski subgraph {' '.join(map('-'.join, pairs))}")
    if arguments.json:
        show_json({"status": "not-planar", "value": None, "kuratowski": pairs})


def _count(arguments: Namespace, prefix: str, instance: Instance) -> dict[str, Any] | None:
    """Count and print. Return the certificate, if one is wanted and this count has one."""
    checker = count_checker() if arguments.check_steps else None
    if arguments.minimum:
        found = Sum(count_lightest(instance, checker), [])
    else:
        problem = "weighted-count" if arguments.weighted else "count"
        found = summed(
            instance, arguments.probabilities, checker, problem if arguments.output else None
        )
    if found.on_torus:
        say(f"note: {prefix}the graph is not planar, and is counted on a torus")
    if found.certificate and files.writes_to_stdout(arguments):
        say(f"{prefix}{problem}: {readable(found.value)}")
    else:
        _show(arguments, prefix, instance, found, checker)
    return found.certificate


def _show(
    arguments: Namespace, prefix: str, instance: Instance, found: Sum, checker: StepChecker | None
) -> None:
    value, chances = found.value, found.chances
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
