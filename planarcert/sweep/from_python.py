"""`planarcert.sweep_graphs`: the sweep as a function."""

import os
import pickle
import sys
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from typing import Any

from planarcert.formats.python.graphs import to_networkx
from planarcert.model.errors import InputError
from planarcert.sweep.executors import THIS_PROCESS, local_pool
from planarcert.sweep.graphs import source_of, total_of
from planarcert.sweep.ledger import Tally
from planarcert.sweep.plan import Plan, plan_for
from planarcert.sweep.predicates import Predicate
from planarcert.sweep.progress import SweepProgress, printer
from planarcert.sweep.run import Sweep, instance_from
from planarcert.sweep.solvers import solver_for
from planarcert.sweep.wording import instance_lines
from planarcert.tolerance import tolerance_of


@dataclass(frozen=True)
class SweepExample:
    """A graph on which the predicate was false, raised, or ran out of time."""

    # "counterexample", "error" or "timeout".
    kind: str
    reason: str
    # A networkx graph, shrunk if it is a counterexample, and its edges and numbers in words.
    graph: Any = field(repr=False)
    description: str
    # With `out`: the command that tests the saved file again.
    replay: str | None = None


@dataclass(frozen=True)
class SweepResult:
    """What `sweep_graphs` found.

    It is true if at least one graph met the hypothesis, and no graph failed, raised an exception or
    ran out of time. So a test can simply `assert` it.

    Attributes
    ----------
    graphs : int
        The number of graphs that were tried.
    applicable : int
        How many of them met the hypothesis, so that the predicate did not return None.
    counterexamples : int
        The number of graphs on which the predicate was false.
    errors : int
        The number of graphs on which it raised an exception other than a failed `assert`.
    timeouts : int
        The number of graphs on which it ran out of time.
    examples : list
        The first three failures of each kind. Each has a `kind` ("counterexample", "error" or
        "timeout"), a `reason`, a networkx `graph`, a `description` of that graph in words, and, if
        `out` was given, the command `replay` that tests it again. Counterexamples are shrunk.
    cases : int
        The number of instances that met the hypothesis. A graph gives one for each weighting.
    skipped_checks : int
        For a built-in claim, the number of step checks that were skipped as too costly.
    largest : int
        The number of vertices of the largest applicable graph.
    ratios : dict
        For a built-in claim about a bound: the largest ratio of each measured quantity to its
        bound, as a fraction.
    generator : str
        Where the graphs came from. "plantri" gives every embedding of each graph, and "atlas" one
        embedding. "family" and "seeded" are graphs that planarcert builds itself.
    total : int or None
        The number of graphs in the class. It is None if the sweep stopped early and counting them
        would have taken more than two seconds.
    vacuous : bool
        True if no graph met the hypothesis, so that nothing was tested.

    Examples
    --------
    >>> import networkx as nx, planarcert
    >>> result = planarcert.sweep_graphs(nx.is_bipartite, 4)
    >>> bool(result), result.graphs, result.counterexamples
    (False, 6, 3)
    >>> result.examples[0].graph.size()
    3
    """

    graphs: int
    applicable: int
    counterexamples: int
    errors: int
    timeouts: int
    examples: list[SweepExample]
    cases: int
    skipped_checks: int
    largest: int
    ratios: dict[str, Fraction]
    generator: str
    total: int | None = None

    @property
    def vacuous(self) -> bool:
        return not self.applicable

    def __bool__(self) -> bool:
        return not (self.vacuous or self.counterexamples or self.errors or self.timeouts)

    def __repr__(self) -> str:
        """The first failure leads, since pytest shows only the start of a long one."""
        if self.examples:
            verdict = "{0.kind}, {0.description}: {0.reason}".format(self.examples[0])
        else:
            verdict = "no graph met the hypothesis" if self.vacuous else "holds"
        counts = f"{self.applicable:,} of {self.graphs:,} graphs applicable"
        return f"<SweepResult: {verdict}; {counts}, {self.counterexamples:,} counterexamples>"


