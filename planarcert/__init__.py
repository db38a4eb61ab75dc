"""Exact, certified matchings, f-factors, flows, T-joins and cuts.

>>> import networkx as nx
>>> import planarcert
>>> G = nx.Graph([("a", "b", {"weight": 2}), ("b", "c"), ("c", "d"), ("d", "a", {"weight": 0.5})])
>>> result = planarcert.min_perfect_matching(G)
>>> result.value, result.solution
(Fraction(3, 2), [('a', 'd'), ('b', 'c')])
>>> planarcert.check(G, result.certificate)
Verdict(accepted=True, reason='min-perfect-matching: optimal, value 1.5')

The names in `__all__` are the public interface; other modules are not. They load on first
use, so that checking a certificate never loads a solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from planarcert import steps
    from planarcert.api.assignments import assignment
    from planarcert.api.certified_counts import certified_count
    from planarcert.api.certifying import certify
    from planarcert.api.checking import check
    from planarcert.api.counting import count_perfect_matchings, edge_probabilities
    from planarcert.api.cuts import ising_ground_state, max_cut
    from planarcert.api.explaining import Explanation, explain
    from planarcert.api.factors import max_f_factor, min_f_factor
    from planarcert.api.files import read
    from planarcert.api.flows import max_flow, min_cost_flow, min_cost_max_flow, transport
    from planarcert.api.ising_sums import count_ground_states, ising_log_partition
    from planarcert.api.joins import min_t_join, postman
    from planarcert.api.matchings import (
        max_matching,
        max_perfect_matching,
        max_weight_matching,
        min_perfect_matching,
        min_weight_matching,
    )
    from planarcert.api.points import match_points, point_set
    from planarcert.api.sampling import sample_perfect_matchings
    from planarcert.api.spin_glasses import ising_graph
    from planarcert.api.warning import InputWarning
    from planarcert.model.errors import InputError, LimitError, PlanarcertError
    from planarcert.model.failures import NotPlanarError, SolverError
    from planarcert.report.drawing import draw
    from planarcert.running.duals import Duals
    from planarcert.running.results import Judgement, Result
    from planarcert.sweep.from_python import SweepResult, sweep_graphs
    from planarcert.sweep.shrinking.networkx_graphs import shrink
    from planarcert.verify.certificates import Verdict

    # Whether the engines' inner loops are compiled. If not, they give the same results slowly.
    compiled: bool

__version__ = "0.2.0"

__all__ = [
    "Duals",
    "Explanation",
    "InputError",
    "InputWarning",
    "Judgement",
    "LimitError",
    "NotPlanarError",
    "PlanarcertError",
    "Result",
    "SolverError",
    "SweepResult",
    "Verdict",
    "assignment",
    "certified_count",
    "certify",
    "check",
    "compiled",
    "count_ground_states",
    "count_perfect_matchings",
    "draw",
    "edge_probabilities",
    "explain",
    "ising_graph",
    "ising_ground_state",
    "ising_log_partition",
    "match_points",
    "max_cut",
    "max_f_factor",
    "max_flow",
    "max_matching",
    "max_perfect_matching",
    "max_weight_matching",
    "min_cost_flow",
    "min_cost_max_flow",
    "min_f_factor",
    "min_perfect_matching",
    "min_t_join",
    "min_weight_matching",
    "point_set",
    "postman",
    "read",
    "sample_perfect_matchings",
    "shrink",
    "steps",
    "sweep_graphs",
    "transport",
]

_HOMES = {
    "Duals": "running.duals",
    "assignment": "api.assignments",
    **dict.fromkeys(("min_f_factor", "max_f_factor"), "api.factors"),
    **dict.fromkeys(("min_cost_flow", "max_flow", "min_cost_max_flow", "transport"), "api.flows"),
    "Explanation": "api.explaining",
    "draw": "report.drawing",
    "explain": "api.explaining",
    "InputWarning": "api.warning",
    "Judgement": "running.results",
    "NotPlanarError": "model.failures",
    "Result": "running.results",
    "SolverError": "model.failures",
    "SweepResult": "sweep.from_python",
    "Verdict": "verify.certificates",
    "certified_count": "api.certified_counts",
    "count_ground_states": "api.ising_sums",
    "ising_log_partition": "api.ising_sums",
    "sample_perfect_matchings": "api.sampling",
    "certify": "api.certifying",
    "check": "api.checking",
    "count_perfect_matchings": "api.counting",
    "edge_probabilities": "api.counting",
    "ising_graph": "api.spin_glasses",
    "ising_ground_state": "api.cuts",
    "match_points": "api.points",
    "max_cut": "api.cuts",
    "min_t_join": "api.joins",
    "point_set": "api.points",
    "postman": "api.joins",
    "read": "api.files",
    "shrink": "sweep.shrinking.networkx_graphs",
    "sweep_graphs": "sweep.from_python",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in __all__:
            raise AttributeError(f"module 'planarcert' has no attribute {name!r}")
        if name == "compiled":
            return import_module("planarcert.algorithms.compilation").compiled()
        if name == "steps":
            return import_module("planarcert.steps")
        home = _HOMES.get(name, "model.errors" if name.endswith("Error") else "api.matchings")
        return getattr(import_module(f"planarcert.{home}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
