"""A matching, with its blossoms or its Tutte set."""

from typing import Any

from planarcert.formats.numerals import exact
from planarcert.model.display import readable
from planarcert.model.dual import set_members
from planarcert.model.instance import Instance
from planarcert.model.numbers import ratio
from planarcert.report.scene.plain import Scene, undirected_scene
from planarcert.running.explanations import odd_components


def scene_of(instance: Instance, certificate: dict[str, Any]) -> Scene:
    scene, witness = undirected_scene(instance), certificate["witness"]
    scene.bold, scene.bold_name = set(certificate["solution"] or ()), "matching"
    if "tutte_set" in witness:
        _show_barrier(scene, witness["tutte_set"])
    else:
        _show_blossoms(scene, witness["dual"])
    return scene


def _show_barrier(scene: Scene, barrier: list[int]) -> None:
    scene.marked, scene.marked_name = set(barrier), "Tutte set"
    scene.sets = [(part, "") for part in odd_components(scene.instance, barrier)]
    scene.sets_name = "odd component"


def _show_blossoms(scene: Scene, dual: dict[str, Any]) -> None:
    sets = set_members(dual["innermost"], dual["parents"])
    for members, value in zip(sets, dual["set_duals"], strict=True):
        if share := ratio(int(exact(value)), int(exact(dual["scale"]))):
            scene.sets.append((members, readable(share)))
