"""Which blossoms to shrink. This takes the place of the paper's Algorithm 4."""

from collections.abc import Sequence

from planarcert.algorithms.nc.critical_dual import set_sizes
from planarcert.model.dual import Dual


def blossom_parts(dual: Dual, sizes: Sequence[int], limit: int) -> list[int]:
    """Group the vertices so that no blossom is left and no group is larger than `limit`.

    Let B be the smallest blossom above the limit, or the whole graph if there is none. The groups
    are B's children and the outside of B, which is connected since its cut is tight. Returns a
    name for each vertex's group.
    """
    totals = set_sizes(dual, sizes)
    centre = next((s for s, total in enumerate(totals) if total > limit), -1)
    outside = -1
    # The child of the centre that holds each set. The last entry, at index -1, is "no set".
    child = [outside] * (len(totals) + 1)
    for s, parent in reversed(list(enumerate(dual.parents))):
        child[s] = s if parent == centre else child[parent]
    return [len(totals) + v if s == centre else child[s] for v, s in enumerate(dual.innermost)]
