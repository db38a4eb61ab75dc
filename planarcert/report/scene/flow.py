"""A flow, with its cut, or the path or cycle that makes it unbounded."""

from typing import Any

from planarcert.formats.numerals import decimal_text, exact
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.report.scene.plain import Scene, plain_scene


def scene_of(instance: Instance, certificate: dict[str, Any]) -> Scene:
    scene = plain_scene(instance, network=True)
    witness, m = certificate["witness"], instance.graph.m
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
    if "demand" in describe(certificate["problem"]).reads:
        for v, demand in enumerate(instance.demands or ()):
            if demand:
                scene.vertex_texts[v] = (
                    f"{'demand' if demand > 0 else 'supply'} {decimal_text(max(demand, -demand))}"
                )
    for role in ("source", "sink"):
        scene.vertex_texts |= {v: role for v, _ in certificate["given"].get(f"{role}s", ())}
    return scene
