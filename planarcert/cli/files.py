"""The instances and certificates that a command's arguments name."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from planarcert.cli import completing
from planarcert.cli.terminal import say, say_note
from planarcert.formats import plan
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import reading_of
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import GraphFile, graph_files
from planarcert.formats.source import decode, name_of, noting, read_bytes
from planarcert.formats.syntax.json_text import json_values
from planarcert.formats.writers.atomic import require_writable, write_atomically
from planarcert.model.counts import COUNTS
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.problems import PROBLEMS, with_reading

_INPUTS = ("file", "certificate", "answer")
_OUTPUTS = ("output", "solution", "vipr", "trace")
# The commands that say what they have read.
_TELLING = ("solve", "check", "certify", "count", "sample")


def add_file(command: ArgumentParser, completed: bool = True) -> None:
    command.add_argument("file", metavar="FILE", help="the graph; - is standard input")
    command.set_defaults(**dict.fromkeys(completing.FLAGS))
    if completed:
        completing.add_flags(command)
    group = command.add_argument_group(
        "reading the file", "Most files need none of these; `planarcert inspect` shows the plan."
    )
    group.add_argument("--strict", action="store_true", help="stop at any doubt about the reading")
    plan.add_flags(group)


def require_sound_paths(arguments: Namespace) -> None:
    inputs, outputs = (
        [x for key in keys if (x := vars(arguments).get(key))] for keys in (_INPUTS, _OUTPUTS)
    )
    inputs += vars(arguments).get("nodes") or ()
    if inputs.count("-") > 1:
        raise InputError("only one file can be read from standard input")
    if len(set(outputs)) < len(outputs):
        raise InputError("two outputs have the same name")
    for path in outputs:
        require_writable(path, inputs)


def writes_to_stdout(arguments: Namespace) -> bool:
    return any(vars(arguments).get(key) == "-" for key in _OUTPUTS)


def graphs(arguments: Namespace, problem: str | None) -> Iterator[tuple[str, GraphFile]]:
    """Yield each graph unread, with "graph 2: " if the file has several and "" if not."""
    require_sound_paths(arguments)
    completing.note_unused(arguments, problem)
    options = _options(arguments, problem and completing.asked(arguments, problem))
    found = graph_files(arguments.file, options)
    first = list(islice(found, 2))
    for number, graph in enumerate(chain(first, found), 1):
        yield f"graph {number}: " * (len(first) > 1), graph


class Teller:
    """Says what was read. Of many graphs, it tells those that differ from the one before."""

    def __init__(self, arguments: Namespace, problem: str | None) -> None:
        self._arguments, self._problem = arguments, problem
        self._told: object = None

    def tell(self, prefix: str, instance: Instance) -> None:
        name, reading = name_of(self._arguments.file), reading_of(instance, self._problem)
        manner = reading.direction, reading.roles, reading.unused, reading.doubts
        if manner == self._told:
            return
        self._told = manner
        if self._arguments.command in _TELLING:
            say(f"read {name}: {prefix}{reading}")
        for doubt in reading.doubts:
            say(f"warning: {name}: {prefix}{doubt}")


def instances(arguments: Namespace, problem: str | None) -> Iterator[tuple[str, Instance]]:
    """Yield each completed instance with its prefix, and say how it was read."""
    teller = Teller(arguments, problem)
    for prefix, graph in graphs(arguments, problem):
        instance = completing.completed(arguments, graph.read(), problem)
        teller.tell(prefix, instance)
        yield prefix, instance


def with_plan(certificate: dict[str, Any], instance: Instance) -> dict[str, Any]:
    """Record how the file was read, unless its format left nothing to decide."""
    settings = getattr(instance, "plan", {})
    if certificate.get("problem") in (*PROBLEMS, *COUNTS) and settings.keys() - {
        "format",
        "encoding",
    }:
        return with_reading(certificate, plan.as_flags(settings))
    return certificate


def only_instance(arguments: Namespace, problem: str | None) -> Instance:
    prefix, instance = next(instances(arguments, problem))
    if prefix:
        raise InputError(
            f"{name_of(arguments.file)}: {arguments.command} takes one graph, not several"
        )
    return instance


def _options(arguments: Namespace, problem: str | None) -> ReadOptions:
    return ReadOptions(
        problem,
        f=arguments.f,
        nodes=tuple(arguments.nodes or ()),
        counting=getattr(arguments, "counting", False),
        strict=arguments.strict,
        side_limits=completing.is_assignment(problem) and completing.has_limit_flags(arguments),
        note=say_note,
        **plan.settings_in(arguments),
    )


def read_text(path: str, encoding: str | None = None) -> str:
    with at(name_of(path)):
        return decode(
            read_bytes(path), noting(name_of(path), ReadOptions(encoding=encoding, note=say_note))
        )


def read_certificates(path: str) -> list[Any]:
    """There is one for each graph of a file."""
    text = read_text(path)
    with at(name_of(path)):
        if not (certificates := list(json_values(text))):
            raise InputError("there is no certificate here")
    return certificates


def write_certificates(path: str, certificates: list[Any]) -> None:
    lines = (json.dumps(certificate, separators=(",", ":")) + "\n" for certificate in certificates)
    write_atomically(path, "".join(lines))
