"""The verdict on an answer: find its worst fault, try to prove it, and only then solve."""

from collections.abc import Sequence
from dataclasses import replace

from planarcert.formats.answers.answer import Answer
from planarcert.formats.meaning.in_memory import EdgeName
from planarcert.judging.edge_ids import read_edges, read_flow
from planarcert.judging.given import Given, Measures
from planarcert.model.display import counted, readable, readable_claim
from planarcert.model.failures import SolverError
from planarcert.model.instance import Instance
from planarcert.model.numbers import Exact, to_text
from planarcert.model.problems import describe
from planarcert.model.wellformed import require_wellformed
from planarcert.running.results import Judgement, Result
from planarcert.running.settings import Settings
from planarcert.running.solving import solve
from planarcert.tolerance import ROUNDING, VISIBLE, advice, balanced, distance, in_words, within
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
    """`names` gives the edges in the caller's terms, with their keys in a multigraph."""
    require_wellformed(problem, instance)
    instance, adjustments = balanced(problem, instance, tolerance)
    if answer.claim != "solution":
        verdict = _judge_claim(answer.claim, solve(problem, instance, settings))
    else:
        keys = names if names and len(names[0]) == 3 else ()
        try:
            given = _given(problem, instance, answer, keys)
        except Rejected as fault:
            verdict = Judgement(status="invalid", reason=str(fault))
        else:
            verdict = _Trial(problem, instance, answer, given, tolerance).verdict(settings, names)
        if answer.note and not verdict:
            verdict = replace(verdict, reason=f"{verdict.reason} ({answer.note})")
    if not adjustments:
        return verdict
    # What is optimal after an adjustment is not so for the input.
    status = "near-optimal" if verdict.status == "optimal" else verdict.status
    reason = f"{in_words(adjustments)}: {verdict.reason}"
    return replace(verdict, status=status, reason=reason, adjustments=adjustments)


def _given(problem: str, instance: Instance, answer: Answer, keys: Sequence[EdgeName]) -> Given:
    """Imported here so that matchings do not wait for numpy to load."""
    if describe(problem).family == "flow":
        from planarcert.judging.given.flow import GivenFlow

        return GivenFlow(problem, instance, read_flow(instance, answer, keys))
    from planarcert.judging.given.edges import GivenEdges

    return GivenEdges(problem, instance, read_edges(problem, instance, answer, keys))


def _beside(best: Result, verdict: Judgement) -> Judgement:
    costs = {"rounds": best.rounds, "eliminations": best.eliminations, "reseeds": best.reseeds}
    return replace(verdict, optimum=best.value, engine=best.engine, **costs)  # type: ignore[arg-type]


def _judge_claim(claim: str, best: Result) -> Judgement:
    if best.status == claim:
        reason = f"the problem is {claim}"
        return _beside(best, Judgement(status=claim, reason=reason, certificate=best.certificate))
    truth = best.status
    if best.value is not None:
        truth = f"solvable, with the optimum {readable(best.value)}"
    reason = f"the problem is not {claim}: it is {truth}"
    return _beside(best, Judgement(status="invalid", reason=reason))


