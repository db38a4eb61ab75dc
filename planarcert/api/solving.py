"""What every solving function does: read the caller's input, solve, and label the result."""

from dataclasses import replace
from typing import Any

from planarcert.api.graphs import Weight, instance_of
from planarcert.api.labelling import labelled
from planarcert.formats.meaning.variants import posed_problem
from planarcert.running.results import Result
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.tolerance import balanced, tolerance_of


def solved(
    problem: str,
    graph: Any,
    weight: Weight,
    settings: Settings,
    tolerance: Any = None,
    **given: Any,
) -> Result:
    """`given` holds further arguments of `instance_of`. The caller's input is never changed."""
    # Pairs of numbers could be edges, costs or coordinates, and only their owner knows which.
    instance, names = instance_of(graph, problem, weight, bare_points=False, **given)
    problem = posed_problem(problem, instance)
    instance, adjustments = balanced(problem, instance, tolerance_of(tolerance))
    result = replace(solve(problem, instance, settings), adjustments=adjustments)
    return labelled(instance, names, result)
