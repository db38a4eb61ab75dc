"""The gadget's range and the degree of a loop, as printed."""

from itertools import combinations, product

from planarcert.algorithms.basics.sides import two_colouring
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.proofs.claims.claim import Case, Refuted, assume
from planarcert.verify.enumeration import degree_bounded


def gadget(degree: int, f: int) -> tuple[Graph, list[int]]:
    """Return the gadget and its interface. Only d of a layer's d + 1 new ports get an edge."""
    interface, n = list(range(f)), f
    ends: list[tuple[int, int]] = []
    for d in range(f, degree):
        middle, ports = range(n, n + d + 1), range(n + d + 1, n + 2 * d + 2)
        for j in range(d):
            ends += [
                (interface[j], middle[j]),
                (interface[j], middle[j + 1]),
                (ports[j], middle[j]),
            ]
        interface, n = list(ports), ports.stop
    return Graph(n, tuple(ends)), interface


def gadgets_work(case: Case) -> None:
    for darts in case.plane.rotation:
        for f in range(1, len(darts) + 1):
            graph, interface = gadget(len(darts), f)
            for removed in combinations(interface, f):
                degrees = [int(x not in removed) for x in range(graph.n)]
                if not list(degree_bounded(graph, degrees, degrees)):
                    raise Refuted(
                        f"at degree {len(darts)} and f = {f} the gadget's last port has no edge",
                        marked=interface,
                        legend=("", "", "the gadget's ports", ""),
                        shown=Instance(graph),
                    )


def two_factor_exists(case: Case) -> None:
    """With a loop counting once, every vertex needs one or two of the doubled edges."""
    plane = case.simple
    assume(plane.m and plane.m < 10 and two_colouring(plane) is not None)
    for copies in product(range(3), repeat=plane.m):
        if all(sum(copies[dart >> 1] for dart in darts) in (1, 2) for darts in plane.rotation):
            return
    raise Refuted("if a loop counts once, the doubled graph has no 2-factor")
