"""The checker's own grid gadget: its numbering, what it lets through, and its size."""

from itertools import combinations, count

import networkx as nx
import pytest

from planarcert.model.errors import LimitError
from planarcert.verify.certificates import check, factors
from tests.verify.certificates.examples import claim, graph


def star(d, f):
    """A centre that wants f of its d edges, whose other ends want them all."""
    instance = graph(" ".join(f"0-{v}" for v in range(1, d + 1)), f=(f, *[1] * d))
    return instance, [list(range(0, 2 * d, 2)), *([dart] for dart in range(1, 2 * d, 2))]


def test_the_grid_is_numbered_as_specified():
    layer = [(1, 6), (0, 6), (5, 6), (2, 7), (5, 7), (3, 7)]
    last = [(0, 8), (5, 8), (3, 8), (4, 8)]
    assert list(factors._grid([0, 1, 2, 3, 4], 3, count(5))) == layer + last


@pytest.mark.parametrize(("d", "f"), [(3, 2), (4, 2), (5, 2), (5, 4), (6, 3)])
def test_any_f_ports_and_no_other_number_can_be_used(d, f):
    gadget = nx.Graph(factors._grid(list(range(d)), f, count(d)))
    for used in (ports for k in range(d + 1) for ports in combinations(range(d), k)):
        rest = gadget.subgraph(set(gadget) - set(used))
        assert (2 * len(nx.max_weight_matching(rest)) == len(rest)) == (len(used) == f)


@pytest.mark.parametrize(("f", "inner"), [(0, 5), (1, 4), (2, 3), (3, 4), (4, 1), (5, 0)])
def test_a_band_serves_where_the_grid_has_no_room(f, inner):
    instance, ports = star(5, f)
    built = factors.gadget_graph(instance, "grid", ports)
    assert built.graph.n == 10 + inner
    assert (built == factors.gadget_graph(instance, "band", ports)) == (f in (0, 1, 4, 5))


def test_a_grid_needs_version_2_and_counts_against_the_limit(monkeypatch):
    instance, ports = star(4, 2)
    witness = {"gadget": "grid", "ports": ports, "tutte_set": [0, 2, 4, 6]}
    certificate = claim("min-f-factor", "infeasible", witness, f=list(instance.f))
    assert check(instance, certificate).reason == "the format is not planarcert, version 2"
    monkeypatch.setattr(factors, "MAX_EDGES", 14)
    assert check(instance, certificate | {"version": 2})
    monkeypatch.setattr(factors, "MAX_EDGES", 13)
    with pytest.raises(LimitError):
        check(instance, certificate | {"version": 2})
