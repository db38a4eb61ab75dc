"""The VIPR proof of an optimal matching or assignment."""

from typing import Any

from planarcert.export.vipr.document import document, sparse
from planarcert.formats.numerals import exact
from planarcert.model.dual import set_members
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio
from planarcert.model.problems import Problem, describe


def proof(instance: Instance, certificate: dict[str, Any]) -> str:
    """Constraint e is x_e >= 0, and constraint m + v is the degree of v.

    Half the degree equations of an odd set, less half the bounds of its cut, round down to
    x(inside) <= (|S| - 1)/2. In a perfect matching, with the degree equations again, that is
    x(cut) >= 1. Other matchings have duals of the opposite sign, on degrees of at most 1.
    """
    graph, m, dual = instance.graph, instance.graph.m, certificate["witness"]["dual"]
    kind, shift = describe(certificate["problem"]), exact(certificate["witness"].get("shift", 0))
    sign, full = kind.sign, _matched_in_full(instance, kind)
    scale, half = int(exact(dual["scale"])), ratio(1, 2)
    degrees: list[dict[int, int]] = [{} for _ in range(graph.n)]
    for e, ends in enumerate(graph.ends):
        for v in ends:
            degrees[v][e] = ends.count(v)
    loops = [e for e, (u, v) in enumerate(graph.ends) if u == v]
    rows = [f"x{e}_low G 0 1 {e} 1" for e in range(m)]
    rows += [
        f"degree{v} {'E' if v in full else 'L'} 1 {sparse(terms)}"
        for v, terms in enumerate(degrees)
    ]

    slack: dict[int, Exact] = {e: sign * w for e, w in enumerate(instance.edge_weights())}
    uses: dict[int, Exact] = {}
    for v, y in enumerate(dual["vertex_duals"]):
        # Each edge of an assignment has one end on the full side, which takes the shift.
        uses[m + v] = ratio(
            int(exact(y) if kind.perfect else shift * (v in full) - exact(y)), scale
        )
        for e, k in degrees[v].items():
            slack[e] -= k * uses[m + v]
    steps = []
    for s, members in enumerate(set_members(dual["innermost"], dual["parents"])):
        inside = set(members)
        edges = sorted({e for v in inside for e in degrees[v]})
        cut = {e: 1 for e in edges if not inside.issuperset(graph.ends[e])}
        within = {e: 1 for e in edges if e not in cut}
        halves = sparse({m + v: half for v in members} | dict.fromkeys(cut, -half))
        steps.append(f"inside{s} L {len(inside) // 2} {sparse(within)} {{ rnd {halves} }} -1")
        if kind.perfect:
            whole = sparse({m + v: 1 for v in members} | {len(rows) + len(steps) - 1: -2})
            steps.append(f"cut{s} G 1 {sparse(cut)} {{ lin {whole} }} -1")
        z = ratio(int(exact(dual["set_duals"][s])), scale if kind.perfect else -scale)
        uses[len(rows) + len(steps) - 1] = z
        for e in cut if kind.perfect else within:
            slack[e] -= z
    for e in (e for e in loops if slack[e] < 0):
        # The dual ignores loops. Rounding its vertex's degree shows that a loop is unused.
        v = graph.ends[e][0]
        others = {other: -ratio(k, 2) for other, k in degrees[v].items() if other != e}
        steps.append(f"loop{e} L 0 1 {e} 1 {{ rnd {sparse({m + v: half} | others)} }} -1")
        uses[len(rows) + len(steps) - 1] = slack.pop(e)
    multipliers = {i: sign * x for i, x in (slack | uses).items()}
    solution = dict.fromkeys(certificate["solution"], 1)
    weights = dict(enumerate(instance.edge_weights()))
    return document(certificate, weights, rows, m, solution, steps, multipliers, integral=True)


def _matched_in_full(instance: Instance, kind: Problem) -> set[int]:
    vertices = set(range(instance.graph.n))
    if "rows" not in kind.reads:
        return vertices if kind.perfect else set()
    rows = set(instance.rows or ())
    return min(rows, vertices - rows, key=len)
