"""A cut as a state of spins, with its frustrated edges."""

from dataclasses import replace
from typing import Any

from planarcert.algorithms.cuts.torus_faces import embed_on_torus
from planarcert.algorithms.planar.embedding import plane_of
from planarcert.model.instance import Instance
from planarcert.report.flat_torus import flattened
from planarcert.report.scene.plain import Scene, undirected_scene


def scene_of(instance: Instance, certificate: dict[str, Any]) -> Scene:
    scene, side = undirected_scene(instance), set(certificate["solution"])
    scene.marked, scene.marked_name = side, "one side of the cut"
    edges = enumerate(zip(instance.graph.ends, instance.edge_weights(), strict=True))
    scene.bold = {e for e, ((u, v), w) in edges if w and ((u in side) != (v in side)) != (w > 0)}
    scene.bold_name = "frustrated edge"
    scene.note = "An edge is frustrated if it is positive and not cut, or negative and cut."
    return _unrolled(scene)


def _unrolled(scene: Scene) -> Scene:
    """Lay a torus out flat, unless it has coordinates. Any other scene is returned as it is."""
    instance = scene.instance
    if instance.positions is not None or plane_of(instance) is not None:
        return scene
    if (torus := embed_on_torus(instance.graph)) is None:
        return scene
    graph, originals, points = flattened(torus)
    return replace(
        scene,
        instance=Instance(
            graph,
            labels=[instance.label(v) for v in originals],
            positions=tuple((x, y) for x, y in points.tolist()),
        ),
        marked={v for v, original in enumerate(originals) if original in scene.marked},
        note=f"{scene.note} The graph is a torus: vertices at the rim repeat those opposite.",
    )
