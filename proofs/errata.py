"""The steps that fail as printed, each with the search that shows it."""

from planarcert.proofs.as_printed import (
    alternating_path,
    faces,
    factors,
    flows,
    maximum_matching,
    respect_blossoms,
)
from planarcert.proofs.claim import Claim, Search

_SMALL = Search("connected", (1, 6), kind="misprint")
_CONNECTED = "the allowed edges are connected"
_NO_PATH = "0-1:1 0-2:1 0-4:1 1-4:1 1-5:1 2-6:1 3-7:1 3-8:1 5-8:1 6-7:1"
_NOT_MINIMUM = "0-3:0 0-4:0 0-7:3 1-7:1 1-6:0 1-2:1 2-5:0 2-3:1 3-4:0 4-5:1 5-6:1 6-7:1"
_ONE_SIDE = "0-1:0 0-2:0 0-3:0 1-3:1 1-5:2 2-6:2 2-4:0 3-4:0 4-5:0 5-7:3 6-7:3"

CLAIMS = [
    Claim(
        "layered-graph-as-printed",
        "Algorithm 3, Lemma 10, Corollary 26",
        "The layered graph holds a shortest alternating path to every vertex.",
        "factor-critical",
        alternating_path.layered_graph_has_the_path,
        search=Search("sparse", (3, 9), found=_NO_PATH),
    ),
    Claim(
        "pruning-as-printed",
        "Algorithm 3, Lemma 10, Corollary 26",
        "Pruning keeps every target reachable, by simple paths only.",
        "factor-critical",
        alternating_path.pruning_leaves_simple_paths,
        search=Search("connected", (3, 7)),
    ),
    Claim(
        "respect-blossoms-as-printed",
        "Algorithm 4, Lemmas 11 and 15",
        "A shortest alternating path joins the parts into a minimum matching.",
        _CONNECTED,
        respect_blossoms.result_is_minimum,
        weighted=True,
        search=Search("biconnected", (4, 8), 20, found=_NOT_MINIMUM),
    ),
    Claim(
        "tree-separator-as-printed",
        "Algorithm 4, Lemma 11",
        "Recursing at any separator of the blossom tree makes progress.",
        _CONNECTED,
        respect_blossoms.recursion_shrinks,
        weighted=True,
        search=Search("connected", (2, 6), 20, "misprint"),
    ),
    Claim(
        "blossom-sets-as-printed",
        "Algorithm 8, Lemma 25",
        "Every set returned is a blossom.",
        _CONNECTED,
        respect_blossoms.sets_are_odd,
        search=_SMALL,
    ),
    Claim(
        "two-sides-as-printed",
        "Lemma 5",
        "Every blossom that the walk crosses has an edge of it on either side.",
        "a weighted walk has only allowed edges",
        respect_blossoms.every_blossom_has_two_sides,
        weighted=True,
        search=Search("biconnected", (4, 8), 20, "misprint", _ONE_SIDE),
    ),
    Claim(
        "simplification-as-printed",
        "Algorithm 1, Lemma 8",
        "Shortening the degree-2 paths gives a simplified, simple graph.",
        "a perfect matching exists",
        faces.simplification_is_simple,
        search=_SMALL,
    ),
    Claim(
        "double-face-as-printed",
        "Lemma 22",
        "Every pair of odd faces holds an even walk with an edge used once.",
        "2-connected",
        faces.every_double_face_has_a_walk,
        search=_SMALL,
    ),
    Claim(
        "independent-set-as-printed",
        "Algorithm 7, Lemma 24",
        "Any maximal independent set of double faces is large.",
        "2-connected",
        faces.every_maximal_set_is_large,
        search=Search("wheels", (4, 40)),
    ),
    Claim(
        "gadget-as-printed",
        "Section 8, Lemma 16",
        "Without any f of its ports, the gadget has a perfect matching.",
        "none",
        factors.gadgets_work,
        search=_SMALL,
    ),
    Claim(
        "loop-degree-as-printed",
        "Section 2, Algorithm 6",
        "With a loop counting once, the doubled graph has a 2-factor.",
        "bipartite",
        factors.two_factor_exists,
        search=_SMALL,
    ),
    Claim(
        "separator-recursion-as-printed",
        "Algorithm 9",
        "Recursing on G_1 with T makes progress.",
        "three vertices or more",
        maximum_matching.recursion_shrinks,
        search=_SMALL,
    ),
    Claim(
        "free-vertex-loop-as-printed",
        "Algorithm 9, Lemma 27",
        "The sequential loop has O(sqrt n) iterations, here at most 4 sqrt n.",
        "none",
        maximum_matching.loop_is_short,
        search=Search("stars", (2, 40)),
    ),
    Claim(
        "demand-sign-as-printed",
        "Appendix E, Corollary 28",
        "With b as a demand, the f-factor weighs as much as the flow costs.",
        "an edge exists",
        flows.b_is_a_demand,
        prepare=flows.unit_network,
        search=_SMALL,
    ),
    Claim(
        "multi-source-as-printed",
        "Appendix F, Corollary 30",
        "The maximum f-factor weighs as much as the maximum flow.",
        "an edge exists",
        flows.weight_is_the_flow,
        prepare=flows.unit_network,
        search=Search("connected", (1, 6)),
    ),
]
