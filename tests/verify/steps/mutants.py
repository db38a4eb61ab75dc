"""Plant each bug of mutants.toml, and see that `--check-steps` blames the step that holds it.

Run as `python -m tests.verify.steps.mutants [WORD...]`; the words pick mutants by step or by bug.
A bug is planted while its module is imported, in a process of its own, so no file is changed.
Each bug must show on a small graph and on a large one. Its saved input must fail again under
`planarcert replay`, and pass once the bug is gone.
"""

import io
import json
import os
import sys
import tempfile
import tomllib
from contextlib import chdir, redirect_stderr, redirect_stdout
from dataclasses import replace
from importlib import import_module
from importlib.machinery import SourceFileLoader
from importlib.util import spec_from_file_location
from multiprocessing import get_context
from pathlib import Path
from random import Random
from types import SimpleNamespace

ROOT = Path(__file__).resolve().parents[3]
MUTANTS = tomllib.loads(Path(__file__).with_suffix(".toml").read_text())["mutant"]
SIZES = {"small": 24, "large": 160}
# A bug need not change anything on a given graph. The first graph on which it does decides.
SEEDS = 30
SECONDS = 300


def mutated(mutant):
    source = (ROOT / mutant["file"]).read_text()
    if source.count(mutant["old"]) != 1:
        raise LookupError(f"{mutant['file']} does not hold {mutant['old']!r} exactly once")
    return source.replace(mutant["old"], mutant["new"])


def plant(mutant):
    source, honest = mutated(mutant), SourceFileLoader.get_code

    def get_code(loader, name):
        if Path(loader.path).resolve() == ROOT / mutant["file"]:
            return compile(source, loader.path, "exec")
        return honest(loader, name)

    def find_spec(name, *_):
        """A binary would shadow the source that holds the bug."""
        if name == f"planarcert.{mutant['file']}".removesuffix(".py").replace("/", "."):
            return spec_from_file_location(name, ROOT / mutant["file"])

    SourceFileLoader.get_code = get_code
    sys.meta_path.insert(0, SimpleNamespace(find_spec=find_spec))


