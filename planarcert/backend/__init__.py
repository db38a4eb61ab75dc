"""The networkx backend "planarcert": networkx's functions, with every answer checked.

They read attributes, return values and raise exceptions as networkx's do. networkx finds them
here by their names.
"""

from typing import Any

from planarcert.backend.flows import (
    capacity_scaling,
    max_flow_min_cost,
    maximum_flow,
    maximum_flow_value,
    min_cost_flow,
    min_cost_flow_cost,
    minimum_cut,
    minimum_cut_value,
    network_simplex,
)
from planarcert.backend.graphs import convert_from_nx, convert_to_nx
from planarcert.backend.matchings import (
    max_weight_matching,
    min_weight_matching,
    minimum_weight_full_matching,
)

__all__ = [
    "capacity_scaling",
    "convert_from_nx",
    "convert_to_nx",
    "max_flow_min_cost",
    "max_weight_matching",
    "maximum_flow",
    "maximum_flow_value",
    "min_cost_flow",
    "min_cost_flow_cost",
    "min_weight_matching",
    "minimum_cut",
    "minimum_cut_value",
    "minimum_weight_full_matching",
    "network_simplex",
]


def can_run(name: str, args: Any, kwargs: dict[str, Any]) -> bool | str:
    """Return True if the backend takes this call, and otherwise the reason why it declines."""
    if kwargs.get("cutoff") is not None:
        return "a flow that stops at a cutoff need not be maximum, so it has no certificate"
    if kwargs.get("residual") is not None:
        return "the backend cannot fill in a residual network"
    return True
