"""The planar gadget of a T-join: Fisher's triangle, on a graph split down to degree 3."""

from collections.abc import Sequence
from typing import NamedTuple

from planarcert.algorithms.reductions.gadget import GadgetKind
from planarcert.model.plane import PlaneGraph


class Split(NamedTuple):
    plane: PlaneGraph
    odd: list[int]
    # The old vertex that each new one is a piece of.
    owners: list[int]


def split_vertices(plane: PlaneGraph, odd: Sequence[int]) -> Split:
    """Turn each vertex of degree d > 3 into a path of d - 2 pieces. Edges keep their ids.

    Whatever a join does outside, just one set of the path's edges gives each piece its parity. Each
    new piece is a terminal, since that has the smaller gadget, and the old vertex makes up for it.
    """
    rotation, parities, owners = list(plane.rotation), list(odd), list(range(plane.n))
    link = 2 * plane.m
    for v, darts in enumerate(plane.rotation):
        behind = darts[:1]
        for dart in darts[1:-2]:
            rotation.append((*behind, dart, link))
            behind, link = (link + 1,), link + 2
            parities[v] ^= 1
            parities.append(1)
            owners.append(v)
        if len(darts) > 3:
            rotation[v] = (*behind, *darts[-2:])
    tails = {dart: v for v, darts in enumerate(rotation) for dart in darts}
    ends = tuple([(tails[dart], tails[dart + 1]) for dart in range(0, link, 2)])
    return Split(PlaneGraph(len(rotation), ends, tuple(rotation)), parities, owners)


# By the degree and the parity of the used ports. The ports come first, in clockwise order. An even
# number of unused ports match each other. Of an odd number, one takes a vertex in the middle.
_GADGETS = {
    (0, 0): PlaneGraph(0, (), ()),
    (1, 1): PlaneGraph(1, (), ((),)),
    (2, 0): PlaneGraph(2, ((0, 1),), ((0,), (1,))),
    (3, 1): PlaneGraph(3, ((0, 1), (1, 2), (2, 0)), ((0, 5), (2, 1), (4, 3))),
    (1, 0): PlaneGraph(2, ((0, 1),), ((0,), (1,))),
    (2, 1): PlaneGraph(3, ((0, 2), (1, 2)), ((0,), (2,), (1, 3))),
    (3, 0): PlaneGraph(4, ((0, 3), (1, 3), (2, 3), (0, 1)), ((6, 0), (2, 7), (4,), (1, 3, 5))),
}


def parity_gadget(degree: int, odd: int) -> PlaneGraph:
    """Return the gadget of a vertex of degree at most 3. A terminal must have an edge."""
    return _GADGETS[degree, odd]


PARITY = GadgetKind("parity", parity_gadget, lambda degree, odd: parity_gadget(degree, odd).n)
