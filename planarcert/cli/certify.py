"""`planarcert certify`."""

from argparse import ArgumentParser, Namespace
from typing import Any

from planarcert.cli import certify_count, completing, files, flags
from planarcert.cli.step_report import reseeds_json, say_reseeds
from planarcert.cli.terminal import progress, say, show, show_json, text_or_none
from planarcert.cli.tolerance import add_tolerance
from planarcert.formats.answers.files import read_answer
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import reading_of
from planarcert.formats.source import name_of
from planarcert.judging.verdict import judge
from planarcert.model.counts import COUNTS
from planarcert.model.numbers import to_text
from planarcert.model.problems import PROBLEMS
from planarcert.running.results import Judgement
from planarcert.running.settings import Settings

EXAMPLES = (
    "min-cost-flow network.min network.sol -o cert.json",
    "max-flow network.json floats.json --tolerance 1e-9",
    "count c60.dimacs 12500",
)


def add_flags(command: ArgumentParser) -> None:
    flags.add_problem(command, (*PROBLEMS, *COUNTS))
    files.add_file(command)
    command.add_argument(
        "answer",
        metavar="ANSWER",
        help="a DIMACS solution, Blossom V output, a list, JSON or a count",
    )
    command.add_argument(
        "-o", "--output", metavar="CERT", help="write the certificate of an answer that passes"
    )
    flags.add_engine(command, "classic")
    add_tolerance(command)
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    problem = arguments.problem
    if problem in COUNTS:
        return certify_count.run(arguments)
    with progress("certifying"):
        instance = files.only_instance(arguments, problem)
        problem = completing.posed(arguments, instance).problem
        text = files.read_text(arguments.answer, arguments.encoding)
        with at(name_of(arguments.answer)):
            answer = read_answer(text, problem, instance)
        with at(name_of(arguments.file)):
            settings = Settings(arguments.engine)
            verdict = judge(problem, instance, answer, settings, tolerance=arguments.tolerance)
    say_reseeds(verdict.reseeds)
    changes = verdict.improvement_words
    if files.writes_to_stdout(arguments):
        say(f"{verdict.status}: {verdict.reason}")
    elif arguments.json:
        show_json(_fields(problem, verdict) | {"read": reading_of(instance, problem).as_json()})
    else:
        show(f"{verdict.status}: {verdict.reason}", *["one improvement:"] * bool(changes))
        for change in changes:
            show(f"  {change}")
    if arguments.output and verdict:
        files.write_certificates(
            arguments.output, [files.with_plan(verdict.certificate or {}, instance)]
        )
    elif arguments.output:
        say(f"note: the answer is {verdict.status}, so no certificate is written")
    return 0 if verdict else 1


def _fields(problem: str, verdict: Judgement) -> dict[str, Any]:
    numbers = {key: text_or_none(getattr(verdict, key)) for key in ("value", "optimum", "gap")}
    fields = {"problem": problem, "status": verdict.status, **numbers, "engine": verdict.engine}
    changes = [[*map(str, name), to_text(x)] for *name, x in verdict.improvement or ()]
    optional = {
        "reason": verdict.reason,
        "bound": text_or_none(verdict.bound),
        "violation": text_or_none(verdict.violation) if verdict.status != "optimal" else None,
        "rounds": verdict.rounds,
        "eliminations": verdict.eliminations,
        "reseeds": reseeds_json(verdict.reseeds),
        "improvement": changes or None,
        "adjustments": [x.as_json() for x in verdict.adjustments] or None,
    }
    return fields | {key: value for key, value in optional.items() if value is not None}
