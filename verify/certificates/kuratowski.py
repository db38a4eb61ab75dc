"""Non-planarity, proved by a subdivision of K5 or K3,3."""

from typing import Any

from planarcert.model.instance import Instance
from planarcert.verify.certificates.fields import Rejected, ids, only


def not_planar(instance: Instance, witness: Any) -> None:
    ends = instance.graph.ends
    incident: dict[int, list[int]] = {}
    for e in ids(only(witness, "kuratowski"), "the subgraph", len(ends)):
        for v in ends[e]:
            incident.setdefault(v, []).append(e)

    # Follow each path of degree-2 vertices from a branch vertex to the next.
    joined: dict[int, set[int]] = {v: set() for v in incident if len(incident[v]) != 2}
    for start, others in joined.items():
        for e in incident[start]:
            v = sum(ends[e]) - start
            while v not in joined:
                e = sum(incident[v]) - e
                v = sum(ends[e]) - v
            others.add(v)

    branches = set(joined)
    if len(branches) == 5 and all(joined[v] == branches - {v} for v in branches):
        return
    if len(branches) == 6:
        left = joined[min(branches)]
        right = branches - left
        if len(left) == 3 and all(joined[v] == (right if v in left else left) for v in branches):
            return
    raise Rejected("the subgraph is not a subdivision of K5 or K3,3")
