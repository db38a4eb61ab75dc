"""A flow, with its cut, or the path or cycle that makes it unbounded."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from planarcert.formats.numerals import exact
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe
from planarcert.report.scene.plain import Scene, arc_text, has_two_sides, plain_scene
from planarcert.report.style import MAX_LABELLED_CELLS, brief
from planarcert.running.explanations import why
from planarcert.verify.certificates.claim import read_claim
from planarcert.verify.certificates.given import completed


def scene_of(instance: Instance, certificate: dict[str, Any]) -> Scene:
    scene, witness, m = (
        network_scene(instance, certificate),
        certificate["witness"],
        instance.graph.m,
    )
    if certificate["solution"] is not None:
        scene = with_flow(scene, list(map(exact, certificate["solution"])))
    if _is_transport_table(instance, certificate):
        _as_table(scene)
    scene.marked = set(witness.get("cut", ()))
    scene.marked_name = "source side of a minimum cut"
    if certificate["status"] == "infeasible":
        scene.marked_name = "set that its arcs cannot balance"
        scene.note = f"There is no flow: {why(scene.instance, certificate)}."
    elif 0 < len(rest := set(range(instance.graph.n)) - scene.marked) < len(scene.marked):
        scene.marked, scene.marked_name = rest, "sink side of a minimum cut"
    scene.alert = {a % m for a in witness.get("path") or witness.get("cycle", ())}
    scene.alert_name = "unlimited path" if "path" in witness else "unlimited negative cycle"
    return scene


def _is_transport_table(instance: Instance, certificate: dict[str, Any]) -> bool:
    """Tell whether all arcs go from rows to columns, in a transport or else in great number."""
    rows, graph = instance.rows or frozenset(), instance.graph
    if not (
        instance.directed and has_two_sides(instance) and all(u in rows for u, _ in graph.ends)
    ):
        return False
    return describe(certificate["problem"]).surplus or graph.m > 2 * graph.n


def _as_table(scene: Scene) -> None:
    """A cell has room for less than an arc, and the rows and columns need no marks."""
    instance, times = scene.instance, "\N{MULTIPLICATION SIGN}"
    scene.as_matrix, scene.boxed, scene.pointed = True, set(), set()
    for e in range(instance.graph.m if instance.graph.m <= MAX_LABELLED_CELLS else 0):
        numbers = [scene.amounts[e]] if e in scene.amounts else []
        numbers += [instance.weights[e]] if instance.weights else []
        scene.edge_texts[e] = f" {times} ".join(map(brief, numbers))
    scene.bold_name = f"amount sent {times} cost" if instance.weights else "amount sent"


def network_scene(instance: Instance, certificate: dict[str, Any]) -> Scene:
    """Show what the certificate's problem reads: the arcs, and the demands or the terminals."""
    kind = describe(certificate["problem"])
    instance = completed(instance, read_claim(certificate, None)).instance
    scene = plain_scene(instance if kind.weighted else replace(instance, weights=None), True)
    scene.as_matrix = False
    if "demand" in kind.reads:
        show_demands(scene)
        return scene
    scene.boxed_name, scene.pointed_name = "source", "sink"
    for role, terminals, vertices in (
        ("source", instance.sources, scene.boxed),
        ("sink", instance.sinks, scene.pointed),
    ):
        for v, bound in terminals:
            vertices.add(v)
            scene.vertex_texts[v] = role + ("" if bound is None else f", max {brief(bound)}")
    return scene


def show_demands(scene: Scene) -> None:
    scene.boxed_name, scene.pointed_name = "supply", "demand"
    for v, demand in enumerate(scene.instance.demands or ()):
        if demand:
            (scene.pointed if demand > 0 else scene.boxed).add(v)
            scene.vertex_texts[v] = (
                f"{'demand' if demand > 0 else 'supply'} {brief(max(demand, -demand))}"
            )


def with_flow(network: Scene, flow: Sequence[Exact]) -> Scene:
    """Add a flow, given arc by arc as in a certificate. An undirected edge shows the net amount."""
    instance, m = network.instance, network.instance.graph.m
    scene = replace(network, arrows=dict(network.arrows), edge_texts={}, amounts={}, full=set())
    for e in range(m):
        amount = flow[e] if instance.directed else flow[e] - flow[m + e]
        if amount and not instance.directed:
            scene.arrows[e], amount = 1 if amount > 0 else -1, max(amount, -amount)
        if amount:
            scene.amounts[e] = max(amount, -amount)
            if instance.capacities and amount == instance.capacities[e]:
                scene.full.add(e)
        if m <= MAX_LABELLED_CELLS:
            scene.edge_texts[e] = arc_text(instance, e, amount)
    scene.bold, scene.bold_name = set(scene.amounts), "flow"
    scene.edge_note = "Each arc shows its flow."
    if instance.capacities:
        scene.edge_note = 'On an arc, "3 of 5" means a flow of 3 and a capacity of 5.'
    scene.edge_note += " Costs are per unit." * bool(instance.weights)
    return scene
