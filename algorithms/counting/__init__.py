"""Exact counts of perfect matchings, by Kasteleyn's method."""
