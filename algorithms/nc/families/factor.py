"""f-factors: as perfect matchings of a graph of planar gadgets."""

from planarcert.algorithms.engine import certificates
from planarcert.algorithms.engine.certificates import Certificate
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc.factors import match_gadget_graph
from planarcert.algorithms.nc.weighted_matching import tutte_set
from planarcert.algorithms.reductions.gadget import GADGETS
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph


def solve(
    run: Run, problem: str, instance: Instance, plane: PlaneGraph, reduction: str
) -> Certificate:
    if refusal := certificates.plainly_no_factor(problem, instance):
        return refusal
    kind = GADGETS[reduction]
    weights, scale = certificates.costs_to_minimise(problem, instance)
    expanded, found = match_gadget_graph(run, plane, weights, instance.f or (), kind)
    proof = found or tutte_set(run, expanded)
    gadget = {"gadget": kind.name, "ports": list(map(list, plane.rotation))}
    return certificates.from_perfect_matching(problem, instance, proof, scale, gadget)
