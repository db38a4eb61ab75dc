"""What the written proof and the errata say about the claims and their examples."""

import re

import networkx as nx
import pytest

from planarcert.algorithms.planar.embedding import plane_of
from planarcert.algorithms.reductions.gadget import GADGETS
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_file
from planarcert.proofs.as_printed import respect_blossoms
from planarcert.proofs.claims.catalogue import CLAIMS
from planarcert.proofs.claims.claim import Case, Refuted
from tests.conftest import ROOT


def test_each_lemma_names_claims_that_are_meant_to_hold():
    text = (ROOT / "docs" / "proof.md").read_text()
    lemmas = re.findall(r"\*\*(?:Lemma|Theorem) P(\d+)\.\*\*(.*?)\*Proof\.\*", text, re.S)
    assert [int(number) for number, _ in lemmas] == list(range(1, text.count("∎") + 1))
    for number, statement in lemmas:
        names = re.findall(r"`([^`]+)`", statement)
        assert names and not any(CLAIMS[name].search for name in names), number


def test_algorithm_4_fails_where_it_has_no_choice_of_separator():
    path = ROOT / "examples" / "two-nests.csv"
    [instance] = read_file(str(path), ReadOptions("min-perfect-matching"))
    case = Case(instance, plane_of(instance))
    part, family = respect_blossoms._whole(case)
    assert (part.plane.m, len(list(respect_blossoms.tree_separators(family)))) == (case.plane.m, 1)
    with pytest.raises(Refuted, match="weight 6 or more, not 4"):
        respect_blossoms.result_is_minimum(case)


@pytest.mark.parametrize("kind", GADGETS.values(), ids=GADGETS)
def test_a_gadget_has_f_more_vertices_on_the_side_of_its_ports(kind):
    for d in range(1, 13):
        for f in range(d + 1):
            gadget = kind.build(d, f)
            graph = nx.Graph([*gadget.ends, *(("outside", port) for port in range(d))])
            side = nx.bipartite.color(graph)
            assert sum(1 if side[v] == side[0] else -1 for v in range(gadget.n)) == f
