import pytest
import sympy as sp

from planarcert.algorithms.nc.double_faces import DoubleFace
from planarcert.algorithms.nc.even_walks import _used_once, walk_round
from planarcert.algorithms.planar.embedding import embed
from planarcert.proofs import (
    dual_claims,
    face_claims,
    families,
    routine_claims,
    small_graphs,
    symbolic,
)
from planarcert.proofs.as_printed import alternating_path, faces, maximum_matching
from planarcert.proofs.catalogue import CLAIMS
from planarcert.proofs.claim import Case, Refuted
from planarcert.proofs.families import from_words
from planarcert.sweep.evaluation import evaluate
from planarcert.sweep.graphs import generated, plantri
from planarcert.sweep.plan import Plan

STANDING = [name for name, claim in CLAIMS.items() if not claim.search]
ERRATA = [name for name, claim in CLAIMS.items() if claim.search]
ONE_SIDE = from_words(CLAIMS["two-sides-as-printed"].search.found)


def kinds(name, items, samples=2):
    return (evaluate(Plan(name, samples=samples), item, lambda case: None).kind for item in items)


def test_every_statement_of_the_paper_has_a_claim():
    numbers = [
        int(CLAIMS[name].place.split()[1]) for name in STANDING if CLAIMS[name].place != "problem"
    ]
    # Number 21 is a definition.
    assert numbers == [*range(1, 21), *range(22, 32)]


@pytest.mark.parametrize("name", STANDING)
def test_the_claim_applies_and_holds(name):
    items = (
        [ONE_SIDE]
        if name == "two-sides"
        else generated("connected", (1, min(6, CLAIMS[name].sizes[0] - 1)))
    )
    assert set(kinds(name, items)) - {"inapplicable"} == {"holds"}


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
            faces.every_maximal_set_is_large(Case(families.wheel(rim)))
    with pytest.raises(Refuted, match="runs 98 times on 100 vertices"):
        maximum_matching.loop_is_short(Case(next(generated("stars", (100, 100)))))


def test_the_marked_edge_is_chosen_by_counting():
    # The path between the faces runs along edge 0 of the first, which is then walked three times.
    walk = walk_round(DoubleFace([0, 2, 4], [6, 8, 10], [0]))
    assert [dart >> 1 for dart in walk].count(0) == 3
    assert _used_once(walk) == 1


@pytest.mark.parametrize(
    ("name", "owner", "attribute", "wrong"),
    [
        ("even-cycle", small_graphs, "blossoms", lambda *_: []),
        ("two-sides", small_graphs, "blossoms", lambda *_: [frozenset({0})]),
        ("balanced-blossoms", small_graphs, "threshold_sets", lambda *_: [frozenset({0, 1}), None]),
        ("lowest-degree", dual_claims, "kasteleyn_signs", lambda plane: [1] * plane.m),
        ("disjoint-faces", face_claims, "independent_set", lambda around: (list(around), 0)),
        ("double-face", face_claims, "walk_round", lambda pair: pair.first),
        ("short-paths", routine_claims, "shortest_lengths", lambda graph, matching, s: {s: 2}),
        (
            "respects-blossoms",
            small_graphs,
            "blossoms",
            lambda plane, w: [frozenset(range(plane.n))],
        ),
    ],
)
def test_a_lemma_can_fail(monkeypatch, name, owner, attribute, wrong):
    monkeypatch.setattr(owner, attribute, wrong)
    assert "counterexample" in kinds(name, [ONE_SIDE, *generated("connected", (3, 6))])


@pytest.mark.parametrize("proof", symbolic.PROOFS, ids=lambda proof: proof.name)
def test_the_symbolic_proofs(proof):
    assert proof.holds()


def test_a_false_identity_is_not_proved():
    square = embed(families.grid(2, 2).graph)
    wrong = symbolic.PROOFS[0]._replace(
        residues=lambda: symbolic.pfaffian_residues(square, [1] * 4)
    )
    assert not wrong.holds()
    assert not wrong._replace(residues=lambda: [sp.Abs(sp.Symbol("x")) - sp.Symbol("x")]).holds()
