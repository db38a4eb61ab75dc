"""Proposing a plan for a file. None of this is trusted: it only fills the gaps of a plan.

`ranking.py` has the rule. The questions come in the order of `Proposer.__call__`.
"""
