"""SuperLU's multiple minimum degree order. Any order gives the same count, only sooner or later."""

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from planarcert.model.graph import Graph


def minimum_degree_order(graph: Graph) -> list[int]:
    """SuperLU offers its ordering only with a factorisation, so it gets a harmless matrix."""
    if graph.n == 0:
        return []
    tails, heads = np.array(graph.ends, np.int32).reshape(-1, 2).T
    diagonal = np.arange(graph.n, dtype=np.int32)
    values = np.concatenate((np.ones(2 * graph.m), np.full(graph.n, 2.0 * graph.m + 1)))
    places = np.concatenate((tails, heads, diagonal)), np.concatenate((heads, tails, diagonal))
    matrix = csc_array((values, places), shape=(graph.n, graph.n))
    factors = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    order: list[int] = np.argsort(factors.perm_c).tolist()
    return order
