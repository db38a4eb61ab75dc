"""The bounds of capacity scaling, which is not in the paper.

`docs/proof.md` proves the bound on steps. It puts some optimum of a scale within D units, and the
claim asks that of the one found, which is stricter.
"""

from planarcert.generators.dressing import with_large_amounts
from planarcert.model.steps import Step
from planarcert.model.steps.reductions import FlowScale
from planarcert.proofs.claims import runs
from planarcert.proofs.claims.claim import Case, Claim, Reach, all_graphs, assume
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.steps.flow_scale import most_steps


def _few_steps(case: Case) -> None:
    problem = "min-cost-max-flow" if case.instance.sources else "min-cost-flow"
    runs.assume_wellformed(case, problem)

    def observe(step: Step) -> None:
        if not isinstance(step, FlowScale):
            return
        arcs = step.transport.graph.n + step.transport.graph.m
        if max(step.transport.capacities) > arcs * step.unit:
            moved = max(abs(x - y) for x, y in zip(step.before, step.after, strict=True))
            case.bound("units moved in a scale <= m + n", moved // step.unit, arcs)
        if arcs > most_steps(arcs):
            case.bound("steps in a scale <= K + log3(4D + 2K)", len(step.radii), most_steps(arcs))
        runs.check_step(case, step)

    result = solve(problem, case.instance, Settings("nc", observer=observe))
    runs.expect_optimum(case, problem, result)
    assume(case.ratios)


CLAIMS = [
    Claim(
        "scaling-steps",
        "Our scaling",
        "A scale moves at most D = m + n units on an arc, takes O(log D) steps, and leaves no "
        "negative cycle. The last gives an optimal flow.",
        "a capacity is over D units, or D is over the bound on steps",
        _few_steps,
        (
            all_graphs(5, 6),
            Reach("grids", 16, (0, 16, 16), (0, 1, 4)),
            Reach("grids", 32, (0, 0, 32), (0, 0, 2)),
        ),
        True,
        with_large_amounts,
    )
]
