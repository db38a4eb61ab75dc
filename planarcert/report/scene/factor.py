"""An f-factor, or what shows that there is none."""

from typing import Any

from planarcert.formats.numerals import exact
from planarcert.model.instance import Instance
from planarcert.report.scene.plain import Scene, undirected_scene
from planarcert.report.style import brief


def scene_of(instance: Instance, certificate: dict[str, Any]) -> Scene:
    scene = undirected_scene(instance)
    scene.bold, scene.bold_name = set(certificate["solution"] or ()), "factor"
    witness, graph = certificate["witness"], instance.graph
    degrees = [brief(exact(k)) for k in certificate["given"]["f"]]
    if len(set(degrees)) == 1:
        scene.note = f"Every vertex needs degree {degrees[0]}."
    else:
        scene.vertex_texts = {v: f"f={k}" for v, k in enumerate(degrees)}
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
    return scene


def _gadget_size(gadget: str, d: int, f: int) -> int:
    """Count a gadget's vertices beside its ports, as the specification numbers them."""
    if gadget == "planar":
        return d * d - f * f
    return (d - f - 1) * (2 * f - 3) + 1 if gadget == "grid" and 1 < f < d else d - f
