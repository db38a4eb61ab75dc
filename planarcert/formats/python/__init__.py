"""A caller's own objects: networkx graphs, arrays, sparse matrices and data frames."""
