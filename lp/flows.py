"""The min-cost-flow LP."""

from planarcert.lp.program import Program, Row, solve
from planarcert.model.transport import Transport


def min_transport(transport: Transport) -> int | None:
    """There is a variable for each arc, and then one for each vertex's net outflow."""
    graph = transport.graph
    balances = [{graph.m + v: -1} for v in range(graph.n)]
    for a, (u, v) in enumerate(graph.ends):
        if u != v:
            balances[u][a], balances[v][a] = 1, -1
    costs = [*transport.costs, *(-reward for reward in transport.rewards)]
    ranges = [(0, capacity) for capacity in transport.capacities]
    ranges += zip(transport.least, transport.most, strict=True)
    solution = solve(Program(costs, ranges, [Row(terms, 0, True) for terms in balances]))
    # The matrix is totally unimodular, so the optimum is whole.
    return None if solution is None else int(solution.value)
