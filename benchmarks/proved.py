"""The proved checker's CPU time against the Python checker's, at 100,000 vertices."""

import json
import os
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from random import Random
from statistics import median
from typing import Any

from benchmarks.checker import _delaunay, _tower
from benchmarks.measure import at_most
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.certificates import check
from planarcert.verify.proved import ask
from planarcert.verify.proved.statement import claim_text

PROGRAM = Path(__file__).parent.parent / "build" / "planarcert-proved"
Case = tuple[Instance, dict[str, Any]]


def _claim(problem: str, value: int, solution: Any, witness: Any, **given: Any) -> dict[str, Any]:
    head = {"format": "planarcert", "version": 1, "problem": problem, "given": given}
    return head | {"status": "optimal", "value": value, "solution": solution, "witness": witness}


def _spoked_tower(n: int) -> Case:
    """The tower, with edges between random depths that are tight: each needs a common set."""
    instance, certificate = _tower(n)
    random, inner = Random(0), certificate["witness"]["dual"]["innermost"]
    spokes = [tuple(random.sample(range(n - 1), 2)) for _ in range(n)]
    weights = instance.edge_weights() + tuple(abs(inner[u] - inner[v]) for u, v in spokes)
    return Instance(Graph(n, (*instance.graph.ends, *spokes)), weights=weights), certificate


def _size(graph: Graph, perfect: list[int]) -> Case:
    return Instance(graph), _claim("max-matching", len(perfect), perfect, {"tutte_set": []})


def _flow(graph: Graph) -> Case:
    """Random costs and potentials, and the demands that make the flow which suits them optimal."""
    random = Random(0)
    potentials = [random.randrange(1000) for _ in range(graph.n)]
    costs, capacities = ([random.randint(1, most) for _ in graph.ends] for most in (1000, 100))
    flow, demands = [], [0] * graph.n
    for (u, v), cost, capacity in zip(graph.ends, costs, capacities, strict=True):
        flow.append(capacity if cost + potentials[u] < potentials[v] else 0)
        demands[u] -= flow[-1]
        demands[v] += flow[-1]
    instance = Instance(graph, True, tuple(costs), tuple(capacities), demands=tuple(demands))
    value = sum(cost * x for cost, x in zip(costs, flow, strict=True))
    return instance, _claim("min-cost-flow", value, flow, {"potentials": potentials})


def _factor(instance: Instance, matched: dict[str, Any]) -> Case:
    """A 1-factor. Each port takes its vertex's dual, and each new vertex the opposite."""
    graph, random = instance.graph, Random(0)
    y, chosen = [random.randrange(1000) for _ in range(graph.n)], set(matched["solution"])
    weights = [y[u] + y[v] + (e not in chosen) for e, (u, v) in enumerate(graph.ends)]
    ports: list[list[int]] = [[] for _ in y]
    owners = [v for ends in graph.ends for v in ends]
    for dart, v in enumerate(owners):
        ports[v].append(dart)
    duals = [y[v] for v in owners] + [-y[v] for v in range(graph.n) for _ in ports[v][1:]]
    dual = {"scale": 1, "vertex_duals": duals, "innermost": [-1] * len(duals)}
    witness = {"gadget": "band", "ports": ports, "dual": dual | {"parents": [], "set_duals": []}}
    certificate = _claim("min-f-factor", sum(y), sorted(chosen), witness, f=[1] * graph.n)
    return replace(instance, weights=tuple(weights)), certificate


def _solved(problem: str, instance: Instance) -> Case:
    return instance, solve(problem, instance, Settings("classic")).certificate


def _spoked_path(n: int) -> Case:
    """A join of a path's ends, with sets n deep. Each of n long edges is as heavy as its span."""
    random = Random(0)
    ends = (*pairwise(range(n)), *((random.randrange(n), random.randrange(n)) for _ in range(n)))
    instance = Instance(Graph(n, ends), weights=tuple(abs(u - v) for u, v in ends))
    sets = {"innermost": [*range(n - 1), -1], "parents": [*range(1, n - 1), -1]}
    packing = {"scale": 1, "vertex_duals": [0] * n, "set_duals": [1] * (n - 1), **sets}
    given = {"terminals": [0, n - 1], "boundary": []}
    certificate = _claim("min-t-join", n - 1, list(range(n - 1)), {"packing": packing}, **given)
    return instance, certificate | {"version": 3}


def _with_signs(instance: Instance) -> Instance:
    random = Random(0)
    return replace(
        instance, weights=tuple(w * random.choice((1, -1)) for w in instance.edge_weights())
    )


def _timed(call: Callable[..., Any], *arguments: Any) -> tuple[Any, float]:
    """The CPU seconds include those of the programs that the call runs."""
    start = sum(os.times()[:4])
    return call(*arguments), sum(os.times()[:4]) - start


def _compare(name: str, instance: Instance, certificate: dict[str, Any]) -> None:
    """Three rounds, each of which runs both checkers. The ratios are medians."""
    certificate, rounds = json.loads(json.dumps(certificate)), []
    for _ in range(3):
        verdict, python = _timed(check, instance, certificate)
        text, writing = _timed(claim_text, instance, certificate)
        [accepted], program = _timed(ask, str(PROGRAM), [text])
        if not (verdict and accepted):
            raise SystemExit(f"{name}: a true certificate is rejected ({verdict.reason})")
        rounds.append((python, program, writing, program / python, (writing + program) / python))
    python, program, writing, alone, whole = map(median, zip(*rounds, strict=True))
    print(f"{name}: Python {python:.2f} s, proved {program:.2f} s, its input {writing:.2f} s")
    at_most("the proved program, to Python", alone, 10)
    print(f"  -> with the writing of its input and hints: {whole:.2f}", flush=True)


def main(n: int = 100_000) -> None:
    if not PROGRAM.exists():
        print("skipped: `make proofs` builds the proved checker")
        return
    instance, certificate = _delaunay(n)
    _compare("perfect matching, Delaunay", instance, certificate)
    _compare("perfect matching, blossoms n/2 deep", *_tower(n))
    _compare("the same with n long edges", *_spoked_tower(n))
    _compare("maximum matching, Delaunay", *_size(instance.graph, certificate["solution"]))
    _compare("min-cost flow, Delaunay", *_flow(instance.graph))
    _compare("1-factor through gadgets, Delaunay", *_factor(instance, certificate))
    _compare("T-join, sets n deep, with n long edges", *_spoked_path(n))
    _compare("postman tour, Delaunay", *_solved("postman", instance))
    _compare("maximum cut, Delaunay", *_solved("max-cut", _with_signs(instance)))
