"""The instances and certificates that a command's arguments name."""

import json
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import Any

from planarcert.api.checking import problem_of
from planarcert.cli.terminal import say
from planarcert.formats import plan
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import ReadInstance, accounted, reading_of
from planarcert.formats.meaning.degrees import Limit, limit_of
from planarcert.formats.meaning.limits import with_limits
from planarcert.formats.meaning.parities import with_parities, with_start
from planarcert.formats.meaning.streets import as_streets
from planarcert.formats.meaning.terminals import Labels, with_terminals
from planarcert.formats.meaning.variants import (
    Expected,
    asked_problem,
    expected_problem,
    insisted_problem,
    posed_instance,
    posed_problem,
    unasked_terms,
)
from planarcert.formats.numerals import exact
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import GraphFile, graph_files
from planarcert.formats.source import decode, name_of, noting, read_bytes
from planarcert.formats.syntax.json_text import json_values
from planarcert.formats.writers.atomic import require_writable, write_atomically
from planarcert.model.counts import COUNTS
from planarcert.model.errors import InputError, PlanarcertError
from planarcert.model.instance import Instance
from planarcert.model.problems import PROBLEMS, describe, with_reading

_INPUTS = ("file", "certificate", "answer")
_OUTPUTS = ("output", "solution", "vipr", "trace")
# The commands that say what they have read.
_TELLING = ("solve", "check", "certify", "count", "sample")
# The flags that complete an instance, by what a problem must read for them to matter.
_COMPLETING = {
    "f": ("f",),
    "terminals": ("source", "sink"),
    "parities": ("terminal", "boundary"),
    "start": ("start",),
    "rows": ("row_limit", "column_limit", "partial", "max_cost"),
    "demand": ("surplus",),
}


def add_file(command: ArgumentParser, completed: bool = True) -> None:
    command.add_argument("file", metavar="FILE", help="the graph; - is standard input")
    command.set_defaults(nodes=None, **dict.fromkeys(chain(*_COMPLETING.values())))
    if completed:
        group = command.add_argument_group("completing the instance")
        group.add_argument(
            "--f",
            type=_flag_type(_degree),
            metavar="K",
            help="the degree wanted at every vertex, or a range such as 1..3",
        )
        for side in ("row", "column"):
            group.add_argument(
                f"--{side}-limit",
                type=_flag_type(limit_of),
                metavar="K",
                help=f"in an assignment, at most K pairs for each {side}, or a range such as 2..2",
            )
        group.add_argument(
            "--partial",
            action="store_const",
            const=True,
            help="make as many pairs of an assignment as can be made, if not all can",
        )
        group.add_argument(
            "--max-cost",
            type=_flag_type(exact),
            metavar="COST",
            help="leave out the pairs that cost more; implies --partial",
        )
        group.add_argument(
            "--surplus",
            action="store_const",
            const=True,
            help="in a min-cost flow, meet every demand but let supply be left over",
        )
        for flag, verb in (("--source", "send"), ("--sink", "receive")):
            words = f"a {flag[2:]} of a flow, and the most that it may {verb}; may be repeated"
            group.add_argument(flag, action="append", metavar="V[=BOUND]", help=words)
        for flag, role in (("--terminal", "odd"), ("--boundary", "any")):
            words = f"a vertex of {role} degree in a T-join; may be repeated"
            group.add_argument(flag, action="append", metavar="V", help=words)
        group.add_argument("--start", metavar="V", help="where a postman's tour begins")
        group.add_argument(
            "--nodes",
            action="append",
            metavar="TABLE",
            help="a table of each vertex's f, limits, demand or supply; may be repeated",
        )
    group = command.add_argument_group(
        "reading the file", "Most files need none of these; `planarcert inspect` shows the plan."
    )
    group.add_argument("--strict", action="store_true", help="stop at any doubt about the reading")
    plan.add_flags(group)


def _flag_type(read: Callable[[str], Any]) -> Callable[[str], Any]:
    def converted(text: str) -> Any:
        try:
            return read(text)
        except PlanarcertError as error:
            raise ArgumentTypeError(str(error)) from None

    return converted


def _degree(text: str) -> int | Limit:
    return limit_of(text) if ".." in text else plan.natural(text)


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
    for read, names in _COMPLETING.items() if problem else ():
        given = [x.replace("_", "-") for x in names if getattr(arguments, x) is not None]
        unread = read not in describe(problem).reads or (read == "f" and _is_assignment(problem))
        if given and unread:
            verb = "has" if len(given) == 1 else "have"
            say(f"note: --{' and --'.join(given)} {verb} no meaning in {problem}")
    options = _options(arguments, problem and asked(arguments, problem))
    found = graph_files(arguments.file, options)
    first = list(islice(found, 2))
    for number, graph in enumerate(chain(first, found), 1):
        yield f"graph {number}: " * (len(first) > 1), graph


