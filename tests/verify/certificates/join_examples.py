"""One instance and one true certificate for each kind of claim about joins, tours and cuts."""

from dataclasses import replace
from fractions import Fraction

from planarcert.model.instance import Parities
from tests.verify.certificates.examples import claim, dual, graph


def parities(terminals, boundary=()):
    return Parities(frozenset(terminals), frozenset(boundary))


def third(*arguments, **given):
    return claim(*arguments, **given) | {"version": 3}


def join(instance, status, witness, *rest):
    terminals, boundary = map(sorted, instance.parities)
    return third("min-t-join", status, witness, *rest, terminals=terminals, boundary=boundary)


# With the negative edge ab, the odd vertices are a, c and d. One set holds a and b. A larger one
# holds all but the boundary vertex e, and the join leaves it by the edge de.
JOIN = graph("0-1:-1 1-2:2 2-3:2 3-4:5 0-2:9 2-2:1", parities=parities([1, 2, 3], [4]))
JOIN_PACKING = dual([2, 0, 0, 4, 0], [0, 0, 1, 1, -1], [1, -1], [4, 6], 2)
# The edge ab lies inside the only set, and is just long enough for the dual of a.
THIRDS = replace(
    graph("0-1 1-2"), weights=(Fraction(2, 3), Fraction(4, 3)), parities=parities([0, 2])
)
APART = graph("0-1 2-3 3-4", parities=parities([0, 2]))
KITE = graph("0-1:1 1-2:2 2-0:3 2-3:4")
TRIANGLE = graph("0-1:2 1-2:3 2-0:4")
FACES = {"walks": [[0, 2, 4], [5, 3, 1]], "packing": dual([2, 0, 0])}
ONE_FACE = {"walks": [[0, 2, 4]], "packing": dual([1, 0])}

JOIN_EXAMPLES = {
    "join": (
        JOIN,
        join(JOIN, "optimal", {"packing": JOIN_PACKING}, "7", [1, 3]),
        "min-t-join: optimal, value 7",
    ),
    "thirds of a join": (
        THIRDS,
        join(
            THIRDS, "optimal", {"packing": dual([2, 0, 0], [0, 0, -1], [-1], [4], 3)}, "2", [0, 1]
        ),
        "min-t-join: optimal, value 2",
    ),
    "no join": (APART, join(APART, "infeasible", {"odd_sum": [0, 1]}), "min-t-join: infeasible"),
    "tour": (
        KITE,
        third("postman", "optimal", {"packing": dual([0, 0, 0, 4])}, "14", [0, 2, 6, 7, 4]),
        "postman: optimal, value 14",
    ),
    "no tour": (APART, third("postman", "infeasible", {"part": [0, 1]}), "postman: infeasible"),
    "heaviest cut": (
        TRIANGLE,
        third("max-cut", "optimal", FACES, "7", [2]),
        "max-cut: optimal, value 7",
    ),
    "bounded cut": (
        TRIANGLE,
        third("max-cut", "bounded", ONE_FACE, "6", [0]) | {"bound": "8"},
        "max-cut: bounded, value 6, bound 8",
    ),
}
