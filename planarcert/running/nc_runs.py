"""A run of the nc engine: its seeds, its step checks, and the blame when it fails."""

from concurrent.futures import Executor
from dataclasses import replace
from typing import Any, assert_never

from planarcert.algorithms.engine.run import Oracle, Run, step
from planarcert.model.degrees import has_limits
from planarcert.model.errors import LimitError
from planarcert.model.failures import NotPlanarError, Reseed, StepFailure
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph
from planarcert.model.problems import describe
from planarcert.model.steps import Observer, Step
from planarcert.model.steps.dependence import Rounds
from planarcert.running.settings import Settings
from planarcert.verify.certificates import check
from planarcert.verify.steps.shared.tally import RunChecker

ATTEMPTS = 4

# Once its inputs have been checked, only one of these can fail by an unlucky seed.
_ORACLE_STEPS = ("matching_weights", "allowed_edges", "missable_vertices")
_MATCHING_STEPS = (
    "embedding",
    "orientation",
    "matching_weights",
    "critical_dual",
    "tight_edges",
    "allowed_edges",
    "contraction",
    "simplification",
    "even_walks",
    "progress",
    "perfect_matching",
    "missable_vertices",
)


def steps_of(problem: str, instance: Instance | None = None) -> tuple[str, ...]:
    """Return the steps that a run can have, in the order in which they are listed.

    The instance matters only to an f-factor, which is solved as a flow if its degrees are ranges.
    """
    factors = (*_MATCHING_STEPS, "gadget", "factor_reduction")
    flows = (*factors, "flow_reduction", "flow_step", "flow_scale", "flow")
    kind = describe(problem)
    match family := kind.family:
        case "matching":
            if kind.largest:
                return (*factors, "bipartite_reduction", "separator", "maximum_matching")
            return _MATCHING_STEPS if kind.perfect else (*factors, "bipartite_reduction")
        case "factor":
            limited = has_limits(problem, instance) if instance else "rows" in kind.reads
            return flows if limited else factors
        case "flow":
            return flows
        case "join" | "tour" | "cut":
            return (*_MATCHING_STEPS, "splitting", "parity_gadget", "join_reduction", "packing")
        case _:
            assert_never(family)


def solve_by_nc(
    problem: str, instance: Instance, settings: Settings
) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return an accepted certificate, and the fields of a `Result` that describe the run.

    The series oracle is Las Vegas, so a failure that its numbers may have caused earns another
    seed. Without checks that is any failure; when no seed is left, a checked run finds the blame.
    """
    from planarcert.running.workers import workers

    jobs = _require_budget(problem, instance, settings)
    last = ATTEMPTS - 1 if settings.oracle == "series" else 0
    reseeds: list[Reseed] = []
    with workers(jobs) as executor:
        while True:
            seed = len(reseeds)
            try:
                certificate, fields = _attempt(problem, instance, settings, seed, executor)
            except StepFailure as caught:
                failure = caught
            else:
                return certificate, {**fields, "reseeds": tuple(reseeds)}
            if executor is not None if settings.check_steps else seed == last:
                failure = _first_fault(problem, instance, settings, seed) or failure
            if seed == last or (settings.check_steps and failure.step not in _ORACLE_STEPS):
                failure.reseeds = tuple(reseeds)
                raise failure
            reseeds.append(Reseed(seed, failure.step, failure.cause))


def _first_fault(
    problem: str, instance: Instance, settings: Settings, seed: int
) -> StepFailure | None:
    """Run again in one process, where each step is checked before the next one starts."""
    try:
        _attempt(problem, instance, replace(settings, check_steps=True, observer=None), seed, None)
    except StepFailure as failure:
        return failure
    return None


def _attempt(
    problem: str, instance: Instance, settings: Settings, seed: int, executor: Executor | None
) -> tuple[dict[str, Any], dict[str, Any]]:
    from planarcert.algorithms.nc.embedding import embedding
    from planarcert.algorithms.nc.orientation import orientation

    checker = None
    if settings.check_steps:
        from planarcert.lp.reference import Witnesses

        checker = RunChecker(settings.reference or Witnesses(), steps_of(problem, instance))
    run = Run(make_oracle(settings, seed), _both(checker, settings.observer), executor)
    try:
        plane = embedding(run, instance, "the nc engine")
        if checker:
            orientation(run, plane)
        certificate = _certified(run, problem, instance, plane, settings.reduction)
    except NotPlanarError:
        if settings.engine == "nc":
            raise
        raise LimitError("the graph is not planar") from None
    except StepFailure as failure:
        if checker:
            checker.counted(failure)
        raise
    steps = checker.steps if checker else None
    return certificate, {"work": run.work, "steps": steps, **run.clock._asdict()}


@step("certificate")
def _certified(
    run: Run, problem: str, instance: Instance, plane: PlaneGraph, reduction: str
) -> dict[str, Any]:
    """The outermost step, whose own work is to turn the others' results into a certificate."""
    from planarcert.algorithms.nc import engine as nc

    certificate = nc.solve(run, problem, instance, plane, reduction)
    if not (verdict := check(instance, certificate, problem)):
        raise StepFailure("certificate", verdict.reason)
    run.report(Rounds, "certificate", run.clock.rounds)
    return certificate


def make_oracle(settings: Settings, seed: int) -> Oracle:
    from planarcert.algorithms.oracles.kasteleyn import Kasteleyn
    from planarcert.algorithms.oracles.series import Series
    from planarcert.running.estimate import Hurried

    if settings.oracle == "kasteleyn":
        return Kasteleyn()
    return Hurried(seed) if settings.hurried else Series(seed)


def _require_budget(problem: str, instance: Instance, settings: Settings) -> int:
    """Refuse by size first, since a planarity test on a large graph takes seconds itself.

    Returns the number of jobs. Starting workers would cost more than all that `auto` may spend.
    """
    from planarcert.running.estimate import Hurried

    oracle = make_oracle(settings, 0)
    if isinstance(oracle, Hurried):
        oracle.foresee(problem, instance)
        return 1
    oracle.require_budget(instance.graph.n, 0)
    return settings.jobs


def _both(first: Observer | None, second: Observer | None) -> Observer | None:
    if first is None or second is None:
        return first or second

    def observe(record: Step) -> None:
        first(record)
        second(record)

    return observe
