"""The errors that only solvers raise."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from planarcert.model.errors import LimitError, PlanarcertError


class NotPlanarError(LimitError):
    """The graph is not planar, and the function or the chosen engine needs a planar one.

    It is a `LimitError`. The classic engine solves matchings, factors and flows on any graph.

    Attributes
    ----------
    certificate : dict
        A proof for `check` that the graph is not planar: a subdivision of K5 or K3,3 in it.

    Examples
    --------
    >>> import networkx as nx
    >>> import planarcert
    >>> G = nx.complete_graph(6)
    >>> try:
    ...     planarcert.min_perfect_matching(G, engine="nc")
    ... except planarcert.NotPlanarError as error:
    ...     print(planarcert.check(G, error.certificate).reason)
    planarity: not-planar
    """

    def __init__(self, message: str, prove: Callable[[], dict[str, Any]] = dict) -> None:
        super().__init__(message)
        self._prove = prove

    @cached_property
    def certificate(self) -> dict[str, Any]:
        """A Kuratowski subgraph. It takes many planarity tests, so it is found on first use."""
        return self._prove()


class SolverError(PlanarcertError):
    """An engine found no answer that passes the checker, so none is returned.

    This is a fault in planarcert and not in the input, so please report it. The other engine may
    still solve the problem. The command line exits with status 1.

    Examples
    --------
    >>> import planarcert
    >>> try:
    ...     result = planarcert.assignment([[1, 2], [2, 4]], engine="nc")
    ... except planarcert.SolverError:
    ...     result = planarcert.assignment([[1, 2], [2, 4]], engine="classic")
    >>> result.value
    4
    """


class Reseed(NamedTuple):
    """Why the run on one seed of the series oracle was given up."""

    seed: int
    step: str
    cause: str


class StepCall(NamedTuple):
    """`function(run, *inputs, **named)`, in a run with this oracle."""

    function: Callable[..., Any]
    oracle: Any
    inputs: tuple[Any, ...]
    named: dict[str, Any]


class StepFailure(SolverError):
    """The step named `step` raised an exception, or its checker rejected it."""

    def __init__(self, step: str, cause: str) -> None:
        super().__init__(step, cause)
        self.step, self.cause = step, cause
        # The innermost call that the failure came out of.
        self.call: StepCall | None = None
        # The tallies until then, and the seeds given up before this one.
        self.steps: dict[str, Any] = {}
        self.reseeds: tuple[Reseed, ...] = ()

    def __str__(self) -> str:
        return f"step {self.step} failed: {self.cause}"

    def __reduce__(self) -> tuple[Any, ...]:
        """The call stays behind in a worker, since not every input can be pickled."""
        return StepFailure, self.args, {**vars(self), "call": None}
