"""Maximum size matching in any plane graph (the paper's Algorithm 9, repaired).

Split along separators, and on the way back add the separator's vertices one at a time. Only the
set of covered vertices is kept, since the oracle speaks of vertex sets; one run of the main
routine then matches it. A level adds O(sqrt(n)) rounds, and the levels shrink geometrically.
"""

from collections.abc import Sequence
from typing import NamedTuple

from planarcert.algorithms.basics.connectivity import components
from planarcert.algorithms.engine.run import Clock, Run, step
from planarcert.algorithms.nc.perfect_matching import perfect_matching
from planarcert.algorithms.nc.weighted_matching import lightest_edges
from planarcert.algorithms.planar.separator import separator
from planarcert.model.plane import PlaneGraph, induced, subgraph
from planarcert.model.steps.dependence import Region, Rounds
from planarcert.model.steps.matching import Start
from planarcert.model.steps.reductions import MaximumMatching, Separator


class _Region(NamedTuple):
    """A connected subgraph. `vertices` are its ids in its parent, a region one level up."""

    plane: PlaneGraph
    vertices: Sequence[int]
    parent: int
    separator: Sequence[int]
    # Its vertices' ids in the whole graph.
    names: Sequence[int] = ()


@step("maximum_matching")
def maximum_matching(run: Run, plane: PlaneGraph) -> list[int]:
    run.oracle.require_budget(plane.n, 0)
    edges = lightest_edges(plane, [0] * plane.m)
    simple = subgraph(plane, range(plane.n), edges)
    levels = [[_Region(simple, range(plane.n), 0, [], range(plane.n))]]
    while regions := [r for i, above in enumerate(levels[-1]) for r in _split(run, above, i)]:
        levels.append(regions)

    start = run.clock
    done: list[tuple[_Region, tuple[list[int], Clock]]] = []
    for regions in reversed(levels):
        covers: list[list[int]] = [[] for _ in regions]
        clocks = [start] * len(regions)
        for child, (covered, clock) in done:
            covers[child.parent] += [child.vertices[v] for v in covered]
            clocks[child.parent] = clocks[child.parent].joined(clock)
        results = run.in_parallel(_add_separator, list(zip(regions, covers, strict=True)), clocks)
        done = list(zip(regions, results, strict=True))
    [(_, (covered, _))] = done
    run.report(Rounds, MaximumMatching.name, run.clock.rounds)
    part, inside = induced(simple, covered)
    edges = [edges[e] for e in inside]
    run.report(Start, plane, covered, edges, run.clock.rounds)
    return [edges[e] for e in perfect_matching(run, part, [0] * part.m)]


def _split(run: Run, region: _Region, index: int) -> list[_Region]:
    removed = set(region.separator)
    kept = [e for e, ends in enumerate(region.plane.ends) if removed.isdisjoint(ends)]
    children = []
    for vertices, edges in components(region.plane, kept):
        if edges:
            part = subgraph(region.plane, vertices, edges)
            names = [region.names[v] for v in vertices]
            children.append(_Region(part, vertices, index, separator_step(run, part), names))
    return children


@step("separator")
def separator_step(run: Run, plane: PlaneGraph) -> list[int]:
    vertices = separator(plane)
    run.report(Separator, plane, vertices)
    return vertices


@step("maximum_matching")
def _add_separator(run: Run, task: tuple[_Region, list[int]]) -> tuple[list[int], Clock]:
    """Extend a maximum matching's vertex set from the region without its separator to all of it."""
    region, covered = task[0], set(task[1])
    plane = region.plane
    free = set(range(plane.n)) - covered - set(region.separator)
    run.report(Region, region.names, region.separator)
    for t in region.separator:
        partner = _free_beside(plane, [t], free)
        if partner is None and free:
            # One call tests every free u: covered + t + u has a perfect matching exactly when u
            # has a neighbour v for which covered + t - v has one.
            vertices = [*sorted(covered), t]
            missable = run.missable_vertices(induced(plane, vertices)[0], range(len(covered)))
            partner = _free_beside(plane, [vertices[v] for v in missable], free)
        else:
            # No question is needed, but the next vertex still has to wait for this one.
            run.count_shortcut()
        if partner is None:
            free.add(t)
        else:
            free.remove(partner)
            covered |= {t, partner}
    run.report(MaximumMatching, plane, sorted(covered))
    return sorted(covered), run.clock


def _free_beside(plane: PlaneGraph, vertices: Sequence[int], free: set[int]) -> int | None:
    around = (plane.ends[d >> 1][~d & 1] for v in vertices for d in plane.rotation[v])
    return next((u for u in around if u in free), None)
