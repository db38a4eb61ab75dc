"""Sweeps of a claim over many small graphs."""
