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
    """True if some graph met the hypothesis, and none failed, raised or ran out of time."""

    # Numbers of graphs.
    graphs: int
    applicable: int
    counterexamples: int
    errors: int
    timeouts: int
    # The first three of each kind of failure.
    examples: list[SweepExample]
    # Weightings that met the hypothesis, and step checks that were too costly in them.
    cases: int
    skipped_checks: int
    # The most vertices in an applicable graph, and the worst ratio to each built-in bound.
    largest: int
    ratios: dict[str, Fraction]
    # "plantri" gives every embedding, and "atlas" one of each graph; or "family" or "seeded".
    generator: str
    # The graphs in the class. None if the sweep stopped early and they are too many to count.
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
    """Test a predicate on every graph of a class with `n` vertices, as `planarcert sweep` does.

    The predicate takes a networkx graph, and returns True, False, or None if the graph does not
    meet its hypothesis. If it returns a false `Judgement` or fails an `assert`, that gives the
    counterexample's reason. It may also be the name of a built-in claim, or "FILE.py:FUNCTION". A
    pair includes both its ends. `samples=None` tries every weighting.

    With `solver="COMMAND {input}"`, the first argument names a problem, and the command is run on
    a DIMACS file of each instance. What it prints is judged as by `certify`, at the `tolerance`.

    `progress=True` reports on standard error. A function in its place is called a few times a
    second with a record of `graphs`, `total`, `applicable` and `counterexamples`.

    A function runs in this process, unless `jobs` or `time_limit` (seconds for one case) calls for
    workers. Only a named predicate can keep a folder `out` to resume from.

    Returns a `SweepResult`, which is true if the predicate held. Raises `InputError` for a bad
    argument, and `LimitError` if the class cannot be generated at that size.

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
    if solver is not None:
        if not (isinstance(solver, str) and isinstance(predicate, str)):
            raise InputError("a solver is a command as text, and goes with the name of a problem")
        program = solver_for(predicate, solver, tolerance_of(tolerance))
        plan = Plan(predicate, solver=program, **settings)
    elif tolerance is not None:
        raise InputError("tolerance is for a solver's answers, so it needs solver")
    elif isinstance(predicate, str):
        plan = plan_for(predicate, **settings)
    elif not callable(predicate):
        raise InputError(f"the predicate must be a function or a name, not {predicate!r}")
    elif out is not None:
        raise InputError('a folder cannot recognise a function again; name it "FILE.py:FUNCTION"')
    elif here:
        plan = Plan("predicate", function=predicate, **settings)
    else:
        packed = _Packed(predicate)
        plan = Plan("predicate", packed.data, function=packed, **settings)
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
