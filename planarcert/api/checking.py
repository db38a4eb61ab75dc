"""The trusted checker, on a networkx graph or a matrix."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from planarcert.api.graphs import Degrees, Weight, instance_of, is_graph_or_matrix
from planarcert.api.points import Points, as_certified, formerly_in_plane
from planarcert.formats.meaning.variants import expected_problem, insisted_problem, unasked_terms
from planarcert.formats.python.frames import is_frame
from planarcert.formats.syntax.json_text import json_values
from planarcert.model.counts import COUNTS, is_count
from planarcert.model.point_sets import is_priced
from planarcert.model.problems import PROBLEMS, describe
from planarcert.tolerance import check_adjusted, tolerance_of
from planarcert.verify.certificates import Verdict


def check(
    G: Any,
    certificate: Any,
    weight: Weight = "weight",
    *,
    problem: str | None = None,
    f: Degrees = None,
    sources: Any = None,
    sinks: Any = None,
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    demand: Any = "demand",
    supply: Any = None,
    rows: Any = None,
    row_limits: Any = None,
    column_limits: Any = None,
    partial: bool = False,
    max_cost: Any = None,
    terminals: Any = None,
    boundary: Any = None,
    tolerance: Any = None,
) -> Verdict:
    """Judge a certificate with the trusted checker. No solver is used.

    A certificate says what it proves, and the verdict's `reason` repeats that. It carries its own
    f, limits, terminals and the like, so none of them need be repeated. Give them to insist on
    them: a certificate for any others is then rejected.

    Parameters
    ----------
    G
        The input that was solved: a graph, a data frame, a matrix or a point set. A certificate
        names vertices and edges by their places in `G.nodes` and `G.edges`, so keep that order.
    certificate
        A dictionary, such as `Result.certificate`, or its JSON text.
    weight, capacity, lower, demand, rows
        How to read G, as in the function that solved it.
    problem
        Reject a certificate for any other problem, such as all but "min-perfect-matching".
    f
        As in `min_f_factor`.
    sources, sinks
        As in `max_flow`.
    supply
        As in `transport`. `demand` then holds the amounts, and does not name an attribute.
    row_limits, column_limits, partial, max_cost
        As in `assignment`. If you give one of these, give all that `assignment` had.
    terminals, boundary
        As in `min_t_join`.
    tolerance
        Adjust the demands as `min_cost_flow` does. The reason says so, and the certificate is still
        checked exactly.

    Returns
    -------
    Verdict
        True if the certificate proves its claim. Otherwise false, with the fault as its `reason`.

    Raises
    ------
    InputError
        If G cannot be read, or the text is not JSON. A wrong certificate raises nothing.

    Examples
    --------
    >>> import networkx as nx
    >>> import planarcert
    >>> G = nx.path_graph(4)
    >>> certificate = planarcert.min_perfect_matching(G).certificate
    >>> bool(check(G, certificate))
    True
    >>> check(G, {**certificate, "solution": [0, 1]}).reason
    'vertex 1 has degree 2 in the solution'
    """
    if isinstance(certificate, str):
        values = list(json_values(certificate))
        certificate = values[0] if len(values) == 1 else values
    plane = formerly_in_plane(G, certificate)
    if plane and (old := check(plane, certificate, problem=problem)):
        return Verdict(True, f"{old.reason}; latitudes and longitudes are read as a plane")
    G, claimed = as_certified(G, certificate), problem_of(certificate)
    if not hasattr(G, "is_multigraph") and not isinstance(G, Points):
        # Bare numbers are points or costs, whatever else the certificate may claim.
        claimed = problem if problem in PROBLEMS else claimed
        known = isinstance(certificate, dict) and certificate.get("problem") in PROBLEMS
        if not is_priced(claimed) and not (known and is_graph_or_matrix(G)):
            sided = "rows" in describe(claimed).reads or claimed == "transport"
            claimed = claimed if sided else "assignment"
    names: dict[str, Any] = {"capacity": capacity, "lower": lower, "demand": demand}
    names["counting"] = is_count(certificate)
    # A certificate for points states the digits of their distances.
    given = certificate.get("given") if isinstance(certificate, dict) else None
    names["bare_points"] = not is_frame(G) or not isinstance(given, dict) or "digits" in given
    names |= {"terminals": terminals, "boundary": boundary}
    names |= {"row_limits": row_limits, "column_limits": column_limits, "max_cost": max_cost}
    firm = row_limits is not None or column_limits is not None
    options = firm, partial or max_cost is not None, supply is not None
    problem = insisted_problem(problem, claimed, *options)
    claimed = problem if problem and any(options) else claimed
    instance, _ = instance_of(
        G, claimed, weight, f, sources, sinks, supply=supply, rows=rows, **names
    )
    problem, remark = expected_problem(problem, certificate, instance, firm)
    verdict = check_adjusted(instance, certificate, problem, tolerance_of(tolerance)).verdict
    if verdict and any(options) and (fault := unasked_terms(certificate, instance)):
        return Verdict(False, fault)
    return replace(verdict, reason=verdict.reason + remark)


def problem_of(certificate: Any) -> str:
    """Return the problem for which to read the instance. The checker judges the claim itself."""
    problem = certificate.get("problem") if isinstance(certificate, dict) else None
    if is_count(certificate):
        return COUNTS[certificate["problem"]]
    # Maximum size matching reads nothing but the graph.
    return problem if problem in PROBLEMS else "max-matching"
