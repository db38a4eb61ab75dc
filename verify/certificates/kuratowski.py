"""Non-planarity: the section "Not planar" of the specification."""

from planarcert.model.graph import Graph
from planarcert.model.instance import Instance
from planarcert.verify.certificates.claim import Claim
from planarcert.verify.certificates.fields import Rejected, ids, only

# For each branch vertex of a subgraph, the branch vertices at the other ends of its paths.
Joined = dict[int, set[int]]


def prove_not_planar(instance: Instance, claim: Claim) -> None:
    """Prove that the listed edges hold a subdivision of K5 or K3,3.

    No planar graph contains one, which is the easy half of Kuratowski's theorem.
    """
    if claim.status != "not-planar":
        raise claim.impossible_status()
    edges = ids(only(claim.witness, "kuratowski"), "the subgraph", instance.graph.m)
    joined = _joined_branch_vertices(instance.graph, edges)
    if not (_is_k5(joined) or _is_k33(joined)):
        raise Rejected("the subgraph is not a subdivision of K5 or K3,3")


def _joined_branch_vertices(graph: Graph, edges: list[int]) -> Joined:
    """Follow each path of the subgraph from one branch vertex to the next.

    A branch vertex is one whose degree is not 2. So no two such paths share an inner vertex.
    """
    incident: dict[int, list[int]] = {}
    for e in edges:
        for v in graph.ends[e]:
            incident.setdefault(v, []).append(e)
    joined: Joined = {v: set() for v in incident if len(incident[v]) != 2}
    for start, others in joined.items():
        for e in incident[start]:
            # Of two numbers, the other one is their sum less this one.
            v = sum(graph.ends[e]) - start
            while v not in joined:
                e = sum(incident[v]) - e
                v = sum(graph.ends[e]) - v
            others.add(v)
    return joined


def _is_k5(joined: Joined) -> bool:
    """Tell whether there are five branch vertices, each joined to just the other four."""
    return len(joined) == 5 and all(joined[v] == set(joined) - {v} for v in joined)


def _is_k33(joined: Joined) -> bool:
    """Tell whether there are two sides of three, each vertex joined to just the other side."""
    if len(joined) != 6:
        return False
    left = joined[min(joined)]
    right = set(joined) - left
    return len(left) == 3 and all(joined[v] == (right if v in left else left) for v in joined)
