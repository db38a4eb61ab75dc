"""An instance and a claim as lines of integers.

The theorem is about what is written here, so this file and `families` are trusted. They copy
numbers, fill in the defaults of absent columns, and clear denominators: weights and costs by one
factor, and amounts of flow by another. A witness can change only the first factor. A certificate's
member `read` is no part of its claim, and is not passed on.
"""

from collections.abc import Sequence
from typing import Any, assert_never

from planarcert.model.counts import COUNTS
from planarcert.model.errors import LimitError
from planarcert.model.instance import Instance
from planarcert.model.numbers import common_denominator, to_text
from planarcert.model.point_sets import listed
from planarcert.model.problems import PROBLEMS, describe
from planarcert.verify.certificates.fields import Rejected, number
from planarcert.verify.proved.families import cut, factor, flow, join, matching, tour
from planarcert.verify.proved.lines import FamilyPart, Lines, exact_numbers, times
from planarcert.verify.proved.witness import witness_lines

_NOT_COVERED = {"planarity": "Kuratowski subgraphs", **dict.fromkeys(COUNTS, "counts")}
# A point set is given as its complete graph, with the distances that Python computes.
_MAX_POINTS = 1_000
# For each status: the name of its line, and the members of the certificate that the line holds.
_STATUSES = {
    "optimal": ("optimal", ["value"]),
    "bounded": ("bracket", ["value", "bound"]),
    "infeasible": ("infeasible", []),
    "unbounded": ("unbounded", []),
}


def claim_text(instance: Instance, certificate: dict[str, Any]) -> str:
    """Raise `LimitError` for a kind that is not covered, and `Rejected` for a malformed field."""
    problem = certificate["problem"]
    if problem in _NOT_COVERED:
        raise LimitError(f"the proved checker does not cover {_NOT_COVERED[problem]}")
    if instance.points is not None and instance.graph.n > _MAX_POINTS:
        raise LimitError(f"the proved checker takes point sets of at most {_MAX_POINTS:,} points")
    instance = listed(instance)
    status, witness = certificate["status"], certificate["witness"]
    if problem not in PROBLEMS or status not in _STATUSES:
        raise Rejected("the problem or the status is unknown")
    if status == "bounded" and describe(problem).family != "cut":
        raise Rejected("only a cut can have the status 'bounded'")
    graph, weighted = instance.graph, describe(problem).weighted
    part = _family_part(problem, instance, certificate)
    weights = instance.edge_weights(part.default_weight) if weighted else (0,) * graph.m
    potentials = exact_numbers(witness.get("potentials", []), "the potentials")
    status_line, members = _STATUSES[status]
    values = [number(certificate[key], f"the {key}") for key in members]
    # A solution's value is whole once the weights are, but a bound need not be.
    max_cost = [] if part.max_cost is None else [part.max_cost]
    price = common_denominator([*weights, *potentials, *values[1:], *max_cost])
    lines: Lines = {
        "format": [1],
        problem: [],
        "vertices": [graph.n],
        "edges": [graph.m],
        "tail": [u for u, _ in graph.ends],
        "head": [v for _, v in graph.ends],
        "weight": times(price, weights),
        **part.lines,
        **({"max_cost": times(price, max_cost)} if max_cost else {}),
        status_line: times(price * part.unit if weighted else part.unit, values),
    }
    # The claim's own lines come last, so that no hint can take the place of one.
    hints = witness_lines(instance, lines, witness, price)
    lines = {**hints, "potentials": times(price, potentials), **lines}
    return "".join(_line(name, numbers) for name, numbers in lines.items()) + "end\n"


def _family_part(problem: str, instance: Instance, certificate: dict[str, Any]) -> FamilyPart:
    solution = [] if certificate["solution"] is None else certificate["solution"]
    match family := describe(problem).family:
        case "matching":
            return matching.state(instance, certificate, solution)
        case "factor":
            return factor.state(instance, certificate, solution)
        case "flow":
            return flow.state(instance, certificate, solution)
        case "join":
            return join.state(instance, certificate, solution)
        case "tour":
            return tour.state(solution)
        case "cut":
            return cut.state(instance, solution)
        case _:
            assert_never(family)


def _line(name: str, numbers: Sequence[int]) -> str:
    try:
        return name + " %d" * len(numbers) % tuple(numbers) + "\n"
    except ValueError:  # Python caps the digits that it writes by itself.
        return " ".join([name, *map(to_text, numbers)]) + "\n"
