"""`planarcert certify count FILE NUMBER`, and the same for `weighted-count`."""

import os
from argparse import Namespace

from planarcert.api.certified_counts import judge_count
from planarcert.cli import files
from planarcert.cli.terminal import progress, say, show, show_json, text_or_none
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import reading_of
from planarcert.formats.numerals import exact
from planarcert.formats.source import name_of
from planarcert.model.counts import COUNTS
from planarcert.model.errors import InputError
from planarcert.model.numbers import Exact
from planarcert.verify.certificates.fields import Rejected, number


def run(arguments: Namespace) -> int:
    """Judge `arguments.answer`, which is a number or else names a file that holds one."""
    if arguments.tolerance:
        raise InputError("a count is exact, so it takes no --tolerance")
    arguments.counting, read_as = True, COUNTS[arguments.problem]
    with progress("certifying"):
        instance = files.only_instance(arguments, read_as)
        claimed = _claimed(arguments.answer, arguments.encoding)
        with at(name_of(arguments.file)):
            verdict = judge_count(arguments.problem, instance, claimed)
    if files.writes_to_stdout(arguments):
        say(f"{verdict.status}: {verdict.reason}")
    elif arguments.json:
        fields = {"problem": arguments.problem, "status": verdict.status, "reason": verdict.reason}
        numbers = {"value": text_or_none(verdict.value), "count": text_or_none(verdict.optimum)}
        show_json(fields | numbers | {"read": reading_of(instance, read_as).as_json()})
    else:
        show(f"{verdict.status}: {verdict.reason}")
    if arguments.output and verdict.certificate:
        files.write_certificates(arguments.output, [files.with_plan(verdict.certificate, instance)])
    elif arguments.output:
        say("note: the number is not the count, so no certificate is written")
    return 0 if verdict else 1


def _claimed(answer: str, encoding: str | None) -> Exact:
    """Read the answer as a number if it is one, even where a file has that name."""
    try:
        with at("the count"):
            return _number(answer)
    except InputError:
        if answer != "-" and not os.path.exists(answer):
            raise
    text = files.read_text(answer, encoding).strip()
    with at(name_of(answer)):
        return _number(text)


def _number(text: str) -> Exact:
    """Read a number. A whole one or a fraction may be as long as in a certificate."""
    try:
        return number(text, "the count")
    except Rejected:
        return exact(text)
