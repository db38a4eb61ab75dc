"""The main routine (the paper's Algorithms 2, 4 and 5, repaired).

Each pass deletes the edges that are not allowed, shrinks blossoms and degree-2 paths, and puts
weight 1 on one edge of each of many even walks, so that the next pass removes an edge from every
walk. When a component is a single edge, that edge is matched, and the rest of each of its two
nodes is a recursive call. A node holds at most half of its call's vertices, so there are O(log n)
levels of O(log n) passes.
"""

from collections.abc import Sequence
from dataclasses import replace

from planarcert.algorithms.engine.run import Clock, OracleFailure, Run, step
from planarcert.algorithms.nc.contraction import blossom_parts
from planarcert.algorithms.nc.critical_dual import critical_dual
from planarcert.algorithms.nc.even_walks import even_walks
from planarcert.algorithms.nc.piece import Piece, shrink, split
from planarcert.algorithms.nc.simplification import triple_parts
from planarcert.model.dual import Dual
from planarcert.model.plane import PlaneGraph, induced
from planarcert.model.steps import matching as steps
from planarcert.model.steps.dependence import Component, Rounds, RoutineCall


@step("perfect_matching")
def perfect_matching(run: Run, plane: PlaneGraph, weights: Sequence[int]) -> list[int]:
    """Return a minimum perfect matching of a simple plane graph that has one."""
    run.report(RoutineCall, plane)
    matching: list[int] = []
    calls: list[Sequence[int]] = [range(plane.n)]
    pending = _call(plane, weights, calls[0], run.clock)
    while pending:
        active = []
        while pending:
            piece = pending.pop()
            if piece.plane.n > 2:
                active.append(piece)
                continue
            [e] = piece.origin
            matching.append(e)
            run.report(steps.Snapshot, piece.clock.rounds, piece.members, [], [], [e], [], [])
            for members in piece.members:
                if len(members) > 1:
                    calls.append([v for v in members if v not in plane.ends[e]])
                    pending += _call(plane, weights, calls[-1], piece.clock)
        for pieces in run.in_parallel(_one_pass, active, [piece.clock for piece in active]):
            pending += pieces
    run.report(Rounds, steps.PerfectMatching.name, run.clock.rounds)
    if run.observer is not None:
        _report_calls(run, plane, weights, calls[::-1], set(matching))
    return sorted(matching)


def _one_pass(run: Run, piece: Piece) -> list[Piece]:
    run.report(Component, piece.members, piece.limit)
    allowed = run.allowed_edges(piece.plane, piece.weights)
    pieces = run.in_parallel(_shrink_and_weigh, split(piece, allowed, run.clock))
    if run.observer is not None:
        _report_pass(run, piece, allowed, pieces)
    if piece.walks and sum(part.plane.m for part in pieces) == piece.plane.m:
        raise OracleFailure("the even walks lost no edge")
    return pieces


def _shrink_and_weigh(run: Run, piece: Piece) -> Piece:
    """Afterwards every perfect matching of the piece extends to a minimum one."""
    if piece.plane.n > 2:
        run.report(Component, piece.members, piece.limit)
        dual = critical_dual(run, piece.plane, piece.weights)
        piece = _simplified(run, _contracted(run, piece, dual))
    if piece.plane.n % 2:
        raise OracleFailure("contraction left an odd number of nodes")
    if piece.plane.n == 2:
        return piece
    walks, marked = even_walks(run, piece.plane)
    if not walks:
        raise OracleFailure("a component of allowed edges has no even walk")
    weights = [0] * piece.plane.m
    for e in marked:
        weights[e] = 1
    return replace(piece, weights=weights, walks=walks)


@step("contraction")
def _contracted(run: Run, piece: Piece, dual: Dual) -> Piece:
    return shrink(run, steps.Contraction, piece, blossom_parts(dual, piece.sizes, piece.limit))


@step("simplification")
def _simplified(run: Run, piece: Piece) -> Piece:
    triples = triple_parts(piece.plane, piece.sizes, piece.limit)
    return shrink(run, steps.Simplification, piece, triples)


def _call(
    plane: PlaneGraph, weights: Sequence[int], vertices: Sequence[int], clock: Clock
) -> list[Piece]:
    """Start a call on these vertices, under the original weights."""
    part, edges = induced(plane, vertices)
    members = [[v] for v in vertices]
    whole = Piece(part, [weights[e] for e in edges], members, edges, part.n // 2, clock)
    return split(whole, range(part.m), clock)


def _report_pass(run: Run, before: Piece, allowed: Sequence[int], after: list[Piece]) -> None:
    left = {e for piece in after for e in piece.origin}
    if before.walks:
        surviving = [e for e, old in enumerate(before.origin) if old in left]
        run.report(steps.Progress, before.plane, before.walks, surviving)
    run.report(
        steps.Snapshot,
        run.clock.rounds,
        [members for piece in after for members in piece.members],
        sorted(left),
        sorted(set(before.origin) - {before.origin[e] for e in allowed}),
        [],
        [[piece.origin[d >> 1] for d in walk] for piece in after for walk in piece.walks],
        [p.origin[e] for p in after if p.walks for e, w in enumerate(p.weights) if w],
    )


def _report_calls(
    run: Run,
    plane: PlaneGraph,
    weights: Sequence[int],
    calls: list[Sequence[int]],
    matching: set[int],
) -> None:
    for vertices in calls:
        part, edges = induced(plane, vertices)
        inside = [i for i, e in enumerate(edges) if e in matching]
        run.report(steps.PerfectMatching, part, [weights[e] for e in edges], inside)
