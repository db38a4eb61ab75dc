"""Maximum cuts, spin glasses, postman tours and decoders. Every answer is certified."""

import json
import os
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from importlib.util import find_spec
from math import dist
from pathlib import Path
from random import Random
from typing import Any

import networkx as nx

import planarcert
from benchmarks.measure import at_most, measure
from benchmarks.peers import by_networkx
from benchmarks.proved import PROGRAM
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_file
from planarcert.model.instance import Instance
from planarcert.running.results import Result
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.proved import ask
from planarcert.verify.proved.statement import claim_text

DATA = Path(os.environ.get("PLANARCERT_DATA", Path(__file__).parents[2] / "shared" / "data"))
LARGEST = "max_cut/G81.txt"


def public_instance(folder: Path, row: dict[str, str]) -> Instance:
    """Read the file that a row of `expected-joins.json` names."""
    words = row.get("options", "").split()
    named = {flag.lstrip("-"): value for flag, value in zip(words[::2], words[1::2], strict=True)}
    [instance] = read_file(str(folder / row["file"]), ReadOptions(row["problem"], **named))
    return instance


def shortfall(row: dict[str, str], result: Result) -> str | None:
    """Say how a result is worse than its row of `expected-joins.json`, if it is."""
    if result.value != Fraction(row["value"]):
        return f"the value is {result.value}, not {row['value']}"
    if result.bound > Fraction(row.get("bound", row["value"])):
        return f"the bound {result.bound} is worse than the listed one"
    return None


def public(row: dict[str, str]) -> Callable[[], Any]:
    """The time includes reading the file."""

    def call() -> str:
        result = solve(row["problem"], public_instance(DATA, row), Settings())
        if fault := shortfall(row, result):
            raise SystemExit(f"{row['file']}: {fault}")
        return f"{result.status}, {row['value']}" + f", bound {result.bound}" * ("bound" in row)

    return call


def proved(row: dict[str, str]) -> Callable[[], Any]:
    instance = public_instance(DATA, row)
    certificate = solve(row["problem"], instance, Settings()).certificate

    def call() -> str:
        if ask(str(PROGRAM), [claim_text(instance, certificate)]) != [True]:
            raise SystemExit(f"{row['file']}: the proved checker rejects the certificate")
        return "accepted"

    return call


def spin_glass(side: int, engine: str) -> Callable[[], Any]:
    """Gaussian couplings, with all the digits of a float on the classic engine.

    The nc engine's work grows with the weights, so it gets two decimals. Its steps are all checked.
    """
    random, digits = Random(0), 2 if engine == "nc" else 20
    J = {edge: round(random.gauss(0, 1), digits) for edge in nx.grid_2d_graph(side, side).edges}

    def call() -> str:
        result = planarcert.ising_ground_state({}, J, engine, check_steps=engine == "nc")
        skipped = [name for name, tally in (result.steps or {}).items() if tally.skipped]
        if result.status != "optimal" or skipped:
            raise SystemExit(f"the spin glass is {result.status}, with steps unchecked: {skipped}")
        return f"energy {float(result.value) / side**2:.6f} for each spin"

    return call


def streets(n: int) -> Any:
    """Return a town of about n crossings, shaped like a graph from OSMnx.

    It is a bent grid that lacks a quarter of its streets, with lengths in metres to three places.
    Most streets are an arc each way, and a tenth are one-way.
    """
    random, side = Random(0), round((1.01 * n) ** 0.5)
    grid = nx.grid_2d_graph(side, side)
    grid.remove_edges_from([edge for edge in grid.edges if random.random() < 0.25])
    grid = grid.subgraph(max(nx.connected_components(grid), key=len))
    place = {v: [100 * x + random.uniform(-30, 30) for x in v] for v in grid}
    town = nx.MultiDiGraph()
    for osmid, (u, v) in enumerate(grid.edges):
        street = {"osmid": osmid, "length": round(dist(place[u], place[v]), 3)}
        street["oneway"] = random.random() < 0.1
        town.add_edge(u, v, **street)
        if not street["oneway"]:
            town.add_edge(v, u, **street)
    return town


def tour(n: int) -> Callable[[], Any]:
    town = streets(n)

    def call() -> str:
        with warnings.catch_warnings(action="ignore", category=planarcert.InputWarning):
            result = planarcert.postman(town, weight="length")
        return f"{len(town)} vertices, {len(result.solution)} steps, {float(result.value):.0f} m"

    return call


def audit(folder: Path, shots: range) -> str:
    """Judge PyMatching's answer to each shot, and compare the optima with the published ones."""
    import pymatching
    import stim

    model = stim.DetectorErrorModel.from_file(folder / "surface13.dem")
    events = stim.read_shot_data_file(
        path=folder / "surface13_shots.b8",
        format="b8",
        num_detectors=model.num_detectors,
        num_observables=model.num_observables,
    )[:, : model.num_detectors]
    published = (folder / "surface13_weights.txt").read_text().split()
    matching = pymatching.Matching.from_detector_error_model(model)
    G = matching.to_networkx()
    [boundary] = [v for v, is_boundary in G.nodes(data="is_boundary") if is_boundary]
    exact, furthest = 0, Fraction(0)
    for shot in shots:
        fired, weight = events[shot], published[shot]
        edges = matching.decode_to_edges_array(fired)
        terminals = fired.nonzero()[0].tolist()
        verdict = planarcert.certify(
            "min-t-join", G, edges, terminals=terminals, boundary=[boundary], tolerance=1e-6
        )
        if not verdict:
            raise SystemExit(f"shot {shot}: {verdict.reason}")
        exact += verdict.status == "optimal"
        furthest = max(furthest, abs(verdict.optimum - Fraction(weight)))
    if furthest > 1e-5:
        raise SystemExit(f"an optimum is {float(furthest):.1e} from the published weight")
    return f"{exact} of {len(shots)} optimal; optima within {float(furthest):.1e} of the published"


def decoder(shots: range) -> Callable[[], Any]:
    return lambda: audit(DATA / "decoding", shots)


def public_instances(unit: float) -> None:
    if not (DATA / "expected-joins.json").exists():
        print("public instances: not run, since PLANARCERT_DATA does not hold them")
        return
    for row in json.loads((DATA / "expected-joins.json").read_text()):
        found = measure(row["file"], public, row)
        if row["file"] == LARGEST:
            at_most("in units of T", found.seconds / unit, 5)
            if PROGRAM.exists():
                measure("the proved checker on that certificate", proved, row)
            else:
                print("the proved checker: not run, since `make proofs` has not built it")
    if find_spec("pymatching") and find_spec("stim"):
        # Two processes take half of the shots each, and their times are added.
        with ThreadPoolExecutor(2) as pool:
            halves = [
                pool.submit(measure, f"judging PyMatching, shots {x[0]} to {x[-1]}", decoder, x)
                for x in (range(500), range(500, 1000))
            ]
        at_most("together, in units of T", sum(x.result().seconds for x in halves) / unit, 150)
    else:
        print("judging PyMatching: not run, since it or Stim is not installed")


def main() -> None:
    unit = measure("networkx, 1,000 vertices, weights 0..100", by_networkx, 1_000, 100).seconds
    found = measure("Gaussian spin glass, 500 by 500", spin_glass, 500, "classic")
    at_most("in units of T", found.seconds / unit, 40)
    at_most("gigabytes", found.megabytes / 1024, 3)
    measure("20 by 20, two decimals, on nc with every step checked", spin_glass, 20, "nc")
    found = measure("postman tour of a street network", tour, 20_000)
    at_most("in units of T", found.seconds / unit, 3)
    public_instances(unit)