def write_input(kind, n, seed):
    """Write a graph of at least n vertices to the file `input`, and return the command for it."""
    from planarcert.formats.writers import WRITERS
    from planarcert.generators import families
    from planarcert.generators.dressing import planted_weights
    from planarcert.model.graph import Graph

    random, flags = Random(seed), ["--engine", "nc"]
    instance, words = families.random_planar(n, seed, 0.9), ["solve", "min-perfect-matching"]
    if kind == "weights":
        instance = families.weighted(instance, 3, seed)
    elif kind in ("blossoms", "kasteleyn"):
        instance = replace(instance, weights=planted_weights(instance.graph, random))
        flags += ["--oracle", "kasteleyn"] * (kind == "kasteleyn")
    elif kind == "nested":
        instance = families.nested_blossoms(n + 2 * seed)
    elif kind == "size":
        instance, words = families.random_planar(n + 1, seed, 0.5), ["solve", "max-matching"]
    elif kind == "factor":
        instance, words = families.weighted(instance, 3, seed), ["solve", "min-f-factor"]
        chosen = [v for ends in instance.graph.ends if random.random() < 0.4 for v in ends]
        instance = replace(instance, f=tuple(map(chosen.count, range(n))))
    elif kind == "tour":
        instance, words = (
            families.weighted(families.delaunay(n, seed), 3, seed),
            ["solve", "postman"],
        )
    elif kind == "bipartite":
        instance = families.weighted(families.grid(4, n // 4), 3, seed, 1)
        words = ["solve", "max-weight-matching"]
    elif kind == "network":
        ends = families.grid(2, n // 2).graph.ends
        ends = tuple(x[::-1] if i % 7 == 3 and x[1] - x[0] > 1 else x for i, x in enumerate(ends))
        instance = replace(
            families.weighted(replace(families.grid(2, n // 2), graph=Graph(n, ends)), 3, seed),
            directed=True,
            capacities=tuple(random.randint(2, 7) for _ in ends),
            sources=((0, None),),
            sinks=((n // 2 + 3, None),),
        )
        words = ["solve", "min-cost-max-flow"]
    elif kind in ("count", "minimum"):
        instance = replace(instance, weights=planted_weights(instance.graph, random))
        words, flags = ["count"], ["--minimum"] * (kind == "minimum")
    elif kind == "path":
        return write_path_call(n + 1, seed)
    elif kind != "ties":
        raise LookupError(f"there is no input of the kind {kind}")
    Path("input").write_text(WRITERS["json"](instance))
    return [*words, "input", *flags, "--check-steps"]


def write_path_call(n, seed):
    """No problem needs an alternating path, so that step is called through a saved input."""
    from planarcert.algorithms.classic.matchings import max_matching
    from planarcert.algorithms.nc.alternating_path import alternating_path
    from planarcert.algorithms.oracles.series import Series
    from planarcert.algorithms.planar.embedding import embed
    from planarcert.generators.families import delaunay
    from planarcert.model.failures import StepCall, StepFailure
    from planarcert.running.replay import replay_document

    plane = embed(delaunay(n, seed).graph)
    matching = max_matching(plane)[0]
    [start] = set(range(n)) - {v for e in matching for v in plane.ends[e]}
    call = StepCall(alternating_path, Series(), (plane, matching, start, (start + 1) % n), {})
    Path("input").write_text(json.dumps(replay_document(StepFailure("alternating_path", ""), call)))
    return ["replay", "input"]


def command(*words):
    from planarcert.cli.main import main

    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main([*words, "--json"])
    return status, json.loads(out.getvalue() or "{}"), err.getvalue()


def provoke(mutant, n):
    """Return what went wrong with the blame, or else the cause that was given and the file."""
    plant(mutant)
    for seed in range(SEEDS):
        status, printed, message = command(*write_input(mutant["input"], n, seed))
        if status == 0:
            continue
        if (status, printed.get("step")) != (1, mutant["step"]):
            return f"WRONG BLAME: {message.strip()}", None
        if printed["steps"][mutant["step"]]["status"] != "failed":
            return "THE TALLY DOES NOT SHOW IT", None
        saved = printed.get("replay", "input")
        status, again, message = command("replay", saved)
        if (status, again.get("step"), again.get("cause")) != (1, mutant["step"], printed["cause"]):
            return f"NOT REPLAYED: {message.strip()}", None
        return printed["cause"], saved
    return "SURVIVED", None


def apart(function, *arguments):
    """Call in a new process, which has imported nothing of planarcert."""
    with get_context("fork").Pool(1) as pool:
        return pool.apply_async(function, arguments).get(SECONDS)


def judge(mutant, n):
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        try:
            text, saved = apart(provoke, mutant, n)
            if saved and (ran := apart(command, "replay", saved))[0]:
                return False, f"FAILS WITHOUT THE BUG: {ran[2].strip()}"
        except Exception as error:
            return False, f"ERROR: {error!r}"
    return saved is not None, text


def main(words):
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sys.path[:] = map(os.path.abspath, sys.path)
    for library in ("flint", "highspy", "networkx", "pulp", "scipy.spatial"):
        import_module(library)
    chosen = [x for x in MUTANTS if not words or any(w in x["step"] + x["bug"] for w in words)]
    right = 0
    for mutant in chosen:
        print(f"{mutant['step']}: {mutant['bug']}")
        outcomes = {size: judge(mutant, n) for size, n in SIZES.items()}
        for size, (good, text) in outcomes.items():
            print(f"    {size}: {text[:120] if good else text}", flush=True)
        right += all(good for good, _ in outcomes.values())
    print(f"{right} of {len(chosen)} bugs were blamed rightly and replayed, on both sizes")
    return int(right < len(chosen) or not chosen)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
