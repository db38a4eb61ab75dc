"""A T-join with its terminals, or the part of the graph that has no join."""

from typing import Any

from planarcert.model.instance import Instance
from planarcert.report.scene.plain import Scene, undirected_scene


def scene_of(instance: Instance, certificate: dict[str, Any]) -> Scene:
    scene, given = undirected_scene(instance), certificate["given"]
    scene.bold, scene.bold_name = set(certificate["solution"] or ()), "join"
    scene.marked, scene.marked_name = set(given["terminals"]), "terminal"
    scene.boxed, scene.boxed_name = set(given["boundary"]), "boundary"
    if part := certificate["witness"].get("odd_sum"):
        scene.sets, scene.sets_name = [(part, "")], "odd number of terminals"
    return scene
