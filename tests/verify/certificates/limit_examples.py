"""A true certificate, written out in full, for each claim about degree limits and transport."""

from dataclasses import replace
from fractions import Fraction

from tests.verify.certificates import examples
from tests.verify.certificates.examples import dual, graph

# The rows a and b, and the columns c, d and e.
SIDES = graph("0-2:1 0-3:2 0-4:6 1-2:2 3-1:7 1-4:4", rows=frozenset({0, 1}))
LIMITS = {"f": [2, 2, 1, 9, 9], "f_low": [2, 1, 0, 0, 0]}
SHORT = {"f": [3, 3, 1, 1, 9], "f_low": [3, 2, 0, 0, 0]}
# The loop and the edge must both be taken at a, which b does not allow.
LOOP = graph("0-0:1 0-1:1", f=(4, 0), f_low=(3, 0))
EDGE = graph("0-1:5", f=(7, 7), f_low=(1, 0))
TRIANGLE = graph("0-1 1-2 2-0", n=4, f=(1, 1, 1, 5), f_low=(1, 1, 1, 0))
DEPOTS = graph("0-2:1 1-2:4", directed=True, capacities=(None, 5), demands=(-2, -9, 3))


def claim(*arguments, **given):
    return examples.claim(*arguments, **given) | {"version": 3}


def given(limits):
    return replace(SIDES, **{key: tuple(values) for key, values in limits.items()})


def duals(scale, *vertex_duals, **others):
    return {"scale": scale, "vertex_duals": list(vertex_duals), **others}


TWO_COPIES = {
    "gadget": "band",
    "ports": [[0], [1, 4], [2], [3, 5]],
    "dual": dual([5, 0, 5] + [0] * 5),
}
TWO_TRIANGLES = {
    "gadget": "band",
    "ports": [[0, 5], [1, 2], [3, 4], [], [6, 11], [7, 8], [9, 10], []],
    "tutte_set": [],
}

LIMIT_EXAMPLES = {
    "limited": (
        given(LIMITS),
        claim("limited-assignment", "optimal", duals(2, 10, 8, -4, 0, 0), "7", [0, 1, 5], **LIMITS),
        "limited-assignment: optimal, value 7",
    ),
    "max limited": (
        replace(SIDES, weights=tuple(Fraction(w, 4) for w in SIDES.weights)),
        claim(
            "max-limited-assignment",
            "optimal",
            duals(2, -1, -1, 0, 0, 0),
            "19/4",
            [1, 2, 4, 5],
            **LIMITS,
        ),
        "max-limited-assignment with row limits [2, 1 to 2] and column limits "
        "[0 to 1, 0 to 9, 0 to 9]: optimal, value 4.75",
    ),
    "hall": (
        given(SHORT),
        claim("limited-assignment", "infeasible", {"hall_set": [0, 1]}, **SHORT),
        "limited-assignment: infeasible",
    ),
    "hall loop": (
        LOOP,
        claim("min-f-factor", "infeasible", {"hall_set": [0]}, f=[4, 0], f_low=[3, 0]),
        "min-f-factor: infeasible",
    ),
    "partial": (
        replace(SIDES, f=(2, 2, 1, 1, 1), max_cost=2),
        claim(
            "partial-assignment",
            "optimal",
            duals(1, 0, 0, -1, 0, 0, cover=[2], shift=2),
            "3",
            [0, 1],
            f=[2, 2, 1, 1, 1],
            max_cost="2",
        ),
        "partial-assignment: optimal, value 3",
    ),
    "max partial": (
        SIDES,
        claim(
            "max-partial-assignment",
            "optimal",
            duals(1, 0, -1, 0, 0, 0, cover=[0, 1], shift=-6),
            "13",
            [2, 4],
            f=[1] * 5,
        ),
        "max-partial-assignment with row limits [0 to 1] and column limits [0 to 1]: "
        "optimal, value 13",
    ),
    "two copies": (
        EDGE,
        claim("min-f-factor", "optimal", TWO_COPIES, "5", [0], f=[7, 7], f_low=[1, 0]),
        "min-f-factor: optimal, value 5",
    ),
    "two triangles": (
        TRIANGLE,
        claim("max-f-factor", "infeasible", TWO_TRIANGLES, f=[1, 1, 1, 5], f_low=[1, 1, 1, 0]),
        "max-f-factor: infeasible",
    ),
    "transport": (
        DEPOTS,
        claim("transport", "optimal", {"potentials": [3, 0, 4]}, "6", [2, 1], demands=[-2, -9, 3]),
        "transport: optimal, value 6",
    ),
    "no transport": (
        replace(DEPOTS, demands=None),
        claim("transport", "infeasible", {"cut": [0, 2]}, demands=["-1/2", -9, 6]),
        "transport with supplies [a: 0.5, b: 9] and demands [c: 6]: infeasible",
    ),
}
