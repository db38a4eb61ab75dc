"""Exact, certified matchings, f-factors and flows."""
