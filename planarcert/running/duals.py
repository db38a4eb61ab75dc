"""A certificate's dual solution, in the caller's labels and in the units of the weights."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple, assert_never

from planarcert.formats.numerals import exact
from planarcert.model.display import brief
from planarcert.model.dual import set_members
from planarcert.model.errors import LimitError
from planarcert.model.numbers import Exact, ratio
from planarcert.model.problems import describe


class NoDuals(LimitError, AttributeError):
    """A result has no duals by label. As an `AttributeError` it lets `hasattr` answer False."""


class Vertices(NamedTuple):
    """The caller's label for each vertex, and the rows if the problem has two sides."""

    labels: Sequence[Hashable]
    rows: frozenset[int] | None = None


@dataclass(frozen=True, kw_only=True, repr=False)
class Duals:
    """The dual solution that proves a result optimal, by label and in the units of the weights.

    All numbers are exact. A problem usually has many dual solutions, and this is one of them.
    Below, y is a vertex's number, z is an odd set's, and w is a weight or cost. The inequalities
    are those of a minimum. For a matching or factor of greatest weight, reverse each of them.

    **Matchings and assignments.** Every edge uv but a loop has

        per_edge + y(u) + y(v) + (sum of z over the sets that hold both u and v) <= w(uv),

    with equality on the solution's edges. Every z is `<= 0`. So is y at each vertex that a
    solution may leave unmatched. The value is

        per_edge * (number of edges chosen) + sum of y + sum of z(S) * (|S| - 1) / 2.

    For an assignment this is the familiar `rows[i] + columns[j] <= cost[i][j]`.

    **Limited and partial assignments, and degree ranges on a bipartite graph.** An edge's reduced
    cost is w(uv) - y(u) - y(v) - per_edge. It is `<= 0` on the solution's edges, and `>= 0` on all
    other allowed edges. A vertex with `y < 0` is at its upper limit, and one with `y > 0` is at its
    lower limit.

    **Flows.** y is a potential: the price of a unit of flow at the vertex. The reduced cost of an
    arc from u to v is w(uv) + y(u) - y(v). An arc is at its lower bound where that is positive,
    and at its capacity where it is negative. In `transport`, a supplier with a positive y sends
    all that it has, and one with a negative y sends nothing. On a matrix, the reduced cost is
    `cost[i][j] + rows[i] - columns[j]`.

    **T-joins and postman tours.** All y and z are at least 0, and every edge uv but a loop has

        y(u) + y(v) + (sum of z over the sets that hold just one of u and v) <= |w(uv)|.

    The value is the sum of all y and z, plus the negative weights for a T-join, or plus all
    weights for a tour.

    Attributes
    ----------
    vertices : dict
        The number y of each vertex. It is empty if the problem has rows and columns, since a row
        and a column may have the same label.
    rows, columns : dict
        The number y of each row and of each column, if the problem has them.
    odd_sets : dict
        The number z of each set, which is a frozenset of labels. Sets with z = 0 are left out.
    per_edge : int or Fraction
        The dual of the number of edges, where only the largest solutions compete. Otherwise 0.
    tutte_set : frozenset or None
        For a largest matching, a set U with (n + |U| - odd(G - U)) / 2 equal to the matching's
        size, where odd counts the components of odd size. By Tutte and Berge, none is larger.
    cut : frozenset or None
        For a maximum flow, the vertices on the sources' side of a minimum cut.

    Examples
    --------
    >>> import planarcert
    >>> costs = {"Ann": {"cook": 2, "wash": 3}, "Bob": {"cook": 4, "wash": 7}}
    >>> result = planarcert.assignment(costs)
    >>> duals = result.duals
    >>> all(duals.rows[i] + duals.columns[j] <= costs[i][j] for i in costs for j in costs[i])
    True
    >>> sum(duals.rows.values()) + sum(duals.columns.values()), result.value
    (7, 7)
    """

    vertices: dict[Any, Exact] = field(default_factory=dict)
    rows: dict[Any, Exact] = field(default_factory=dict)
    columns: dict[Any, Exact] = field(default_factory=dict)
    odd_sets: dict[frozenset[Any], Exact] = field(default_factory=dict)
    per_edge: Exact = 0
    tutte_set: frozenset[Any] | None = None
    cut: frozenset[Any] | None = None

    def __repr__(self) -> str:
        parts = {x.name: getattr(self, x.name) for x in fields(self)}
        filled = [f"{name}={brief(x)}" for name, x in parts.items() if x or x == frozenset()]
        return f"Duals({', '.join(filled)})"


