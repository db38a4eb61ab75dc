"""The VIPR proof of an optimal assignment with limits."""

from fractions import Fraction
from typing import Any

from planarcert.export.vipr.document import document, sparse
from planarcert.formats.numerals import exact
from planarcert.model.degrees import degree_limits
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, to_text
from planarcert.model.problems import describe


def proof(instance: Instance, certificate: dict[str, Any]) -> str:
    """The weight is the reduced costs on the edges' bounds plus the duals on the degree limits."""
    problem, witness = certificate["problem"], certificate["witness"]
    sign, weights = describe(problem).sign, instance.edge_weights()
    y = [Fraction(exact(x), exact(witness["scale"])) for x in witness["vertex_duals"]]
    rows: list[str] = []
    multipliers: dict[int, Exact] = {}

    def between(name: str, terms: dict[int, int], low: int, high: int, dual: Exact) -> None:
        """Add both constraints. A positive dual multiplies the lower one, a negative the upper."""
        multipliers[len(rows) + (dual < 0)] = sign * dual
        rows.append(f"{name}_low G {to_text(low)} {sparse(terms)}")
        rows.append(f"{name}_high L {to_text(high)} {sparse(terms)}")

    edges_at: list[dict[int, int]] = [{} for _ in y]
    for e, (u, v) in enumerate(instance.graph.ends):
        between(f"x{e}", {e: 1}, 0, 1, sign * weights[e] - y[u] - y[v])
        edges_at[u][e] = edges_at[v][e] = 1
    bounds = len(rows)
    for v, (low, high) in enumerate(zip(*degree_limits(problem, instance), strict=True)):
        between(f"degree{v}", edges_at[v], low, high, y[v])
    objective, solution = dict(enumerate(weights)), dict.fromkeys(certificate["solution"], 1)
    return document(certificate, objective, rows, bounds, solution, [], multipliers, integral=True)
