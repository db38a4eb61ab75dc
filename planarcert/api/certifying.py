"""A proof or a refutation of an answer that came without one."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from planarcert.api.graphs import Degrees, Weight, instance_of
from planarcert.formats.answers.values import answer_of
from planarcert.formats.answers.vertices import with_field_spin
from planarcert.formats.meaning.account import reading_of
from planarcert.judging.verdict import judge
from planarcert.model.counts import COUNTS
from planarcert.model.problems import PROBLEMS
from planarcert.running.results import Judgement
from planarcert.running.settings import Settings, require_choice
from planarcert.tolerance import tolerance_of


def certify(
    problem: Any,
    G: Any,
    answer: Any,
    weight: Weight = "weight",
    engine: str = "classic",
    *,
    f: Degrees = None,
    sources: Any = None,
    sinks: Any = None,
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    demand: Hashable = "demand",
    rows: Any = None,
    terminals: Any = None,
    boundary: Any = None,
    maxcardinality: bool = False,
    tolerance: Any = None,
    potentials: Any = None,
    cut: Any = None,
) -> Judgement:
    """Judge another solver's answer to a problem, such as "min-perfect-matching", on G.

    The answer is what the solver returns: pairs, mates, `{edge: amount}`, triples, a flow
    dictionary, a matrix, an amount for each edge, or scipy's `(rows, cols)`. None or "infeasible"
    claims that there is no solution. With a relative `tolerance`, an answer is "near-optimal" if an
    exact solution is that close to it, and its gap plus the price of its violations is at most that
    share of the optimum. The solver's own `potentials` or `cut` can only make the proof quicker.
    `maxcardinality` is that of `max_weight_matching`.

    "min-t-join" takes `terminals` and `boundary` as `min_t_join` does, and in its answer -1 may
    stand for the boundary. A "postman" answer lists a closed walk's edges or vertices in order. A
    "max-cut" answer is one side, both sides, or a spin for each vertex; on an `ising_graph` it may
    leave out the vertex of the fields. A cut that is neither proved best nor beaten is "bounded".

    For "count" and "weighted-count" the answer is a number, and a right one is "counted".

    Returns a `Judgement`. Raises `InputError` if the graph or the answer's shape cannot be read.

    >>> import networkx as nx
    >>> G = nx.cycle_graph(4)
    >>> G.edges[0, 1]["weight"] = 5
    >>> certify("min-perfect-matching", G, nx.min_weight_matching(G)).status
    'optimal'
    >>> verdict = certify("min-perfect-matching", G, [(0, 1), (2, 3)])
    >>> verdict.status, verdict.gap
    ('suboptimal', 4)
    >>> verdict.improvement
    [(0, 3, 1), (2, 3, -1), (1, 2, 1), (0, 1, -1)]
    """
    if isinstance(G, str):
        # The other functions take the graph first, so that order is understood too.
        problem, G = G, problem
    problem = str(problem).replace("_", "-")
    require_choice("problem", problem, (*PROBLEMS, *COUNTS))
    if problem in COUNTS:
        from planarcert.api.certified_counts import certify_count

        return certify_count(problem, G, answer, weight, tolerance)
    if maxcardinality:
        require_choice("with maxcardinality, the problem", problem, ("max-weight-matching",))
        problem = "max-weight-max-matching"
    settings, allowed = Settings(engine), tolerance_of(tolerance)
    instance, names = instance_of(
        G,
        problem,
        weight,
        f,
        sources,
        sinks,
        capacity=capacity,
        lower=lower,
        demand=demand,
        rows=rows,
        terminals=terminals,
        boundary=boundary,
    )
    if problem == "max-cut" and hasattr(G, "is_multigraph") and "field" in G.graph:
        answer = with_field_spin(answer, instance, G.graph["field"])
    read = answer_of(answer, problem, instance)
    offers = {"potentials": potentials, "cut": cut}
    read = replace(read, **{key: x for key, x in offers.items() if x is not None})
    verdict = judge(problem, instance, read, settings, names, allowed)
    return replace(verdict, reading=reading_of(instance, problem))