def sweep_graphs(
    predicate: Callable[[Any], Any] | str,
    n: int | range | tuple[int, int],
    *,
    graph_class: str = "connected",
    weights: range | tuple[int, int] | None = None,
    samples: int | None = 2,
    each: int | None = None,
    seed: int = 0,
    first: bool = False,
    jobs: int = 1,
    time_limit: float | None = None,
    out: str | os.PathLike[str] | None = None,
    solver: str | None = None,
    tolerance: Any = None,
    progress: bool | Callable[[SweepProgress], object] = False,
) -> SweepResult:
    """Test a predicate on every small planar graph of a class, as `planarcert sweep` does.

    Parameters
    ----------
    predicate : callable or str
        A function of a networkx graph. It returns True if the claim holds, False if it fails, and
        None if the graph does not meet the claim's hypothesis. A failed `assert` or a false
        `Judgement` also counts as a failure, and supplies the reason. A string is the name of a
        built-in claim, or "FILE.py:FUNCTION". With `solver`, it is the name of a problem.
    n : int, range or (int, int)
        The numbers of vertices. A pair includes both its ends.
    graph_class : str, default "connected"
        The class of planar graphs, as for the flag `--class`: for example "bipartite" or
        "triangulations".
    weights : range or (int, int), optional
        The whole numbers from which each edge's "weight" is drawn. By default a function gets
        graphs without weights, and a built-in claim or a solver gets weights if it reads them.
    samples : int or None, default 2
        The number of random weightings of each graph. None tries every weighting.
    each : int, optional
        For a class of random graphs, the number of graphs of each size.
    seed : int, default 0
        The seed for the weights and for random graphs. The same seed gives the same sweep.
    first : bool, default False
        Stop at the first counterexample.
    jobs : int, default 1
        The number of worker processes. A function runs in your own process, unless `jobs` is above
        1 or `time_limit` is given.
    time_limit : float, optional
        The seconds allowed for one instance. A function in your own process has no limit.
    out : str or path, optional
        A folder for the sweep's state and its counterexamples. The same call resumes from it. The
        predicate must then be given as a string.
    solver : str, optional
        A command to test, such as "./solver {input}". It is run on a DIMACS file of each instance,
        and what it prints is judged as by `certify`.
    tolerance : number, optional
        The relative error that the solver's answers may have, as in `certify`.
    progress : bool or callable, default False
        True reports progress on standard error. A function is called a few times a second with a
        record of `graphs`, `total`, `applicable` and `counterexamples`. `total` is None if counting
        the graphs takes more than two seconds.

    Returns
    -------
    SweepResult
        The counts and the first failures. It is true if the predicate held.

    Raises
    ------
    InputError
        If an argument is invalid, or `out` holds a different sweep.
    LimitError
        If the class cannot be generated at that size.

    Examples
    --------
    A planar graph can have 2n - 2 edges, and the smallest example is K4.

    >>> import planarcert
    >>> result = planarcert.sweep_graphs(lambda G: G.size() < 2 * len(G) - 2, range(2, 5))
    >>> bool(result), result.counterexamples, result.examples[0].graph.size()
    (False, 1, 6)
    """
    for name, number in {"samples": samples, "each": each, "jobs": jobs}.items():
        if (number is not None or name == "jobs") and (type(number) is not int or number < 1):
            raise InputError(f"{name} must be a whole number, at least 1")
    if type(seed) is not int:
        raise InputError("seed must be a whole number")
    if time_limit is not None and not (type(time_limit) in (int, float) and 0 < time_limit < 1e8):
        raise InputError("time_limit must be a positive number of seconds")
    settings: dict[str, Any] = {
        "weights": None if weights is None else _span("weights", weights),
        "samples": samples,
        "seed": seed,
        "time_limit": time_limit or Plan.time_limit,
    }
    here = callable(predicate) and jobs == 1 and time_limit is None
    if not (isinstance(progress, bool) or callable(progress)):
        raise InputError("progress must be True, False or a function")
    plan = _plan_of(predicate, solver, tolerance, here, out is not None, settings)
    if samples is None and weights is None and not (plan.built_in or plan.solver):
        raise InputError("samples=None tries every weighting, so it needs weights")
    source, graphs = source_of(graph_class, _span("n", n), seed, each)
    total = total_of(source, seed) if progress or first else None
    listener = printer() if progress is True else progress

    def on_progress(tally: Tally) -> None:
        if listener:
            listener(SweepProgress.of(tally, total))

    folder = None if out is None else Path(out)
    with nullcontext(THIS_PROCESS) if here else local_pool(jobs) as pool:
        tally = Sweep(plan, pool, source, folder, first, on_progress).run(graphs)
    total = tally.graphs if tally.finished else total
    return _result(tally, source["generator"], total, saved=out is not None)


