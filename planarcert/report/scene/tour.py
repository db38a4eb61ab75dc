"""A postman's tour, or the part of the network that no tour can leave."""

from collections import Counter
from typing import Any

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.report.scene.plain import Scene, undirected_scene
from planarcert.report.style import MAX_LABELLED_EDGES


def scene_of(instance: Instance, certificate: dict[str, Any]) -> Scene:
    """A short tour is shown step by step. Of a long one, only the repeated edges stand out."""
    darts, ends = certificate["solution"], instance.graph.ends
    scene = undirected_scene(instance)
    if darts is None:
        scene.marked = set(certificate["witness"]["part"])
        scene.marked_name = "part that no edge leaves"
        return scene
    if len(darts) <= MAX_LABELLED_EDGES:
        scene = _step_by_step(instance, darts)
    else:
        scene.bold = {e for e, times in Counter(d >> 1 for d in darts).items() if times > 1}
    scene.bold_name = "edge walked again"
    scene.marked, scene.marked_name = {ends[d >> 1][d & 1] for d in darts[:1]}, "start and end"
    return scene


def _step_by_step(instance: Instance, darts: list[int]) -> Scene:
    """Each step is a numbered arrow of its own, so an edge that is walked twice is drawn twice."""
    ends = instance.graph.ends
    walk = Graph(
        instance.graph.n, tuple((ends[d >> 1][d & 1], ends[d >> 1][~d & 1]) for d in darts)
    )
    scene = Scene(Instance(walk, labels=instance.labels, positions=instance.positions))
    scene.edge_note, walked = "The steps are numbered in the order of the tour.", set()
    for step, dart in enumerate(darts):
        scene.arrows[step], scene.edge_texts[step] = 1, f"#{step + 1}"
        if dart >> 1 in walked:
            scene.bold.add(step)
        walked.add(dart >> 1)
    return scene
