"""Testing a claim on one graph."""

import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import product
from random import Random
from types import ModuleType
from typing import Any

from planarcert.algorithms.basics.connectivity import component_labels
from planarcert.algorithms.engine.run import OracleFailure
from planarcert.algorithms.planar.embedding import plane_of
from planarcert.formats.python.graphs import to_networkx
from planarcert.formats.syntax.planar_code import from_neighbours
from planarcert.formats.writers import WRITERS
from planarcert.generators.dressing import planted_weights
from planarcert.model.choices import did_you_mean
from planarcert.model.errors import InputError
from planarcert.model.failures import SolverError
from planarcert.model.instance import Instance
from planarcert.model.plane import PlaneGraph
from planarcert.model.problems import describe
from planarcert.proofs.claims.claim import Case, Claim, Inapplicable, Refuted, keep_worst
from planarcert.sweep.plan import Item, Outcome, Plan
from planarcert.sweep.predicates import Failure, Predicate, failure_of
from planarcert.sweep.solver_inputs import dressed
from planarcert.sweep.solvers import Solver

_DEFAULT_WEIGHTS = (0, 3)

# What a sweep can test.
Subject = Claim | Predicate | Solver


def load(plan: Plan) -> Sequence[Subject]:
    """Return what the plan tests. Raises `InputError` if that cannot be found or loaded."""
    if plan.solver is not None:
        return [plan.solver]
    if plan.function is not None:
        return [plan.function]
    if plan.code is not None:
        return [_from_file(plan.claim, plan.code, plan.folder)]
    from planarcert.proofs.claims.catalogue import CLAIMS

    if plan.claim not in CLAIMS:
        hint = did_you_mean(plan.claim, CLAIMS) or "; `planarcert sweep --list` names them"
        raise InputError(f"there is no claim {plan.claim!r}{hint}")
    return [CLAIMS[name] for name in (plan.claim, *plan.others)]


