"""A proof or a refutation of an answer that came without one."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from planarcert.api.graphs import Degrees, Weight, instance_of
from planarcert.formats.answers.values import answer_of
from planarcert.formats.answers.vertices import with_field_spin
from planarcert.formats.meaning.account import reading_of
from planarcert.formats.meaning.variants import asked_problem, posed_problem
from planarcert.judging.verdict import judge
from planarcert.model.choices import Engine
from planarcert.model.counts import COUNTS
from planarcert.model.problems import PROBLEMS
from planarcert.running.results import Judgement, Result
from planarcert.running.settings import Settings, require_choice
from planarcert.tolerance import tolerance_of


def certify(
    problem: Any,
    G: Any,
    answer: Any,
    weight: Weight = "weight",
    engine: Engine = "classic",
    *,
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
    maxcardinality: bool = False,
    tolerance: Any = None,
    potentials: Any = None,
    cut: Any = None,
) -> Judgement:
    """Prove another solver's answer optimal, or show what is wrong with it.

    Parameters
    ----------
    problem
        The problem's name on the command line, such as "min-perfect-matching" or "transport".
    G
        The input, in any form that the problem's own function takes.
    answer
        What the solver returned: pairs, mates, `{edge: amount}`, triples, a flow dictionary, a
        matrix, an amount for each edge, or scipy's `(rows, cols)`. None or "infeasible" claims
        that there is no solution. Some problems take other shapes:

        - For "min-t-join", -1 may stand for the boundary.
        - For "postman", list a closed walk's edges or vertices in order.
        - For "max-cut", give one side, both sides, or a spin for each vertex. On an `ising_graph`,
          the vertex that stands for the fields may be left out.
        - For "count" and "weighted-count", give a number. A right one has the status "counted".
    weight, capacity, lower, demand, rows
        How to read G, as in the problem's own function.
    engine
        The engine that finds the optimum and its proof: "classic", "nc" or "auto".
    f
        As in `min_f_factor`.
    sources, sinks
        As in `max_flow`.
    supply
        As in `transport`. `demand` then holds the amounts, and does not name an attribute.
    row_limits, column_limits, partial, max_cost
        As in `assignment`.
    terminals, boundary
        As in `min_t_join`.
    maxcardinality
        As in `max_weight_matching`.
    tolerance
        A relative tolerance, such as 1e-9, for a solver that computes in floats. An answer within
        it is "near-optimal". The manual's page on other solvers gives the rule.
    potentials, cut
        The solver's own dual solution or minimum cut. It can only make the proof quicker.

    Returns
    -------
    Judgement
        True, with a certificate, if the answer is right. Otherwise its `status` is "invalid", with
        the broken constraint as its `reason`, or "suboptimal", with the `gap` and an `improvement`.

    Raises
    ------
    InputError
        If the problem is unknown, or G or the shape of the answer cannot be read.

    Examples
    --------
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
    partial = partial or max_cost is not None
    problem = asked_problem(problem, partial, surplus=supply is not None)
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
        supply=supply,
        rows=rows,
        row_limits=row_limits,
        column_limits=column_limits,
        max_cost=max_cost,
        terminals=terminals,
        boundary=boundary,
    )
    problem = posed_problem(problem, instance)
    if isinstance(answer, Result):
        stated = {"value": answer.value, "solution": answer.solution}
        answer = answer.status if answer.value is None else stated
    if problem == "max-cut" and hasattr(G, "is_multigraph") and "field" in G.graph:
        answer = with_field_spin(answer, instance, G.graph["field"])
    read = answer_of(answer, problem, instance)
    offers = {"potentials": potentials, "cut": cut}
    read = replace(read, **{key: x for key, x in offers.items() if x is not None})
    verdict = judge(problem, instance, read, settings, names, allowed)
    return replace(verdict, reading=reading_of(instance, problem))