def _plan_of(
    predicate: Any, solver: Any, tolerance: Any, here: bool, saved: bool, settings: dict[str, Any]
) -> Plan:
    """Return the plan for a program, a named claim or a function. `here` needs no workers."""
    if solver is not None:
        if not (isinstance(solver, str) and isinstance(predicate, str)):
            raise InputError("a solver is a command as text, and goes with the name of a problem")
        program = solver_for(predicate, solver, tolerance_of(tolerance))
        return Plan(predicate, solver=program, **settings)
    if tolerance is not None:
        raise InputError("tolerance is for a solver's answers, so it needs solver")
    if isinstance(predicate, str):
        return plan_for(predicate, **settings)
    if not callable(predicate):
        raise InputError(f"the predicate must be a function or a name, not {predicate!r}")
    if saved:
        raise InputError('with out, give the predicate by name, as "FILE.py:FUNCTION"')
    if here:
        return Plan("predicate", function=predicate, **settings)
    packed = _Packed(predicate)
    return Plan("predicate", packed.data, function=packed, **settings)


def _span(name: str, given: Any) -> tuple[int, int]:
    ends = (given, given) if type(given) is int else given
    if isinstance(given, range) and given.step == 1:
        ends = given.start, given.stop - 1
    pair = isinstance(ends, tuple | list) and list(map(type, ends)) == [int, int]
    if not pair or ends[0] > ends[1]:
        raise InputError(
            f"{name} must be a whole number, a pair (least, most) or a range of step 1 that is "
            f"not empty, not {given!r}"
        )
    return ends[0], ends[1]


def _result(tally: Tally, generator: str, total: int | None, saved: bool) -> SweepResult:
    examples = []
    for found in tally.examples:
        instance = instance_from(found["instance"])
        words = "; ".join(instance_lines(instance))
        graph, replay = to_networkx(instance), found["replay"] if saved else None
        examples.append(SweepExample(found["kind"], found["reason"], graph, words, replay))
    counts = {x.name: getattr(tally, x.name) for x in fields(SweepResult) if x.type is int}
    ratios = {what: Fraction(x["observed"], x["bound"]) for what, x in tally.ratios.items()}
    return SweepResult(**counts, examples=examples, ratios=ratios, generator=generator, total=total)


class _Packed:
    """A function on its way to a worker, which may be unable to import the module it came from."""

    def __init__(self, function: Predicate) -> None:
        import cloudpickle

        module = sys.modules.get(getattr(function, "__module__", ""))
        borrow = module and module.__name__ not in cloudpickle.list_registry_pickle_by_value()
        # An installed library is imported by the worker, and need not be copied.
        borrow = borrow and not str(getattr(module, "__file__", sys.prefix)).startswith(sys.prefix)
        try:
            if borrow:
                cloudpickle.register_pickle_by_value(module)
            self.data: bytes = cloudpickle.dumps(function)
        except Exception as error:
            raise InputError(
                f"the predicate cannot be sent to a worker process ({error}); "
                "leave out jobs and time_limit"
            ) from None
        finally:
            if borrow:
                cloudpickle.unregister_pickle_by_value(module)
        self.path = tuple(sys.path)

    def __call__(self, graph: Any) -> Any:
        return _unpacked(self.data, self.path)(graph)


@lru_cache(maxsize=1)
def _unpacked(data: bytes, path: tuple[str, ...]) -> Any:
    sys.path += [folder for folder in path if folder not in sys.path]
    return pickle.loads(data)
