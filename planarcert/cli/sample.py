"""`planarcert sample`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import replace

from planarcert.api.sampling import samples
from planarcert.cli import files, flags
from planarcert.cli.terminal import progress, show, show_json
from planarcert.formats.guards import at
from planarcert.formats.source import name_of
from planarcert.model.counts import COUNTS
from planarcert.model.instance import Instance

EXAMPLES = ("c60.dimacs --seed 1", "edges.csv --weighted -k 100 --json")


def add_flags(command: ArgumentParser) -> None:
    files.add_file(command, completed=False)
    command.add_argument(
        "-k",
        "--samples",
        type=flags.positive,
        default=1,
        metavar="K",
        help="the number of samples (default: 1)",
    )
    kind = command.add_mutually_exclusive_group()
    kind.add_argument(
        "--weighted",
        action="store_true",
        help="make a matching's probability proportional to the product of its weights",
    )
    kind.add_argument(
        "--minimum", action="store_true", help="pick only among the matchings of least total weight"
    )
    command.add_argument(
        "--seed", type=flags.natural, metavar="N", help="the same seed gives the same samples"
    )
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    """Print an edge to a line, with an empty line between samples, or one JSON line for each."""
    with progress("sampling"):
        for number, (instance, edges) in enumerate(sampled(arguments, arguments.samples)):
            pairs = [[str(instance.label(v)) for v in instance.graph.ends[e]] for e in edges]
            if arguments.json:
                show_json({"edges": pairs, "ids": edges})
            else:
                show(*[""] * (number > 0), *map(" ".join, pairs))
    return 0


def sampled(arguments: Namespace, k: int) -> Iterator[tuple[Instance, list[int]]]:
    """Yield the file's graph with each of k samples, as `--weighted`, `--minimum`, `--seed` say."""
    arguments.counting, weighted = True, arguments.weighted or arguments.minimum
    instance = files.only_instance(arguments, COUNTS["weighted-count" if weighted else "count"])
    instance = instance if weighted else replace(instance, weights=None)
    with at(name_of(arguments.file)):
        for edges in samples(instance, k, arguments.seed, arguments.minimum):
            yield instance, edges
