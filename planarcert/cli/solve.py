"""`planarcert solve`."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from typing import Any, assert_never

from planarcert.api.labelling import solution_table
from planarcert.cli import completing, files, flags
from planarcert.cli.step_report import blaming, reseeds_json, say_reseeds, steps_json, steps_text
from planarcert.cli.terminal import progress, say, show, show_json, text_or_none
from planarcert.cli.tolerance import add_tolerance
from planarcert.export.vipr import require_exportable, vipr_text
from planarcert.formats.answers.files import dimacs_solution
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import as_listed, reading_of
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeNames
from planarcert.formats.source import name_of
from planarcert.formats.writers.atomic import write_atomically
from planarcert.formats.writers.solutions import solution_text, table_delimiter
from planarcert.model.display import readable, some
from planarcert.model.errors import InputError, LimitError
from planarcert.model.failures import NotPlanarError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.running.results import Result
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.tolerance import balanced, in_words

EXAMPLES = (
    "min-perfect-matching graph.dimacs --engine nc -o cert.json",
    "assignment costs.csv --solution pairs.csv",
    "min-f-factor edges.csv --f 2 --check-steps",
    "max-flow network.json --source a --source b=10 --sink t",
)


def add_flags(command: ArgumentParser) -> None:
    flags.add_problem(command)
    files.add_file(command)
    command.add_argument(
        "-o", "--output", metavar="CERT", help="write the certificate to this file"
    )
    command.add_argument(
        "--solution",
        metavar="FILE",
        help="write the whole solution: a table if FILE ends in .csv or .tsv, and otherwise DIMACS",
    )
    command.add_argument(
        "--vipr", metavar="FILE", help="write the proof in the VIPR format, for viprchk"
    )
    command.add_argument(
        "--trace",
        metavar="FILE.html",
        help="write a web page that shows each step of the nc engine",
    )
    flags.add_engine(command, "auto")
    command.add_argument(
        "--oracle",
        choices=("series", "kasteleyn"),
        default="series",
        help="how the nc engine evaluates matchings: series is randomised, and kasteleyn is "
        "deterministic but slower (default: series)",
    )
    command.add_argument(
        "--reduction",
        choices=("small", "paper"),
        default="small",
        help="how the nc engine turns a flow into a matching problem: with small gadgets, or "
        "with the paper's larger ones (default: small)",
    )
    command.add_argument(
        "--check-steps",
        action="store_true",
        help="check each step of the nc engine, not only its answer",
    )
    add_tolerance(command)
    flags.add_jobs(command)
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    if arguments.vipr:
        require_exportable(arguments.problem)
    if arguments.trace and arguments.engine == "classic":
        raise InputError("--trace shows a run of the nc engine, not of the classic one")
    status, certificates = 0, []
    with progress("reading") as state:
        for prefix, instance in files.instances(arguments, arguments.problem):
            if prefix and (arguments.solution or arguments.vipr or arguments.trace):
                raise InputError("--solution, --vipr and --trace need a file with only one graph")
            state.text = f"{prefix}solving on {instance.graph.n:,} vertices"
            try:
                with (
                    at(f"{name_of(arguments.file)}: {prefix}".removesuffix(": ")),
                    blaming(arguments.json, quiet=files.writes_to_stdout(arguments)),
                ):
                    certificate = _solve_one(
                        completing.posed(arguments, instance), prefix, instance
                    )
            except NotPlanarError as refusal:
                certificate = _report_not_planar(arguments, instance, refusal)
                status = 3
            if arguments.output and (prefix or status):
                certificates.append(certificate)
    if certificates:
        files.write_certificates(arguments.output, certificates)
    return status


def _report_not_planar(arguments: Namespace, instance: Instance, refusal: NotPlanarError) -> Any:
    """Return the proof, but look for it only if it is to be written."""
    say(
        f"error: {refusal}; {'the certificate is' if arguments.output else '-o writes'} a "
        "proof of that"
    )
    if arguments.json and not files.writes_to_stdout(arguments):
        show_json({"problem": arguments.problem, "status": "not-planar", "value": None})
    return arguments.output and as_listed(instance, refusal.certificate)


def _solve_one(arguments: Namespace, prefix: str, instance: Instance) -> dict[str, Any]:
    trace = None
    if arguments.trace:
        from planarcert.report.trace import Trace

        trace = Trace()
    engine = "nc" if trace else arguments.engine
    settings = Settings(
        engine, arguments.oracle, arguments.reduction, arguments.check_steps, arguments.jobs, trace
    )
    instance, adjustments = balanced(arguments.problem, instance, arguments.tolerance)
    if prefix and settings.hurried:
        # What nc adds to one graph is little, but a file may hold millions.
        result = solve(arguments.problem, instance, replace(settings, engine="classic"))
        reasons = filter(None, ["the file has several graphs", result.reason])
        result = replace(result, reason="; ".join(reasons))
    else:
        result = solve(arguments.problem, instance, settings)
    recorded = files.with_plan(result.certificate, instance)
    result = replace(result, adjustments=adjustments, certificate=recorded)
    say_reseeds(result.reseeds)
    lines = _summary(arguments.problem, instance, result, arguments.solution)
    # Files come first, so that a closed pipe cannot lose them.
    if arguments.output and not prefix:
        files.write_certificates(arguments.output, [result.certificate])
    if arguments.solution:
        write_atomically(arguments.solution, _solution_file(arguments.solution, instance, result))
    if trace:
        title = f"{arguments.problem} on {name_of(arguments.file).rpartition('/')[2]}"
        page = trace.html(instance, title, "; ".join(lines[:2]), result.certificate)
        write_atomically(arguments.trace, page)
    if arguments.vipr:
        try:
            write_atomically(arguments.vipr, vipr_text(instance, result.certificate))
        except LimitError:
            say(f"note: the answer is {result.status}, so no VIPR proof is written")
    if files.writes_to_stdout(arguments):
        say(prefix + lines[0])
    elif arguments.json:
        read = reading_of(instance, arguments.problem).as_json()
        show_json(_fields(arguments.problem, result) | {"read": read})
    else:
        show(
            *[f"{prefix}{lines[0]}; {lines[1]}"] if prefix else lines,
            *steps_text(result.steps),
        )
    return result.certificate


def _fields(problem: str, result: Result) -> dict[str, Any]:
    fields = {"problem": problem, "status": result.status, "value": text_or_none(result.value)}
    optional = {
        key: getattr(result, key)
        for key in ("why", "engine", "reason", "rounds", "eliminations", "work", "depth")
    }
    optional["bound"] = text_or_none(result.bound)
    optional["steps"] = result.steps and steps_json(result.steps)
    optional["adjustments"] = [x.as_json() for x in result.adjustments] or None
    optional["reseeds"] = reseeds_json(result.reseeds)
    return fields | {key: value for key, value in optional.items() if value is not None}


def _solution_file(path: str, instance: Instance, result: Result) -> str:
    if (delimiter := table_delimiter(path)) is None:
        return dimacs_solution(instance, result.certificate)
    ids = EdgeNames(range(instance.graph.n), instance.graph.ends)
    table = solution_table(result.certificate["problem"], instance, ids, result.solution)
    if table is None or result.value is None:
        return f"{result.status}\n"
    return solution_text(instance, table.header, table, delimiter)


def _summary(problem: str, instance: Instance, result: Result, written: str | None) -> list[str]:
    rest = f"all are in {written}" if written else "--solution FILE.csv writes them all"
    value = "" if result.value is None else f", value {readable(result.value)}"
    value += f", bound {readable(result.bound or 0)}" if result.status == "bounded" else ""
    value += f", {in_words(result.adjustments)}" if result.adjustments else ""
    costs = f"rounds {result.rounds}, eliminations {result.eliminations}"
    detail = costs if result.engine == "nc" else result.reason
    return [
        f"{problem}: {result.status}{value}",
        f"engine: {result.engine}" + f" ({detail})" * bool(detail),
        f"why: {result.why}" if result.why else f"solution: {_solution(instance, result, rest)}",
        "certificate: checked",
    ]


def _solution(instance: Instance, result: Result, rest: str) -> str:
    """Name the first few edges or vertices. If there are more, `rest` says how to get them."""
    kind = describe(result.certificate["problem"])

    def name(v: int) -> str:
        label = str(instance.label(v))
        return label if label.split() == [label] else f'"{label}"'

    def ends(arc: int) -> str:
        backwards, e = divmod(arc, instance.graph.m)
        return " ".join(map(name, instance.graph.ends[e][:: 1 - 2 * backwards]))

    def row_first(e: int) -> int:
        backwards = "rows" in kind.reads and instance.graph.ends[e][0] not in (instance.rows or ())
        return e + backwards * instance.graph.m

    match family := kind.family:
        case "matching" | "factor" | "join":
            return some(result.solution, lambda e: f"({ends(row_first(e))})", rest)
        case "flow":
            used = [arc for arc, amount in enumerate(result.solution) if amount not in (0, "0")]
            return some(used, lambda a: f"({ends(a)} {readable(exact(result.solution[a]))})", rest)
        case "tour":
            m = instance.graph.m
            return some(result.solution, lambda d: f"({ends(d // 2 + d % 2 * m)})", rest)
        case "cut":
            return some(result.solution, name, rest)
        case _:
            assert_never(family)
