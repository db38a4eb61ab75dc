"""Graphs, instances and exact numbers. Needs only the standard library."""
