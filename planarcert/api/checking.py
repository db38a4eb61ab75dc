"""The trusted checker, on a networkx graph or a matrix."""

from collections.abc import Hashable
from typing import Any

from planarcert.api.graphs import Degrees, Weight, instance_of, is_graph_or_matrix
from planarcert.api.points import Points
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
    demand: Hashable = "demand",
    rows: Any = None,
    terminals: Any = None,
    boundary: Any = None,
    tolerance: Any = None,
) -> Verdict:
    """Judge a certificate, as a dictionary or as JSON text. The verdict is false on rejection.

    The certificate says what it proves, and the verdict's `reason` repeats that. Give `problem`,
    `f`, `sources`, `sinks`, or a T-join's `terminals` and `boundary` to insist on them. Ids follow
    the order of `G.nodes` and `G.edges`.

    For an assignment, G may be its costs. A `tolerance` adjusts demands as `min_cost_flow` does,
    and the reason says so; the certificate is still checked exactly.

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
    claimed = problem_of(certificate)
    if not hasattr(G, "is_multigraph") and not isinstance(G, Points):
        # Bare numbers are points or costs, whatever else the certificate may claim.
        claimed = problem if problem in PROBLEMS else claimed
        known = isinstance(certificate, dict) and certificate.get("problem") in PROBLEMS
        if not is_priced(claimed) and not (known and is_graph_or_matrix(G)):
            claimed = claimed if "rows" in describe(claimed).reads else "assignment"
    names: dict[str, Any] = {"capacity": capacity, "lower": lower, "demand": demand}
    names["counting"] = is_count(certificate)
    # A certificate for points states the digits of their distances.
    given = certificate.get("given") if isinstance(certificate, dict) else None
    names["bare_points"] = not is_frame(G) or not isinstance(given, dict) or "digits" in given
    names |= {"terminals": terminals, "boundary": boundary}
    instance, _ = instance_of(G, claimed, weight, f, sources, sinks, rows=rows, **names)
    return check_adjusted(instance, certificate, problem, tolerance_of(tolerance)).verdict


def problem_of(certificate: Any) -> str:
    """Return the problem for which to read the instance. The checker judges the claim itself."""
    problem = certificate.get("problem") if isinstance(certificate, dict) else None
    if is_count(certificate):
        return COUNTS[certificate["problem"]]
    # Maximum size matching reads nothing but the graph.
    return problem if problem in PROBLEMS else "max-matching"
