"""Seeded graphs and instances, for claims, sweeps, benchmarks and tests."""
