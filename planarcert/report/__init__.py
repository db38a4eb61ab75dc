"""Pictures, traces and the reproduction report."""
