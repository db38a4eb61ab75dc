"""Running every claim, proof and experiment, to one result that is the same on every run."""

import platform
import shutil
from collections.abc import Callable, Iterable
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path
from typing import Any

from planarcert import __version__
from planarcert.api.workers import workers
from planarcert.proofs import rounds, symbolic
from planarcert.proofs.catalogue import CLAIMS
from planarcert.proofs.claim import Claim
from planarcert.proofs.families import from_words
from planarcert.sweep import graphs
from planarcert.sweep.executors import Pool, local_pool
from planarcert.sweep.ledger import Tally
from planarcert.sweep.plan import Item, Plan
from planarcert.sweep.run import Sweep

SEED = 0
EXPECTED = ("holds", "refuted as printed")
# The exponent of the largest graph whose rounds are measured.
_LARGEST = {"smoke": 6, "quick": 11, "full": 12}
_LIBRARIES = ("python-flint", "networkx", "numpy", "scipy", "sympy", "pulp", "highspy")
_COUNTS = (
    "graphs",
    "applicable",
    "cases",
    "counterexamples",
    "errors",
    "timeouts",
    "skipped_checks",
)


def reproduce(
    profile: str, jobs: int, scratch: Path, tell: Callable[[str], None]
) -> dict[str, Any]:
    """`scratch` holds the sweeps of an unfinished run, so that it can resume."""
    claims = []
    with local_pool(jobs) as pool:
        for number, claim in enumerate(CLAIMS.values(), 1):
            stage = f"claim {number} of {len(CLAIMS)}, {claim.name}"
            folder = scratch / f"{__version__}-{profile}" / claim.name
            claims.append(_run_claim(claim, profile, pool, folder, stage, tell))
    tell("symbolic proofs")
    proofs = [
        {key: getattr(proof, key) for key in ("name", "place", "statement", "scope")}
        | {"status": "proved symbolically" if proof.holds() else "FAILED"}
        for proof in symbolic.PROOFS
    ]
    tell("oracle rounds")
    tasks = [(name, 1 << k) for k in range(_LARGEST[profile], 3, -1) for name in rounds.FAMILIES]
    with workers(jobs) as executor:
        counts = list(
            executor.map(rounds.measure, tasks) if executor else map(rounds.measure, tasks)
        )
    measured = sorted(zip(tasks, counts, strict=True))
    shutil.rmtree(scratch, ignore_errors=True)
    unexpected = [
        claim["name"] for claim in claims if claim["status"] not in (*EXPECTED, "untested")
    ]
    return {
        "format": "planarcert-reproduction",
        "version": 1,
        "profile": profile,
        "seed": SEED,
        "generator": graphs.generator_of("connected", 1),
        "versions": {"planarcert": __version__, "python": platform.python_version()}
        | {name: version(name) for name in _LIBRARIES},
        "unexpected": unexpected
        + [proof["name"] for proof in proofs if proof["status"] == "FAILED"],
        "claims": claims,
        "proofs": proofs,
        "rounds": [{"family": name, "n": n, "rounds": count} for (name, n), count in measured],
    }


def _run_claim(
    claim: Claim, profile: str, pool: Pool, folder: Path, stage: str, tell: Callable[[str], None]
) -> dict[str, Any]:
    search = claim.search
    most = {"smoke": min(claim.sizes[0] - 1, 4), "quick": claim.sizes[0], "full": claim.sizes[1]}[
        profile
    ]
    graph_class, span = (
        (search.graph_class, search.vertices) if search else ("connected", (1, most))
    )
    samples = search.samples if search else 2
    command = f"planarcert sweep {claim.name} --class {graph_class} -n {span[0]}..{span[1]}"
    command += f" --samples {samples}" * claim.weighted + " --first" * bool(search)
    stream: Iterable[Item]
    if search and search.found and (profile == "smoke" or graphs.plantri() is None):
        source: dict[str, Any] = {"generator": "recorded counterexample"}
        stream = [from_words(search.found)]
    else:
        if not search and graphs.plantri() is None:
            span = span[0], min(span[1], graphs.ATLAS_VERTICES)
        source = {
            "generator": graphs.generator_of(graph_class, span[1]),
            "class": graph_class,
            "n": list(span),
        }
        stream = graphs.generated(graph_class, span)
    plan = Plan(claim.name, samples=samples, seed=SEED, time_limit=3600)
    sweep = Sweep(
        plan, pool, source, folder, bool(search), lambda t: tell(f"{stage}: {t.graphs:,} graphs")
    )
    tell(stage)
    tally = sweep.run(stream)
    return {
        **{key: getattr(claim, key) for key in ("name", "place", "statement", "hypothesis")},
        "erratum": search and search.kind,
        "status": _status(claim, tally),
        "source": source,
        **{key: count for key, count in asdict(tally).items() if key in _COUNTS},
        "examples": [
            {k: x for k, x in example.items() if k != "replay"} for example in tally.examples
        ],
        "command": command,
    }


def _status(claim: Claim, tally: Tally) -> str:
    if tally.errors or tally.timeouts:
        return "ERROR"
    if claim.search:
        return "refuted as printed" if tally.counterexamples else "NOT REFUTED"
    return "REFUTED" if tally.counterexamples else "holds" if tally.applicable else "untested"
