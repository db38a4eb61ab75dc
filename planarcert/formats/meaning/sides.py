"""The two sides of an assignment."""

import re
from collections.abc import Hashable, Sequence

from planarcert.model.errors import InputError
from planarcert.model.instance import Instance

SIDE_MARKS = {"0": 0, "false": 0, "0.0": 0, "1": 1, "true": 1, "1.0": 1}
_HOW = "give each vertex the attribute 'bipartite', 0 or 1"


def side_label(side: int, name: Hashable) -> str:
    """Row 1 and column 1 are two vertices, r1 and c1."""
    return f"{'rc'[side]}{'' if str(name).isdigit() else ':'}{name}"


def own_name(label: str) -> str:
    """Undo `side_label`."""
    return label[1:].removeprefix(":")


def side_labels(
    rows: Sequence[Hashable], columns: Sequence[Hashable]
) -> tuple[Sequence[Hashable], Sequence[Hashable]]:
    """Return labels for both sides: their own, unless they share one."""
    if set(map(str, rows)).isdisjoint(map(str, columns)) and set(rows).isdisjoint(columns):
        return rows, columns
    return [side_label(0, name) for name in rows], [side_label(1, name) for name in columns]


def is_renamed(instance: Instance) -> bool:
    """Whether the two sides have the labels of `side_label`."""
    labels = [str(instance.label(v)) for v in instance.rows or ()]
    return bool(labels) and all(re.match(r"r(:|\d+$)", label) for label in labels)


def implied_side(instance: Instance) -> tuple[str, frozenset[int]]:
    """Return the rows where the graph leaves no choice that matters, and how they were found."""
    n, ends = instance.graph.n, instance.graph.ends
    tails, heads = (frozenset(pair[i] for pair in ends) for i in (0, 1))
    if instance.directed and tails.isdisjoint(heads) and len(tails) + len(heads) == n:
        return "tails and heads", tails
    neighbours: list[list[int]] = [[] for _ in range(n)]
    for u, v in ends:
        neighbours[u].append(v)
        neighbours[v].append(u)
    colours: dict[int, int] = {}
    uneven = 0
    for root in range(n):
        if root in colours:
            continue
        colours[root], component = 0, [root]
        for u in component:
            for v in neighbours[u]:
                if v not in colours:
                    colours[v] = 1 - colours[u]
                    component.append(v)
                elif colours[v] == colours[u]:
                    name = instance.vertex_name(v)
                    raise InputError(
                        f"an assignment needs two sides, but {name} is on an odd cycle"
                    )
        uneven += 2 * sum(colours[v] for v in component) != len(component)
    if uneven > 1:
        raise InputError(f"the graph is not connected, so its two sides are in doubt; {_HOW}")
    return "the graph's two colours", frozenset(v for v in range(n) if not colours[v])
