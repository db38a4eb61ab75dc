"""What a picture shows, apart from how it is drawn."""

from dataclasses import dataclass, field, replace
from typing import Any

from planarcert.formats.numerals import decimal_text, exact
from planarcert.model.display import readable, readable_claim
from planarcert.model.dual import set_members
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, ratio
from planarcert.model.problems import describe
from planarcert.running.explanations import odd_components


@dataclass
class Scene:
    instance: Instance
    title: str = ""
    # 1 for an arrow from an edge's first end to its second, and -1 for the other way.
    arrows: dict[int, int] = field(default_factory=dict)
    edge_texts: dict[int, str] = field(default_factory=dict)
    vertex_texts: dict[int, str] = field(default_factory=dict)
    # Each of these is drawn in its own way, and named in the legend if it is not empty.
    bold: set[int] = field(default_factory=set)
    bold_name: str = "solution"
    alert: set[int] = field(default_factory=set)
    alert_name: str = ""
    marked: set[int] = field(default_factory=set)
    marked_name: str = ""
    # Nested vertex sets, inner ones first, each with its text.
    sets: list[tuple[list[int], str]] = field(default_factory=list)
    sets_name: str = "blossom, with its dual"
    shades: list[Exact] | None = None
    # Whether to write the names and numbers of vertices and edges.
    labelled: bool = True


def plain_scene(instance: Instance, network: bool = False) -> Scene:
    """A network's edges show their capacity and cost, and any other edge its weight."""
    scene, m = Scene(instance), instance.graph.m
    network = network or instance.capacities is not None
    scene.arrows = dict.fromkeys(range(m), 1) if instance.directed else {}
    for e, capacity in enumerate(instance.capacities or (None,) * m):
        words = [] if capacity is None else [f"\N{LESS-THAN OR EQUAL TO}{decimal_text(capacity)}"]
        words += [f"{'@' * network}{decimal_text(instance.weights[e])}"] if instance.weights else []
        scene.edge_texts |= {e: " ".join(words)} if words else {}
    return scene


def certificate_scene(instance: Instance, certificate: dict[str, Any], claim: str) -> Scene:
    """The certificate has passed the checker, which stated its claim."""
    problem, witness = certificate["problem"], certificate["witness"]
    bare = (
        instance
        if describe(problem).family == "flow"
        else replace(instance, directed=False, capacities=None)
    )
    scene = plain_scene(bare, describe(problem).family == "flow")
    scene.title = readable_claim(claim)
    if describe(problem).family == "flow":
        _show_flow(scene, certificate)
        return scene
    scene.bold = set(certificate["solution"] or ())
    scene.alert, scene.alert_name = set(witness.get("kuratowski", ())), "Kuratowski subgraph"
    if describe(problem).family == "factor":
        _show_factor(scene, certificate)
    elif "tutte_set" in witness:
        _show_barrier(scene, witness["tutte_set"])
    elif "dual" in witness:
        dual = witness["dual"]
        sets = set_members(dual["innermost"], dual["parents"])
        for members, value in zip(sets, dual["set_duals"], strict=True):
            if share := ratio(int(exact(value)), int(exact(dual["scale"]))):
                scene.sets.append((members, readable(share)))
    scene.bold_name = "factor" if describe(problem).family == "factor" else "matching"
    return scene


def _show_barrier(scene: Scene, barrier: list[int]) -> None:
    scene.marked, scene.marked_name = set(barrier), "Tutte set"
    scene.sets = [(part, "") for part in odd_components(scene.instance, barrier)]
    scene.sets_name = "odd component"


def _show_factor(scene: Scene, certificate: dict[str, Any]) -> None:
    witness, graph = certificate["witness"], scene.instance.graph
    scene.vertex_texts = {v: f"f={k}" for v, k in enumerate(certificate["given"]["f"])}
    if "vertex" in witness:
        scene.marked, scene.marked_name = {witness["vertex"]}, "f above the degree"
    elif "odd_sum" in witness:
        scene.marked, scene.marked_name = set(witness["odd_sum"]), "f has an odd sum here"
    elif "tutte_set" in witness:
        ports = [dart for dart in witness["tutte_set"] if dart < 2 * graph.m]
        scene.alert, scene.alert_name = {d >> 1 for d in ports}, "edge with a port in the Tutte set"
        inner: list[int] = []
        for v, f in enumerate(certificate["given"]["f"]):
            inner += [v] * _gadget_size(witness["gadget"], len(witness["ports"][v]), int(exact(f)))
        scene.marked = {inner[x - 2 * graph.m] for x in witness["tutte_set"] if x >= 2 * graph.m}
        scene.marked_name = "gadget that meets the Tutte set"


def _gadget_size(gadget: str, d: int, f: int) -> int:
    """Count a gadget's vertices beside its ports, as the specification numbers them."""
    if gadget == "planar":
        return d * d - f * f
    return (d - f - 1) * (2 * f - 3) + 1 if gadget == "grid" and 1 < f < d else d - f


def _show_flow(scene: Scene, certificate: dict[str, Any]) -> None:
    instance, witness, m = scene.instance, certificate["witness"], scene.instance.graph.m
    amounts = list(map(exact, certificate["solution"] or ()))
    for e in range(m if amounts else 0):
        amount = amounts[e] if instance.directed else amounts[e] - amounts[m + e]
        if amount:
            scene.arrows[e] = 1 if amount > 0 else -1
            amount *= scene.arrows[e]
        scene.edge_texts[e] = f"{decimal_text(amount)} {scene.edge_texts.get(e, '')}".strip()
        scene.bold |= {e} if amount else set()
    scene.bold_name = "flow (amount \N{LESS-THAN OR EQUAL TO}capacity @cost)"
    scene.marked = set(witness.get("cut", ()))
    scene.marked_name = (
        "overloaded set" if certificate["status"] == "infeasible" else "minimum cut's side"
    )
    scene.alert = {a % m for a in witness.get("path") or witness.get("cycle", ())}
    scene.alert_name = "unlimited path" if "path" in witness else "unlimited negative cycle"
    if certificate["problem"] == "min-cost-flow":
        for v, demand in enumerate(instance.demands or ()):
            if demand:
                scene.vertex_texts[v] = (
                    f"{'demand' if demand > 0 else 'supply'} {decimal_text(max(demand, -demand))}"
                )
    for role, terminals in certificate["given"].items():
        scene.vertex_texts |= {v: role[:-1] for v, _ in terminals}
