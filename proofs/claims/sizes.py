"""The bounds of `docs/proof.md` on what is handed to the oracle: its graphs and their weights."""

from dataclasses import replace
from random import Random

from planarcert.algorithms.basics.sides import two_colouring
from planarcert.model.instance import Instance
from planarcert.model.steps import Step
from planarcert.model.steps.matching import Simplification, TightEdges
from planarcert.model.steps.reductions import BipartiteReduction, FactorReduction
from planarcert.proofs.claims import runs
from planarcert.proofs.claims import small_graphs as small
from planarcert.proofs.claims.claim import THREADS, TOWERS, Case, Claim, Reach, assume, ceil_log2


def _short_threads(case: Case) -> None:
    small.matchable(case)
    for step in runs.solved(case, runs.MIN, False).steps:
        if isinstance(step, Simplification):
            m, cycles = step.plane.m, step.plane.m - step.plane.n + 1
            if m > 9 * cycles > 0:
                case.bound("edges after step 3 <= m/3 + 6r", step.result.m, m // 3 + 6 * cycles)
    assume(case.ratios)


def _small_weights(case: Case) -> None:
    small.matchable(case)
    for step in runs.solved(case, runs.MIN, False).steps:
        if isinstance(step, TightEdges) and any(step.new_weights):
            case.bound("blossoms crossed <= n/2", max(step.new_weights), step.graph.n // 2)
    assume(case.ratios)


def _with_half_degrees(instance: Instance, random: Random) -> Instance:
    """Take f from a random half of the edges. A gadget is largest where f is half the degree."""
    if instance.f is not None:
        return instance
    ends = [v for pair in instance.graph.ends if random.random() < 0.5 for v in pair]
    return replace(instance, f=tuple(map(ends.count, range(instance.graph.n))))


def _factor_runs(case: Case) -> list[runs.Solved]:
    """Solve the f-factor and, on a bipartite graph, the matching that goes through 2-factors."""
    problems = ["min-f-factor"]
    if two_colouring(case.plane) is not None:
        problems.append("max-weight-matching")
    return [runs.solved(case, problem, False) for problem in problems]


def _small_gadgets(case: Case) -> None:
    assume(max(map(len, case.plane.rotation)) > 8)
    for solved in _factor_runs(case):
        for step in solved.steps:
            _bound_size(case, step)
    assume(case.ratios)


def _bound_size(case: Case, step: Step) -> None:
    if isinstance(step, FactorReduction):
        degrees = [0] * step.graph.n
        for v in (v for ends in step.graph.ends for v in ends):
            degrees[v] += 1
        most = sum(d * (d + 4) for d in degrees) // 2
        case.bound("gadget vertices <= sum of d (d + 4)/2", step.plane.n, max(most, 1))
    elif isinstance(step, BipartiteReduction) and step.plane.n:
        case.bound("degree in the 2-factor <= 8", max(map(len, step.plane.rotation)), 8)


def _few_factor_rounds(case: Case) -> None:
    limit = ceil_log2(case.plane.n) ** 2
    assume(case.plane.n > limit > 0)
    for result, steps in _factor_runs(case):
        case.bound("rounds <= log^2 n", runs.rounds_measured(steps, result.rounds), limit)


CLAIMS = [
    Claim(
        "short-threads",
        "Our P9",
        "If a graph has m edges and r independent cycles, then contracting triples of degree-2 "
        "vertices leaves at most m/3 + 6r edges.",
        "a pass meets a component with m > 9r",
        _short_threads,
        (THREADS,),
    ),
    Claim(
        "small-gadgets",
        "Our P11",
        "A vertex of degree d becomes at most d (d + 4)/2 vertices, and the 2-factor problem of a "
        "bipartite matching has degree at most 8.",
        "some degree is over 8",
        _small_gadgets,
        (Reach("wheels", 16, (16, 24, 40)), Reach("stars", 16, (0, 20, 40))),
        prepare=_with_half_degrees,
    ),
    Claim(
        "few-factor-rounds",
        "Our P11",
        "An f-factor or a bipartite matching takes O(log^2 n) rounds, here at most log^2 n.",
        "n exceeds the bound",
        _few_factor_rounds,
        (Reach("ladders", 64, (64, 128, 1024)), Reach("grids", 64, (0, 128, 512))),
        prepare=_with_half_degrees,
    ),
    Claim(
        "small-weights",
        "Our P17",
        "After the first round, no edge weighs more than n/2, however large the given weights are.",
        "a tight edge crosses a blossom",
        _small_weights,
        (TOWERS,),
    ),
]
