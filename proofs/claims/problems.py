"""Each problem as a claim, and the paper's reductions to f-factors and from bipartite matching."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random
from statistics import median_low

from planarcert.algorithms.basics.sides import two_colouring, two_sides
from planarcert.generators.dressing import dressed_for, with_degrees, with_demands, with_terminals
from planarcert.generators.dressing.factor import with_ranges
from planarcert.generators.dressing.join import with_lengths, with_parities
from planarcert.lp.joins import least_join
from planarcert.model.errors import LimitError
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.proofs.claims import runs
from planarcert.proofs.claims.claim import (
    EIGHT,
    SEVEN,
    Case,
    Claim,
    Inapplicable,
    Reach,
    all_graphs,
    assume,
    expect,
)
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.steps.shared.outcome import Skipped

TERMINALS = "two vertices or more"
# One weighting of each embedding, since a reduction makes a large graph of a small one.
REDUCED = (all_graphs(6, 7),)


def _agrees(problem: str, case: Case) -> None:
    if problem == "max-weight-matching":
        assume(two_colouring(case.plane) is not None)
    runs.expect_optimum(case, problem, runs.solved(case, problem, True).result)


def _by_the_paper(problem: str, case: Case) -> None:
    runs.assume_wellformed(case, problem)
    observer = runs.checked_run(case, "gadget", "planarity").observer
    result = solve(problem, case.instance, Settings("nc", reduction="paper", observer=observer))
    runs.expect_optimum(case, problem, result)


def _gadgets(case: Case) -> None:
    _by_the_paper("min-f-factor", case)
    runs.expect_optimum(case, "min-f-factor", runs.solved(case, "min-f-factor", False).result)


def _two_factors(case: Case) -> None:
    assume(case.plane.m and two_colouring(case.plane) is not None)
    _by_the_paper("max-weight-matching", case)


def _joins(case: Case) -> None:
    try:
        result = runs.solved(case, "min-t-join", True).result
    except LimitError:
        raise Inapplicable from None
    runs.expect_optimum(case, "min-t-join", result)
    try:
        by_lp = least_join(case.instance)
    except Skipped:
        case.skipped += 1
    else:
        expect(result.value == by_lp, f"the engine says {result.value}, and the LP {by_lp}")


def _ranges(case: Case) -> None:
    """Other graphs than bipartite ones are beyond the nc engine, so the classic one is tested."""
    for problem in ("min-f-factor", "max-f-factor"):
        runs.expect_optimum(case, problem, runs.reference(case, problem))
        if two_sides(case.plane) is not None:
            runs.expect_optimum(case, problem, runs.solved(case, problem, True).result)


def _both_engines(problem: str, case: Case) -> None:
    _agrees(problem, case)
    runs.expect_optimum(case, problem, runs.reference(case, problem))
    if "max_cost" in describe(problem).reads and case.plane.m:
        # A saved counterexample has no max_cost, so it is taken from the weights.
        max_cost = median_low(case.instance.edge_weights())
        cheaper = Case(replace(case.instance, max_cost=max_cost), case.plane)
        runs.expect_optimum(cheaper, problem, runs.solved(cheaper, problem, False).result)
        runs.expect_optimum(cheaper, problem, runs.reference(cheaper, problem))


def _everyday(name: str, reach: Reach, hypothesis: str) -> Claim:
    statement = "Both engines find the optimum and are certified, nc with its steps checked."
    check, prepare = partial(_both_engines, name), partial(dressed_for, name)
    return Claim(name, "problem", statement, hypothesis, check, (reach,), True, prepare)


def _signed_with_parities(instance: Instance, random: Random) -> Instance:
    """An instance that has its terminals is left as it is, so a counterexample stays one."""
    if instance.parities is not None:
        return instance
    weights = tuple(w * random.choice((1, 1, -1)) for w in instance.edge_weights())
    return with_parities(replace(instance, weights=weights), random)


def _problem(
    name: str,
    *reach: Reach,
    hypothesis: str = "none",
    weighted: bool = True,
    prepare: Callable[[Instance, Random], Instance] | None = None,
) -> Claim:
    statement = "With its steps checked, the nc engine finds the optimum and is certified."
    check = partial(_agrees, name)
    return Claim(name, "problem", statement, hypothesis, check, reach, weighted, prepare)


CLAIMS = [
    Claim(
        "f-factor-gadgets",
        "Lemma 16",
        "Planar gadgets, the paper's or ours, turn a minimum f-factor into a minimum perfect "
        "matching (misprint corrected).",
        "none",
        _gadgets,
        REDUCED,
        True,
        with_degrees,
    ),
    Claim(
        "bipartite-by-2-factors",
        "Lemma 17",
        "Double every edge of a bipartite graph. Half of a maximum 2-factor of that graph is a "
        "maximum matching.",
        "bipartite, with an edge",
        _two_factors,
        (Reach("bipartite", 1, (4, 7, 8)),),
        True,
    ),
    _problem("min-perfect-matching", SEVEN, EIGHT),
    _problem("max-perfect-matching", SEVEN),
    _problem("max-weight-matching", Reach("bipartite", 1, (4, 6, 7)), hypothesis="bipartite"),
    _problem("max-matching", all_graphs(6, 7), weighted=False),
    _problem("min-f-factor", all_graphs(5, 6), prepare=with_degrees),
    _problem("max-f-factor", all_graphs(5, 6), prepare=with_degrees),
    _problem("min-cost-flow", all_graphs(5, 6), prepare=with_demands),
    _problem(
        "max-flow", all_graphs(5, 6), hypothesis=TERMINALS, weighted=False, prepare=with_terminals
    ),
    _problem("min-cost-max-flow", all_graphs(5, 6), hypothesis=TERMINALS, prepare=with_terminals),
    Claim(
        "min-t-join",
        "problem",
        "With its steps checked, the nc engine finds the optimum of the T-cut LP and is certified.",
        "the boundary vertices can share a face",
        _joins,
        (all_graphs(5, 6),),
        True,
        _signed_with_parities,
    ),
    _problem("postman", all_graphs(5, 6), prepare=lambda instance, _: with_lengths(instance)),
    Claim(
        "degree-ranges",
        "problem",
        "With a range of degrees at each vertex, the classic engine finds the best f-factor and is "
        "certified. On a bipartite graph so does the nc engine, with its steps checked.",
        "none",
        _ranges,
        (all_graphs(5, 6),),
        True,
        with_ranges,
    ),
    *(
        _everyday(f"{sense}{kind}-assignment", Reach("bipartite", 1, (4, 6, 7)), "bipartite")
        for kind in ("limited", "partial")
        for sense in ("", "max-")
    ),
    _everyday("transport", all_graphs(5, 6), "none"),
]
