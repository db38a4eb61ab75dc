"""The faces of a graph whose components lie in the plane or on a torus, and its dual graph."""

from planarcert.algorithms.basics.connectivity import components
from planarcert.algorithms.cuts.torus_cycles import face_of_darts
from planarcert.algorithms.cuts.torus_faces import embed_on_torus
from planarcert.algorithms.planar.embedding import embed, plane_of
from planarcert.model.errors import LimitError
from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph


class NoFacesError(LimitError):
    """A component is not planar, and was not recognised as a lattice on the torus."""


def surface_of(instance: Instance) -> PlaneGraph:
    """Return the graph with a rotation system that puts each component in the plane or on a torus.

    A planar graph gets a plane one. Raises `NoFacesError` if some component fits neither.
    """
    if (plane := plane_of(instance)) is not None:
        return plane
    graph = instance.graph
    parts = components(graph)
    rotation: list[tuple[int, ...]] = [()] * graph.n
    for vertices, edges in parts:
        number = {v: i for i, v in enumerate(vertices)}
        ends = [graph.ends[e] for e in edges]
        part = Graph(len(vertices), tuple([(number[u], number[v]) for u, v in ends]))
        # A single component is already known not to be planar.
        surface = (embed(part) if len(parts) > 1 else None) or embed_on_torus(part)
        if surface is None:
            which = f"the component of {instance.vertex_name(vertices[0])}"
            raise NoFacesError(
                f"a maximum cut needs the graph's faces, and none were found: "
                f"{which if len(parts) > 1 else 'the graph'} is not planar, and was not "
                "recognised as a lattice on a torus"
            )
        for v, darts in zip(vertices, surface.rotation, strict=True):
            rotation[v] = tuple([2 * edges[d >> 1] | d & 1 for d in darts])
    return PlaneGraph(graph.n, graph.ends, tuple(rotation))


def dual_graph(faces: list[list[int]], edges: int) -> Graph:
    """Return the graph in which edge e joins the faces on the two sides of edge e.

    As in a certificate, there is one more vertex than there are faces. It stands for the sides
    that no face uses, so here it has no edge.
    """
    face_of = face_of_darts(faces, edges)
    return Graph(len(faces) + 1, tuple(zip(face_of[::2], face_of[1::2], strict=True)))
