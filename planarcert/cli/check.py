"""`planarcert check`."""

from argparse import ArgumentParser, Namespace
from functools import partial
from itertools import zip_longest

from planarcert.api.checking import problem_of
from planarcert.cli import completing, files, flags
from planarcert.cli.settling import settle
from planarcert.cli.terminal import progress, show, show_json
from planarcert.cli.tolerance import add_tolerance
from planarcert.export.vipr import vipr_text
from planarcert.formats.guards import at
from planarcert.formats.meaning.account import reading_of
from planarcert.formats.source import name_of
from planarcert.formats.writers.atomic import write_atomically
from planarcert.model.counts import COUNTS, is_count
from planarcert.model.display import readable_claim
from planarcert.model.errors import InputError, PlanarcertError
from planarcert.model.instance import Instance
from planarcert.model.problems import PROBLEMS
from planarcert.tolerance import Adjustment, check_adjusted
from planarcert.verify.certificates import Verdict
from planarcert.verify.proved import find_program, second_opinion

_MISSING = object()
EXAMPLES = ("graph.dimacs cert.json", "graph.dimacs cert.json --proved build/planarcert-proved")


def add_flags(command: ArgumentParser) -> None:
    files.add_file(command)
    command.add_argument("certificate", metavar="CERT", help="one certificate for each graph")
    command.add_argument(
        "--problem",
        choices=(*PROBLEMS, *COUNTS, "planarity"),
        metavar="PROBLEM",
        help="reject a certificate for any other",
    )
    command.add_argument("--vipr", metavar="FILE", help="write a proof for viprchk")
    command.add_argument(
        "--proved", metavar="PROGRAM", help="also ask the checker that `make proofs` builds"
    )
    add_tolerance(command)
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    files.require_sound_paths(arguments)
    program = None if arguments.proved is None else find_program(arguments.proved)
    status = 0
    with progress("checking"):
        certificates = files.read_certificates(arguments.certificate)
        # The file is read once, and what its columns mean depends on the problem.
        problems = sorted({c["problem"] for c in certificates if _names_a_problem(c)})
        if len(problems) > 1:
            raise InputError(f"{name_of(arguments.certificate)}: mixes {' and '.join(problems)}")
        if arguments.vipr and len(certificates) > 1:
            raise InputError("--vipr takes one certificate")
        arguments.counting = any(map(is_count, certificates))
        if arguments.vipr and arguments.counting:
            raise InputError("--vipr writes the proof of an optimum, and a count is none")
        problem = problem_of({"problem": problems[0]} if problems else None)
        graphs, teller = files.graphs(arguments, problem), files.Teller(arguments, problem)
        for certificate, graph in zip_longest(certificates, graphs, fillvalue=_MISSING):
            prefix, remark, verdict = (
                "",
                "",
                Verdict(False, "there are more certificates than graphs"),
            )
            adjustments: tuple[Adjustment, ...] = ()
            if isinstance(graph, tuple):
                prefix, unread = graph
                read, remark = settle(
                    unread, certificate, partial(_accepts, arguments, certificate)
                )
                instance: Instance = completing.completed(arguments, read, problem)
                teller.tell(prefix, instance)
                verdict = Verdict(False, "there is no certificate for this graph")
                if certificate is not _MISSING:
                    expected, left_out = completing.expected(arguments, certificate, instance)
                    remark += left_out
                    with at(f"{name_of(arguments.certificate)} on {name_of(arguments.file)}"):
                        verdict, instance, adjustments = check_adjusted(
                            instance, certificate, expected, arguments.tolerance
                        )
                        if verdict and (
                            fault := completing.unasked(arguments, certificate, instance)
                        ):
                            verdict = Verdict(False, fault)
                        elif program:
                            verdict = second_opinion(program, instance, certificate, verdict)
            if arguments.json:
                claim = certificate if verdict and isinstance(certificate, dict) else {}
                fields = {key: claim.get(key) for key in ("problem", "status", "value")}
                fields |= {"bound": claim["bound"]} if "bound" in claim else {}
                fields |= {"adjustments": [x.as_json() for x in adjustments]} if adjustments else {}
                fields |= {"proved": verdict.accepted} if program else {}
                if isinstance(graph, tuple):
                    fields["read"] = reading_of(instance, problem).as_json()
                show_json(
                    {"accepted": verdict.accepted, "reason": verdict.reason + remark, **fields}
                )
            elif not verdict:
                show(f"{prefix}rejected: {verdict.reason}{remark}")
            elif not files.writes_to_stdout(arguments):
                agreed = "; the proved checker agrees" if program else ""
                show(f"{prefix}accepted: {readable_claim(verdict.reason)}{remark}{agreed}")
            status |= not verdict
        if arguments.vipr and not status:
            write_atomically(arguments.vipr, vipr_text(instance, certificates[0]))
    return status


def _accepts(arguments: Namespace, certificate: object, instance: Instance) -> bool:
    try:
        completed = completing.completed(arguments, instance, problem_of(certificate), quiet=True)
        expected = completing.expected(arguments, certificate, completed).problem
        checked = check_adjusted(completed, certificate, expected, arguments.tolerance)
    except PlanarcertError:
        return False
    return checked.verdict.accepted


def _names_a_problem(certificate: object) -> bool:
    return isinstance(certificate, dict) and certificate.get("problem") in (*PROBLEMS, *COUNTS)
