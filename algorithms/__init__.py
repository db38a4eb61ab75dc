"""The solvers. Nothing here is trusted: every answer goes to the checker."""
