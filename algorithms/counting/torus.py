"""The sum over perfect matchings of a graph on the torus, by four Pfaffians.

Make every face odd. A matching's sign then depends only on how it winds round the torus, modulo 2.
Reversing the edges that one of two dual cycles crosses keeps the faces odd, which gives four
orientations. Half a signed sum of their Pfaffians counts every matching once (Kasteleyn). The signs
are the Arf invariants of Cimasoni and Reshetikhin.
"""

from collections.abc import Sequence
from itertools import product

from planarcert.algorithms.basics.connectivity import component_labels
from planarcert.algorithms.classic.matchings import max_matching
from planarcert.algorithms.counting.dimers import Dimers
from planarcert.algorithms.counting.pfaffian import Pfaffian, matching_sign
from planarcert.algorithms.cuts.torus_cycles import CuttingCycles
from planarcert.algorithms.cuts.torus_faces import embed_on_torus
from planarcert.algorithms.engine.run import Run, step
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.model.failures import StepFailure
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.torus import TorusCount, TorusOrientations
from planarcert.verify.steps.shared.outcome import Failed
from planarcert.verify.steps.torus_orientations import require_four_orientations


def torus_of(instance: Instance) -> PlaneGraph | None:
    """Return the instance's own embedding if it is on a torus, or else a lattice's, or None."""
    graph = instance.graph
    if instance.rotation is not None and component_labels(graph)[1] == 1:
        given = PlaneGraph(graph.n, graph.ends, instance.rotation)
        if len(given.faces()) == graph.m - graph.n:
            return given
    return embed_on_torus(graph)


@step("count")
def count_on_torus(
    run: Run, surface: PlaneGraph, activities: Sequence[int], by_edge: bool = False
) -> Dimers:
    """Return the sum and, with `by_edge`, each edge's share. `surface` is connected, of genus 1."""
    matching, _ = max_matching(surface)
    if 2 * len(matching) < surface.n:
        run.report(TorusCount, surface, [], activities, [], 0)
        return Dimers(0)
    found = four_orientations(run, surface, matching)
    edges = [e for e, (u, v) in enumerate(surface.ends) if u != v]
    graph = Graph(surface.n, tuple(surface.ends[e] for e in edges))
    pfaffians, doubled_total, doubled_shares = [], 0, [0] * surface.m
    for signs, coefficient in zip(found.orientations, found.coefficients, strict=True):
        pfaffian = Pfaffian(graph, [signs[e] * activities[e] for e in edges], by_edge)
        pfaffians.append(pfaffian.value)
        doubled_total += coefficient * pfaffian.value
        if by_edge:
            for e, share in zip(edges, _shares(pfaffian), strict=True):
                doubled_shares[e] += coefficient * share
    total = doubled_total // 2
    run.report(TorusCount, surface, found.orientations, activities, pfaffians, total)
    return Dimers(total, [share // 2 for share in doubled_shares] if by_edge and total else [])


@step("orientation")
def four_orientations(run: Run, surface: PlaneGraph, matching: Sequence[int]) -> TorusOrientations:
    """Return the orientations and their coefficients, which are checked in every run."""
    odd, handles = kasteleyn_signs(surface), CuttingCycles(surface).through()
    parities = [_parity(surface, odd, matching, handle.cycle) for handle in handles]
    orientations, coefficients = [], []
    for wanted in product((0, 1), repeat=2):
        signs = list(odd)
        for handle, parity, target in zip(handles, parities, wanted, strict=True):
            for dart in handle.crossed if parity != target else ():
                signs[dart >> 1] *= -1
        orientations.append(signs)
        coefficients.append((-1 if all(wanted) else 1) * matching_sign(surface, signs, matching))
    fields = surface, orientations, coefficients, matching, [handle.cycle for handle in handles]
    run.report(TorusOrientations, *fields)
    try:
        require_four_orientations(TorusOrientations(*fields))
    except Failed as fault:
        raise StepFailure("orientation", str(fault)) from None
    return TorusOrientations(*fields)


def _parity(
    surface: PlaneGraph, signs: Sequence[int], matching: Sequence[int], cycle: Sequence[int]
) -> int:
    """Return 1 if the matchings that wind as the cycle does differ in sign from this matching.

    That is the parity of 1 + the arcs along the cycle + the matched edges off it to one side.
    """
    matched, following = set(matching), surface.successors()
    total = 1
    for i, dart in enumerate(cycle):
        total += signs[dart >> 1] == (-1 if dart & 1 else 1)
        beside = cycle[i - 1] ^ 1
        while (beside := following[beside]) != dart:
            total += beside >> 1 in matched
    return total % 2


def _shares(pfaffian: Pfaffian) -> list[int]:
    """Return each edge's share of a Pfaffian, which may be 0 and so have no inverse.

    If the rank falls short by more than 2, every share is 0. If by 2, an entry t between the two
    vertices left over makes the matrix invertible. A share is linear in t, so its value at t = 0
    is the mean of those at 1 and -1.
    """
    if pfaffian.value:
        return pfaffian.shares()
    graph = pfaffian.graph
    u, v, *others = set(range(graph.n)).difference(pfaffian.order)
    if others:
        return [0] * graph.m
    joined = Graph(graph.n, (*graph.ends, (u, v)))
    above, below = (Pfaffian(joined, [*pfaffian.values, t], True).shares()[:-1] for t in (1, -1))
    return [(x + y) // 2 for x, y in zip(above, below, strict=True)]
