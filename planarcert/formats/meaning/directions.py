"""Fields that say which way an edge runs, and edges that are listed once in each direction."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from planarcert.formats.guards import shown
from planarcert.formats.meaning.account import ReadInstance
from planarcert.formats.meaning.records import Field, Records
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.cells import plain_name
from planarcert.model.errors import InputError
from planarcert.model.graph import Graph

# For each word, whether an edge so marked goes both ways.
WAYS = dict.fromkeys(("directed", "oneway", "forward"), False)
WAYS |= dict.fromkeys(("undirected", "mutual", "both", "twoway", "bidirectional"), True)
_YES = dict.fromkeys(("true", "yes", "1", "t", "y"), True)
_YES |= dict.fromkeys(("false", "no", "0", "f", "n"), False)
_COLUMNS = ("weights", "capacities", "lowers")


class Listing(NamedTuple):
    """An instance with every edge that its file lists."""

    instance: ReadInstance
    # Whether the file says that parallel edges are meant.
    multigraph: bool


def two_way_edges(field: Field, records: Records) -> list[bool]:
    """Return for each edge whether it goes both ways.

    A value is one of `WAYS`, or it is yes or no and the field's name is one of them.
    """
    yes_means = WAYS.get(plain_name(str(field.name)).removeprefix("is"))
    both = []
    for e, value in enumerate(field.values):
        word = str(value).lower().replace(" ", "").replace("_", "")
        if value in (None, ""):
            both.append(records.directed is False)
        elif word.replace("-", "") in WAYS:
            both.append(WAYS[word.replace("-", "")])
        elif yes_means is not None and word in _YES:
            both.append(_YES[word] == yes_means)
        else:
            raise InputError(
                f"{records.edges.place(e)}: {shown(value)} in the {field.title} is neither "
                "'directed' nor 'undirected'"
            )
    return both


def with_directions(
    instance: ReadInstance, field: Field, records: Records, options: ReadOptions
) -> ReadInstance:
    """Among arcs, an edge that goes both ways gets its reverse as one more arc."""
    both = two_way_edges(field, records)
    if all(both) or not any(both):
        return replace(instance, directed=not all(both))
    extra = [e for e, x in enumerate(both) if x]
    for e in extra:
        if (instance.lowers and instance.lowers[e]) or (
            instance.weights and instance.weights[e] < 0
        ):
            name = instance.edge_name(e)
            raise InputError(f"{name} needs a direction for its lower bound or negative cost")
    options.note(f"{len(extra)} of the edges are undirected, and are read as two arcs each")
    ends = (*instance.graph.ends, *(instance.graph.ends[e][::-1] for e in extra))
    longer = _taken(instance, [*range(len(both)), *extra])
    return replace(longer, graph=Graph(instance.graph.n, ends), directed=True, rotation=None)


def _taken(instance: ReadInstance, ids: Sequence[int]) -> ReadInstance:
    def taken(column: Any) -> Any:
        return column and tuple([column[e] for e in ids])

    columns = {name: taken(getattr(instance, name)) for name in _COLUMNS}
    return replace(instance, graph=Graph(instance.graph.n, taken(instance.graph.ends)), **columns)


def first_of_mirrors(instance: ReadInstance) -> tuple[Sequence[int], bool]:
    """Pair each edge with one that is listed backwards with the same numbers.

    Returns the edges other than the second of each pair, and whether all but loops were paired.
    """
    ends = instance.graph.ends
    if (pairs := set(ends)).isdisjoint([(v, u) for u, v in pairs if u != v]):
        return range(len(ends)), False
    columns = [column for name in _COLUMNS if (column := getattr(instance, name))]
    waiting: Counter[Any] = Counter()
    kept = []
    for e, ((u, v), *numbers) in enumerate(zip(ends, *columns, strict=True)):
        if u != v and waiting[v, u, *numbers]:
            waiting[v, u, *numbers] -= 1
        else:
            waiting[u, v, *numbers] += u != v
            kept.append(e)
    return kept, not any(waiting.values())


def without_mirrors(listing: Listing, options: ReadOptions) -> ReadInstance:
    """With `--parallel merge`, an edge and its mirror image are one edge."""
    if options.parallel != "merge":
        return listing.instance
    kept, _ = first_of_mirrors(listing.instance)
    if len(kept) == listing.instance.graph.m:
        return listing.instance
    return replace(_taken(listing.instance, kept), listed_ids=tuple(kept), rotation=None)
