"""Judging an answer that came from another solver, without a certificate."""
