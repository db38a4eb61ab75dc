"""The sampler's law, from all of its branches. No test here is statistical."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import networkx as nx
import pytest

import planarcert
from planarcert import sample_perfect_matchings
from planarcert.algorithms.counting import dissection, sampling
from planarcert.algorithms.planar.embedding import embed
from planarcert.api import sampling as api
from planarcert.generators import families
from planarcert.generators.dressing import planted_weights
from planarcert.model.instance import Instance
from planarcert.proofs.claims.catalogue import CLAIMS
from planarcert.proofs.claims.claim import Case, Inapplicable, Refuted
from tests.algorithms.test_counting import aztec_diamond, multigraphs
from tests.instances import planar_atlas


def laws_checked(graphs):
    """Compare the three laws with enumeration, and return on how many graphs."""
    checked = 0
    for seed, graph in enumerate(graphs):
        instance = families.weighted(Instance(graph), 3, seed)
        if seed % 2 and graph.m:
            instance = replace(instance, weights=planted_weights(graph, Random(seed)))
        try:
            CLAIMS["exact-samples"].check(Case(instance, embed(graph)))
            checked += 1
        except Inapplicable:
            pass
    return checked


@pytest.fixture(params=["as it is", "thin cuts", "separators"])
def regime(request, monkeypatch):
    """Make small graphs take the paths of large ones."""
    if request.param != "as it is":
        monkeypatch.setattr(sampling, "_WHOLE_VERTICES", 2)
        monkeypatch.setattr(sampling, "_MOST_EDGES", 4)
        monkeypatch.setattr(dissection, "_LEAF_VERTICES", 2)
        monkeypatch.setattr(dissection, "_CUTTING_COST", 0)
    if request.param == "separators":
        monkeypatch.setattr(sampling, "thin_cut", lambda region: None)


def test_every_branch_on_small_multigraphs(regime):
    graphs = [graph for graph in multigraphs() if graph.n <= 8]
    assert laws_checked(graphs[::2]) > 40


@pytest.mark.long
def test_every_branch_on_larger_graphs(regime):
    assert laws_checked([*planar_atlas(6), *multigraphs(), families.wheel(13).graph]) > 250


def test_a_sampler_that_always_takes_the_likeliest_edge_is_refuted(monkeypatch):
    monkeypatch.setattr(
        sampling, "_pick", lambda weights, choose: max(range(len(weights)), key=weights.__getitem__)
    )
    with pytest.raises(Refuted, match="another law"):
        laws_checked([families.grid(2, 3).graph])


def test_each_integer_drawn_picks_one_index():
    class Fixed(int):
        def randrange(self, stop):
            assert stop == 6
            return self

    picks = Counter(api._in_proportion(Fixed(x), [1, 3, 2]) for x in range(6))
    assert picks == {0: 1, 1: 3, 2: 2}


@pytest.mark.parametrize("G", [aztec_diamond(8), nx.wheel_graph(400), nx.Graph()], ids=len)
def test_a_seed_repeats_the_samples(G):
    first, second = sample_perfect_matchings(G, 2, seed=5)
    assert nx.is_perfect_matching(G, set(first)) and (first != second or not G)
    assert sample_perfect_matchings(G, seed=5) == [first]


def test_without_a_seed_samples_differ():
    G = nx.grid_2d_graph(14, 14)
    assert sample_perfect_matchings(G) != sample_perfect_matchings(G)


def test_parallel_edges_are_named_by_their_keys():
    G = nx.MultiGraph([(0, 1, {"w": 0}), (0, 1, {"w": Fraction(1, 3)}), (0, 0, {"w": -1})])
    assert sample_perfect_matchings(G, 2, weight="w") == [[(0, 1, 1)]] * 2
    assert sample_perfect_matchings(G, weight="w", minimum=True) == [[(0, 1, 0)]]


@pytest.mark.parametrize(
    ("G", "options", "error", "words"),
    [
        (nx.path_graph(3), {}, planarcert.InputError, "no perfect matching, so"),
        (nx.Graph([(0, 1, {"w": 0})]), {"weight": "w"}, planarcert.InputError, "of weight 0"),
        (nx.Graph([(0, 1, {"w": -1})]), {"weight": "w"}, planarcert.InputError, "negative"),
        (nx.path_graph(2), {"k": -1}, planarcert.InputError, "k must be"),
        (nx.path_graph(2), {"seed": 0.5}, planarcert.InputError, "seed must be"),
        (nx.complete_graph(6), {}, planarcert.NotPlanarError, "sampling needs a planar"),
        (nx.path_graph(2), {"k": 10**9}, planarcert.LimitError, "samples times"),
        (nx.empty_graph(40_002), {}, planarcert.LimitError, "40,000 vertices"),
    ],
)
def test_refusals(G, options, error, words):
    with pytest.raises(error, match=words):
        sample_perfect_matchings(G, **options)
