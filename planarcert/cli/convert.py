"""`planarcert convert`."""

import gzip
from argparse import ArgumentParser, Namespace

from planarcert.cli import files
from planarcert.cli.terminal import progress, say
from planarcert.formats.plan import WRITTEN
from planarcert.formats.writers import EXTENSIONS, LINE_FORMATS, WRITERS
from planarcert.formats.writers.atomic import write_atomically
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.point_sets import listed
from planarcert.model.problems import PROBLEMS

_NUMBERED = {"dimacs": 1, "mtx": 1, "blossom5": 0, "graph6": 0, "sparse6": 0}
EXAMPLES = ("graph.gml -o graph.dimacs",)


def add_flags(command: ArgumentParser) -> None:
    files.add_file(command)
    command.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        required=True,
        help="the file to write; its extension decides the format",
    )
    command.add_argument(
        "--to",
        choices=WRITTEN,
        metavar="FORMAT",
        help=f"the format to write, whatever the extension: {', '.join(WRITTEN)}",
    )
    command.add_argument(
        "--problem",
        choices=PROBLEMS,
        metavar="PROBLEM",
        help="read the file as `solve` would for this problem",
    )


def run(arguments: Namespace) -> int:
    name = arguments.output.lower()
    kind = arguments.to or EXTENSIONS.get(name.removesuffix(".gz").rpartition(".")[2])
    if kind is None:
        raise InputError(
            f"{arguments.output}: the format cannot be told from this extension; give it with --to"
        )
    texts: list[str] = []
    with progress("converting"):
        for prefix, instance in files.instances(arguments, arguments.problem):
            if prefix and kind not in LINE_FORMATS:
                raise InputError(f"{kind} holds one graph; {', '.join(LINE_FORMATS)} hold several")
            if not texts:
                _note_changes(instance, kind)
            texts.append(WRITERS[kind](listed(instance)))
        data = "".join(texts).encode(errors="backslashreplace")
        write_atomically(
            arguments.output, gzip.compress(data, mtime=0) if name.endswith(".gz") else data
        )
    return 0


def _note_changes(instance: Instance, kind: str) -> None:
    """These change no answer, so they are told and not refused."""
    first = _NUMBERED.get(kind)
    labels = (str(instance.label(v)) for v in range(instance.graph.n))
    if first is not None and any(label != str(v) for v, label in enumerate(labels, first)):
        say(f"note: {kind} has no labels, so the vertices are numbered from {first}")
    if instance.rows is not None and kind not in ("json", "graphml", "gml"):
        say(f"note: {kind} does not mark the two sides")
    if instance.positions and kind not in ("json", "graphml", "gml"):
        say(f"note: {kind} has no coordinates")
    if instance.rotation and kind != "json":
        say(f"note: {kind} has no embedding")
