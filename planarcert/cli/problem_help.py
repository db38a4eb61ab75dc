"""What each problem asks for, in one line of the help."""

from collections.abc import Iterable

PURPOSES = {
    "min-perfect-matching": "the lightest way to pair up all vertices",
    "max-perfect-matching": "the heaviest way to pair up all vertices",
    "max-weight-matching": "the heaviest matching, of any size",
    "max-matching": "a matching with the most edges, ignoring weights",
    "min-weight-matching": "the lightest of the matchings with the most edges",
    "max-weight-max-matching": "the heaviest of the matchings with the most edges",
    "assignment": "the cheapest one-to-one pairs of rows and columns",
    "max-assignment": "the same, with the greatest total",
    "limited-assignment": "the cheapest pairs, with limits for rows and columns",
    "max-limited-assignment": "the same, with the greatest total",
    "partial-assignment": "as many pairs as are possible, at least cost",
    "max-partial-assignment": "the same, with the greatest total",
    "min-f-factor": "the lightest set of edges with the degrees f",
    "max-f-factor": "the heaviest set of edges with the degrees f",
    "min-cost-flow": "the cheapest flow that meets supplies and demands",
    "transport": "the cheapest way to meet demand; supply may be left",
    "max-flow": "the largest flow from the sources to the sinks",
    "min-cost-max-flow": "the cheapest of the largest flows",
    "min-t-join": "the lightest edges with odd degree just at terminals",
    "postman": "the shortest closed walk that uses every edge",
    "max-cut": "two sides with the most weight between them",
    "count": "the number of perfect matchings",
    "weighted-count": "their sum, each as the product of its weights",
}


def problem_lines(problems: Iterable[str]) -> str:
    """Return a line for each of these problems, with related ones together."""
    wanted = set(problems)
    return "\n".join(f"{name:<25}{text}" for name, text in PURPOSES.items() if name in wanted)
