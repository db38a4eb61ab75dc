"""The errata, each with the search that shows it and its repair. `docs/errata.md` argues them."""

from functools import partial

from planarcert.proofs.as_printed import (
    alternating_path,
    faces,
    factors,
    flows,
    maximum_matching,
    respect_blossoms,
)
from planarcert.proofs.claims.claim import Claim, Search

_CONNECTED = "the allowed edges are connected"
_NO_PATH = "0-1:1 0-2:1 0-4:1 1-4:1 1-5:1 2-6:1 3-7:1 3-8:1 5-8:1 6-7:1"
_NOT_MINIMUM = "0-3:0 0-4:0 0-7:3 1-7:1 1-6:0 1-2:1 2-5:0 2-3:1 3-4:0 4-5:1 5-6:1 6-7:1"
_ONE_SIDE = "0-1:0 0-2:0 0-3:0 1-3:1 1-5:2 2-6:2 2-4:0 3-4:0 4-5:0 5-7:3 6-7:3"

_ALGORITHM_3 = "Algorithm 3, Lemma 10, Corollary 26"

_GAPS = [
    Claim(
        "layered-graph-as-printed",
        _ALGORITHM_3,
        "The layered graph holds a shortest alternating path to every vertex.",
        "factor-critical",
        alternating_path.layered_graph_has_the_path,
        search=Search(
            "gap",
            "Give the matching's edges weight 0 and all others weight 1. Remove the path's end t, "
            "and find a minimum perfect matching. The two matchings differ by a shortest "
            "alternating path to t.",
            "sparse",
            (3, 9),
            found=_NO_PATH,
        ),
    ),
    Claim(
        "respect-blossoms-as-printed",
        "Algorithm 4, Lemmas 11 and 15",
        "A shortest alternating path joins the parts into a minimum matching.",
        _CONNECTED,
        respect_blossoms.result_is_minimum,
        weighted=True,
        search=Search(
            "gap",
            "Contract blossoms until one edge is left, and match it. Only then solve the inside of "
            "each node, without its matched vertex and under the original weights.",
            "biconnected",
            (4, 8),
            20,
            _NOT_MINIMUM,
        ),
    ),
    Claim(
        "independent-set-as-printed",
        "Algorithm 7, Lemma 24",
        "Any maximal independent set of double faces is large.",
        "2-connected",
        faces.every_maximal_set_is_large,
        search=Search(
            "gap",
            "First drop the walks that have more than twice the average number of conflicts. Any "
            "maximal independent set of the rest is large.",
            "wheels",
            (4, 40),
        ),
    ),
]

_MISPRINTS = [
    Claim(
        "gadget-as-printed",
        "Section 8, Lemma 16",
        "Whichever f of its ports are removed, the gadget has a perfect matching.",
        "none",
        factors.gadgets_work,
        search=Search("misprint", "Join i'_j to v_j for every j up to d + 1."),
    ),
    Claim(
        "free-vertex-loop-as-printed",
        "Algorithm 9, Lemma 27",
        "The sequential loop has O(sqrt n) iterations, here at most 4 sqrt n.",
        "none",
        maximum_matching.loop_is_short,
        search=Search(
            "misprint",
            "Test the free vertices in parallel. Only the augmentations are sequential, and the "
            "paper shows that there are O(sqrt n).",
            "stars",
            (2, 40),
        ),
    ),
    Claim(
        "maximum-factor-as-printed",
        "Appendix E, before Corollary 28",
        "The maximum f-factor weighs as much as the cheapest flow costs.",
        "an edge exists",
        flows.maximum_is_the_cost,
        weighted=True,
        prepare=partial(flows.unit_network, last=-1),
        search=Search("misprint", 'Read "minimum", as Corollary 28 itself does.'),
    ),
    Claim(
        "multi-source-as-printed",
        "Appendix F, Corollary 30",
        "The maximum f-factor weighs as much as the maximum flow.",
        "an edge exists",
        flows.weight_is_the_flow,
        prepare=flows.unit_network,
        search=Search(
            "misprint",
            "The weight is twice the flow, plus twice the sum of c(delta(v)) over the vertices "
            "with b(v) >= 0.",
        ),
    ),
]

