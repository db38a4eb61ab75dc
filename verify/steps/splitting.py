"""Checks that each vertex has become a tree of pieces of degree at most 3, with the same parity."""

from planarcert.model.steps.joins import Splitting
from planarcert.verify.steps.shared.outcome import Reference, require
from planarcert.verify.steps.shared.topology import parts, require_plane


def check(step: Splitting, reference: Reference) -> None:
    graph, plane, owners = step.graph, step.plane, step.owners
    require_plane(plane, "the split graph")
    require(all(len(darts) <= 3 for darts in plane.rotation), "a piece has a degree above 3")
    owned = [(owners[a], owners[b]) for a, b in plane.ends]
    require(owned[: graph.m] == list(graph.ends), "an edge has moved to another vertex")
    require(all(u == v for u, v in owned[graph.m :]), "a new edge joins pieces of two vertices")
    trees = parts(range(plane.n), plane.ends[graph.m :])
    whole = sorted(owners[tree[0]] for tree in trees) == list(range(graph.n))
    require(whole and plane.m - graph.m == plane.n - graph.n, "some vertex's pieces are no tree")
    require(set(step.plane_odd) <= {0, 1}, "a piece's parity is neither 0 nor 1")
    for tree in trees:
        v, terminals = owners[tree[0]], sum(step.plane_odd[x] for x in tree)
        require(terminals % 2 == step.odd[v], f"the pieces of vertex {v} have the wrong parity")
