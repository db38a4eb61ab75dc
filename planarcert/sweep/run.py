"""The sweep: stream the graphs in shards, take the results in order, and keep the ledger."""

import json
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from dataclasses import dataclass, replace
from hashlib import sha256
from itertools import islice
from pathlib import Path
from typing import Any
from zlib import crc32

from planarcert.formats.meaning.degrees import Limit
from planarcert.formats.meaning.limits import with_limits
from planarcert.formats.options import ReadOptions
from planarcert.formats.reading import read_data
from planarcert.formats.writers import WRITERS
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance
from planarcert.model.numbers import to_text
from planarcert.model.progress import tell
from planarcert.sweep.examples import saved, saved_by_content, smallest_like
from planarcert.sweep.executors import Pool
from planarcert.sweep.ledger import Ledger, Tally, locked
from planarcert.sweep.plan import Item, Outcome, Plan

EXAMPLES = 3
_SHARD_SECONDS = 0.25
_LARGEST_SHARD = 256
_COUNTERS = {"counterexample": "counterexamples", "error": "errors", "timeout": "timeouts"}


@dataclass
class Sweep:
    plan: Plan
    pool: Pool
    # Says which graphs these are, such as {"class": "connected", "n": [1, 6], ...}.
    source: dict[str, Any]
    folder: Path | None = None
    first_only: bool = False
    on_progress: Callable[[Tally], None] = lambda tally: None
    # Where the examples are saved if the sweep has no `folder` of its own.
    examples_folder: Path | None = None

    def run(self, graphs: Iterable[Item]) -> Tally:
        return self.run_all(graphs)[0]

    def run_all(self, graphs: Iterable[Item]) -> list[Tally]:
        """Return a tally for each of the plan's claims.

        The result depends on neither the pool nor on where an earlier run was killed.
        """
        self._submit(self.plan, []).result()
        with locked(self.folder):
            ledger, stream = Ledger(self.folder, self._question()), iter(graphs)
            tally = ledger.tally
            self._pass_over(stream, tally)
            if not self._satisfied(tally):
                for items, outcomes in self._shards(stream):
                    for item, outcome in zip(items, outcomes, strict=True):
                        if not self._satisfied(tally):
                            self._record(ledger, item, outcome)
                    tally.finished = False
                    ledger.save()
                    self.on_progress(tally)
                    if self._satisfied(tally):
                        break
                else:
                    tally.finished = True
                    ledger.save()
        return [tally, *ledger.others]

    def _submit(self, plan: Plan, items: list[Item]) -> Future[tuple[list[Outcome], float]]:
        return self.pool.executor.submit(self.pool.run_shard, plan, items)

    def _satisfied(self, tally: Tally) -> bool:
        return self.first_only and tally.counterexamples > 0

    def _question(self) -> dict[str, Any]:
        plan = self.plan
        return {
            "claim": plan.claim.rpartition(":")[2],
            "predicate": plan.code and sha256(plan.code).hexdigest(),
            "source": self.source,
            "weighting": [plan.weights, plan.samples, plan.seed],
            "time limit": plan.time_limit,
            **({"others": plan.others} if plan.others else {}),
            **({"solver": plan.solver.identity()} if plan.solver else {}),
        }

    def _pass_over(self, stream: Iterator[Item], tally: Tally) -> None:
        checksum = count = 0
        for item in islice(stream, tally.graphs):
            checksum, count = _extended(checksum, item), count + 1
        if (checksum, count) != (tally.checksum, tally.graphs):
            raise InputError(f"{self.folder}: holds a sweep of other graphs; use another folder")

    def _shards(self, stream: Iterator[Item]) -> Iterator[tuple[list[Item], list[Outcome]]]:
        """Keep a few shards in flight, each sized to take a fraction of a second."""
        flying: deque[tuple[list[Item], Future[tuple[list[Outcome], float]]]] = deque()
        size, limit = 1, 2 * self.pool.width if self.pool.width == 1 else 4 * self.pool.width
        try:
            while True:
                while len(flying) < limit and (items := list(islice(stream, size))):
                    flying.append((items, self._submit(self.plan, items)))
                if not flying:
                    return
                items, future = flying.popleft()
                outcomes, seconds = future.result()
                fitting = int(len(items) * _SHARD_SECONDS / max(seconds, 1e-6))
                size = max(1, min(fitting, 2 * size, _LARGEST_SHARD))
                yield items, outcomes
        finally:
            for _, future in flying:
                future.cancel()

    def _record(self, ledger: Ledger, item: Item, first: Outcome) -> None:
        ledger.tally.checksum = _extended(ledger.tally.checksum, item)
        claims, tallies = (self.plan.claim, *self.plan.others), (ledger.tally, *ledger.others)
        outcomes = (first, *(first.others or [first] * len(ledger.others)))
        for claim, tally, outcome in zip(claims, tallies, outcomes, strict=True):
            tally.graphs += 1
            tally.connected_planar += outcome.connected_planar
            tally.cases += outcome.cases
            tally.skipped_checks += outcome.skipped
            if outcome.kind in ("holds", "counterexample"):
                tally.applicable += 1
                tally.largest = max(tally.largest, outcome.vertices)
            for what, ratio in outcome.ratios.items():
                tally.add_ratio(what, ratio)
            if outcome.instance is None:
                continue
            count = getattr(tally, _COUNTERS[outcome.kind]) + 1
            setattr(tally, _COUNTERS[outcome.kind], count)
            among = {"claim": claim} if ledger.others else {}
            ledger.add_finding(among | _finding(tally.graphs, outcome))
            if count <= EXAMPLES:
                name = "-".join([*among.values(), outcome.kind, f"{count}.json"])
                tally.examples.append(self._example(claim, tally.graphs, outcome, name))

    def _example(self, claim: str, number: int, outcome: Outcome, name: str) -> dict[str, Any]:
        plan = replace(self.plan, claim=claim, others=())
        as_it_is = replace(plan, weights=None)

        def test(instance: Instance) -> Outcome:
            return self._submit(as_it_is, [instance]).result()[0][0]

        if outcome.kind == "counterexample":
            tell(f"shrinking the counterexample from graph {number:,}")
            outcome = smallest_like(outcome, plan, self.source, test)
        example: dict[str, Any] = _finding(number, outcome) | {"marks": outcome.marks}
        if self.folder is None:
            replay = saved_by_content(plan, outcome, example["instance"], self.examples_folder)
        else:
            replay = saved(plan, outcome, example["instance"], self.folder / name)
        return example | {"replay": replay}


