"""Planarity-preserving reductions to perfect matching."""
