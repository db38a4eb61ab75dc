"""Maximum cuts: as a T-join of the dual graph."""

from functools import partial

from planarcert.algorithms.cuts.solver import certified_cut
from planarcert.algorithms.engine.certificates import Certificate
from planarcert.algorithms.engine.run import Run
from planarcert.algorithms.nc.joins import min_join
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph


def solve(run: Run, problem: str, instance: Instance, plane: PlaneGraph) -> Certificate:
    return certified_cut(instance, partial(min_join, run), plane=plane)
