"""Reading the graphs in a file: propose a plan, apply it, and keep the doubts that are real."""

import io
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from planarcert.formats.applying import Form, Source, apply, graphs_in
from planarcert.formats.guards import at, uncollected
from planarcert.formats.meaning.account import Doubt, ReadInstance
from planarcert.formats.meaning.limits import stated_limits
from planarcert.formats.options import ReadOptions
from planarcert.formats.plan import FLAGS, Plan, Settings, as_flags
from planarcert.formats.proposing.proposer import Proposer
from planarcert.formats.proposing.ranking import Undecided
from planarcert.formats.proposing.recognition import recognise
from planarcert.formats.proposing.sizes import require_small_table
from planarcert.formats.source import Text, decode, marked_encoding, name_of, noting, read_bytes
from planarcert.formats.syntax import planar_code, workbook
from planarcert.formats.tables.table import Table
from planarcert.formats.tables.vertices import VertexTable
from planarcert.model.errors import InputError, PlanarcertError
from planarcert.model.instance import Instance

__all__ = ["GraphFile", "graph_files", "read_data", "read_file", "recognise"]

# `rivals` tries no more readings than this.
_MOST_RIVALS = 64


@dataclass
class GraphFile:
    """One graph of a file, with its tables of vertices, which can be read by several plans."""

    graph: Source
    tables: Sequence[Source]
    options: ReadOptions

    def read(self, more: Settings | None = None, advise: bool = True) -> ReadInstance:
        """Read by the user's flags and `more`, and tell the notes. The instance has the doubts.

        Raises `InputError` if no reading has evidence, or if there is a doubt and the options are
        strict. Unless `advise` is false, its message gives the flags that would decide.
        """
        options = self.options.amended(more or {})
        try:
            instance = self._proposed(options)
        except Undecided as stop:
            stop.offers = [x for x in stop.offers if self._attempt(options.amended(x.settings))]
            if advise:
                stop.advise()
            raise
        doubts = tuple(x for x in instance.doubts if self._is_real(x, instance, options))
        if doubts and options.strict:
            with at(self.graph.name):
                raise InputError("; and ".join(map(str, doubts)))
        return replace(instance, doubts=doubts)

    def applied(self, plan: Settings) -> ReadInstance:
        """Read by this plan alone, in place of the user's flags. Nothing is proposed."""
        blank = {name: getattr(Plan(), name) for name in FLAGS}
        options = replace(self._quiet.options, **{**blank, **plan})
        return apply(self.graph, self.tables, options)

    def rivals(self) -> Iterator[tuple[Settings, ReadInstance]]:
        """Yield every reading that the user's flags leave open, the best first, with its flags."""
        waiting: deque[Settings] = deque([{}])
        seen: set[tuple[str, ...]] = set()
        while waiting and len(seen) < _MOST_RIVALS:
            more = waiting.popleft()
            if (flags := tuple(as_flags(dict(sorted(more.items()))))) in seen:
                continue
            seen.add(flags)
            outcome = self._attempt(self.options.amended(more))
            if isinstance(outcome, Undecided):
                others = [x.settings for x in outcome.offers]
            elif outcome is not None:
                yield more, outcome
                others = [x.other for x in outcome.doubts if x.other]
            else:
                continue
            waiting += ({**more, **Plan(**more).amended(x).settings()} for x in others)

    def tables_as_read(self) -> list[tuple[Table, ReadOptions]]:
        """Return the tables that reading comes to, also if it then stops, each with its plan."""
        options = self._quiet.options
        proposer = Proposer(options)
        tables: dict[int, Table] = {}
        plans: dict[int, ReadOptions] = {}

        def watched(form: Form | VertexTable, plan: ReadOptions) -> ReadOptions:
            if isinstance(form, Table | VertexTable):
                tables[plan.table] = form if isinstance(form, Table) else form.table
            plans[plan.table] = plan
            plans[plan.table] = proposer(form, plan)
            return plans[plan.table]

        with suppress(PlanarcertError):
            apply(self.graph, self.tables, options, watched)
        return [(table, plans[number]) for number, table in tables.items()]

    @cached_property
    def _quiet(self) -> "GraphFile":
        return replace(self, options=replace(self.options, note=lambda note: None))

    def _proposed(self, options: ReadOptions) -> ReadInstance:
        proposer = Proposer(options)
        instance = apply(self.graph, self.tables, options, proposer)
        return replace(instance, doubts=tuple(proposer.doubts(instance)))

    def _attempt(self, options: ReadOptions) -> ReadInstance | Undecided | None:
        """Read in silence. Returns None if that fails, and the question if it leads to one."""
        try:
            return self._proposed(replace(options, note=lambda note: None))
        except Undecided as stop:
            return stop
        except PlanarcertError:
            return None

    def _is_real(self, doubt: Doubt, instance: Instance, options: ReadOptions) -> bool:
        """A rival counts only if the file can be read that way, and is then another instance."""
        if not doubt.other:
            return True
        other = self._attempt(options.amended(doubt.other))
        if isinstance(other, Undecided):
            return "layout" in doubt.other
        return other is not None and not is_same_instance(instance, other)


