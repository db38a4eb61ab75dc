from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planarcert.algorithms.basics.connectivity import component_labels
from planarcert.algorithms.planar.embedding import embed
from planarcert.generators.families import random_planar
from planarcert.model.graph import Graph
from planarcert.model.plane import contract, induced
from planarcert.verify.steps.shared.topology import require_plane


def plane_multigraph(seed):
    random, graph = Random(seed), random_planar(12, seed).graph
    extra = [ends[::-1] for ends in random.sample(graph.ends, 4)] + [(3, 3), (3, 3), (7, 7)]
    return embed(Graph(graph.n + 1, (*graph.ends, *extra)))


@given(st.integers(0, 10**6))
def test_deletion_and_contraction_keep_the_embedding(seed):
    plane, random = plane_multigraph(seed), Random(seed)
    require_plane(plane, "the multigraph")
    vertices = random.sample(range(plane.n), 8)
    part, edges = induced(plane, vertices)
    require_plane(part, "the subgraph")
    assert edges == [e for e, ends in enumerate(plane.ends) if set(ends) <= set(vertices)]

    part_of, count = component_labels(plane, random.sample(range(plane.m), 6))
    minor, origin = contract(plane, part_of)
    require_plane(minor, "the minor")
    assert minor.n == count
    assert list(minor.ends) == [tuple(part_of[v] for v in plane.ends[e]) for e in origin]
    assert len(set(map(frozenset, minor.ends))) == minor.m


def test_a_part_must_be_connected():
    with pytest.raises(ValueError, match="part 0 is not connected"):
        contract(embed(Graph(3, ((0, 1), (1, 2)))), [0, 1, 0])
