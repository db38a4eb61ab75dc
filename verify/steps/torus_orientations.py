"""Checks the four orientations of a graph on the torus, and the signs that combine them."""

from collections.abc import Sequence

from planarcert.model.plane import PlaneGraph
from planarcert.model.steps.torus import TorusOrientations
from planarcert.verify.steps.orientation import BY_COUNT, BY_PARITY, require_odd_torus
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import require_degrees
from planarcert.verify.steps.shared.transfer import matching_sum


def check(step: TorusOrientations, reference: Reference) -> str:
    """On a narrow graph, also compare the signed sum of the Pfaffians with a count."""
    require_four_orientations(step)
    count = matching_sum(step.surface, [1] * step.surface.m)
    if count is None:
        return BY_PARITY
    pfaffians = [matching_sum(step.surface, signs, signed=True) for signs in step.orientations]
    # These Pfaffians take the vertices in another order, which may change the sign of all four.
    doubled = sum(c * pfaffian for c, pfaffian in zip(step.coefficients, pfaffians, strict=True))
    require(abs(doubled) == 2 * count, "the four Pfaffians do not add up to the count")
    return BY_COUNT


def require_four_orientations(step: TorusOrientations) -> None:
    """By the theorem of Cimasoni and Reshetikhin this is enough, at any size.

    An orientation with odd faces gives each way round the torus a parity, which is a quadratic
    form. The four must have the four different forms. Each coefficient must be the sign of the
    matching's term, negated for the one form that is odd on both cycles.
    """
    surface, ones = step.surface, [1] * step.surface.n
    require_degrees(surface, step.matching, ones, ones, "the matching")
    require(len(step.cycles) == 2, "there are not two cycles")
    beside = [_matched_to_one_side(surface, set(step.matching), cycle) for cycle in step.cycles]
    forms = []
    for signs, coefficient in zip(step.orientations, step.coefficients, strict=True):
        require_odd_torus(surface, signs)
        along = [sum(signs[d // 2] == (-1) ** (d % 2) for d in cycle) for cycle in step.cycles]
        a, b = ((1 + arcs + edges) % 2 for arcs, edges in zip(along, beside, strict=True))
        forms.append((a, b))
        right = (-1) ** (a * b) * _term_sign(surface, signs, step.matching)
        require(coefficient == right, f"orientation {len(forms)} has the wrong coefficient")
    require(len(set(forms)) == len(forms) == 4, "the orientations are not of the four kinds")


def _matched_to_one_side(surface: PlaneGraph, matching: set[int], cycle: Sequence[int]) -> int:
    """Require a simple cycle, and count the matched edges that leave it to one side."""
    tails = [surface.ends[dart // 2][dart % 2] for dart in cycle]
    require(len({dart // 2 for dart in cycle}) == len(set(tails)) == len(cycle), "not a cycle")
    count = 0
    for i, v in enumerate(tails):
        darts, back = surface.rotation[v], cycle[i - 1] ^ 1
        require(back in darts, "not a cycle")
        turned = darts[darts.index(back) :] + darts[: darts.index(back)]
        count += sum(dart // 2 in matching for dart in turned[1 : turned.index(cycle[i])])
    return count


def _term_sign(surface: PlaneGraph, signs: Sequence[int], matching: Sequence[int]) -> int:
    """Return the sign of the permutation that lists each matched arc's tail and then its head."""
    listed = [v for e in matching for v in surface.ends[e][:: signs[e]]]
    unseen, cycles = set(listed), 0
    for v in listed:
        cycles += v in unseen
        while v in unseen:
            unseen.remove(v)
            v = listed[v]
    return -1 if (len(listed) - cycles) % 2 else 1
