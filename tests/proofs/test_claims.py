import re
from collections import Counter
from itertools import islice

import networkx as nx
import pytest

from planarcert.algorithms.nc.double_faces import DoubleFace
from planarcert.algorithms.nc.even_walks import _used_once, walk_round
from planarcert.algorithms.planar.embedding import plane_of
from planarcert.generators import families
from planarcert.generators.families import from_words
from planarcert.generators.seeded_classes import SEEDED
from planarcert.proofs.as_printed import alternating_path, faces, maximum_matching
from planarcert.proofs.claims.catalogue import CLAIMS
from planarcert.proofs.claims.claim import Case, Refuted
from planarcert.sweep.evaluation import evaluate
from planarcert.sweep.graphs import generated, plantri
from planarcert.sweep.plan import Plan
from tests.conftest import ROOT
from tests.proofs import mutants

STANDING = [name for name, claim in CLAIMS.items() if not claim.search]
ERRATA = [name for name, claim in CLAIMS.items() if claim.search]
DEPTH = ["many-even-walks", "many-double-faces", "progress", "few-rounds", "matching-by-separators"]
# `make mutate-steps` runs every mutant.
QUICK = {"progress", "matching-by-separators", "min-cost-flow-theorem", "multi-source-weight"}
QUICK |= {"few-set-rounds", "few-conflicts", "small-steps", "small-weights", "short-threads"}


def kinds(name, items, samples=2):
    return (evaluate(Plan(name, samples=samples), item, lambda case: None).kind for item in items)


def case_of(instance):
    return Case(instance, plane_of(instance))


def test_every_statement_of_the_paper_has_a_claim():
    places = [CLAIMS[name].place.split()[-1] for name in STANDING if not CLAIMS[name].symbols]
    # Number 21 is a definition.
    assert {int(x) for x in places if x.isdigit()} == {*range(1, 21), *range(22, 32)}


def test_the_proof_names_a_claim_for_each_lemma_and_a_swept_class_for_each_bound():
    page = (ROOT / "docs/proof.md").read_text()
    lemmas = re.findall(r"^\*\*(?:Lemma|Theorem) (P\d+)\.(.*?)\*Proof", page, re.S | re.M)
    assert len(lemmas) == 19
    for number, statement in lemmas:
        named = set(re.findall(r"`([\w-]+)`", statement))
        assert named and named <= set(STANDING), number
    rows = re.findall(r"^\|[^|]*\| P\d[^|]*\| `([\w-]+)` \|(.*)", page, re.M)
    assert {name for name, _ in rows} >= {x for x in STANDING if CLAIMS[x].place[:3] == "Our"} - {
        "apex-dual"
    }
    for name, classes in rows:
        swept = {reach.graph_class for reach in CLAIMS[name].reach if reach.most[1]}
        assert set(re.findall(r"`(\w+)`", classes)) <= swept, name


def test_every_claim_has_a_mutant_that_can_be_planted():
    assert {name for _, name, _ in mutants.PAIRS} == set(STANDING)
    for mutant in mutants.MUTANTS:
        with mutants.planted(mutant.target, mutant.change):
            pass


@pytest.mark.parametrize(
    ("mutant", "name", "words"),
    [
        pytest.param(
            *pair,
            id=pair[1],
            marks=() if pair[1] in QUICK and "rounds" not in pair[2] else pytest.mark.long,
        )
        for pair in mutants.PAIRS
    ],
)
def test_the_claim_catches_its_mutant(mutant, name, words):
    assert mutants.catch(mutant, name, words)


def test_a_harmless_change_is_not_caught(capsys, monkeypatch):
    harmless = mutants.Mutant("nothing", [], "proofs.claims.duals:kasteleyn_signs", lambda x: x)
    monkeypatch.setattr(mutants, "PAIRS", [(harmless, "kasteleyn", "")])
    assert mutants.main([]) == 1 and "SURVIVED" in capsys.readouterr().out


@pytest.mark.long
@pytest.mark.parametrize("name", STANDING)
def test_the_claim_applies_and_holds(name):
    found = {outcome.kind for outcome in islice(mutants.outcomes(name, 1), 300)}
    assert found - {"inapplicable"} == {"holds"}


@pytest.mark.parametrize("name", DEPTH)
def test_a_bound_does_not_apply_where_it_cannot_bind(name):
    assert set(kinds(name, generated("triangulations", (4, 7)))) == {"inapplicable"}


@pytest.mark.parametrize("name", ["ladders", "towers", "threads", "tails"])
def test_a_stress_class_has_plane_graphs_of_the_sizes_asked_for(name):
    graphs = list(generated(name, (100, 300)))
    assert name in SEEDED and [x.graph.n for x in graphs] == [100, 128, 256, 300]
    for instance in graphs:
        graph = nx.Graph(instance.graph.ends)
        assert (len(graph), graph.size()) == (instance.graph.n, instance.graph.m)
        assert nx.is_connected(graph) and plane_of(instance)


