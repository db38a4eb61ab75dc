"""The verdict on an answer: find its worst fault, try to prove it, and only then solve."""

from collections.abc import Sequence
from dataclasses import replace

from planarcert.formats.answers.answer import Answer
from planarcert.formats.numerals import exact
from planarcert.formats.python.graphs import EdgeName
from planarcert.judging.allowance import Allowance, Sizes, allowance, local_limit
from planarcert.judging.distances import distance
from planarcert.judging.families import read_solution
from planarcert.judging.given import Given, Repair
from planarcert.model.display import readable, readable_claim
from planarcert.model.failures import SolverError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, to_text
from planarcert.model.wellformed import require_wellformed
from planarcert.running.results import Judgement, Result
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.tolerance import balanced, in_words
from planarcert.tolerance.hints import rounding_hint
from planarcert.verify.certificates import check
from planarcert.verify.certificates.fields import Rejected


def judge(
    problem: str,
    instance: Instance,
    answer: Answer,
    settings: Settings,
    names: Sequence[EdgeName] = (),
    tolerance: Exact = 0,
) -> Judgement:
    """Return the verdict on an answer. Raises `InputError` if the problem is not defined here.

    `names` gives the edges in the caller's terms, with their keys in a multigraph. The
    `tolerance` applies to solutions only. A claim that there is no optimum has no numbers to
    round, and is judged on the instance as it stands.
    """
    require_wellformed(problem, instance)
    if answer.claim != "solution":
        return _judge_claim(answer.claim, solve(problem, instance, settings))
    instance, adjustments = balanced(problem, instance, tolerance)
    keys = names if names and len(names[0]) == 3 else ()
    try:
        given = read_solution(problem, instance, answer, keys)
    except Rejected as fault:
        verdict = Judgement(status="invalid", reason=str(fault))
    else:
        verdict = _Trial(problem, instance, answer, given, tolerance, names).verdict(settings)
    if answer.note and not verdict:
        verdict = replace(verdict, reason=f"{verdict.reason} ({answer.note})")
    if not adjustments:
        return verdict
    # What is optimal after an adjustment is not so for the input.
    status = "near-optimal" if verdict.status == "optimal" else verdict.status
    reason = f"{in_words(adjustments)}: {verdict.reason}"
    return replace(verdict, status=status, reason=reason, adjustments=adjustments)


def _beside(best: Result, verdict: Judgement) -> Judgement:
    costs = {"rounds": best.rounds, "eliminations": best.eliminations, "reseeds": best.reseeds}
    verdict = replace(verdict, engine=best.engine, **costs)  # type: ignore[arg-type]
    if best.status == "bounded" and verdict.gap != 0:
        return replace(verdict, bound=best.bound)
    return replace(verdict, optimum=best.bound)


def _judge_claim(claim: str, best: Result) -> Judgement:
    if best.status == claim:
        reason = f"the problem is {claim}"
        return _beside(best, Judgement(status=claim, reason=reason, certificate=best.certificate))
    truth = best.status
    if best.status == "bounded":
        truth = "solvable"
    elif best.value is not None:
        truth = f"solvable, with the optimum {readable(best.value)}"
    reason = f"the problem is not {claim}: it is {truth}"
    return _beside(best, Judgement(status="invalid", reason=reason))


