"""The terms that a trace and the reproduction report explain, so that each stands alone."""

TERMS_LINK = 'The <a href="#terms">terms</a> are explained at the end of the page.'
_TERMS = {
    "Oracle": "The part of the engine that answers questions about all lightest perfect matchings "
    "at once, by Pfaffians. It finds weights, and never a matching.",
    "Round": "One call of the oracle. Calls that do not depend on each other count as one round, "
    "since a parallel computer could make them at the same time.",
    "Dual": "A number for each vertex and for some odd sets of vertices, the blossoms. On no edge "
    "do the numbers of its ends and of the blossoms that it leaves add up to more than its "
    "weight. The edge is tight if they add up to exactly that.",
    "Node": "A set of vertices that has been shrunk, and acts as one vertex until it is opened.",
    "Blossom": "An odd set of vertices with a positive number in an optimal dual. Exactly one edge "
    "of each lightest perfect matching leaves it.",
    "Allowed edge": "An edge that lies in some lightest perfect matching.",
    "Alternating path": "A path whose edges are in turn outside and inside a matching. Swapping "
    "them changes which vertex the matching misses.",
    "Even walk": "A closed walk of even length that uses some edge only once. One that goes round "
    "two faces is a double face, and two that share an edge are in conflict.",
    "Pass": "One turn of the main loop, which deletes or shrinks a fixed share of the edges.",
    "f-factor": "A set of edges in which each vertex v has degree f(v).",
    "Gadget": "A small planar graph that takes the place of a vertex, so that a condition on the "
    "vertex's degree becomes one on perfect matchings.",
    "Numbers": "Algorithms, lemmas and sections are those of P. Sankowski, NC Algorithms for "
    "Weighted Planar Perfect Matching and Related Problems, arXiv:1709.07869. Those that begin "
    "with P are in the manual's proof of the repaired algorithm.",
}


def terms_section() -> str:
    """Return the list of terms as HTML."""
    entries = "".join(f"<dt>{term}</dt><dd>{words}</dd>\n" for term, words in _TERMS.items())
    return f'<h2 id="terms">Terms</h2>\n<dl>\n{entries}</dl>\n'