@pytest.mark.parametrize("name", ["delaunay", "grids", "nested"])
def test_a_seeded_class_is_plane_connected_and_repeatable(name):
    graphs = list(generated(name, (4, 100), 0, 2))
    assert graphs == list(generated(name, (4, 100), 0, 2)) != list(generated(name, (4, 100), 1, 2))
    assert {x.graph.n for x in graphs} >= {4, 30, 64, 100}
    for instance in graphs:
        graph = nx.Graph(instance.graph.ends)
        assert (len(graph), graph.size()) == (instance.graph.n, instance.graph.m)
        assert nx.is_connected(graph) and plane_of(instance)


def test_most_nested_graphs_meet_the_hypothesis_of_lemma_5():
    found = Counter(kinds("two-sides", generated("nested", (8, 14), 0, 10)))
    assert found["holds"] >= 30 and found["holds"] + found["inapplicable"] == 40


def test_only_three_algorithms_have_gaps():
    gaps = [CLAIMS[name].place for name in ERRATA if CLAIMS[name].search.kind == "gap"]
    assert [place.split(",")[0] for place in gaps] == [f"Algorithm {k}" for k in (3, 4, 7)]


def test_the_layered_graph_lacks_the_path_even_if_its_arcs_lose_their_direction():
    case = case_of(from_words(CLAIMS["layered-graph-as-printed"].search.found))
    assert any(
        not any(map(alternating_path.is_simple, nx.all_simple_paths(layers, (s, 0), (t, 0))))
        for _, s, t, arcs in alternating_path._instances(case)
        if s != t and (t, 0) in (layers := nx.Graph(list(arcs)))
    )


@pytest.mark.parametrize("name", ERRATA)
def test_the_search_finds_a_counterexample(name):
    search = CLAIMS[name].search
    if search.found:
        assert list(kinds(name, [from_words(search.found)])) == ["counterexample"]
    if not search.found or plantri():
        outcomes = kinds(name, generated(search.graph_class, search.vertices), search.samples)
        assert (
            next(kind for kind in outcomes if kind not in ("holds", "inapplicable"))
            == "counterexample"
        )


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("layered-graph", "0-1 0-8 1-2 2-3 3-4 4-5 5-6 5-7 6-7 7-8"),
        ("layered-graph", "0-1 0-8 1-2 2-3 3-4 3-7 4-5 5-6 5-7 6-7 7-8"),
        ("pruning", "0-1 0-3 1-2 2-5 2-6 3-4 4-5 4-6 5-6"),
        ("respect-blossoms", "0-1:0 0-2:0 0-7:3 1-2:0 1-4 2-3 3-4:0 3-6:2 4-5:2 5-6:0 5-7:0 6-7:0"),
        (
            "respect-blossoms",
            "0-2 0-5:0 0-6:0 1-4:3 1-7:0 1-8:0 2-4:0 2-5 2-9:2 3-4:2 3-7 3-9:0 4-5 4-6 5-6:0 "
            "6-8:4 7-8:0 8-9",
        ),
        ("simplification", "0-1 0-2 0-4 1-3 1-5 2-3 4-5"),
    ],
)
def test_further_counterexamples(name, words):
    assert list(kinds(f"{name}-as-printed", [from_words(words)])) == ["counterexample"]


def test_the_printed_steps_are_not_straw_men():
    """They pass where they should, so their failures are their own."""
    assert set(kinds("layered-graph-as-printed", generated("connected", (3, 7)))) == {
        "holds",
        "inapplicable",
    }
    for name in ("pruning", "respect-blossoms"):
        assert set(kinds(f"{name}-as-printed", generated("connected", (3, 6)), 10)) == {
            "holds",
            "inapplicable",
        }
    arcs = alternating_path.layered_graph(from_words("0-1 1-2 2-0").graph, [1], 0)
    assert alternating_path.paths(arcs, (0, 0), (2, 0)) == [[(0, 0), (1, 1), (2, 0)]]


def test_the_asymptotic_faults_persist_as_the_graphs_grow():
    for rim in (11, 101, 501):
        with pytest.raises(Refuted, match=f"one of {(rim + 1) // 2} double faces"):
            faces.every_maximal_set_is_large(case_of(families.wheel(rim)))
    with pytest.raises(Refuted, match="runs 98 times on 100 vertices"):
        maximum_matching.loop_is_short(case_of(next(generated("stars", (100, 100)))))


def test_the_marked_edge_is_chosen_by_counting():
    # The path between the faces runs along edge 0 of the first, which is then walked three times.
    walk = walk_round(DoubleFace([0, 2, 4], [6, 8, 10], [0]))
    assert [dart >> 1 for dart in walk].count(0) == 3
    assert _used_once(walk) == 1
