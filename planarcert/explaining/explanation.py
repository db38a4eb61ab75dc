"""What `explain` returns, and how it reads."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from planarcert.explaining.question import in_words
from planarcert.formats.python.graphs import EdgeName
from planarcert.model.display import counted, readable
from planarcert.model.numbers import Exact
from planarcert.model.problems import describe

_SHOWN_LINES = 40


class Swap(NamedTuple):
    """One edge's change, and what that adds to the objective value."""

    pair: EdgeName
    change: Exact
    value: Exact


@dataclass(frozen=True, kw_only=True, repr=False)
class Explanation:
    """What it costs to force a pair into or out of an optimum. `print` shows it in words.

    Attributes
    ----------
    problem : str
        The problem that was solved, such as `"assignment"`.
    pair : tuple
        The pair or arc that was forced.
    forced : str
        `"in"` or `"out"`.
    amount : int, Fraction or None
        In a flow, the least that the arc must carry, or 0 if it must be empty.
    possible : bool
        Whether any solution obeys the forced choice.
    why : str or None
        The reason, if none does.
    extra_cost : int, Fraction or None
        By how much the best such solution is worse: the rise of a value that is minimised, or the
        fall of one that is maximised. It is 0 for a tie, and None if forcing is impossible.
    value : int, Fraction or None
        The objective value of that solution.
    lost : int or Fraction
        Some problems first maximise the number of pairs or the amount of flow, and then minimise
        the cost. This is how many pairs or units the forced solution has fewer. Only if it is
        positive can `extra_cost` be negative.
    swaps : list of tuple
        The changes that turn the result into that solution, in order along their path or cycle.
        Each is `(u, v, change)`, or `(u, v, key, change)` in a multigraph. A change of 1 adds a
        pair and -1 removes it. In a flow it is added to the arc's amount.
    chains : tuple
        The same changes, grouped by path or cycle. Only a flow can need more than one. Each
        change has the fields `pair`, `change` and `value`, its effect on the objective value.

    Examples
    --------
    >>> import planarcert
    >>> costs = [[1, 4], [3, 2]]
    >>> planarcert.explain(costs, planarcert.assignment(costs), (0, 1))
    <Explanation: (0, 1) forced in, extra cost 4, 4 swaps>
    """

    problem: str
    pair: EdgeName
    forced: str
    amount: Exact | None = None
    why: str | None = None
    extra_cost: Exact | None = None
    value: Exact | None = None
    lost: Exact = 0
    chains: tuple[tuple[Swap, ...], ...] = ()

    @property
    def possible(self) -> bool:
        return self.extra_cost is not None

    @property
    def swaps(self) -> list[tuple[Any, ...]]:
        return [(*swap.pair, swap.change) for chain in self.chains for swap in chain]

    def __repr__(self) -> str:
        outcome = "impossible"
        if self.extra_cost is not None:
            count = sum(map(len, self.chains))
            lost = f"{self._loss()}, " if self.lost else ""
            swaps = counted(count, "swap")
            outcome = f"{lost}extra cost {readable(self.extra_cost)}, {swaps}"
        return f"<Explanation: {in_words(self.pair)} forced {self.forced}, {outcome}>"

    def __str__(self) -> str:
        return "\n".join(self.lines("the attribute swaps has them all"))

    def lines(self, where: str) -> list[str]:
        """Return the lines that `print` shows. `where` says where to find swaps that are cut."""
        lines = [self._headline(), *islice(self._swap_lines(), _SHOWN_LINES + 1)]
        if len(lines) > _SHOWN_LINES + 1:
            lines[-1] = f"  ... and more, {len(self.swaps):,} swaps in all; {where}"
        return lines

    def _headline(self) -> str:
        pair = in_words(self.pair)
        act = f"Forcing {pair} {self.forced}"
        if self.amount:
            act = f"Forcing at least {readable(self.amount)} onto {pair}"
        if self.extra_cost is None or self.value is None:
            return f"{act} is impossible: {self.why}."
        new = readable(self.value)
        if not self.chains:
            return f"{act} changes nothing: the solution already obeys that."
        if not self.extra_cost and not self.lost:
            return f"{act} is free: another solution has the same value, {new}."
        old = readable(self.value - describe(self.problem).sign * self.extra_cost)
        price = f"leaves {self._loss()}" if self.lost else f"costs {readable(self.extra_cost)}"
        movement = f"goes from {old} to {new}" if self.extra_cost else f"stays at {new}"
        return f"{act} {price}: the value {movement}."

    def _loss(self) -> str:
        unit = "pair" if self.amount is None else "unit"
        return f"{readable(self.lost)} {unit}{'s' * (self.lost != 1)} fewer"

    def _swap_lines(self) -> Iterator[str]:
        for number, chain in enumerate(self.chains, 1):
            if len(self.chains) > 1:
                yield f"Chain {number} of {len(self.chains)}:"
            acts = [self._act(swap) for swap in chain[: _SHOWN_LINES + 1]]
            width = max(map(len, acts))
            for act, swap in zip(acts, chain, strict=False):
                yield f"  {act:{width}}  {'+' * (swap.value > 0)}{readable(swap.value)}"

    def _act(self, swap: Swap) -> str:
        pair = in_words(swap.pair)
        if self.amount is None:
            return f"{'add   ' if swap.change > 0 else 'remove'} {pair}"
        size = readable(max(swap.change, -swap.change))
        return f"{size} {'more' if swap.change > 0 else 'less'} on {pair}"
