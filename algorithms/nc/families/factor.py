"""f-factors: as perfect matchings of a graph of planar gadgets. Degree limits: as a flow."""

from functools import partial

from planarcert.algorithms.engine import certificates
from planarcert.algorithms.engine.certificates import Certificate
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.flow.limits import left_side, plainly_short, solve_limits
from planarcert.algorithms.nc.factors import match_gadget_graph
from planarcert.algorithms.nc.flow_scaling import solve_transport
from planarcert.algorithms.nc.weighted_matching import tutte_set
from planarcert.algorithms.reductions.gadget import GADGETS
from planarcert.model.degrees import has_limits
from planarcert.model.errors import LimitError
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph


def solve(
    run: Run, problem: str, instance: Instance, plane: PlaneGraph, reduction: str
) -> Certificate:
    if has_limits(problem, instance):
        return _with_limits(run, problem, instance, plane, reduction)
    if refusal := certificates.plainly_no_factor(problem, instance):
        return refusal
    kind = GADGETS[reduction]
    weights, scale = certificates.costs_to_minimise(problem, instance)
    expanded, found = match_gadget_graph(run, plane, weights, instance.f or (), kind)
    proof = found or tutte_set(run, expanded)
    gadget = {"gadget": kind.name, "ports": list(map(list, plane.rotation))}
    return certificates.from_perfect_matching(problem, instance, proof, scale, gadget)


def _with_limits(
    run: Run, problem: str, instance: Instance, plane: PlaneGraph, reduction: str
) -> Certificate:
    """On other graphs a range needs two joined copies of the graph, which need not be planar."""
    if (left := left_side(problem, instance)) is None:
        raise LimitError(
            "the nc engine takes degree ranges only on a bipartite graph; use the classic engine"
        )
    engine = partial(solve_transport, run, plane, reduction, [])
    return plainly_short(problem, instance) or solve_limits(problem, instance, left, engine)
