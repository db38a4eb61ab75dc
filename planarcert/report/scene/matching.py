"""A matching, with its blossoms or its Tutte set."""

from typing import Any

from planarcert.formats.numerals import exact
from planarcert.model.display import counted
from planarcert.model.dual import set_members
from planarcert.model.instance import Instance
from planarcert.model.numbers import ratio
from planarcert.model.problems import describe
from planarcert.report.scene.plain import Scene, has_two_sides, undirected_scene
from planarcert.report.style import brief
from planarcert.running.explanations import odd_components


def scene_of(instance: Instance, certificate: dict[str, Any]) -> Scene:
    scene, witness = undirected_scene(instance), certificate["witness"]
    scene.bold, scene.bold_name = set(certificate["solution"] or ()), "matching"
    kind = describe(certificate["problem"])
    if not kind.weighted:
        scene.edge_texts = {}
    if "rows" in kind.reads:
        scene.as_matrix, scene.bold_name = has_two_sides(instance), "assigned pair"
        if certificate["status"] == "infeasible":
            _show_shortage(scene, witness["tutte_set"])
    elif "tutte_set" in witness:
        _show_barrier(scene, witness["tutte_set"])
    else:
        _show_blossoms(scene, witness["dual"])
    return scene


def _show_barrier(scene: Scene, barrier: list[int]) -> None:
    scene.marked, scene.marked_name = set(barrier), "Tutte set"
    scene.sets = [(part, "") for part in odd_components(scene.instance, barrier)]
    scene.sets_name = "odd component"
    if scene.sets:
        scene.note = "An odd component has an unmatched vertex"
        scene.note += ", unless one is matched into the Tutte set." if barrier else "."


def _show_shortage(scene: Scene, barrier: list[int]) -> None:
    """Show some rows that have fewer columns between them than they number, or the reverse."""
    instance = scene.instance
    rows = instance.rows or frozenset()
    by_rows = len(rows) == instance.smaller_side()
    alone = {part[0] for part in odd_components(instance, barrier) if len(part) == 1}
    needy = {v for v in alone if (v in rows) == by_rows}
    shared = {v for ends in instance.graph.ends if needy.intersection(ends) for v in ends} - needy
    if len(shared) >= len(needy):
        _show_barrier(scene, barrier)
        return
    one, other = ("row", "column") if by_rows else ("column", "row")
    scene.boxed, scene.boxed_name = needy, f"{counted(len(needy), one)} to be served"
    scene.marked, scene.marked_name = shared, f"only {counted(len(shared), other)} for them"


def _show_blossoms(scene: Scene, dual: dict[str, Any]) -> None:
    sets = set_members(dual["innermost"], dual["parents"])
    for members, value in zip(sets, dual["set_duals"], strict=True):
        if share := ratio(int(exact(value)), int(exact(dual["scale"]))):
            scene.sets.append((members, brief(share)))
