"""`planarcert explain`."""

from argparse import ArgumentParser, Namespace
from typing import Any

from planarcert.cli import completing, files, flags
from planarcert.cli.settling import settle
from planarcert.cli.terminal import progress, show, show_json, text_or_none
from planarcert.cli.tolerance import add_tolerance
from planarcert.explaining import explain_certificate, explainable_problem
from planarcert.explaining.explanation import Explanation
from planarcert.formats.guards import at
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeNames
from planarcert.formats.source import name_of
from planarcert.model.errors import InputError, PlanarcertError
from planarcert.model.instance import Instance
from planarcert.model.numbers import to_text
from planarcert.tolerance import balanced
from planarcert.verify.certificates import check

EXAMPLES = ("costs.csv cert.json Ann cook", "network.min cert.json 1 4 --amount 10")
_ADVICE = "; give the flags that the file was read with when solving"


def add_flags(command: ArgumentParser) -> None:
    files.add_file(command)
    command.add_argument("certificate", metavar="CERT", help="the certificate from `solve -o`")
    command.add_argument("u", metavar="U", help="one end of the pair: its row, or an arc's tail")
    command.add_argument("v", metavar="V", help="the other end: its column, or an arc's head")
    command.add_argument(
        "key", metavar="KEY", nargs="?", help="among parallel edges, the edge's number, from 0"
    )
    command.add_argument(
        "--amount",
        metavar="X",
        help="in a flow, the least that the arc must carry, or 0 to keep it empty "
        "(default: 1 for an empty arc, and 0 for any other)",
    )
    add_tolerance(command)
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    files.require_sound_paths(arguments)
    with at("--amount"):
        amount = None if arguments.amount is None else exact(arguments.amount)
    pair = (arguments.u, arguments.v, *[arguments.key] * (arguments.key is not None))
    with progress("explaining"):
        certificate, *others = files.read_certificates(arguments.certificate)
        with at(name_of(arguments.certificate)):
            if others:
                raise InputError("explain takes one certificate, not several")
            problem = explainable_problem(certificate)
        instance = _read(arguments, problem, certificate)
        names = EdgeNames([instance.label(v) for v in range(instance.graph.n)], instance.graph.ends)
        with at(name_of(arguments.file)):
            answer = explain_certificate(instance, names, certificate, pair, amount, _ADVICE)
    if arguments.json:
        show_json(_fields(answer))
    else:
        show(*answer.lines("--json lists them all"))
    return 0


def _read(arguments: Namespace, problem: str, certificate: Any) -> Instance:
    """Read the file as `check` would for this certificate."""

    def finished(instance: Instance, quiet: bool) -> Instance:
        instance = completing.completed(arguments, instance, problem, quiet=quiet)
        return balanced(problem, instance, arguments.tolerance)[0]

    def accepts(instance: Instance) -> bool:
        try:
            return check(finished(instance, quiet=True), certificate).accepted
        except PlanarcertError:
            return False

    prefix, graph = next(files.graphs(arguments, problem))
    if prefix:
        raise InputError(f"{name_of(arguments.file)}: explain takes one graph, not several")
    instance = finished(settle(graph, certificate, accepts).instance, quiet=False)
    files.Teller(arguments, problem).tell(prefix, instance)
    return instance


def _fields(answer: Explanation) -> dict[str, Any]:
    swaps = [
        {
            "chain": number,
            "pair": list(map(str, swap.pair)),
            "change": to_text(swap.change),
            "value": to_text(swap.value),
        }
        for number, chain in enumerate(answer.chains, 1)
        for swap in chain
    ]
    return {
        "problem": answer.problem,
        "pair": list(map(str, answer.pair)),
        "forced": answer.forced,
        "amount": text_or_none(answer.amount),
        "possible": answer.possible,
        "why": answer.why,
        "extra_cost": text_or_none(answer.extra_cost),
        "value": text_or_none(answer.value),
        "lost": to_text(answer.lost),
        "swaps": swaps,
    }
