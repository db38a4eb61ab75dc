"""The records of counting on the torus."""

from collections.abc import Sequence
from dataclasses import dataclass

from planarcert.model.plane import PlaneGraph
from planarcert.model.steps import Step


@dataclass(frozen=True)
class TorusOrientations(Step):
    """Twice the count is the sum of the four orientations' Pfaffians, each times its coefficient.

    `surface` is connected and has a rotation system of the torus. The witnesses are a perfect
    `matching` and two simple `cycles`, as darts, that go round the torus in different ways.
    """

    name = "torus_orientations"
    surface: PlaneGraph
    orientations: Sequence[Sequence[int]]
    coefficients: Sequence[int]
    matching: Sequence[int]
    cycles: Sequence[Sequence[int]]

    @property
    def counted_as(self) -> str:
        return "orientation"


@dataclass(frozen=True)
class TorusCount(Step):
    """`total` adds the products of the activities over all perfect matchings.

    `pfaffians` are those of the `orientations`, with the activities as entries. There are none if
    the graph has no perfect matching.
    """

    name = "torus_count"
    surface: PlaneGraph
    orientations: Sequence[Sequence[int]]
    activities: Sequence[int]
    pfaffians: Sequence[int]
    total: int

    @property
    def counted_as(self) -> str:
        return "count"
