"""`planarcert reproduce`."""

import json
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from planarcert.cli import flags
from planarcert.cli.terminal import progress, say, show, show_json
from planarcert.formats.writers.atomic import write_atomically
from planarcert.report.reproduction import reproduce
from planarcert.report.reproduction_page import reproduction_page
from planarcert.sweep.graphs import plantri
from planarcert.sweep.ledger import locked
from planarcert.sweep.wording import ratio_text

EXAMPLES = ("--out report --jobs 2 --strict",)


def add_flags(command: ArgumentParser) -> None:
    command.add_argument(
        "--out",
        metavar="DIR",
        default="reproduction",
        help="the folder for the report (default: reproduction)",
    )
    command.add_argument(
        "--profile",
        choices=("smoke", "quick", "full"),
        default="quick",
        help="how much to test: smoke takes seconds, quick takes minutes, and full takes over half "
        "an hour (default: quick)",
    )
    command.add_argument(
        "--strict",
        action="store_true",
        help="fail if some sweep finds no graph that meets its claim's hypothesis",
    )
    flags.add_jobs(command)
    flags.add_json(command)


def run(arguments: Namespace) -> int:
    folder = Path(arguments.out)
    if plantri() is None:
        say(
            "note: plantri is not installed, so graphs come from the networkx atlas, up "
            "to 7 vertices"
        )
    with locked(folder), progress("starting") as state:
        scratch = folder / ".unfinished-sweeps"
        tell = partial(setattr, state, "text")
        result = reproduce(arguments.profile, arguments.jobs, scratch, tell, arguments.strict)
        write_atomically(folder / "report.json", json.dumps(result, indent=1) + "\n")
        write_atomically(folder / "report.html", reproduction_page(result))
    if arguments.json:
        show_json(result)
    else:
        for claim in result["claims"]:
            counts = f"{claim['applicable']:,} of {claim['graphs']:,} graphs"
            counts += f", up to {claim['largest']:,} vertices" * (claim["status"] == "holds")
            show(f"{claim['name']:<31} {claim['status']:<20} {counts}")
            for pair in claim["ratios"].items():
                show(f"  worst ratio: {ratio_text(*pair)}")
        show(*(f"{proof['name']:<31} {proof['status']}" for proof in result["proofs"]))
        show(
            f"unexpected: {', '.join(result['unexpected']) or 'nothing'}",
            f"report: {folder / 'report.html'}",
        )
    return int(bool(result["unexpected"]))
