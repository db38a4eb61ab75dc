"""The paper's steps, one at a time, on networkx graphs and in their labels.

Each step has a `check_` function, which judges your own output for that step and returns a
`Verdict`. What a step itself returns has already passed that check. If the graph does not meet the
step's conditions, both functions raise `InputError` or `NotPlanarError`.

>>> import networkx as nx
>>> from planarcert import steps
>>> G = nx.path_graph("abcd")
>>> steps.allowed_edges(G)
[('a', 'b'), ('c', 'd')]
>>> steps.check_allowed_edges(G, G.edges).reason
"edge ('b', 'c') lies in no minimum perfect matching"
"""

from planarcert.steps.duals import CriticalDual, check_critical_dual, critical_dual
from planarcert.steps.failures import save_failure
from planarcert.steps.gadgets import check_gadget, gadget
from planarcert.steps.oracles import (
    allowed_edges,
    check_allowed_edges,
    check_matching_weights,
    matching_weights,
)
from planarcert.steps.orientations import check_kasteleyn_orientation, kasteleyn_orientation
from planarcert.steps.paths import alternating_path, check_alternating_path
from planarcert.steps.separators import check_separator, separator
from planarcert.steps.walks import check_even_walks, even_walks

__all__ = [
    "CriticalDual",
    "allowed_edges",
    "alternating_path",
    "check_allowed_edges",
    "check_alternating_path",
    "check_critical_dual",
    "check_even_walks",
    "check_gadget",
    "check_kasteleyn_orientation",
    "check_matching_weights",
    "check_separator",
    "critical_dual",
    "even_walks",
    "gadget",
    "kasteleyn_orientation",
    "matching_weights",
    "save_failure",
    "separator",
]
