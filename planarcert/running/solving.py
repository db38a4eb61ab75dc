"""Choosing an engine, running it, and letting no answer out that the checker has not accepted."""

from dataclasses import replace
from typing import Any

from planarcert.algorithms.classic import engine as classic
from planarcert.algorithms.classic.pricing import solve_points
from planarcert.model.errors import LimitError
from planarcert.model.failures import SolverError
from planarcert.model.instance import Instance
from planarcert.model.point_sets import distance_words, listed, needs_no_list
from planarcert.model.problems import PROBLEMS
from planarcert.model.wellformed import require_wellformed
from planarcert.running.explanations import why
from planarcert.running.nc_runs import solve_by_nc, steps_of
from planarcert.running.results import Result
from planarcert.running.settings import Settings, require_choice
from planarcert.verify.certificates import check
from planarcert.verify.certificates.fields import number
from planarcert.verify.steps.shared.tally import StepTally


def solve(problem: str, instance: Instance, settings: Settings) -> Result:
    """The result's `solution` is the certificate's: ids, or an amount for each arc."""
    require_choice("problem", problem, PROBLEMS)
    require_wellformed(problem, instance)
    result = _solve(problem, instance, settings)
    return replace(result, why=why(instance, result.certificate))


def _solve(problem: str, instance: Instance, settings: Settings) -> Result:
    reason = None
    if settings.engine == "nc" or not needs_no_list(problem):
        instance = listed(instance)
    if instance.points is not None:
        reason = f"all pairs of points, with {distance_words(instance.points)}"
    elif settings.engine != "classic":
        try:
            certificate, fields = solve_by_nc(problem, instance, settings)
            return _result(certificate, engine="nc", **fields)
        except LimitError as refusal:
            if settings.engine == "nc":
                raise
            reason = str(refusal).removesuffix("; use the classic engine")
    steps = None
    if settings.check_steps:
        note = "not a step of the classic engine"
        steps = {name: StepTally(note=note) for name in steps_of(problem, instance)}
    failures: list[str] = []
    if instance.points is None:
        certificate = classic.solve(problem, instance, failures)
    else:
        certificate = solve_points(problem, instance)
    if failures:
        causes = ", and ".join(failures)
        slow = f"the compiled solver failed, so a slower one in Python was used: {causes}"
        reason = f"{reason}; {slow}" if reason else slow
    if not (verdict := check(instance, certificate, problem)):
        raise SolverError(f"the classic engine's answer failed the check: {verdict.reason}")
    return _result(certificate, engine="classic", reason=reason, steps=steps)


def _result(certificate: dict[str, Any], **fields: Any) -> Result:
    value = None if certificate["value"] is None else number(certificate["value"], "the value")
    return Result(
        status=certificate["status"],
        value=value,
        bound=number(certificate["bound"], "the bound") if "bound" in certificate else value,
        solution=certificate["solution"],
        certificate=certificate,
        **fields,
    )
