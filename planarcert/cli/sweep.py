"""`planarcert sweep`."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from planarcert.cli import flags
from planarcert.cli.terminal import progress, say, show, show_json
from planarcert.cli.tolerance import add_tolerance
from planarcert.formats.options import ReadOptions
from planarcert.model.errors import InputError
from planarcert.proofs.claims.claim import Claim
from planarcert.sweep import graphs
from planarcert.sweep.evaluation import load
from planarcert.sweep.executors import dask_pool, local_pool
from planarcert.sweep.ledger import Tally
from planarcert.sweep.plan import Item, Plan, plan_for
from planarcert.sweep.progress import SweepProgress
from planarcert.sweep.run import Sweep, instance_from
from planarcert.sweep.solvers import solver_for
from planarcert.sweep.wording import edge_words, instance_lines, ratio_text

EXAMPLES = (
    "--list",
    "min-perfect-matching -n 2..7 --jobs 2 --out sweep",
    "few-rounds --class delaunay -n 128..1024 --strict",
    "conjecture.py:holds -n 8 --class triangulations --weights 0..3",
    "conjecture.py:holds --input graphs.g6",
    "max-weight-matching --solver './my_solver {input}' -n 2..7 --weights 1..9",
)
# Where the counterexamples of a sweep without --out are saved.
_EXAMPLES_FOLDER = Path("counterexamples")


def add_flags(command: ArgumentParser) -> None:
    command.add_argument(
        "claim",
        metavar="CLAIM",
        nargs="?",
        help="a built-in claim, or FILE.py:FUNCTION, which takes a networkx graph and returns "
        "True, False, or None if its hypothesis is not met; with --solver, a problem",
    )
    command.add_argument(
        "--solver",
        metavar="COMMAND",
        help="test this program, which is run without a shell; it reads the DIMACS file {input} "
        "and prints an answer in a form that certify takes",
    )
    add_tolerance(command)
    command.add_argument("--list", action="store_true", help="list the built-in claims")
    source = command.add_mutually_exclusive_group()
    source.add_argument(
        "-n",
        type=_span,
        metavar="N",
        help="the number of vertices, or a range such as 2..7 (default: 1..6)",
    )
    source.add_argument(
        "--input", metavar="FILE", help="test the graphs in this file; - is standard input"
    )
    command.add_argument(
        "--class",
        dest="graph_class",
        default="connected",
        metavar="CLASS",
        help="the graphs to generate: connected (default), biconnected, sparse, polyhedra, "
        "triangulations, cubic, bipartite, wheels, stars, ladders, towers, threads or tails; or "
        "the random classes delaunay, grids or nested",
    )
    command.add_argument(
        "--each",
        type=flags.positive,
        metavar="K",
        help="the number of graphs of each size in a random class (default: 1)",
    )
    command.add_argument(
        "--weights", type=_span, metavar="A..B", help="give the edges whole weights from this range"
    )
    amount = command.add_mutually_exclusive_group()
    amount.add_argument(
        "--samples",
        type=flags.positive,
        default=2,
        metavar="K",
        help="the number of random choices of weights for each graph (default: 2)",
    )
    amount.add_argument("--all-weights", action="store_true", help="try every choice of weights")
    command.add_argument(
        "--seed",
        type=int,
        default=0,
        help="the seed for random weights and random graphs (default: 0)",
    )
    command.add_argument("--first", action="store_true", help="stop at the first counterexample")
    command.add_argument(
        "--strict", action="store_true", help="fail if no graph meets the hypothesis"
    )
    command.add_argument(
        "--time-limit",
        type=_seconds,
        default=60.0,
        metavar="SECONDS",
        help="the time allowed for one graph with one choice of weights (default: 60)",
    )
    flags.add_jobs(command)
    command.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    command.add_argument(
        "--out",
        metavar="DIR",
        help="keep the results in this folder, and resume from it if it has some",
    )
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    if arguments.list:
        return _list_claims(arguments.json)
    if arguments.claim is None:
        raise InputError("name a claim; `planarcert sweep --list` shows the built-in ones")
    plan = _plan(arguments)
    if plan.code is not None and arguments.all_weights and not arguments.weights:
        raise InputError("--all-weights needs --weights A..B")
    source, stream = _graphs(arguments)
    total = None if arguments.input else graphs.total_of(source, arguments.seed)
    folder = arguments.out and Path(arguments.out)
    pool = dask_pool(arguments.scheduler) if arguments.scheduler else local_pool(arguments.jobs)
    with pool as workers, progress("starting") as state:

        def on_progress(tally: Tally) -> None:
            state.text, state.detail = str(SweepProgress.of(tally, total)), ""

        sweep = Sweep(plan, workers, source, folder, arguments.first, on_progress, _EXAMPLES_FOLDER)
        tally = sweep.run(stream)
    if isinstance(claim := plan.built_in and load(plan)[0], Claim):
        _note_on(claim, tally)
    _report(arguments, source, tally, tally.graphs if tally.finished else total)
    vacuous = arguments.strict and not tally.applicable
    return int(bool(tally.counterexamples or tally.errors or tally.timeouts or vacuous))


def _plan(arguments: Namespace) -> Plan:
    settings = {
        "weights": arguments.weights,
        "samples": None if arguments.all_weights else arguments.samples,
        "seed": arguments.seed,
        "time_limit": arguments.time_limit,
    }
    if arguments.solver is not None:
        solver = solver_for(arguments.claim, arguments.solver, arguments.tolerance)
        return Plan(arguments.claim, solver=solver, **settings)
    if arguments.tolerance:
        raise InputError("--tolerance is for a solver's answers, so it needs --solver")
    return plan_for(arguments.claim, **settings)


def _graphs(arguments: Namespace) -> tuple[dict[str, Any], Iterator[Item]]:
    if arguments.input:
        if arguments.graph_class != "connected" or arguments.each:
            raise InputError("--class and --each say what to generate, so do not go with --input")
        # A solver's input is read for its problem, which decides what an unnamed column means.
        problem = None if arguments.solver is None else arguments.claim
        options = ReadOptions(problem, note=lambda text: say(f"note: {text}"))
        return {"generator": "input"}, graphs.from_file(arguments.input, options)
    span = arguments.n or (1, 6)
    source, stream = graphs.source_of(arguments.graph_class, span, arguments.seed, arguments.each)
    if source["generator"] == "atlas":
        say(
            "note: plantri is not installed, so graphs come from the networkx atlas, one "
            "embedding each"
        )
    return source, stream


def _note_on(claim: Claim, tally: Tally) -> None:
    if claim.search is not None and tally.counterexamples:
        say(f"note: {claim.place} ({claim.search.kind}): {claim.search.repair}")
    if not tally.applicable:
        say(f"note: the hypothesis is: {claim.hypothesis}")
    if not tally.applicable and claim.search is None:
        reach = max(claim.reach, key=lambda reach: reach.most[1])
        say(f"note: try --class {reach.graph_class} -n {reach.least}..{reach.most[1]}")


def _report(arguments: Namespace, source: dict[str, Any], tally: Tally, total: int | None) -> None:
    if not tally.applicable:
        say("WARNING: NO GRAPH MET THE HYPOTHESIS, so this sweep is no evidence for the claim")
    if tally.errors or tally.timeouts:
        say(
            f"WARNING: {tally.errors + tally.timeouts:,} graphs raised an error or ran out of "
            "time, and are undecided"
        )
    if arguments.json:
        counts = {k: x for k, x in asdict(tally).items() if k not in ("checksum", "findings_bytes")}
        for example in counts["examples"]:
            example["edges"] = edge_words(instance_from(example["instance"]))
        question = {"claim": arguments.claim, "source": source}
        show_json(question | counts | {"total": total, "vacuous": not tally.applicable})
        return
    lines = [f"{arguments.claim}: {SweepProgress.of(tally, None)}"]
    if source["generator"] == "input":
        lines.append(f"connected and planar: {tally.connected_planar:,}")
    extras = {
        "errors": tally.errors,
        "timeouts": tally.timeouts,
        "step checks skipped": tally.skipped_checks,
    }
    lines += [f"{name}: {count:,}" for name, count in extras.items() if count]
    lines += [f"largest applicable graph: {tally.largest:,} vertices"] * (tally.largest > 0)
    lines += [f"worst ratio: {ratio_text(*pair)}" for pair in tally.ratios.items()]
    lines += [] if tally.finished else ["stopped at the first counterexample"]
    # Different graphs often shrink to the same counterexample.
    shown: dict[str, dict[str, Any]] = {}
    for example in tally.examples:
        shown.setdefault(example["instance"], example)
    for example in shown.values():
        lines += [
            f"{example['kind']} from graph {example['graph']}: {example['reason']}",
            *(f"  {line}" for line in instance_lines(instance_from(example["instance"]))),
            f"  {example['replay']}",
        ]
    show(*lines)


def _list_claims(as_json: bool) -> int:
    from planarcert.proofs.claims.catalogue import CLAIMS

    for claim in CLAIMS.values():
        kind = claim.search and claim.search.kind
        if as_json:
            fields = {
                key: getattr(claim, key) for key in ("name", "place", "statement", "hypothesis")
            }
            show_json(fields | {"erratum": kind not in (None, "withdrawn"), "kind": kind})
        else:
            show(f"{claim.name:<31} {claim.place}{f' ({kind})' * bool(kind)}: {claim.statement}")
    return 0


def _seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]{0,7}\.?[0-9]{1,3}", text) or not 0 < float(text) < 1e8:
        raise ArgumentTypeError(f"{text!r} is not a positive number of seconds")
    return float(text)


def _span(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(-?[0-9]{1,18})(?:\.\.(-?[0-9]{1,18}))?", text)
    if match is None or int(match[1]) > int(match[2] or match[1]):
        raise ArgumentTypeError(f"{text!r} is neither a number nor a range such as 2..7")
    return int(match[1]), int(match[2] or match[1])
