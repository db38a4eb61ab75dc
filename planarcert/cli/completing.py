"""The flags that complete an instance, such as `--f` and `--source`, and the problem they pose."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from itertools import chain
from typing import Any

from planarcert.api.checking import problem_of
from planarcert.cli.terminal import say_note
from planarcert.formats import plan
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import ReadInstance, accounted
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
from planarcert.formats.source import name_of, noting
from planarcert.model.errors import PlanarcertError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe

# The flags that complete an instance, by what a problem must read for them to matter.
_COMPLETING = {
    "f": ("f",),
    "terminals": ("source", "sink"),
    "parities": ("terminal", "boundary"),
    "start": ("start",),
    "rows": ("row_limit", "column_limit", "partial", "max_cost"),
    "demand": ("surplus",),
}
FLAGS = ("nodes", *chain(*_COMPLETING.values()))


def add_flags(command: ArgumentParser) -> None:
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


def _flag_type(read: Callable[[str], Any]) -> Callable[[str], Any]:
    def converted(text: str) -> Any:
        try:
            return read(text)
        except PlanarcertError as error:
            raise ArgumentTypeError(str(error)) from None

    return converted


def _degree(text: str) -> int | Limit:
    return limit_of(text) if ".." in text else plan.natural(text)


def note_unused(arguments: Namespace, problem: str | None) -> None:
    """Tell of each flag that was given and has no meaning in the problem."""
    for read, names in _COMPLETING.items() if problem else ():
        given = [x.replace("_", "-") for x in names if getattr(arguments, x) is not None]
        unread = read not in describe(problem).reads or (read == "f" and is_assignment(problem))
        if given and unread:
            verb = "has" if len(given) == 1 else "have"
            say_note(f"--{' and --'.join(given)} {verb} no meaning in {problem}")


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
            note = noting(name, ReadOptions(note=(lambda text: None) if quiet else say_note)).note
            instance, _ = as_streets(instance, note)
        if problem is None or "parities" in reads:
            instance = with_parities(instance, arguments.terminal, arguments.boundary)
            unstated = instance.parities is None or not instance.parities.terminals
            if unstated and problem and arguments.command in ("solve", "certify"):
                say_note("no --terminal is given, so a join has even degree off the boundary")
        if "start" in reads:
            instance = with_start(instance, arguments.start)
        if "rows" in reads:
            instance = _with_limit_flags(arguments, instance)
        instance = posed_instance(problem, instance, arguments.max_cost)
        sources, sinks = (_bounds(instance, x) for x in (arguments.source, arguments.sink))
        return accounted(with_terminals(instance, sources, sinks), {})


def is_assignment(problem: str | None) -> bool:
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


def has_limit_flags(arguments: Namespace) -> bool:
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
    limited = has_limit_flags(arguments)
    options = limited, _is_partial(arguments), bool(arguments.surplus)
    problem = insisted_problem(arguments.problem, claimed, *options)
    return expected_problem(problem, certificate, instance, firm=limited or arguments.strict)


def unasked(arguments: Namespace, certificate: Any, instance: Instance) -> str:
    """Say what an accepted certificate adds to the flags of an assignment, if any were given."""
    posed = has_limit_flags(arguments) or _is_partial(arguments)
    return unasked_terms(certificate, instance) if posed else ""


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