class _Trial:
    def __init__(
        self, problem: str, instance: Instance, answer: Answer, given: Given, tolerance: Exact
    ) -> None:
        self.problem, self.instance, self.answer = problem, instance, answer
        self.given, self.tolerance, self.value = given, tolerance, given.measures.value
        self.violation = given.fault.size if given.fault else 0
        self.misstated = 0 if answer.value is None else distance(answer.value, self.value)

    def verdict(self, settings: Settings, names: Sequence[EdgeName]) -> Judgement:
        given = self.given
        # The answer's own sizes are upper bounds, so what is too much for them needs no solve.
        if refusal := self._invalid(given.measures):
            return self._as("invalid", refusal)
        own = None if given.fault or settings.engine == "nc" else given.prove(self.answer)
        if own and (proved := self._proved(own)):
            return replace(proved, optimum=self.value, engine="classic")
        best = solve(self.problem, self.instance, settings)
        return _beside(best, self._against(best, names))

    def _as(self, status: str, reason: str) -> Judgement:
        return Judgement(status=status, reason=reason, value=self.value, violation=self.violation)

    def _sizes(self, best: Measures) -> tuple[Exact, Exact]:
        """Return the size of amounts and of values. Neither solution can inflate them alone."""
        own = self.given.measures
        least = self.given.grain * self.given.lightest()
        return min(own.amount, best.amount), max(min(own.terms, best.terms), least)

    def _invalid(self, best: Measures) -> str | None:
        if not (self.violation or self.misstated):
            return None
        amounts, values = self._sizes(best)
        if (fault := self.given.fault) and not within(fault.size, amounts, self.tolerance):
            return fault.words + advice(fault.size, amounts, self.tolerance)
        if fault:
            # A large amount elsewhere excuses no fault that is plain to see where it is.
            share = max(self.tolerance, VISIBLE)
            anywhere = max(share, ROUNDING * amounts)
            for fault in self.given.faults(anywhere):
                if not within(fault.size, fault.beside, share):
                    allowed = max(anywhere, share * fault.beside)
                    return f"{fault.words}; the tolerance allows {readable(allowed)} there"
        if not within(self.misstated, values, self.tolerance):
            return self._stated() + advice(self.misstated, values, self.tolerance)
        return None

    def _stated(self) -> str:
        stated, own, off = map(readable, (self.answer.value or 0, self.value, self.misstated))
        return f"the stated value is {stated}, but the solution's is {own}, {off} away"

    def _proved(self, own: dict[str, object]) -> Judgement | None:
        if not (verdict := check(self.instance, own, self.problem)):
            return None
        found = self._as("optimal", readable_claim(verdict.reason))
        if self.misstated:
            found = self._as("near-optimal", f"the solution is optimal; {self._stated()}")
        return replace(found, gap=0, certificate=own)

    def _against(self, best: Result, names: Sequence[EdgeName]) -> Judgement:
        given, value = self.given, self.value
        if best.status == "infeasible":
            if given.fault is None:
                raise SolverError("a feasible solution was given, yet none was proved to exist")
            return self._as(
                "invalid", f"{given.fault.words}, and no exact solution exists: {best.why}"
            )
        if best.value is None:
            reason = f"the value is {readable(value)}, and the problem is unbounded"
            return self._suboptimal(reason, None, best, names)
        if given.fault is None and value == best.value:
            # An optimal dual proves every optimal solution, so the checker decides.
            own = {**best.certificate, "solution": given.solution(), "value": to_text(value)}
            if proved := self._proved(own):
                return proved
        optimum = given.measures_of(best)
        if refusal := self._invalid(optimum):
            return self._as("invalid", refusal)
        amounts, values = self._sizes(optimum)
        short, gap = optimum.extent - given.measures.extent, distance(value, best.value)
        apart = f"{readable(gap)} from the optimum {readable(best.value)}"
        apart = f"the value {readable(value)} is {apart}"
        sent = min(amounts, max(distance(optimum.extent), given.grain))
        if not within(short, sent, self.tolerance):
            words = self._short(optimum.extent) + advice(short, sent, self.tolerance)
            return self._missed(words, short, best, names)
        if not within(gap, values, self.tolerance):
            behind = describe(self.problem).sign * (value - best.value)
            return self._missed(apart + advice(gap, values, self.tolerance), behind, best, names)
        if not (self.violation or gap or short):
            raise SolverError("a solution of the optimal value failed the check")
        faults = [given.fault.words] if given.fault else []
        faults += [self._short(optimum.extent)] * bool(short) + [self._stated()] * bool(
            self.misstated
        )
        reason = "; ".join([apart, *faults])
        return replace(self._as("near-optimal", reason), gap=gap, certificate=best.certificate)

    def _short(self, most: Exact) -> str:
        own = self.given.measures.extent
        apart = f"a difference of {readable(distance(most, own))}"
        if describe(self.problem).family == "flow":
            return f"it sends {readable(own)}, and {readable(most)} is possible, {apart}"
        return f"it has {counted(round(own), 'edge')}, and the most is {most}, {apart}"

    def _missed(
        self, reason: str, behind: Exact, best: Result, names: Sequence[EdgeName]
    ) -> Judgement:
        """Only a fault, however small, lets an answer seem better than the optimum."""
        if behind < 0 and self.given.fault:
            return self._as("invalid", f"{self.given.fault.words}, so that {reason}")
        return self._suboptimal(reason, distance(behind), best, names)

    def _suboptimal(
        self, reason: str, gap: Exact | None, best: Result, names: Sequence[EdgeName]
    ) -> Judgement:
        given, found = self.given, replace(self._as("suboptimal", reason), gap=gap)
        if given.fault:
            return found
        changes = given.improve(best)
        try:
            if given.merit(changes) <= given.merit([]):
                raise Rejected("it gains nothing")
        except Rejected as fault:
            raise SolverError(f"the improvement failed the check: {fault}") from None
        return replace(found, improvement=[(*given.name(e, names), x) for e, x in changes])