def instance_from(text: str) -> Instance:
    """Read back the instance of a finding or an example."""
    return next(read_data(text.encode(), ReadOptions()))


def json_of(instance: Instance) -> str:
    """Write an instance so that it can be replayed. A range of degrees is saved as two limits."""
    if instance.f_low is not None:
        limits = map(Limit, instance.f_low, instance.f or ())
        instance = with_limits(instance, dict(enumerate(limits)))
    return WRITERS["json"](instance).strip()


def _finding(number: int, outcome: Outcome) -> dict[str, Any]:
    """The instance is node-link JSON as text, since its decimals must not pass through floats."""
    text = outcome.instance and json_of(outcome.instance)
    return {
        "graph": number,
        "kind": outcome.kind,
        "reason": outcome.reason,
        "step": outcome.step,
        "instance": text,
    }


def _extended(checksum: int, item: Item) -> int:
    """Stored sweeps hold this checksum, so what goes into it must never change."""
    content: Any = item
    if isinstance(item, Instance):
        columns = item.weights, item.capacities, item.lowers, item.demands, item.f
        numbers = [[x and to_text(x) for x in column or ()] for column in columns]
        ends = [[(v, x and to_text(x)) for v, x in side] for side in (item.sources, item.sinks)]
        content = item.graph.n, item.graph.ends, numbers, ends
    return crc32(json.dumps(content).encode(), checksum)
