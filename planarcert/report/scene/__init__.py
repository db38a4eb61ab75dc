"""What a picture shows, apart from how it is drawn."""

from dataclasses import replace
from typing import Any, assert_never

from planarcert.model.counts import COUNTS
from planarcert.model.display import readable_claim
from planarcert.model.instance import Instance
from planarcert.model.problems import describe
from planarcert.report.scene import cut, factor, flow, join, limits, matching, tour
from planarcert.report.scene.plain import Scene, plain_scene, undirected_scene

__all__ = ["Scene", "certificate_scene", "plain_scene", "title_of"]

_LONGEST_TITLE = 70


def certificate_scene(instance: Instance, certificate: dict[str, Any], claim: str) -> Scene:
    """Show a certificate that has passed the checker, under the claim that the checker stated."""
    return replace(_untitled(instance, certificate), title=title_of(certificate, claim))


def title_of(certificate: dict[str, Any], claim: str) -> str:
    """A long claim loses its list of terminals, limits or demands, which the picture shows."""
    claim = readable_claim(claim)
    if len(claim) > _LONGEST_TITLE and certificate["given"]:
        return f"{certificate['problem']}: {claim.rpartition(': ')[2]}"
    return claim


def _untitled(instance: Instance, certificate: dict[str, Any]) -> Scene:
    problem = certificate["problem"]
    if problem == "planarity":
        edges = set(certificate["witness"]["kuratowski"])
        return replace(undirected_scene(instance), alert=edges, alert_name="Kuratowski subgraph")
    if problem in COUNTS:
        return undirected_scene(instance)
    match family := describe(problem).family:
        case "matching":
            return matching.scene_of(instance, certificate)
        case "factor" if "rows" in describe(problem).reads or "f_low" in certificate["given"]:
            return limits.scene_of(instance, certificate)
        case "factor":
            return factor.scene_of(instance, certificate)
        case "flow":
            return flow.scene_of(instance, certificate)
        case "join":
            return join.scene_of(instance, certificate)
        case "tour":
            return tour.scene_of(instance, certificate)
        case "cut":
            return cut.scene_of(instance, certificate)
        case _:
            assert_never(family)
