"""One function for each problem. None of them changes its input.

They share these arguments:

- `G`: a networkx graph, a pandas data frame that lists edges, or a square or sparse matrix.
- `weight`: the edge attribute that holds weights or costs (1 where absent, or 0 for flows), None
  to ignore weights, or a function of (u, v, attributes).
- `capacity`, `lower`, `demand`: for flows, the attributes that hold those, or None for none. A name
  that the caller chose and nothing has is an `InputError`, if other attributes hold numbers. For
  `weight` it is an `InputWarning`.
- `engine`: "nc" (the paper's), "classic", or "auto" for nc where it is quick.
- `oracle`: "series" or "kasteleyn", for the nc engine.
- `check_steps`: check each step of the nc engine, and report that in the result's `steps`.
- `jobs`: the number of processes for the nc engine.
- `reduction`: for flows on the nc engine, "small" or "paper".
"""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from planarcert.api.graphs import Degrees, Weight, instance_of
from planarcert.api.labelling import labelled
from planarcert.running.results import Result
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.tolerance import balanced, tolerance_of


def _solve(
    problem: str,
    graph: Any,
    weight: Weight,
    settings: Settings,
    tolerance: Any = None,
    **given: Any,
) -> Result:
    # Pairs of numbers could be edges, costs or coordinates, and only their owner knows which.
    instance, names = instance_of(graph, problem, weight, bare_points=False, **given)
    instance, adjustments = balanced(problem, instance, tolerance_of(tolerance))
    result = replace(solve(problem, instance, settings), adjustments=adjustments)
    return labelled(instance, names, result)


