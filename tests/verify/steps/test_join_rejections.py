"""Each checker of a T-join's steps passes an honest record, and names each fault put into one."""

from dataclasses import replace

import pytest

from planarcert.algorithms.reductions.parity_gadget import parity_gadget
from planarcert.lp.reference import Witnesses
from planarcert.model.failures import StepFailure
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance, Parities
from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.joins import ParityGadget
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.verify.steps.shared.tally import StepChecker

ENDS = (*((5, v) for v in range(5)), *((v, (v + 1) % 5) for v in range(5)))
WHEEL = Instance(Graph(6, ENDS), weights=(1,) * 5 + (3,) * 5, parities=Parities(frozenset([1, 3])))
GADGETS = [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1), (3, 0), (3, 1)]


@pytest.fixture(scope="module")
def honest():
    records = []
    solve("min-t-join", WHEEL, Settings("nc", observer=records.append, check_steps=True))
    return {record.name: record for record in records}


def flipped(bits, place):
    return [x ^ (i == place % len(bits)) for i, x in enumerate(bits)]


def mirrored_at(plane, v):
    rotation = tuple(darts[::-1] if u == v else darts for u, darts in enumerate(plane.rotation))
    return replace(plane, rotation=rotation)


def unsplit(step):
    return {"plane": step.graph, "plane_odd": step.odd, "owners": range(step.graph.n)}


def with_a_loose_piece(step):
    plane = PlaneGraph(step.plane.n + 1, step.plane.ends, (*step.plane.rotation, ()))
    return {"plane": plane, "plane_odd": [*step.plane_odd, 0], "owners": [*step.owners, 0]}


def doubled(packing):
    return replace(packing, vertex_duals=[2 * y + 2 * bool(y) for y in packing.vertex_duals])


FAULTS = [
    ("splitting", lambda s: {"plane": mirrored_at(s.plane, 1)}, "Euler"),
    ("splitting", unsplit, "degree above 3"),
    ("splitting", lambda s: {"owners": [1, 0, *s.owners[2:]]}, "has moved"),
    ("splitting", lambda s: {"graph": Graph(s.graph.n, s.graph.ends[:5])}, "two vertices"),
    ("splitting", with_a_loose_piece, "no tree"),
    ("splitting", lambda s: {"plane_odd": [x + 2 for x in s.plane_odd]}, "neither 0 nor 1"),
    ("splitting", lambda s: {"plane_odd": flipped(s.plane_odd, -1)}, "wrong parity"),
    ("parity_gadget", lambda s: {"odd": 1 - s.odd}, "perfect matching"),
    ("parity_gadget", lambda s: {"plane": mirrored_at(s.plane, 0)}, "Euler"),
    ("join_reduction", lambda s: {"matching": s.matching[1:]}, "degree 0 in the matching"),
    ("join_reduction", lambda s: {"odd": flipped(s.odd, 2)}, "vertex 2 has degree 0 in the join"),
    ("join_reduction", lambda s: {"weights": [9] * 5 + list(s.weights[5:])}, "the optimum is"),
    ("packing", lambda s: {"packing": doubled(s.packing)}, "exceeds the weight"),
    ("packing", lambda s: {"weight": s.weight + 1}, "is worth 2, the join weighs 3"),
]


@pytest.mark.parametrize(("name", "change", "words"), FAULTS)
def test_a_fault_is_named(honest, name, change, words):
    with pytest.raises(StepFailure, match=words) as caught:
        StepChecker(Witnesses())(replace(honest[name], **change(honest[name])))
    assert caught.value.step == name


@pytest.mark.parametrize(("degree", "odd"), GADGETS)
def test_every_gadget_passes_on_every_subset(degree, odd):
    checker = StepChecker(Witnesses())
    checker(ParityGadget(parity_gadget(degree, odd), degree, odd))
    assert checker.steps["parity_gadget"].passed == 1
