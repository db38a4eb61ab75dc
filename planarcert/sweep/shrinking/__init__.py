"""Making a counterexample smaller for as long as it stays one.

`search` works on a `sketch`, which is a graph with numbers. `instances` makes one of a sweep's
instance, and `networkx_graphs` of a caller's own graph.
"""
