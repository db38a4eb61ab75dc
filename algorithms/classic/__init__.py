"""Sequential solvers for any graph and any numbers."""