def completed(
    arguments: Namespace, instance: Instance, problem: str | None = None, quiet: bool = False
) -> ReadInstance:
    """Return the instance with the vertices that the flags name, and a postman's arcs paired.

    It also gets the limits that the flags state. `problem` is by default the one that the
    arguments name.
    """
    problem = problem or vars(arguments).get("problem")
    problem = problem and asked(arguments, problem)
    reads, name = describe(problem).reads, name_of(arguments.file)
    with at(name):
        if describe(problem).family == "tour" and instance.directed and not arguments.parallel:
            note = noting(name, ReadOptions(note=(lambda text: None) if quiet else _note)).note
            instance, _ = as_streets(instance, note)
        if problem is None or "parities" in reads:
            instance = with_parities(instance, arguments.terminal, arguments.boundary)
            unstated = instance.parities is None or not instance.parities.terminals
            if unstated and problem and arguments.command in ("solve", "certify"):
                _note("no --terminal is given, so a join has even degree off the boundary")
        if "start" in reads:
            instance = with_start(instance, arguments.start)
        if "rows" in reads:
            instance = _with_limit_flags(arguments, instance)
        instance = posed_instance(problem, instance, arguments.max_cost)
        sources, sinks = (_bounds(instance, x) for x in (arguments.source, arguments.sink))
        return accounted(with_terminals(instance, sources, sinks), {})


def _is_assignment(problem: str | None) -> bool:
    return "rows" in describe(problem).reads


def _with_limit_flags(arguments: Namespace, instance: Instance) -> Instance:
    rows = instance.rows or frozenset()
    for side, is_row in (("row", True), ("column", False)):
        if (limit := getattr(arguments, f"{side}_limit")) is not None:
            own = {v: limit for v in range(instance.graph.n) if (v in rows) == is_row}
            instance = accounted(with_limits(instance, own), {f"{side} limits": f"--{side}-limit"})
    return instance


def asked(arguments: Namespace, problem: str) -> str:
    """Return the variant of the problem that `--partial`, `--max-cost` or `--surplus` asks for."""
    return asked_problem(problem, _is_partial(arguments), bool(arguments.surplus))


def _has_limit_flags(arguments: Namespace) -> bool:
    return (arguments.row_limit, arguments.column_limit) != (None, None)


def _is_partial(arguments: Namespace) -> bool:
    return bool(arguments.partial) or arguments.max_cost is not None


def posed(arguments: Namespace, instance: Instance) -> Namespace:
    """Return the arguments with the problem that their flags and the instance's limits pose."""
    problem = posed_problem(asked(arguments, arguments.problem), instance)
    return Namespace(**{**vars(arguments), "problem": problem})


def expected(arguments: Namespace, certificate: Any, instance: Instance) -> Expected:
    """Return the problem that `check` holds the certificate to."""
    claimed = problem_of(certificate)
    limited = _has_limit_flags(arguments)
    options = limited, _is_partial(arguments), bool(arguments.surplus)
    problem = insisted_problem(arguments.problem, claimed, *options)
    return expected_problem(problem, certificate, instance, firm=limited or arguments.strict)


def unasked(arguments: Namespace, certificate: Any, instance: Instance) -> str:
    """Say what an accepted certificate adds to the flags of an assignment, if any were given."""
    posed = _has_limit_flags(arguments) or _is_partial(arguments)
    return unasked_terms(certificate, instance) if posed else ""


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
        instance = completed(arguments, graph.read(), problem)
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
        side_limits=_is_assignment(problem) and _has_limit_flags(arguments),
        note=_note,
        **plan.settings_in(arguments),
    )


def _note(text: str) -> None:
    say(f"note: {text}")


def _bounds(instance: Instance, names: list[str] | None) -> dict[str, str | None] | None:
    """Read V or V=BOUND. A label may itself hold an equals sign."""
    if names is None:
        return None
    labels = Labels(instance)
    bounds: dict[str, str | None] = {}
    for name in names:
        label, _, bound = name.rpartition("=")
        bounds |= {label: bound} if label and labels.find(name) is None else {name: None}
    return bounds


def read_text(path: str, encoding: str | None = None) -> str:
    with at(name_of(path)):
        return decode(
            read_bytes(path), noting(name_of(path), ReadOptions(encoding=encoding, note=_note))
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