def is_same_instance(first: Instance, second: Instance) -> bool:
    """Whether they differ in nothing that a problem reads."""

    def parts(x: Instance) -> tuple[Any, ...]:
        numbers = x.weights, x.capacities, x.lowers, x.demands, x.f, stated_limits(x)
        return x.graph, x.directed, *numbers, x.sources, x.sinks, x.rows

    return parts(first) == parts(second)


def graph_files(path: str, options: ReadOptions) -> Iterator[GraphFile]:
    """Yield each graph in the file. Errors and notes start with the name of their file."""
    tables = []
    for nodes in options.nodes:
        with at(name_of(nodes)):
            data, own = read_bytes(nodes), noting(name_of(nodes), options)
            book = data.startswith(workbook.MAGIC)
            tables.append(
                Source(name_of(nodes), workbook.Workbook(data) if book else Text(decode(data, own)))
            )
    with at(name_of(path)):
        yield from _graph_files(name_of(path), read_bytes(path), tables, options)


def _graph_files(
    name: str, data: bytes, tables: Sequence[Source], options: ReadOptions
) -> Iterator[GraphFile]:
    with uncollected():
        contents = _contents(data, noting(name, options))
        content = next(contents, None)
    if content is None:
        raise InputError("there is no graph here")
    if (
        (encoding := marked_encoding(data))
        and encoding.startswith("utf-16")
        and isinstance(content, Text)
    ):
        options = replace(options, encoding=options.encoding or encoding)
    del data
    while content is not None:
        yield GraphFile(Source(name, content), tables, options)
        content = next(contents, None)


def _contents(data: bytes, options: ReadOptions) -> Iterator[Form | Instance]:
    def has_mark(kind: str, magic: bytes) -> bool:
        return options.format == kind or (not options.format and data.startswith(magic))

    if has_mark("planar_code", planar_code.MAGIC):
        return planar_code.read_planar_code(io.BytesIO(data))
    if has_mark("xlsx", workbook.MAGIC):
        return iter([workbook.Workbook(data)])
    text = Text(decode(data, options))
    kind = options.format or recognise(text.text)
    about_points = options.points != "complete" or options.distance or options.digits is not None
    if about_points and kind not in ("tsplib", "edgelist", "csv", "json"):
        raise InputError(f"--points, --distance and --digits are for points, and this is {kind}")
    require_small_table(text.text, kind, options)
    return graphs_in(text, kind)


def read_file(path: str, options: ReadOptions) -> Iterator[ReadInstance]:
    """Yield the instance of each graph in the file, as `GraphFile.read` gives it."""
    return (graph.read() for graph in graph_files(path, options))


def read_data(data: bytes, options: ReadOptions) -> Iterator[ReadInstance]:
    return (graph.read() for graph in _graph_files("", data, (), options))
