"""Running every claim, proof and experiment, to one result that is the same on every run."""

import platform
import shutil
from collections.abc import Callable, Iterator
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from planarcert import __version__
from planarcert.generators.families import from_words
from planarcert.generators.seeded_classes import SEEDED
from planarcert.proofs.claims import errata, rounds
from planarcert.proofs.claims.catalogue import CLAIMS
from planarcert.proofs.claims.claim import Claim, Ratio
from planarcert.running.workers import workers
from planarcert.sweep import graphs
from planarcert.sweep.executors import Pool, local_pool
from planarcert.sweep.ledger import Tally
from planarcert.sweep.plan import Item, Plan
from planarcert.sweep.run import Sweep

SEED = 0
PROFILES = ("smoke", "quick", "full")
# The status of an erratum whose search succeeds.
_FOUND = {
    "gap": "refuted as printed",
    "misprint": "refuted as printed",
    "clarification": "needs a reading",
    "withdrawn": "withdrawn",
}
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


class _Job(NamedTuple):
    """One sweep. Claims that have the same job share it, and so share their runs."""

    graph_class: str
    vertices: tuple[int, int]
    each: int | None
    samples: int
    weighted: bool
    prepare: object
    # A search stops at its first counterexample, so it runs alone.
    search: str | None = None

    def command(self, claim: str) -> str:
        least, most = self.vertices
        return (
            f"planarcert sweep {claim} --class {self.graph_class} -n {least}..{most}"
            + f" --each {self.each}" * bool(self.each)
            + f" --samples {self.samples}" * (self.weighted and self.graph_class != "nested")
            + (" --first" if self.search else " --strict")
        )


def reproduce(
    profile: str, jobs: int, scratch: Path, tell: Callable[[str], None], strict: bool = False
) -> dict[str, Any]:
    """`scratch` holds the sweeps and proofs of an unfinished run, so that it can resume."""
    home = scratch / f"{__version__}-{profile}-shared"
    with local_pool(jobs) as pool:
        rows = _claims(profile, pool, home, tell)
    tell("oracle rounds")
    tasks = [(name, 1 << k) for k in range(_LARGEST[profile], 3, -1) for name in rounds.FAMILIES]
    with workers(jobs) as executor:
        chains = (executor.map if executor else map)(rounds.measure, tasks)
        measured = dict(zip(tasks, chains, strict=True))
    shutil.rmtree(scratch, ignore_errors=True)
    return {
        "format": "planarcert-reproduction",
        "version": 1,
        "profile": profile,
        "strict": strict,
        "seed": SEED,
        "generator": graphs.generator_of("connected", 1),
        "versions": {"planarcert": __version__, "python": platform.python_version()}
        | {name: version(name) for name in _LIBRARIES},
        "unexpected": [
            row["name"]
            for row in rows
            if row["status"].isupper()
            or (strict and not all(x["applicable"] for x in row["sweeps"]))
        ],
        "claims": [row for row in rows if "scope" not in row],
        "misprints_in_words": [
            dict(zip(("place", "statement", "repair"), row, strict=True)) for row in errata.IN_WORDS
        ],
        "proofs": [row for row in rows if "scope" in row],
        "rounds": [{"family": name, "n": n, **measured[name, n]} for name, n in sorted(measured)],
    }


def _claims(
    profile: str, pool: Pool, home: Path, tell: Callable[[str], None]
) -> list[dict[str, Any]]:
    sharing: dict[_Job, list[str]] = {}
    for claim in CLAIMS.values():
        for job in _jobs(claim, profile):
            sharing.setdefault(job, []).append(claim.name)
    done: dict[tuple[_Job, str], tuple[dict[str, Any], Tally]] = {}
    for number, (job, (first, *others)) in enumerate(sharing.items(), 1):
        stage = f"sweep {number} of {len(sharing)}, {first}" + " and others" * bool(others)

        def on_progress(tally: Tally, stage: str = stage) -> None:
            tell(f"{stage}: {tally.graphs:,} graphs")

        tell(stage)
        source, stream = _graphs(job, profile)
        plan = Plan(first, samples=job.samples, seed=SEED, time_limit=3600, others=tuple(others))
        folder = home / f"{number}-{first}"
        tallies = Sweep(plan, pool, source, folder, bool(job.search), on_progress).run_all(stream)
        for name, tally in zip((first, *others), tallies, strict=True):
            done[job, name] = source, tally
    return [
        _row(claim, [(job, *done[job, claim.name]) for job in _jobs(claim, profile)])
        for claim in CLAIMS.values()
    ]


def _jobs(claim: Claim, profile: str) -> Iterator[_Job]:
    dressing, level = (claim.weighted, claim.prepare), PROFILES.index(profile)
    if search := claim.search:
        yield _Job(search.graph_class, search.vertices, None, search.samples, *dressing, claim.name)
    for reach in () if search else claim.reach:
        most, each = reach.most[level], None
        if reach.graph_class in SEEDED:
            each = reach.each[level]
        elif graphs.plantri() is None and reach.graph_class not in ("wheels", "stars"):
            most = min(most, graphs.ATLAS_VERTICES)
        samples = reach.samples if claim.weighted else 1
        if most >= reach.least:
            yield _Job(reach.graph_class, (reach.least, most), each, samples, *dressing)


def _graphs(job: _Job, profile: str) -> tuple[dict[str, Any], Iterator[Item]]:
    search = CLAIMS[job.search].search if job.search else None
    if search and search.found and (profile == "smoke" or graphs.plantri() is None):
        found = from_words(search.found)
        found = found if job.weighted else replace(found, weights=None)
        return {"generator": "recorded counterexample"}, iter([found])
    return graphs.source_of(job.graph_class, job.vertices, SEED, job.each)


def _row(claim: Claim, results: list[tuple[_Job, dict[str, Any], Tally]]) -> dict[str, Any]:
    """The counts are totals. `source` and `command` are the first sweep's."""
    total, sweeps = Tally(), []
    for job, source, tally in results:
        counts = {key: getattr(tally, key) for key in _COUNTS}
        for key, count in counts.items():
            setattr(total, key, getattr(total, key) + count)
        for what, ratio in tally.ratios.items():
            total.add_ratio(what, Ratio(**ratio))
        total.examples += [{k: x for k, x in y.items() if k != "replay"} for y in tally.examples]
        command = job.command(claim.name)
        sweeps.append({"source": source, **counts, "largest": tally.largest, "command": command})
    largest = max(tally.largest for *_, tally in results)
    scope = f"{claim.symbols}, on {total.applicable:,} graphs of up to {largest} vertices"
    return {
        **{key: getattr(claim, key) for key in ("name", "place", "statement", "hypothesis")},
        "erratum": claim.search and claim.search.kind,
        "repair": claim.search and claim.search.repair,
        "status": _status(claim, total),
        **sweeps[0],
        **{key: getattr(total, key) for key in (*_COUNTS, "ratios", "examples")},
        "largest": largest,
        "sweeps": sweeps,
    } | ({"scope": scope} if claim.symbols else {})


def _status(claim: Claim, tally: Tally) -> str:
    if tally.errors or tally.timeouts:
        return "ERROR"
    if claim.search:
        return _FOUND[claim.search.kind] if tally.counterexamples else "NOT REFUTED"
    good, bad = ("proved symbolically", "FAILED") if claim.symbols else ("holds", "REFUTED")
    return bad if tally.counterexamples else good if tally.applicable else "untested"
