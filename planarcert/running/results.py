"""What the public functions return."""

from dataclasses import InitVar, dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from planarcert.model.display import brief
from planarcert.model.errors import InputError
from planarcert.model.failures import Reseed
from planarcert.model.numbers import Exact
from planarcert.running.duals import Duals, NoDuals, Vertices, duals_of
from planarcert.running.tables import Table, frame_of
from planarcert.running.views import as_html, as_repr, html_steps, html_table
from planarcert.tolerance import Adjustment, in_words


class Labelling(NamedTuple):
    """What a result keeps of the caller's graph, to make a frame or the duals when asked."""

    vertices: Vertices | None = None
    table: Table | None = None


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """An answer whose certificate has passed the checker.

    Every number is exact: an `int`, or a `Fraction` that `float()` converts. A result prints
    briefly, with fractions as decimals where that is exact, and shows as a table in a notebook.
    Results can be compared and pickled.

    Attributes
    ----------
    status : str
        "optimal", "infeasible" or "unbounded". A cut on a graph that is not planar may be
        "bounded" instead: the heaviest cut weighs at least `value` and at most `bound`. A count
        is "counted".
    value : int, Fraction or None
        The objective value: the solution's weight, cost, size or amount. None if the problem is
        infeasible or unbounded.
    solution : list, dict or None
        The edges of a matching, factor or join, as (u, v), or in a multigraph (u, v, key). An
        assignment lists (row, column). A tour lists its edges in the order and direction of
        travel, and a cut lists the vertices of one side. A flow is a dictionary as in networkx:
        `solution[u][v]`, or `solution[u][v][key]`, and a transport from a matrix is
        `solution[row][column]`. None if the problem is infeasible. If it is unbounded, this is one
        feasible flow.
    certificate : dict
        The proof, which `check` accepts and `json.dump` can write.
    engine : str
        The engine that answered: "nc" or "classic", or "kasteleyn" for a count.
    reason : str or None
        Why `engine="auto"` did not use the nc engine. For points, how distances were rounded.
    why : str or None
        If the problem is infeasible or unbounded, the cause in words.
    bound : int, Fraction or None
        The proved limit on the value of all solutions. It equals `value` if that is optimal.
    reading : Reading or None
        How the input was read: its size, its direction, and which attribute or column gave the
        weights, capacities and so on. Print it to see that in one line.
    adjustments : tuple
        The demands that a `tolerance` changed, each with its `vertex`, the amount `given` and the
        amount `used`. Everything else in the result is about the changed problem.
    rounds : int or None
        For the nc engine, the longest chain of oracle calls in which each needs the one before.
        It measures parallel time.
    eliminations : int or None
        For the nc engine, the longest such chain of Gaussian eliminations or determinants.
    work : int or None
        For the nc engine, the number of vertices and edges given to the oracle, over all calls.
    depth : int or None
        For the nc engine, the most vertices and edges given to the oracle along one chain.
    steps : dict or None
        With `check_steps=True`, an entry for each step of the nc engine. It has a `status`, the
        numbers of checks `passed` and `skipped`, a `note`, and an `outcome` that tells "did not
        occur" from "too large to check".
    reseeds : tuple
        For the nc engine, each random `seed` that was given up, with the `step` that failed and
        the `cause`. It is nearly always empty.

    Examples
    --------
    >>> import planarcert
    >>> costs = {"Ann": {"cook": 2.5, "wash": 3}, "Bob": {"cook": 4.25, "wash": 7}}
    >>> result = planarcert.assignment(costs, engine="classic")
    >>> result
    Result(status='optimal', value=7.25, solution=[('Ann', 'wash'), ('Bob', 'cook')], \
engine='classic')
    >>> result.value
    Fraction(29, 4)
    """

    status: str
    value: Exact | None
    solution: Any
    certificate: dict[str, Any]
    engine: str
    reason: str | None = None
    rounds: int | None = None
    work: int | None = None
    depth: int | None = None
    steps: dict[str, Any] | None = None
    eliminations: int | None = None
    why: str | None = None
    reading: Any = field(default=None, compare=False)
    reseeds: tuple[Reseed, ...] = ()
    adjustments: tuple[Adjustment, ...] = ()
    bound: Exact | None = None
    # It is no field, so `==` and `asdict` leave it out, but `replace` and `pickle` keep it.
    _labelling: InitVar[Labelling | None] = None

    def __post_init__(self, _labelling: Labelling | None) -> None:
        object.__setattr__(self, "_labelling", _labelling)

    @property
    def _kept(self) -> Labelling:
        return vars(self).get("_labelling") or Labelling()

    def to_frame(self, exact: bool = False) -> Any:
        """Return the solution as a pandas data frame, in the labels of the input.

        | Problem | One row for each | Columns |
        |---|---|---|
        | Matching, f-factor, T-join | chosen edge | `source`, `target`, `weight` |
        | Assignment | chosen pair | `row`, `column`, `cost` |
        | Flow, transport | arc in use | `source`, `target`, `amount`, `unit_cost`, `cost` |
        | Postman tour | step, in order | `source`, `target`, `weight` |
        | Cut | vertex | `vertex`, and `side`, which is 1 for those in `solution` and otherwise 0 |
        | Ising ground state | spin | `vertex`, `spin` |

        The column `weight` or `cost` adds up to `value`. A problem that ignores weights, such as
        `max_flow`, has no columns for them. A multigraph also has the column `key`.

        Parameters
        ----------
        exact : bool, default False
            By default a column of whole numbers holds integers, and any other holds the nearest
            floats. With True, every number is an `int` or a `Fraction`, so sums are exact.

        Returns
        -------
        pandas.DataFrame

        Raises
        ------
        InputError
            If there is no solution, because the problem is infeasible or the result is a count.
        ImportError
            If pandas is not installed.

        Examples
        --------
        >>> import planarcert
        >>> costs = {"Ann": {"cook": 2.5, "wash": 3}, "Bob": {"cook": 4.25, "wash": 7}}
        >>> result = planarcert.assignment(costs)
        >>> result.to_frame()
           row column  cost
        0  Ann   wash  3.00
        1  Bob   cook  4.25
        >>> result.to_frame(exact=True)["cost"].sum() == result.value
        True
        """
        if (table := self._kept.table) is None:
            raise InputError(f"there is no solution to put in a table: {self._lack()}")
        return frame_of(table, exact)

    @cached_property
    def duals(self) -> Duals:
        """The dual solution by label. `Duals` states the inequalities that it satisfies.

        Raises
        ------
        LimitError
            If the result is not optimal, or its proof is not about the vertices of the input.
            An f-factor's proof is about a larger graph, in which a gadget replaces each vertex,
            unless f is a range and the graph is bipartite. The proof of a cut or a ground state
            is about the graph's faces.

        Examples
        --------
        >>> import networkx as nx
        >>> import planarcert
        >>> G = nx.DiGraph([("mill", "shop", {"weight": 2.5})])
        >>> nx.set_node_attributes(G, {"mill": -3, "shop": 3}, "demand")
        >>> price = planarcert.min_cost_flow(G).duals.vertices
        >>> float(price["shop"] - price["mill"])
        2.5
        """
        if self.status not in ("optimal", "bounded") or self._kept.vertices is None:
            raise NoDuals(f"there are no duals: {self._lack()}")
        return duals_of(self.certificate, self._kept.vertices)

    def _lack(self) -> str:
        if self.status == "counted":
            return "the result is a count"
        if self.status in ("infeasible", "unbounded"):
            return f"the problem is {self.status}" + f" ({self.why})" * bool(self.why)
        return "this result did not come from a solving function, so it has no labels"

    def __repr__(self) -> str:
        parts = {
            "status": self.status,
            "value": self.value,
            "bound": self.bound if self.status == "bounded" else None,
            "why": self.why,
            "solution": self.solution,
            "engine": self.engine,
            "adjustments": in_words(self.adjustments) if self.adjustments else None,
        }
        return as_repr("Result", parts)

    def _repr_html_(self) -> str:
        value = "" if self.value is None else f", value {brief(self.value)}"
        facts = {
            "bound": self.bound if self.status == "bounded" else None,
            "why": self.why,
            "adjusted": in_words(self.adjustments) if self.adjustments else None,
            "read": self.reading and str(self.reading),
            "engine": self.engine + f" ({self.reason})" * bool(self.reason),
        }
        table = self._kept.table if self.value is not None else None
        return as_html(f"{self.status}{value}", facts, "" if table is None else html_table(table))