@lru_cache(maxsize=8)
def _from_file(claim: str, code: bytes, folder: str) -> Predicate:
    path, _, name = claim.rpartition(":")
    module = sys.modules["planarcert_predicate"] = ModuleType("planarcert_predicate")
    module.__file__ = path
    sys.path.insert(0, folder)
    try:
        exec(compile(code, path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"{path} cannot be loaded: {_described(error, path)}") from None
    if not callable(predicate := getattr(module, name, None)):
        raise InputError(f"{path} defines no function {name}")
    return predicate  # type: ignore[no-any-return]


def evaluate(plan: Plan, item: Item, announce: Callable[[Instance], None]) -> Outcome:
    """`announce` is told of each case before it is tried."""
    claims = load(plan)
    graph = item if isinstance(item, Instance) else replace(from_neighbours(item), labels=None)
    connected = component_labels(graph.graph)[1] == 1
    plane = plane_of(graph) if connected else None
    if plane is not None:
        graph = replace(graph, rotation=plane.rotation)
    outcomes = [Outcome(connected_planar=plane is not None, vertices=graph.graph.n) for _ in claims]
    for instance in _cases(plan, claims[0], graph):
        announce(instance)
        case = None
        if plane is not None and plan.built_in:
            # Dressing may turn edges round, and carries the rotation over.
            n, ends = instance.graph.n, instance.graph.ends
            case = Case(instance, PlaneGraph(n, ends, instance.rotation or ()))
        for claim, outcome in zip(claims, outcomes, strict=True):
            if outcome.instance is None:
                _test(plan, claim, instance, case, outcome)
        if all(outcome.instance is not None for outcome in outcomes):
            break
    return replace(outcomes[0], others=outcomes[1:])


def _cases(plan: Plan, claim: Subject, graph: Instance) -> Iterator[Instance]:
    """The samples depend on the graph and the seed alone, not on how the sweep is sharded."""
    random = Random(f"{plan.seed} {graph.graph.ends}")
    builtin = claim if isinstance(claim, Claim) else None
    weighted = describe(plan.claim).weighted if plan.solver else builtin and builtin.weighted
    wanted = plan.weights or (weighted and graph.weights is None and graph.graph.m)
    least, most = plan.weights or _DEFAULT_WEIGHTS
    weightings: Iterator[Any] = iter([graph.weights])
    if wanted and plan.samples is None:
        weightings = product(range(least, most + 1), repeat=graph.graph.m)
    elif wanted:
        weightings = (
            planted_weights(graph.graph, random)
            if i % 2 and not plan.weights
            else tuple(random.randint(least, most) for _ in graph.graph.ends)
            for i in range(plan.samples or 0)
        )
    if plan.solver is not None:
        yield from _solver_cases(plan, graph, weightings if wanted and weighted else None, random)
        return
    for weights in weightings:
        instance = replace(graph, weights=weights)
        yield builtin.prepare(instance, random) if builtin and builtin.prepare else instance


def _solver_cases(
    plan: Plan, graph: Instance, weightings: Iterator[Any] | None, random: Random
) -> Iterator[Instance]:
    """Without weights to vary, the samples still differ in their capacities, terminals or f."""
    last = None
    for weights in weightings or [graph.weights] * (plan.samples or 1):
        instance = dressed(plan.claim, replace(graph, weights=weights), random)
        if instance != last:
            yield (last := instance)


def _test(
    plan: Plan, claim: Subject, instance: Instance, case: Case | None, outcome: Outcome
) -> None:
    """Add one case to the outcome. Every built-in claim assumes a connected planar graph."""
    try:
        if isinstance(claim, Solver):
            _expect(claim.failure_on(instance, plan.time_limit), outcome)
        elif not isinstance(claim, Claim):
            _expect(failure_of(claim, _as_networkx(instance)), outcome)
        elif case is None:
            return
        else:
            case.skipped, case.ratios = 0, {}
            claim.check(case)
        outcome.kind = "holds"
    except Inapplicable:
        return
    except (Exception, SystemExit) as error:
        outcome.instance = instance
        _note_failure(plan, outcome, error)
    outcome.cases += 1
    if case is not None:
        outcome.skipped += case.skipped
        for what, ratio in case.ratios.items():
            keep_worst(outcome.ratios, what, ratio)


def _expect(result: Failure | bool, outcome: Outcome) -> None:
    if isinstance(result, Failure):
        outcome.failure = result.kind
        raise Refuted(result.reason)
    if not result:
        raise Inapplicable


def _as_networkx(instance: Instance) -> Any:
    graph = to_networkx(instance)
    if instance.rotation is not None:
        heads = [instance.label(v) for ends in instance.graph.ends for v in ends[::-1]]
        around = enumerate(instance.rotation)
        graph.graph["rotation"] = {
            instance.label(v): [heads[d] for d in darts] for v, darts in around
        }
    return graph


def _note_failure(plan: Plan, outcome: Outcome, error: BaseException) -> None:
    outcome.kind, outcome.step = "counterexample", getattr(error, "step", None)
    if isinstance(error, Refuted):
        outcome.reason = error.reason
        outcome.marks = {key: sorted(getattr(error, key)) for key in ("bold", "alert", "marked")}
        outcome.marks |= {"sets": list(map(sorted, error.sets)), "legend": list(error.legend)}
        if error.shown is not None:
            outcome.marks["shown"] = WRITERS["json"](error.shown).strip()
    elif plan.built_in and isinstance(error, SolverError | OracleFailure):
        outcome.reason = str(error)
    else:
        code = getattr(plan.function, "__code__", None)
        path = code.co_filename if code else plan.claim.rpartition(":")[0]
        outcome.kind, outcome.reason = "error", _described(error, path)


def _described(error: BaseException, path: str) -> str:
    lines = [
        frame.lineno
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename == path
    ]
    return f"{type(error).__name__}: {error}" + (f" (line {lines[-1]})" if lines else "")
