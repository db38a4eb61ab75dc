"""One instance and one true certificate, written out in full, for each kind of claim."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance


def graph(words, n=None, **fields):
    """Build from words "u-v:weight". Vertex v is labelled with the v-th letter."""
    rows = [word.replace(":", "-", 1).split("-", 2) for word in words.split()]
    ends = tuple((int(row[0]), int(row[1])) for row in rows)
    n = n or 1 + max(map(max, ends))
    weights = tuple(int(row[2]) for row in rows) if ":" in words else None
    return Instance(
        Graph(n, ends), weights=weights, labels="abcdefghijklmnopqrstuvwxyz"[:n], **fields
    )


def claim(problem, status, witness, value=None, solution=None, **given):
    head = {"format": "planarcert", "version": 1, "problem": problem, "given": given}
    return head | {"status": status, "value": value, "solution": solution, "witness": witness}


def dual(vertex_duals, innermost=None, parents=(), set_duals=(), scale=1):
    return {
        "scale": scale,
        "vertex_duals": list(vertex_duals),
        "innermost": innermost or [-1] * len(vertex_duals),
        "parents": list(parents),
        "set_duals": list(set_duals),
    }


# Two triangles, the second inside a set of five. Each edge but the last two is tight.
TOWER = graph("0-1:2 1-2:0 0-2:2 3-4:0 4-5:0 3-5:0 5-6:2 6-7:0 3-7:2 2-6:4 0-4:8 1-7:5 1-1:-9")
TOWER_DUAL = dual([4, 0, 0, 0, 0, 0, 0, 0], [1, 1, 1, 0, 0, 0, 2, 2], [2, -1, -1], [4, 2, 6], 2)
PATH = graph("0-1:3 1-2:5 2-0:1", f=(1, 2, 1))
PORTS = [[0, 5], [1, 2], [3, 4]]
FAN = graph("0-1:1 0-2:2 0-3:4 0-4:8", f=(2, 1, 0, 1, 0))
FAN_PORTS = [[0, 2, 4, 6], [1], [3], [5], [7]]
STAR = graph("0-1 0-2 0-3", f=(1, 1, 1, 1))
STAR_PORTS = [[0, 2, 4], [1], [3], [5]]
ROUTES = graph(
    "0-1:1 1-2:1 0-2:5 2-0:1",
    directed=True,
    capacities=(2, 3, None, 4),
    lowers=(0, 0, 0, 1),
    demands=(-Fraction(5, 2), 0, Fraction(5, 2)),
)
PIPES = graph(
    "0-1:1 1-2:1 1-2:3 2-0:0 3-1:0",
    directed=True,
    capacities=(3, 2, 9, 5, None),
    lowers=(0, 0, 0, 1, 0),
)
ENDS = {"sources": [[0, None], [3, "1"]], "sinks": [[2, None]]}
OPEN = graph(
    "0-1:2 1-2:-3 2-0:0 0-2:0 1-0:-2", directed=True, capacities=(None, None, None, 1, None)
)
FREE = {"sources": [[0, None]], "sinks": [[2, None]]}
BOUNDED = {"sources": [[0, "1"]], "sinks": [[2, None]]}
K5 = graph("0-5 5-6 1-6 " + " ".join(f"{u}-{v}" for u, v in list(combinations(range(5), 2))[1:]))
K33 = graph("0-3 0-4 0-5 1-3 1-4 1-5 2-3 2-4 2-5 0-1 1-2 0-2 3-4 4-5 3-5")
PERFECT, FLOW, MAX, BOTH = "min-perfect-matching", "min-cost-flow", "max-flow", "min-cost-max-flow"

# For each kind: the instance, its certificate, and the claim in words.
EXAMPLES = {
    "perfect": (
        TOWER,
        claim(PERFECT, "optimal", {"dual": TOWER_DUAL}, "8", [0, 4, 8, 9]),
        f"{PERFECT}: optimal, value 8",
    ),
    "heaviest": (
        graph("0-1:3 0-1:2"),
        claim("max-perfect-matching", "optimal", {"dual": dual([-1, -2])}, "3", [0]),
        "max-perfect-matching: optimal, value 3",
    ),
    "tutte": (
        graph("0-1 2-0 0-3 3-4 4-5"),
        claim(PERFECT, "infeasible", {"tutte_set": [0]}),
        f"{PERFECT}: infeasible",
    ),
    "size": (
        graph("0-1:7 0-2:7 0-3:7 4-5:7"),
        claim("max-matching", "optimal", {"tutte_set": [0]}, "2", [1, 3]),
        "max-matching: optimal, value 2",
    ),
    "weight": (
        graph("0-1:4 1-2:4 0-2:4 2-3:1 3-4:2 4-4:9 4-5:1"),
        claim(
            "max-weight-matching",
            "optimal",
            {"dual": dual([0, 0, 0, 2, 2, 0], [0, 0, 0, -1, -1, -1], [-1], [8], 2)},
            "6",
            [0, 4],
        ),
        "max-weight-matching: optimal, value 6",
    ),
    "band": (
        PATH,
        claim(
            "min-f-factor",
            "optimal",
            {"gadget": "band", "ports": PORTS, "dual": dual([0, 3, 5, 0, 0, 0, 0, 0])},
            "8",
            [0, 1],
            f=[1, 2, 1],
        ),
        "min-f-factor: optimal, value 8",
    ),
    "planar": (
        FAN,
        claim(
            "max-f-factor",
            "optimal",
            {
                "gadget": "planar",
                "ports": FAN_PORTS,
                "dual": dual([0, -1, 0, -2, 0, -4, 0, -8] + [0] * 12 + [2, 8]),
            },
            "5",
            [0, 2],
            f=[2, 1, 0, 1, 0],
        ),
        "max-f-factor: optimal, value 5",
    ),
    "degree": (
        graph("0-0 0-1", f=(4, 0)),
        claim("min-f-factor", "infeasible", {"vertex": 0}, f=[4, 0]),
        "min-f-factor: infeasible",
    ),
    "parity": (
        graph("0-1 1-2 3-4", f=(1, 1, 1, 1, 1)),
        claim("min-f-factor", "infeasible", {"odd_sum": [0, 1, 2]}, f=[1] * 5),
        "min-f-factor: infeasible",
    ),
    "barrier": (
        STAR,
        claim(
            "min-f-factor",
            "infeasible",
            {"gadget": "band", "ports": STAR_PORTS, "tutte_set": [0, 2, 4]},
            f=[1] * 4,
        ),
        "min-f-factor: infeasible",
    ),
    "cheapest": (
        ROUTES,
        claim(FLOW, "optimal", {"potentials": [0, 4, 5]}, "25/2", [2, 2, "3/2", 1]),
        f"{FLOW}: optimal, value 12.5",
    ),
    "overloaded": (
        replace(ROUTES, capacities=(2, 3, 1, 4)),
        claim(FLOW, "infeasible", {"cut": [0]}),
        f"{FLOW}: infeasible",
    ),
    "cycle": (
        OPEN,
        claim(FLOW, "unbounded", {"cycle": [0, 1, 2]}, None, [0] * 5),
        f"{FLOW}: unbounded",
    ),
    "cut": (
        PIPES,
        claim(MAX, "optimal", {"cut": [0]}, "3", [3, 2, 2, 1, 1], **ENDS),
        f"{MAX} from a, d (at most 1) to c: optimal, value 3",
    ),
    "undirected": (
        graph("1-0 1-2", capacities=(2, 3)),
        claim(MAX, "optimal", {"cut": [0]}, "2", [0, 2, 2, 0], **FREE),
        f"{MAX} from a to c: optimal, value 2",
    ),
    "path": (
        OPEN,
        claim(MAX, "unbounded", {"path": [0, 1]}, None, [0] * 5, **FREE),
        f"{MAX} from a to c: unbounded",
    ),
    "stuck": (
        graph("2-0", directed=True, lowers=(1,)),
        claim(MAX, "infeasible", {"cut": [0]}, **FREE),
        f"{MAX} from a to c: infeasible",
    ),
    "both": (
        PIPES,
        claim(
            BOTH,
            "optimal",
            {"cut": [0], "potentials": [0, 1, 4, 1, 0, 4]},
            "11",
            [3, 2, 2, 1, 1],
            **ENDS,
        ),
        f"{BOTH} from a, d (at most 1) to c: optimal, value 11",
    ),
    "both path": (
        OPEN,
        claim(BOTH, "unbounded", {"path": [0, 1]}, None, [0] * 5, **FREE),
        f"{BOTH} from a to c: unbounded",
    ),
    "both cycle": (
        OPEN,
        claim(BOTH, "unbounded", {"cut": [], "cycle": [0, 1, 2]}, None, [0, 0, 0, 1, 0], **BOUNDED),
        f"{BOTH} from a (at most 1) to c: unbounded",
    ),
    "k5": (
        K5,
        claim("planarity", "not-planar", {"kuratowski": list(range(12))}),
        "planarity: not-planar",
    ),
    "k33": (
        K33,
        claim("planarity", "not-planar", {"kuratowski": list(range(9))}),
        "planarity: not-planar",
    ),
}