@dataclass(frozen=True, kw_only=True, repr=False)
class Judgement:
    """The verdict on another solver's answer. It is true if it comes with a certificate.

    Attributes
    ----------
    status : str
        A right answer is "optimal", "infeasible", "unbounded" or "counted". A wrong one is
        "suboptimal" if it is a solution, and otherwise "invalid". With a `tolerance` an answer may
        be "near-optimal". A cut is "bounded" if it is below the proved `bound` and no heavier one
        was found.
    reason : str
        The verdict as a sentence for people. Its wording may change between versions.
    value : int, Fraction or None
        The objective value of the answer.
    optimum : int, Fraction or None
        The best possible value, if it is known.
    gap : int, Fraction or None
        The distance between the two. For a near-optimal answer it includes the cost of repairing
        the violations.
    bound : int, Fraction or None
        If the optimum is not known, the proved limit on the value of all solutions.
    violation : int, Fraction or None
        The most by which the answer breaks a bound, a balance or a degree.
    improvement : list or None
        For a suboptimal answer, changes (u, v, amount) along one path or cycle that make it
        better. An amount of 1 or -1 adds or removes an edge of a matching, factor or join, or one
        use of it in a tour. A cut's changes are (v, 1) or (v, -1), for each vertex that enters or
        leaves the side.
    improvement_words : tuple of str
        Each of those changes as a phrase, such as "add (a, b)".
    certificate : dict or None
        The proof of a right answer, for `check`. That of a near-optimal answer proves the optimum.
    engine : str or None
        The engine that solved the problem, if one had to.
    rounds, eliminations, reseeds
        As in `Result`, if that engine was nc.
    adjustments, reading
        As in `Result`.

    Examples
    --------
    >>> import planarcert
    >>> verdict = planarcert.certify("assignment", [[1, 2], [2, 4.5]], [(0, 0), (1, 1)])
    >>> bool(verdict), verdict.status, verdict.reason
    (False, 'suboptimal', 'the value 5.5 is 1.5 from the optimum 4')
    """

    status: str
    reason: str
    value: Exact | None = None
    optimum: Exact | None = None
    gap: Exact | None = None
    improvement: list[tuple[Any, ...]] | None = None
    certificate: dict[str, Any] | None = None
    engine: str | None = None
    rounds: int | None = None
    eliminations: int | None = None
    violation: Exact | None = None
    adjustments: tuple[Adjustment, ...] = ()
    reading: Any = field(default=None, compare=False)
    reseeds: tuple[Reseed, ...] = ()
    improvement_words: tuple[str, ...] = ()
    bound: Exact | None = None

    def __bool__(self) -> bool:
        return self.certificate is not None

    def __repr__(self) -> str:
        names = ("status", "reason", "value", "optimum", "gap", "bound", "improvement")
        return as_repr("Judgement", {name: getattr(self, name) for name in names})

    def _repr_html_(self) -> str:
        facts = {name: getattr(self, name) for name in ("reason", "value", "optimum", "bound")}
        facts["adjusted"] = in_words(self.adjustments) if self.adjustments else None
        facts["read"] = self.reading and str(self.reading)
        return as_html(self.status, facts, html_steps(self.improvement_words))
