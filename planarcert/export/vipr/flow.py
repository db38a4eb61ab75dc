"""The VIPR proof of an optimal flow."""

from typing import Any

from planarcert.export.vipr.document import document, sparse
from planarcert.formats.numerals import exact
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, to_text
from planarcert.model.problems import describe
from planarcert.verify.certificates.flows import Network


def proof(instance: Instance, certificate: dict[str, Any]) -> str:
    """The cost is the reduced costs on the arcs' bounds plus the potentials on the balances.

    In a maximum flow an arc to a source costs -1, and the cut's side has the potential -1.
    """
    kind, witness = describe(certificate["problem"]), certificate["witness"]
    network = Network(instance, certificate["problem"])
    if kind.weighted:
        objective = {a: arc.cost for a, arc in enumerate(network.arcs)}
        # The vertex that feeds the supplies of a transport has the potential 0.
        p = [*map(exact, witness["potentials"]), 0]
    else:
        objective = {a: int(arc.tail == network.source) for a, arc in enumerate(network.arcs)}
        side = set(witness["cut"])
        p = [-(v in side) for v in range(len(network.demands))]
    rows: list[str] = []
    multipliers: dict[int, Exact] = {}
    balances: list[dict[int, int]] = [{} for _ in p]
    for a, (tail, head, lower, capacity, _) in enumerate(network.arcs):
        reduced = kind.sign * objective[a] + p[tail] - p[head]
        multipliers[len(rows)] = max(reduced, 0)
        rows.append(f"x{a}_low G {to_text(lower)} 1 {a} 1")
        if capacity is not None:
            multipliers[len(rows)] = min(reduced, 0)
            rows.append(f"x{a}_high L {to_text(capacity)} 1 {a} 1")
        if tail != head:
            balances[tail][a], balances[head][a] = -1, 1
    bounds = len(rows)
    for v, demand in enumerate(network.demands[: instance.graph.n]):
        multipliers[len(rows)] = p[v]
        rows.append(f"balance{v} E {to_text(demand)} {sparse(balances[v])}")
    solution = dict(enumerate(network.feasible_flow(certificate["solution"])))
    signed = {i: kind.sign * x for i, x in multipliers.items()}
    return document(certificate, objective, rows, bounds, solution, [], signed, integral=False)
