"""Periodic lattices, with their vertices and edges in random order."""

from random import Random

import networkx as nx

from planarcert.model.graph import Graph


def square(rows, columns):
    return nx.grid_2d_graph(rows, columns, periodic=True)


def triangular(rows, columns):
    G = square(rows, columns)
    G.add_edges_from([((i, j), ((i + 1) % rows, (j + 1) % columns)) for i, j in G])
    return G


def honeycomb(rows, columns):
    return nx.hexagonal_lattice_graph(rows, 2 * (columns // 2), periodic=True)


def kagome(rows, columns):
    return nx.line_graph(honeycomb(rows, columns))


def shuffled(G, seed=0):
    random = Random(seed)
    number = dict(zip(G, random.sample(range(len(G)), len(G)), strict=True))
    ends = [tuple(random.sample([number[u], number[v]], 2)) for u, v in G.edges()]
    random.shuffle(ends)
    return Graph(len(G), tuple(ends))
