"""The paper's claims about flows, each on its own reduction and on the engine's."""

from dataclasses import replace

from planarcert.algorithms.flow.problems import solve_flow
from planarcert.algorithms.nc.flow import embedded_network, halved
from planarcert.algorithms.reductions import flow_reduction
from planarcert.algorithms.reductions.gadget import GADGETS
from planarcert.generators.dressing import with_demands, with_terminals
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.steps.reductions import Planarity
from planarcert.model.transport import Transport
from planarcert.proofs.as_printed import flows as printed
from planarcert.proofs.claims import runs
from planarcert.proofs.claims.claim import Case, Claim, all_graphs, assume, expect, shared
from planarcert.proofs.claims.problems import REDUCED, TERMINALS
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.certificates import check

# The most vertices, after the paper's gadgets, of a matching problem that is given to `nc`.
NC_VERTICES = 300


@shared
def _through_the_paper(case: Case, problem: str) -> None:
    """Reduce the degrees, split the vertices, and have the flow that comes back certified."""
    runs.assume_wellformed(case, problem)

    def engine(transport: Transport) -> list[int] | None:
        network = embedded_network(case.plane, transport)
        bundles, multiplier, offset, _ = flow_reduction.paper_reduction(network, transport)
        plane, bundle_of = bundles.unbundled()
        runs.check_step(case, Planarity("flow_reduction", plane))
        if min(bundles.f) < 0:
            return None
        instance = Instance(
            Graph(plane.n, plane.ends),
            weights=tuple(bundles.weights[b] for b in bundle_of),
            f=tuple(bundles.f),
            rotation=plane.rotation,
        )
        small = bundles.matching_order(GADGETS["paper"]) <= NC_VERTICES
        settings = Settings("nc", reduction="paper") if small else Settings("classic")
        factor = solve("min-f-factor", instance, settings)
        if factor.solution is None:
            return None
        taken = [bundle_of[e] for e in factor.solution]
        flow = list(map(taken.count, range(network.m)))
        flow = halved(network, flow) if multiplier == 2 else flow
        arcs = zip(network.ends, transport.costs, flow, strict=True)
        cost = sum(x * (a - transport.rewards[u] + transport.rewards[v]) for (u, v), a, x in arcs)
        stated = multiplier * cost + offset
        expect(factor.value == stated, f"the factor weighs {factor.value}, not {stated}")
        return flow

    verdict = check(case.instance, solve_flow(problem, case.instance, engine), problem)
    expect(verdict, f"the flow from the paper's reduction is rejected: {verdict.reason}")


def _theorem(case: Case, problem: str) -> None:
    _through_the_paper(case, problem)
    runs.expect_optimum(case, problem, runs.solved(case, problem, False).result)


def _min_cost_flow(case: Case) -> None:
    _theorem(case, "min-cost-max-flow" if case.instance.sources else "min-cost-flow")


def _vertex_splitting(case: Case) -> None:
    factor, flow = printed.factor_and_cost(case, "min-f-factor", -1)
    expect(factor.value == flow.value, f"the factor weighs {factor.value}, the flow {flow.value}")


def _multi_source_weight(case: Case) -> None:
    _through_the_paper(case, "max-flow")
    instance, b = case.instance, printed.supplies(case)
    factor = solve("max-f-factor", printed.split_network(instance, b, True), Settings("classic"))
    flow = solve("max-flow", replace(instance, lowers=None), Settings("classic"))
    assume(flow.value is not None)
    stated = 2 * (flow.value or 0) + printed.weight_constant(instance, b)
    expect(factor.value == stated, f"the factor weighs {factor.value}, not {stated}")


_SOLVER = f"Its graph goes to nc if the gadgets have up to {NC_VERTICES} vertices, else to classic."
_NETWORK = "a directed network with whole capacities"

CLAIMS = [
    Claim(
        "vertex-splitting",
        "Corollary 28",
        "After vertex splitting as printed, a minimum f-factor weighs what a min-cost flow costs. "
        "That graph need not be planar, and goes to classic.",
        f"{_NETWORK}, and some demand",
        _vertex_splitting,
        REDUCED,
        True,
        with_demands,
    ),
    Claim(
        "min-cost-flow-theorem",
        "Theorem 29",
        "The paper's reduction of min-cost flow is plane and gives an optimal flow, and so does "
        f"the engine's. {_SOLVER}",
        "none",
        _min_cost_flow,
        REDUCED,
        True,
        with_demands,
    ),
    Claim(
        "multi-source-weight",
        "Corollary 30",
        "The f-factor weighs twice the maximum flow plus a constant, and its graph can be made "
        f"plane (misprint corrected). {_SOLVER}",
        f"{_NETWORK}, on {TERMINALS}",
        _multi_source_weight,
        (all_graphs(6, 7),),
        prepare=with_terminals,
    ),
    Claim(
        "multi-source-theorem",
        "Theorem 31",
        "The paper's reduction of flow from many sources to many sinks is plane and gives a "
        f"maximum flow, and so does the engine's (misprint corrected). {_SOLVER}",
        TERMINALS,
        lambda case: _theorem(case, "max-flow"),
        (all_graphs(6, 7),),
        prepare=with_terminals,
    ),
]
