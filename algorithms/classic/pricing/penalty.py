"""A point set in which one pair is too dear to be chosen, unless there is no other way."""

from dataclasses import dataclass

from planarcert.model.points import PointSet


@dataclass(frozen=True)
class Penalised(PointSet):
    """The distances of `plain`, with `penalty` added to that of one pair.

    No distance falls, so every lower bound on the plain distances still holds.
    """

    plain: PointSet
    pair: tuple[int, int]
    penalty: int

    def units(self, u: int, v: int) -> int:
        return self.plain.units(u, v) + self.penalty * (self.pair in ((u, v), (v, u)))

    def least_units(self, gaps: list[int]) -> int:
        return self.plain.least_units(gaps)


def avoiding(points: PointSet, u: int, v: int, penalty: int) -> Penalised:
    shape = points.n, points.coordinates, points.scale, points.kind, points.digits
    return Penalised(*shape, points, (u, v), penalty)