# Misprints that no graph can show: the place, the text, and its correction.
IN_WORDS = [
    (
        "Theorem 31",
        "It repeats Theorem 29, on min-cost flow.",
        "It should say that a maximum flow from many sources to many sinks can be found in NC.",
    ),
    ("Proof of Lemma 22", "Three times it calls the cycle that it builds odd.", 'Read "even".'),
    (
        "Appendix F",
        "A sink gets b(V) loops, and one item assigns costs, which this problem does not have.",
        "Read -b(v) loops, and drop that item.",
    ),
]

_CLARIFICATIONS = [
    Claim(
        "pruning-as-printed",
        _ALGORITHM_3,
        "Suppose that all the parallel removals are carried out. Then pruning keeps each target "
        "reachable, by simple paths only.",
        "factor-critical",
        alternating_path.pruning_leaves_simple_paths,
        search=Search(
            "clarification",
            "Two iterations may keep different edges into one vertex, and the text does not say "
            "which wins. The repair of Algorithm 3 needs no pruning.",
            vertices=(3, 7),
        ),
    ),
    Claim(
        "two-sides-as-printed",
        "Lemma 5",
        "Every blossom that the walk crosses, and not just one, has an edge of the walk on "
        "either side.",
        "a weighted walk has only allowed edges",
        respect_blossoms.every_blossom_has_two_sides,
        weighted=True,
        search=Search(
            "clarification",
            "It holds for some blossom, if all edges of the walk are allowed.",
            "biconnected",
            (4, 8),
            20,
            _ONE_SIDE,
        ),
    ),
    Claim(
        "simplification-as-printed",
        "Algorithm 1, Lemma 8",
        "Even with no base case, shortening the degree-2 paths gives a simplified, simple graph.",
        "a perfect matching exists",
        faces.simplification_is_simple,
        search=Search("clarification", "Match an even cycle directly, and merge parallel edges."),
    ),
    Claim(
        "tree-separator-as-printed",
        "Algorithm 4, Lemma 11",
        "Recursing at any separator of the blossom tree, however it is chosen, makes progress.",
        _CONNECTED,
        respect_blossoms.recursion_shrinks,
        weighted=True,
        search=Search(
            "clarification", "In a tree of two sets, take the root.", "connected", (2, 6), 20
        ),
    ),
    Claim(
        "loop-degree-as-printed",
        "Section 2, Algorithm 6",
        "Suppose that a loop adds only 1 to a degree. Then the doubled graph has a 2-factor.",
        "bipartite",
        factors.two_factor_exists,
        search=Search("clarification", "A loop counts twice, as usual and as Lemma 17 assumes."),
    ),
    Claim(
        "double-face-as-printed",
        "Lemma 22",
        "Even in a graph that is an odd cycle, two odd faces hold an even walk with an edge used "
        "once.",
        "2-connected",
        faces.every_double_face_has_a_walk,
        search=Search(
            "clarification", "Exclude the odd cycle, which the algorithm never passes to it."
        ),
    ),
    Claim(
        "separator-recursion-as-printed",
        "Algorithm 9",
        "Even if G_1 is the larger side, recursing on G_1 with T makes progress.",
        "three vertices or more",
        maximum_matching.recursion_shrinks,
        search=Search(
            "clarification", "Let G_1 be the smaller side, or solve the smallest graphs directly."
        ),
    ),
]

_WITHDRAWN = [
    Claim(
        "blossom-sets-as-printed",
        "Algorithm 8, Lemma 25",
        "Every set returned, even V, is odd. The paper does not claim this.",
        _CONNECTED,
        respect_blossoms.sets_are_odd,
        search=Search("withdrawn", "This is no fault. The paper roots its tree of blossoms at V."),
    ),
    Claim(
        "demand-sign-as-printed",
        "Appendix E, Corollary 28",
        "With b > 0 at a sink, the f-factor weighs what the flow costs. The paper does not "
        "claim this.",
        "an edge exists",
        flows.b_is_a_demand,
        prepare=flows.unit_network,
        search=Search(
            "withdrawn",
            "This is no fault. In the paper b > 0 marks a source, and the construction is right.",
        ),
    ),
]

CLAIMS = _GAPS + _MISPRINTS + _CLARIFICATIONS + _WITHDRAWN