def duals_of(certificate: dict[str, Any], vertices: Vertices) -> Duals:
    """Read the duals from the certificate of an optimal result. Raises `NoDuals` if it has none."""
    kind, witness = describe(certificate["problem"]), certificate["witness"]
    parts: dict[str, Any] = {
        key: frozenset(vertices.labels[v] for v in witness[key])
        for key in ("tutte_set", "cut")
        if key in witness
    }
    match family := kind.family:
        case "matching":
            if "dual" in witness:
                parts |= _of_matching(witness, kind.sign, kind.perfect, vertices)
        case "flow":
            if "potentials" in witness:
                parts |= _by_label(list(map(exact, witness["potentials"])), vertices)
        case "join" | "tour":
            packing = witness["packing"]
            parts |= _by_label(_scaled(packing["vertex_duals"], 1, packing), vertices)
            parts["odd_sets"] = _odd_sets(packing, 1, vertices)
        case "factor":
            if "gadget" in witness:
                raise NoDuals(
                    "this result has no duals by label: its proof is about a larger graph, in "
                    "which a gadget replaces each vertex; the certificate has that graph's duals"
                )
            parts |= _by_label(_scaled(witness["vertex_duals"], kind.sign, witness), vertices)
            [parts["per_edge"]] = _scaled([witness.get("shift", 0)], kind.sign, witness)
        case "cut":
            raise NoDuals(
                "a cut has no duals by label: its proof is about the faces of the graph, not its "
                "vertices; the certificate's witness lists the faces and their duals"
            )
        case _:
            assert_never(family)
    return Duals(**parts)


def _of_matching(
    witness: dict[str, Any], sign: int, perfect: bool, vertices: Vertices
) -> dict[str, Any]:
    """Bring both forms of a certificate's dual to the one that `Duals` states."""
    dual = witness["dual"]
    y = list(map(exact, dual["vertex_duals"]))
    if perfect:
        # There a set counts on the edges that leave it. It comes to the same to count it once at
        # each of its vertices, and to take it off twice on the edges inside.
        above = [*map(exact, dual["set_duals"]), 0]
        for s in reversed(range(len(dual["parents"]))):
            above[s] += above[dual["parents"][s]]
        y = [own + above[s] for own, s in zip(y, dual["innermost"], strict=True)]
        return _by_label(_scaled(y, sign, dual), vertices) | {
            "odd_sets": _odd_sets(dual, -2 * sign, vertices)
        }
    shift = exact(witness.get("shift", 0))
    if (rows := vertices.rows) is not None and "tutte_set" not in witness:
        # Every vertex of the smaller side has one edge, so it can carry that edge's share.
        of_rows = 2 * len(rows) <= len(y)
        y, shift = [x - shift * ((v in rows) == of_rows) for v, x in enumerate(y)], 0
    return _by_label(_scaled(y, -sign, dual), vertices) | {
        "odd_sets": _odd_sets(dual, -sign, vertices),
        "per_edge": _scaled([shift], sign, dual)[0],
    }


def _scaled(values: Sequence[Any], factor: int, dual: dict[str, Any]) -> list[Exact]:
    scale = int(exact(dual["scale"]))
    return [ratio(factor * int(exact(x)), scale) for x in values]


def _by_label(values: Sequence[Exact], vertices: Vertices) -> dict[str, Any]:
    """Name the values. Any beyond the last vertex belong to vertices that the checker adds."""
    labels, rows = vertices
    if rows is None:
        return {"vertices": dict(zip(labels, values, strict=False))}
    return {
        "rows": {x: values[v] for v, x in enumerate(labels) if v in rows},
        "columns": {x: values[v] for v, x in enumerate(labels) if v not in rows},
    }


def _odd_sets(dual: dict[str, Any], factor: int, vertices: Vertices) -> dict[frozenset[Any], Exact]:
    found: dict[frozenset[Any], Exact] = {}
    values = _scaled(dual["set_duals"], factor, dual)
    for members, z in zip(set_members(dual["innermost"], dual["parents"]), values, strict=True):
        if z:
            key = frozenset(vertices.labels[v] for v in members)
            found[key] = exact(found.get(key, 0) + z)
    return found