class _Trial:
    """The steps of the verdict on one solution. `allowance.py` states the rule that they apply."""

    def __init__(
        self,
        problem: str,
        instance: Instance,
        answer: Answer,
        given: Given,
        tolerance: Exact,
        names: Sequence[EdgeName],
    ) -> None:
        self.problem, self.instance, self.answer = problem, instance, answer
        self.given, self.tolerance, self.names = given, tolerance, names
        self.violation = given.fault.size if given.fault else 0
        self.misstated = 0 if answer.value is None else distance(answer.value, given.value)

    def verdict(self, settings: Settings) -> Judgement:
        given = self.given
        if refusal := self._plain_fault():
            return self._as("invalid", refusal)
        # How far a stated value may miss depends on the optimum's sizes, so that needs a solve.
        quick = not (given.fault or self.misstated or settings.engine == "nc")
        if quick and (own := given.prove(self.answer)) and (proved := self._proved(own)):
            return replace(proved, optimum=given.value, engine="classic")
        best = solve(self.problem, self.instance, settings)
        if best.value is None:
            return _beside(best, self._without_optimum(best))
        if best.bound is not None and best.bound != best.value:
            return _beside(best, self._against_bound(best, best.value, best.bound))
        return _beside(best, self._against(best, best.value))

    def _as(self, status: str, reason: str) -> Judgement:
        value = self.given.value
        return Judgement(status=status, reason=reason, value=value, violation=self.violation)

    def _plain_fault(self) -> str | None:
        """Name a fault that is too large whatever the optimum is, and so needs no solve."""
        given, tolerance = self.given, self.tolerance
        if not tolerance and given.fault:
            return given.fault.words + rounding_hint(given.fault.size, given.largest_amount())
        if not tolerance and self.misstated:
            return self._stated() + rounding_hint(self.misstated, distance(given.value))
        for fault in given.faults(above=local_limit(tolerance, 0)) if given.fault else ():
            if fault.stated is not None and fault.size > local_limit(tolerance, fault.stated):
                limit = readable(local_limit(tolerance, fault.stated))
                return f"{fault.words}; the tolerance allows at most {limit} there"
        return None

    def _stated(self) -> str:
        stated, own, off = map(readable, (self.answer.value or 0, self.given.value, self.misstated))
        return f"the stated value is {stated}, but the solution's is {own}, {off} away"

    def _beyond(self, miss: Exact, size: Exact, allowed: Exact) -> str:
        """Return the clause that follows a miss which is not allowed."""
        return _allows(allowed) if self.tolerance else rounding_hint(miss, size)

    def _proved(self, own: dict[str, object]) -> Judgement | None:
        if not (verdict := check(self.instance, own, self.problem)):
            return None
        found = self._as("optimal", readable_claim(verdict.reason))
        if self.misstated:
            found = self._as("near-optimal", f"the solution is optimal; {self._stated()}")
        return replace(found, gap=0, certificate=own)

    def _without_optimum(self, best: Result) -> Judgement:
        given = self.given
        if best.status == "unbounded":
            reason = f"the value is {readable(given.value)}, and the problem is unbounded"
            return self._suboptimal(reason, None, best)
        if given.fault is None:
            raise SolverError("a feasible solution was given, yet none was proved to exist")
        return self._as("invalid", f"{given.fault.words}, and no exact solution exists: {best.why}")

    def _against(self, best: Result, optimum: Exact) -> Judgement:
        """Hold the solution's faults, its extent and then its value against the optimum."""
        given, sizes = self.given, self.given.sizes(best)
        allowed = allowance(self.tolerance, optimum, sizes)
        if given.fault and given.fault.size > allowed.amount:
            return self._as("invalid", given.fault.words + _allows(allowed.amount))
        if self.misstated > allowed.value:
            return self._as("invalid", self._stated() + _allows(allowed.value))
        short = sizes.extent - given.extent
        if distance(short) > allowed.extent:
            reason = self._short(sizes) + self._beyond(short, sizes.extent, allowed.extent)
            return self._refused(reason, short, best)
        if given.fault or short:
            return self._once_repaired(best, optimum, sizes, allowed)
        if given.value == optimum:
            # An optimal dual proves every optimal solution, so the checker decides.
            own = {**best.certificate, "solution": given.solution(), "value": to_text(optimum)}
            if not (proved := self._proved(own)):
                raise SolverError("a solution of the optimal value failed the check")
            return proved
        gap, reason = distance(given.value, optimum), _apart(given.value, optimum)
        if gap > allowed.value:
            reason += self._beyond(gap, distance(optimum), allowed.value)
            return self._suboptimal(reason, gap, best)
        return self._near(reason, gap, best)

    def _against_bound(self, best: Result, found: Exact, bound: Exact) -> Judgement:
        """Judge a cut where the optimum is only known to lie between `found` and `bound`."""
        given = self.given
        allowed = allowance(self.tolerance, found, given.sizes(best)).value
        if self.misstated > allowed:
            return self._as("invalid", self._stated() + _allows(allowed))
        if found - given.value > allowed:
            behind = readable(distance(found, given.value))
            reason = f"the value {readable(given.value)} is {behind} below that of another cut"
            return self._suboptimal(f"{reason}, and the bound is {readable(bound)}", None, best)
        own = {**best.certificate, "solution": given.solution(), "value": to_text(given.value)}
        if given.value == bound:
            del own["bound"]
            if proved := self._proved(own | {"status": "optimal"}):
                return proved
        elif verdict := check(self.instance, own, self.problem):
            return replace(self._as("bounded", readable_claim(verdict.reason)), certificate=own)
        raise SolverError("a cut failed the check against the bound")

    def _once_repaired(
        self, best: Result, optimum: Exact, sizes: Sizes, allowed: Allowance
    ) -> Judgement:
        """Judge a solution with small faults by an exact one beside it."""
        given, short = self.given, sizes.extent - self.given.extent
        faults = [given.fault.words] if given.fault else []
        faults += [self._short(sizes)] if short else []
        repair = given.repair(allowed.amount, sizes.extent)
        if repair is None:
            reason = f"no exact solution is within {readable(allowed.amount)} of it on every edge"
            return self._refused("; ".join([*faults, reason]), 0 if given.fault else short, best)
        behind = distance(repair.value, optimum)
        reason = "; ".join([*faults, _repaired(repair, optimum)])
        if behind + repair.price <= allowed.value:
            return self._near(reason, exact(behind + repair.price), best)
        reason += _allows(allowed.value)
        if not given.fault:
            return self._suboptimal(reason, short, best)
        return self._refused(reason, behind if behind > allowed.value else 0, best)

    def _short(self, sizes: Sizes) -> str:
        difference = readable(distance(sizes.extent, self.given.extent))
        return f"{self.given.shortfall(sizes.extent)}, a difference of {difference}"

    def _near(self, reason: str, gap: Exact, best: Result) -> Judgement:
        reason += f"; {self._stated()}" if self.misstated else ""
        return replace(self._as("near-optimal", reason), gap=gap, certificate=best.certificate)

    def _refused(self, reason: str, behind: Exact, best: Result) -> Judgement:
        """An answer that is not behind the optimum is refused for its violations, so is invalid."""
        if behind > 0:
            return self._suboptimal(reason, exact(behind), best)
        return self._as("invalid", reason)

    def _suboptimal(self, reason: str, gap: Exact | None, best: Result) -> Judgement:
        given, found = self.given, replace(self._as("suboptimal", reason), gap=gap)
        if given.fault:
            return found
        changes = given.improve(best)
        try:
            if given.merit(changes) <= given.merit([]):
                raise Rejected("it does not improve the solution")
        except Rejected as fault:
            raise SolverError(f"the improvement failed the check: {fault}") from None
        named = [(given.name(e, self.names), x) for e, x in changes]
        words = (f"{given.verb(x)} ({', '.join(map(str, name[:2]))})" for name, x in named)
        improvement = [(*name, x) for name, x in named]
        return replace(found, improvement=improvement, improvement_words=tuple(words))


def _allows(allowed: Exact) -> str:
    return f"; the tolerance allows {readable(allowed)}"


def _apart(value: Exact, optimum: Exact) -> str:
    gap = readable(distance(value, optimum))
    return f"the value {readable(value)} is {gap} from the optimum {readable(optimum)}"


def _repaired(repair: Repair, optimum: Exact) -> str:
    return (
        f"after changes that make it feasible, whose weights add up to {readable(repair.price)}, "
        + _apart(repair.value, optimum)
    )
