"""What it costs to force an edge into or out of an optimum, and what else must change.

question      finding the edge that the user means
edges, flows  solving the forced problem, and checking its certificate
chains        cutting the swaps that matter from the difference of two solutions
explanation   the answer, and its words
"""

from collections.abc import Sequence
from typing import Any, assert_never

from planarcert.explaining.edges import explain_edge
from planarcert.explaining.explanation import Explanation
from planarcert.explaining.flows import explain_arc
from planarcert.explaining.question import find_edge
from planarcert.formats.python.graphs import EdgeName
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact
from planarcert.model.problems import PROBLEMS, describe
from planarcert.verify.certificates import check
from planarcert.verify.certificates.claim import read_claim
from planarcert.verify.certificates.given import completed


def explainable_problem(certificate: Any) -> str:
    """Return the certificate's problem. Raise `InputError` if it has no optimum to explain."""
    problem = certificate.get("problem") if isinstance(certificate, dict) else None
    if problem not in PROBLEMS or not _is_covered(problem):
        what = problem if isinstance(problem, str) else "this"
        raise InputError(
            f"explain covers matchings, assignments, f-factors, flows and T-joins, and not {what}"
        )
    if (status := certificate.get("status")) != "optimal":
        raise InputError(f"the result is {status}, so it has no optimal solution to explain")
    return str(problem)


def _is_covered(problem: str) -> bool:
    match family := describe(problem).family:
        case "matching" | "factor" | "join" | "flow":
            return True
        case "tour" | "cut":
            return False
        case _:
            assert_never(family)


def explain_certificate(
    instance: Instance,
    names: Sequence[EdgeName],
    certificate: Any,
    pair: EdgeName,
    amount: Exact | None = None,
    advice: str = "",
) -> Explanation:
    """Check the certificate, then force the edge that `pair` names the other way.

    `names` has the user's name for each edge. `advice` is added to the error for a certificate
    that is not of this instance.
    """
    problem = explainable_problem(certificate)
    if not (verdict := check(instance, certificate)):
        raise InputError(f"the result does not belong to this input: {verdict.reason}{advice}")
    instance = completed(instance, read_claim(certificate, problem)).instance
    is_flow = describe(problem).family == "flow"
    if amount is not None and not is_flow:
        raise InputError(f"an amount is for flows; in {problem} a pair is either in or out")
    if amount is not None and amount < 0:
        raise InputError("the amount must not be negative")
    e, backwards = find_edge(instance, names, pair, directed=is_flow and instance.directed)
    if is_flow:
        return explain_arc(instance, names, certificate, e + backwards * instance.graph.m, amount)
    return explain_edge(instance, names, certificate, e)
