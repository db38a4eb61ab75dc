"""What algebra settles, proved with sympy. Each proof returns expressions that must be zero."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import networkx as nx
import sympy as sp
from sympy.polys.matrices import DomainMatrix

from planarcert.algorithms.planar.embedding import embed
from planarcert.algorithms.planar.orientation import kasteleyn_signs
from planarcert.algorithms.reductions.gadget import gadget, gadget_order
from planarcert.model.graph import Graph
from planarcert.model.plane import PlaneGraph
from planarcert.verify.enumeration import perfect_matchings


class Proof(NamedTuple):
    name: str
    place: str
    statement: str
    # How far the proof reaches.
    scope: str
    residues: Callable[[], list[Any]]

    def holds(self) -> bool:
        residues = self.residues()
        return bool(residues) and all(sp.expand(residue) == 0 for residue in residues)


def pfaffian_residues(plane: PlaneGraph, signs: Sequence[int]) -> list[Any]:
    xs = sp.symbols(f"x:{plane.m}")
    matrix = sp.zeros(plane.n)
    for (u, v), sign, x in zip(plane.ends, signs, xs, strict=True):
        matrix[u, v], matrix[v, u] = sign * x, -sign * x
    terms = [(sp.Integer(1), list(range(plane.n)))]
    for _ in range(plane.n // 2):
        terms = [
            ((-1) ** i * product * matrix[first, v], rest[:i] + rest[i + 1 :])
            for product, (first, *rest) in terms
            for i, v in enumerate(rest)
            if matrix[first, v]
        ]
    pfaffian = sp.Add(*(product for product, _ in terms))
    matchings = sp.Add(*(sp.Mul(*(xs[e] for e in edges)) for edges in perfect_matchings(plane)))
    sign = sp.sign(pfaffian.subs(dict.fromkeys(xs, 1)))
    exact = DomainMatrix.from_Matrix(matrix)
    determinant = exact.domain.to_sympy(exact.charpoly()[-1])
    return [
        pfaffian - sign * matchings,
        sp.expand(pfaffian**2) - determinant,
        sign**2 - int(matchings != 0),
    ]


def _pfaffian() -> list[Any]:
    graphs = [g for g in nx.graph_atlas_g()[1:209] if len(g) % 2 == 0 and nx.is_connected(g)]
    planes = (embed(Graph(len(g), tuple(g.edges))) for g in [*graphs, nx.cubical_graph()])
    return [
        r for plane in planes if plane for r in pfaffian_residues(plane, kasteleyn_signs(plane))
    ]


def _gadget_size() -> list[Any]:
    d, f = sp.symbols("d f", integer=True)
    vertices, edges = sp.sympify(gadget_order(d, f)), (d - f) * (3 * (d + f) - 1) / 2
    # A layer adds d + 1 ports and d + 1 vertices beneath them, with 2d + (d + 1) edges.
    induction = [vertices.subs(d, f) - f, vertices.subs(d, d + 1) - vertices - 2 * (d + 1)]
    induction += [edges.subs(d, f), edges.subs(d, d + 1) - edges - (3 * d + 1)]
    built = [gadget(a, b).m - edges.subs({d: a, f: b}) for a in range(9) for b in range(a + 1)]
    return induction + built


def _many_faces() -> list[Any]:
    # Of n vertices, `thin` have degree 2. They are matched to others, which number `thin + spare`
    # and have degrees that add up to three each plus `extra`.
    thin, spare, extra = sp.symbols("thin spare extra", nonnegative=True)
    n, m = 2 * thin + spare, (2 * thin + 3 * (thin + spare) + extra) / 2
    surplus = sp.expand((2 - n + m) - (n / 4 + 2))
    return [sp.Abs(surplus) - surplus]


def _telescoping_sum() -> list[Any]:
    # Let S(k) be the alternating sum of pi(i) + pi(i + 1) over the first 2k edges of a walk.
    pi, k = sp.Function("pi"), sp.Symbol("k", integer=True, nonnegative=True)
    closed_form = pi(0) - pi(2 * k)
    two_more = (pi(2 * k) + pi(2 * k + 1)) - (pi(2 * k + 1) + pi(2 * k + 2))
    induction = [closed_form.subs(k, 0), closed_form.subs(k, k + 1) - closed_form - two_more]
    return [*induction, closed_form.subs(pi(2 * k), pi(0))]


def _solved(equations: list[Any], unknowns: list[Any], identities: list[Any]) -> list[Any]:
    [solution] = sp.solve(equations, unknowns, dict=True)
    return [identity.subs(solution) for identity in identities]


def _vertex_splitting() -> list[Any]:
    inflow, outflow, middle, c, supply, demand = sp.symbols("inflow outflow middle c supply demand")
    degrees = [inflow + middle - (c + demand), outflow + middle - (c + supply)]
    return _solved(degrees, [middle, outflow], [outflow - inflow - (supply - demand)])


def _multi_source_weight() -> list[Any]:
    # At a source, with amounts doubled. Weight 1 lies on the edges at v_out other than loops.
    inflow, outflow, middle, loops, c, b = sp.symbols("inflow outflow middle loops c b")
    degrees = [2 * inflow + middle - 2 * c, 2 * outflow + middle + 2 * loops - (2 * c + 2 * b)]
    sent = outflow - inflow
    return _solved(
        degrees, [middle, loops], [2 * outflow + middle - (2 * c + 2 * sent), loops - (b - sent)]
    )


def _small_reduction() -> list[Any]:
    # Arcs into v have capacity c in all. Each arc's vertex sends the unused part to its head.
    inflow, outflow, to_head, loops, c, most = sp.symbols("inflow outflow to_head loops c most")
    degrees = [2 * inflow + to_head - 2 * c, 2 * outflow + to_head + 2 * loops - 2 * (most + c)]
    return _solved(degrees, [to_head, loops], [loops - (most - (outflow - inflow))])


def _two_factor_weight() -> list[Any]:
    # The two halves of the even cycles are matchings, so each falls short of the optimum.
    optimum = sp.Symbol("optimum")
    short, other = sp.symbols("short other", nonnegative=True)
    deficit = 2 * optimum - ((optimum - short) + (optimum - other))
    return [sp.Abs(deficit) - deficit, sp.Abs(deficit - short) - (deficit - short)]


PROOFS = [
    Proof(
        "pfaffian",
        "Theorem 18",
        "The Pfaffian is the sum over perfect matchings, and squares to the determinant.",
        "all weights, on each connected planar graph of 2, 4 or 6 vertices and the cube",
        _pfaffian,
    ),
    Proof(
        "gadget-size",
        "Section 8",
        "The gadget has d(d+1) - f^2 vertices and (d-f)(3(d+f)-1)/2 edges.",
        "all d and f, by induction",
        _gadget_size,
    ),
    Proof(
        "many-faces",
        "Lemma 7",
        "Euler's formula and the degree bounds give at least n/4 + 2 faces.",
        "all n",
        _many_faces,
    ),
    Proof(
        "telescoping-sum",
        "Lemmas 4 and 5",
        "Vertex duals cancel in the alternating sum round an even closed walk.",
        "all lengths, by induction",
        _telescoping_sum,
    ),
    Proof(
        "two-factor-weight",
        "Lemma 17",
        "A 2-factor weighs at most twice the optimum, and at equality both halves are optimal.",
        "all weights, given that the halves are matchings",
        _two_factor_weight,
    ),
    Proof(
        "vertex-splitting",
        "Corollary 28",
        "The degree equations of a split vertex say that its net outflow is b.",
        "all capacities and b",
        _vertex_splitting,
    ),
    Proof(
        "multi-source-weight",
        "Corollary 30",
        "A source adds 2 c(delta(v)) and twice its net outflow to the factor's weight.",
        "all capacities and b",
        _multi_source_weight,
    ),
    Proof(
        "small-reduction",
        "not in the paper",
        "In the small reduction, a vertex uses a loop for each unit that it does not send.",
        "all capacities and bounds",
        _small_reduction,
    ),
]
