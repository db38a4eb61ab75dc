"""A data frame, which is read as the table in a file would be, but keeps its own labels."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import ne
from typing import Any

from planarcert.formats.applying import Form, Source
from planarcert.formats.meaning.account import ReadInstance
from planarcert.formats.meaning.fields import named
from planarcert.formats.meaning.records import Field
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing import shapes, words
from planarcert.formats.proposing.ranking import Undecided
from planarcert.formats.reading import GraphFile
from planarcert.formats.tables.decimal_marks import TYPED
from planarcert.formats.tables.table import Column, Table
from planarcert.model.errors import InputError

_ARGUMENTS = ("weight", "capacity", "lower", "demand")


@dataclass(frozen=True, eq=False)
class _FrameColumn(Column):
    """Its items keep their types. They become text only for a test of their structure."""

    @cached_property
    def cells(self) -> Sequence[str]:
        return list(map(str, self.items))

    def field(self, delimiter: str) -> Field:
        field = super().field(delimiter)
        numbers = set(map(type, self.items)) <= {int, float}
        return field if numbers else replace(field, values=self.cells)


def is_frame(given: Any) -> bool:
    return hasattr(given, "columns") and hasattr(given, "iloc")


def plain(array: Any) -> list[Any]:
    """As a Python float, a float32 would print with digits that it does not have."""
    narrow = array.dtype.kind == "f" and array.dtype.itemsize != 8
    if array.dtype.kind in "mM":
        raise InputError("times are not numbers; divide them by a unit")
    return list(array) if narrow else list(array.tolist())


def _items(series: Any) -> list[Any]:
    """A missing value is an empty cell."""
    items = plain(series.to_numpy()) if series.dtype.kind not in "mM" else list(map(str, series))
    gaps = series.isna()
    return ["" if gap else x for x, gap in zip(items, gaps, strict=True)] if gaps.any() else items


def frame_table(frame: Any, with_index: bool) -> Table:
    columns = [(str(name), _items(frame.iloc[:, j])) for j, name in enumerate(frame.columns)]
    columns[:0] = [("", list(frame.index))] if with_index else []
    numbered: list[Column] = [_FrameColumn(i, *x) for i, x in enumerate(columns, 1)]
    return Table(numbered, frame.index.tolist(), TYPED, headed=True, row_word="row")


def read_form(form: Form, options: ReadOptions) -> ReadInstance:
    """Read a table or a matrix by a proposed plan, and warn of each doubt.

    An argument that has its default, such as `weight="weight"`, leaves the choice open.
    """
    names: dict[str, Any] = {role: getattr(options, role) for role in _ARGUMENTS}
    if callable(names["weight"]):
        raise InputError("the weight of a data frame is the name of a column")
    chosen = {role: None if name in (role, None) else str(name) for role, name in names.items()}
    if not options.reads("weight"):
        chosen["weight"] = None
    reader = GraphFile(Source("", form), (), replace(options, **chosen))  # type: ignore[arg-type]
    try:
        instance = reader.read(advise=False)
    except Undecided as stop:
        ways = " or ".join(filter(None, (_as_arguments(x.settings) for x in stop.offers)))
        advice = f"give {ways}" if ways else "name the columns source, target and weight"
        raise InputError(f"{stop}; {advice}") from None
    for doubt in instance.doubts:
        arguments = _as_arguments(doubt.other)
        options.note(doubt.why + f"; give {arguments} for that" * bool(arguments))
    absent = {"weight": "weights", "capacity": "capacities", "lower": "lowers", "demand": "demands"}
    unwanted: dict[str, Any] = {absent[role]: None for role, name in names.items() if name is None}
    return replace(instance, **unwanted)


def _as_arguments(settings: Any) -> str:
    return ", ".join(f"{role}={settings[role]!r}" for role in _ARGUMENTS if role in settings)


def from_frame(frame: Any, options: ReadOptions) -> tuple[ReadInstance, Sequence[Hashable]]:
    """Return the instance, and the caller's own name for each vertex."""
    if options.reads("rows"):
        table, options = frame_table(frame, with_index=False), replace(options, layout="edges")
    else:
        table = frame_table(frame, with_index=frame.index.dtype.kind not in "iu")
    instance = read_form(table, options)
    labels = list(map(instance.label, range(instance.graph.n)))
    if "ends" in instance.plan and instance.rows is not None:
        # Two sides that share a name were renamed.
        tails, heads = (named(table.columns, name).items for name in instance.plan["ends"])
        for (u, v), row, column in zip(instance.graph.ends, tails, heads, strict=True):
            labels[u], labels[v] = row, column
        if options.sided and instance.renamed and all(map(ne, tails, heads)):
            options.note(
                "a name in both columns is two vertices, so no goods pass through it; for a "
                "network, give the graph that networkx.from_pandas_edgelist makes as a DiGraph"
            )
    elif "ends" not in instance.plan:
        own = {str(x): x for x in (*frame.columns, *frame.index)}
        labels = [own.get(x, x) if isinstance(x, str) else x for x in labels]
        instance = replace(instance, labels=labels)
    return instance, labels


def lists_pairs(frame: Any, options: ReadOptions) -> bool:
    """Whether a frame for an assignment has one pair to a row.

    Its index already names the rows, so with nothing but numbers it is a matrix, unless its
    columns are named as those of a list are. Raises `InputError` if it is neither.
    """
    if not 2 <= len(frame.columns) <= 100 or len(frame) == 0:
        return False
    columns = frame_table(frame, with_index=False).columns
    headings = [x.name for x in columns]
    lettered = max(map(len, headings)) == 1 and list(frame.index) != list(range(len(frame)))
    known = bool(words.named_ends(headings) or words.named_sides(headings))
    weighted = any(words.guess(x) == ("weight", words.OWN) and len(x) > 1 for x in headings)
    texts = [x for x in columns if not shapes.holds_entries(x)]
    if (
        weighted
        or options.weight not in ("weight", None)
        or len(texts) > 1
        or (known and (texts or not lettered))
    ):
        return True
    if texts:
        raise InputError(
            f"the {texts[0].title} holds no costs; if it names the rows, "
            f"use set_index({texts[0].name!r})"
        )
    _require_costs(columns)
    return False


def _require_costs(columns: list[Column]) -> None:
    """A data frame of numbers may still hold ids, or list pairs."""
    headings = [x.name for x in columns]
    for x in columns:
        others = [name for name in headings if name != x.name]
        naming = words.is_side(x.name) and not any(map(words.is_side, others))
        naming &= words.stem(others) is not None and words.stem(headings) is None
        if (words.is_own_id(x.name) or naming) and x.unique and x.whole:
            raise InputError(
                f"the {x.title} seems to name the rows; use set_index({x.name!r}), or to_numpy() "
                "if it holds costs"
            )
    first, second = columns[:2]
    if len(columns) == 3 < len(first.items) and not first.unique and not second.unique:
        complete = len(first.items) == len(first.values) * len(second.values)
        numbered = shapes.is_consecutive(first) and shapes.is_consecutive(second)
        if shapes.has_distinct_pairs(first, second) and (complete or numbered):
            raise InputError(
                f"the data frame could list pairs, or be a matrix; give weight={headings[2]!r} "
                "for the one, or use to_numpy() for the other"
            )