def min_perfect_matching(
    G: Any,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a perfect matching of least weight, or prove that there is none.

    >>> import networkx as nx
    >>> min_perfect_matching(nx.path_graph(4)).solution
    [(0, 1), (2, 3)]
    >>> min_perfect_matching(nx.star_graph(3)).status
    'infeasible'
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return _solve("min-perfect-matching", G, weight, settings)


def max_perfect_matching(
    G: Any,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a perfect matching of greatest weight, or prove that there is none.

    >>> import networkx as nx
    >>> G = nx.cycle_graph(4)
    >>> G.edges[0, 3]["weight"] = 5
    >>> max_perfect_matching(G).value
    6
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return _solve("max-perfect-matching", G, weight, settings)


def max_weight_matching(
    G: Any,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    maxcardinality: bool = False,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a matching of greatest weight, or with `maxcardinality` the heaviest of the largest.

    The nc engine needs a bipartite graph.

    >>> import networkx as nx
    >>> G = nx.path_graph(4)
    >>> G.edges[1, 2]["weight"] = 3
    >>> max_weight_matching(G).solution
    [(1, 2)]
    >>> max_weight_matching(G, maxcardinality=True).solution
    [(0, 1), (2, 3)]
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    problem = "max-weight-max-matching" if maxcardinality else "max-weight-matching"
    return _solve(problem, G, weight, settings)


def min_weight_matching(
    G: Any,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find the lightest of the matchings with the most edges, as in networkx.

    >>> import networkx as nx
    >>> G = nx.path_graph(3)
    >>> G.edges[0, 1]["weight"] = 3
    >>> min_weight_matching(G).solution
    [(1, 2)]
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return _solve("min-weight-matching", G, weight, settings)


def assignment(
    costs: Any,
    maximize: bool = False,
    engine: str = "auto",
    oracle: str = "series",
    *,
    weight: Weight = "weight",
    rows: Any = None,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Give each row a column of its own, or each column a row if they are fewer, at least cost.

    `costs` is a matrix in which `inf` forbids a pair: lists, an array, a data frame, or a sparse
    matrix of the pairs that are allowed. It may also list pairs, as a mapping, as triples with
    names, or as a data frame; or be a bipartite graph, with one side in `rows`. The solution
    lists (row, column).

    >>> result = assignment([[4, 1, 3], [2, float("inf"), 5]])
    >>> result.value, result.solution
    (3, [(0, 1), (1, 0)])
    >>> assignment({"Ann": {"cook": 2, "wash": 3}, "Bob": {"cook": 4}}, maximize=True).solution
    [('Ann', 'wash'), ('Bob', 'cook')]
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return _solve(
        "max-assignment" if maximize else "assignment", costs, weight, settings, rows=rows
    )


def max_matching(
    G: Any,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find a matching with the most edges. Weights are ignored.

    >>> import networkx as nx
    >>> max_matching(nx.cycle_graph(7)).value
    3
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return _solve("max-matching", G, weight, settings)


def min_f_factor(
    G: Any,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    f: Degrees = None,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find the lightest set of edges with degree f at every vertex. A loop counts twice.

    `f` is one number, a mapping, or by default the vertices' attribute "f".

    >>> import networkx as nx
    >>> min_f_factor(nx.complete_graph(4), f=2).value
    4
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return _solve("min-f-factor", G, weight, settings, f=f)


def max_f_factor(
    G: Any,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    f: Degrees = None,
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find the heaviest set of edges with degree f at every vertex, as in `min_f_factor`.

    >>> import networkx as nx
    >>> max_f_factor(nx.path_graph(3), f={0: 1, 1: 1, 2: 0}).solution
    [(0, 1)]
    """
    settings = Settings(engine, oracle, check_steps=check_steps, jobs=jobs)
    return _solve("max-f-factor", G, weight, settings, f=f)


def min_cost_flow(
    G: Any,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    demand: Hashable = "demand",
    tolerance: Any = None,
    reduction: str = "small",
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Meet every vertex's "demand" (negative for a supply) at least cost.

    An arc carries between its "lower" (default 0) and its "capacity" (default unlimited).
    Demands that miss zero by at most `tolerance` times the largest are made to add up, and the
    result's `adjustments` say how. `check` then needs the same tolerance.

    >>> import networkx as nx
    >>> G = nx.DiGraph([("a", "b", {"weight": 2, "capacity": 5})])
    >>> nx.set_node_attributes(G, {"a": -3, "b": 3}, "demand")
    >>> result = min_cost_flow(G)
    >>> result.value, result.solution
    (6, {'a': {'b': 3}, 'b': {}})
    """
    settings = Settings(engine, oracle, reduction, check_steps, jobs)
    return _solve(
        "min-cost-flow",
        G,
        weight,
        settings,
        tolerance,
        capacity=capacity,
        lower=lower,
        demand=demand,
    )


def max_flow(
    G: Any,
    sources: Any,
    sinks: Any,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    reduction: str = "small",
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Send as much as possible from the sources to the sinks.

    Each is a list of vertices, or a mapping from a vertex to the most it may send or receive.

    >>> import networkx as nx
    >>> G = nx.DiGraph([("s", "t", {"capacity": 2}), ("r", "t", {"capacity": 4})])
    >>> max_flow(G, ["s", "r"], ["t"]).value
    6
    >>> max_flow(G, {"s": None, "r": 1}, ["t"]).value
    3
    """
    settings = Settings(engine, oracle, reduction, check_steps, jobs)
    given = {"sources": sources, "sinks": sinks, "capacity": capacity, "lower": lower}
    return _solve("max-flow", G, weight, settings, **given)


def min_cost_max_flow(
    G: Any,
    sources: Any,
    sinks: Any,
    weight: Weight = "weight",
    engine: str = "auto",
    oracle: str = "series",
    *,
    capacity: Hashable = "capacity",
    lower: Hashable = "lower",
    reduction: str = "small",
    check_steps: bool = False,
    jobs: int = 1,
) -> Result:
    """Find the cheapest of the maximum flows. The value is its cost.

    >>> import networkx as nx
    >>> G = nx.DiGraph([("s", "t", {"capacity": 2, "weight": 7})])
    >>> min_cost_max_flow(G, ["s"], ["t"]).value
    14
    """
    settings = Settings(engine, oracle, reduction, check_steps, jobs)
    given = {"sources": sources, "sinks": sinks, "capacity": capacity, "lower": lower}
    return _solve("min-cost-max-flow", G, weight, settings, **given)
