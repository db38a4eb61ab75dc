"""The bounds of capacity scaling, which is not in the paper.

`docs/proof.md` proves the bounds on scales, steps and radii. It puts some optimum of a scale
within D units, and the claim asks that of the one found, which is stricter.
"""

from collections import Counter
from math import gcd

from planarcert.generators.dressing import with_large_amounts
from planarcert.model.steps import Observer, Step
from planarcert.model.steps.matching import Embedding
from planarcert.model.steps.reductions import FlowReduction, FlowScale, FlowStep
from planarcert.model.transport import Transport
from planarcert.proofs.claims import runs
from planarcert.proofs.claims.claim import Case, Claim, Reach, all_graphs, assume
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.steps.flow_scale import most_steps, widest_radius

# Two directions, each unit doubled and made two edges, and a loop at either end of it.
EDGES_PER_UNIT = 12


def _solve(case: Case, observe: Observer) -> None:
    """The observer tests the bounds as the run goes, since a run that breaks one may be long."""
    problem = "min-cost-max-flow" if case.instance.sources else "min-cost-flow"
    runs.assume_wellformed(case, problem)
    result = solve(problem, case.instance, Settings("nc", observer=observe))
    runs.expect_optimum(case, problem, result)
    assume(case.ratios)


def _most_scales(transport: Transport) -> int:
    """Return 2 floor(log 2U), for the largest capacity plus the forced supply and demand, U."""
    forced = sum(max(a, -b, 0) for a, b in zip(transport.least, transport.most, strict=True))
    unit = gcd(*transport.capacities, *transport.least, *transport.most)
    return 2 * ((max(transport.capacities) + forced) // unit).bit_length()


def _few_steps(case: Case) -> None:
    scales: Counter[Transport] = Counter()

    def observe(step: Step) -> None:
        if isinstance(step, Embedding):
            # The run has started again with another seed.
            scales.clear()
        if not isinstance(step, FlowScale):
            return
        arcs = step.transport.graph.n + step.transport.graph.m
        if max(step.transport.capacities) > arcs * step.unit:
            moved = max(abs(x - y) for x, y in zip(step.before, step.after, strict=True))
            case.bound("units moved in a scale <= m + n", moved // step.unit, arcs)
        if arcs > most_steps(arcs):
            case.bound("steps in a scale <= K + log3(4D + 2K)", len(step.radii), most_steps(arcs))
        scales[step.transport] += 1
        if max(step.transport.capacities) > (most := _most_scales(step.transport)):
            case.bound("scales <= 2 log 2U", scales[step.transport], most)
        runs.check_step(case, step)

    _solve(case, observe)


def _small_steps(case: Case) -> None:
    """A step's size is bounded by its radius, and the radius by the network's size alone."""
    pairs = len({frozenset(ends) for ends in case.plane.ends})
    # The edges of the latest f-factor, and the widest step of the present scale.
    edges = radius = 0

    def observe(step: Step) -> None:
        nonlocal edges, radius
        if isinstance(step, FlowReduction):
            edges = step.plane.m
        elif isinstance(step, FlowStep):
            radius = max(radius, step.radius)
            most = EDGES_PER_UNIT * step.radius * pairs
            case.bound(f"edges of a step <= {EDGES_PER_UNIT} r for each pair", edges, most)
        elif isinstance(step, FlowScale):
            if radius > 1:
                size = step.transport.graph.n + step.transport.graph.m
                case.bound("radius <= 3^ceil(log3(4D + 2K))", radius, widest_radius(size))
            radius = 0

    _solve(case, observe)


CLAIMS = [
    Claim(
        "scaling-steps",
        "Our scaling",
        "With capacities up to U there are O(log U) scales, and the last one gives an optimal "
        "flow. Each scale moves at most D = m + n units on an arc, takes O(log D) steps, and "
        "leaves no negative cycle.",
        "a capacity is over D units, or D is over the bound on steps",
        _few_steps,
        (
            all_graphs(5, 6),
            Reach("grids", 16, (0, 16, 16), (0, 1, 4)),
            Reach("grids", 32, (0, 0, 32), (0, 0, 2)),
        ),
        True,
        with_large_amounts,
    ),
    Claim(
        "small-steps",
        "Our scaling",
        "A step's radius r is O(D), and its f-factor has O(r) edges for each pair of neighbours, "
        "however large the capacities are.",
        "the flow is found by scaling",
        _small_steps,
        (all_graphs(4, 5), Reach("grids", 16, (0, 0, 16), (0, 0, 2))),
        True,
        with_large_amounts,
    ),
]
