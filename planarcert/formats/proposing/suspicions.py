"""Results that are more often a misreading than a problem, whatever plan gave them."""

import re
from collections.abc import Iterator, Sequence
from unicodedata import normalize

from planarcert.formats.guards import shown
from planarcert.formats.meaning.account import Doubt, ReadInstance
from planarcert.formats.meaning.limits import stated_limits
from planarcert.formats.options import ReadOptions
from planarcert.formats.proposing import shapes, words
from planarcert.formats.proposing.ranking import POSSIBLE, Inquiry, Undecided, offer
from planarcert.formats.tables.table import Column
from planarcert.model.problems import describe

# A name with a bracket that is never opened or never closed, or with a delimiter at its end.
_PIECE = re.compile(r"^([^()\[\]\n]*[)\]].*|.*[(\[][^()\[\]\n]*|.+[:;,])$", re.M)


def suspect_edges(tail: Column, head: Column, inquiry: Inquiry) -> None:
    why = None
    if piece := _PIECE.search("\n".join(map(str, [*tail.items[:1000], *head.items[:1000]]))):
        why = f"the vertex {shown(piece[0])} looks like a piece of a cell"
    elif words.is_edge_header([tail.name, head.name]):
        return
    elif shapes.is_fractional(tail) or shapes.is_fractional(head):
        why = "some vertices are named by decimals"
    elif len(tail.cells) > 1 and tail.unique and not shapes.overlap(tail, head):
        # Several sources may well have one arc each to a common sink.
        star = inquiry.plan.is_flow and not head.unique
        why = None if star else f"every vertex of {tail.title} is on just one edge"
    if why:
        inquiry.doubt(why, {}, {"layout": inquiry.plan.layout})


def suspect_instance(instance: ReadInstance, plan: ReadOptions) -> Iterator[Doubt]:
    yield from _netted_amounts(instance, plan)
    yield from _repeated_pairs(instance, plan)
    # A transport problem gets its amounts later, from arguments or a certificate, or is refused.
    balanced = plan.is_flow and plan.reads("demand") and not describe(plan.problem).surplus
    if balanced and instance.demands is None and instance.graph.m:
        forced = any(instance.lowers or ()) or min(instance.weights or (0,)) < 0
        if not forced:
            yield Doubt(
                "there are no supplies and no demands, so the cheapest flow is empty", {}, {}
            )


def _netted_amounts(instance: ReadInstance, plan: ReadOptions) -> Iterator[Doubt]:
    """Plant 1 and city 1 would be one vertex, whose supply meets its demand at no cost.

    In a transport problem, raises `Undecided` if a route from that name to itself has a cost,
    which would then be lost. A min-cost flow is a network, where one vertex is the usual meaning.
    """
    layout = instance.plan.get("layout")
    other = {"edges": "sides", "adjacency": "matrix"}.get(layout or "")
    if not (instance.netted and other) or plan.layout:
        return
    name = shown(instance.label(min(instance.netted)))
    why = f"{name} has a supply in one table and a demand in another"
    costs = zip(instance.graph.ends, instance.weights or (), strict=False)
    lost = any(u == v and u in instance.netted and cost for (u, v), cost in costs)
    if lost and describe(plan.problem).surplus:
        two = offer(POSSIBLE, "a supplier and a customer that share a name", layout=other)
        one = offer(POSSIBLE, "one vertex that serves itself at no cost", layout=layout)
        raise Undecided(why, [two, one])
    why += ", and is read as one vertex, but could be a supplier and a customer"
    yield Doubt(why, {"layout": other}, {"layout": layout})


def _repeated_pairs(instance: ReadInstance, plan: ReadOptions) -> Iterator[Doubt]:
    """Once limits allow a vertex several partners, it could take the same one twice."""
    limited = plan.side_limits or (plan.reads("rows") and stated_limits(instance))
    if limited and "ends" in instance.plan and not plan.parallel:
        seen: dict[tuple[int, int], int] = {}
        for e, pair in enumerate(instance.graph.ends):
            if seen.setdefault(pair, e) != e:
                u, v = (shown(instance.label(end)) for end in pair)
                why = f"the pair of {u} and {v} is listed twice, so it may be chosen twice"
                yield Doubt(why, {}, {"parallel": "keep"})
                return


def suspect_rows(tail: Column, head: Column, inquiry: Inquiry) -> None:
    """Headings can make the later column the rows, which matters once a side has limits."""
    if inquiry.command.side_limits and not inquiry.given.ends and tail.number > head.number:
        why = (
            f"row limits are for the {tail.title} and column limits for the {head.title}, "
            f"but {shown(head.name)} comes first and could be the rows"
        )
        inquiry.doubt(why, {"ends": inquiry.plan.ends[::-1]}, {"ends": inquiry.plan.ends})


def note_lookalikes(labels: Sequence[str], plan: ReadOptions) -> None:
    """Labels are compared as text, so a slip of the hand makes a new vertex. Say so."""
    text = "\n" + "\n".join(labels)
    if text.isascii() and text.replace("\n", "").isdigit() and not re.search(r"\n0[0-9]", text):
        return
    plain = text.isascii() and text.replace("\n", "").isalnum() and "\n0" not in text
    if plain and (text.islower() or text.isupper()):
        return
    seen: dict[str, str] = {}
    for label in labels:
        key = label.lower()
        if not (label.isascii() and label.isalnum() and label[0] != "0"):
            folded = "".join(c for c in normalize("NFKC", label).casefold() if c.isprintable())
            key = re.sub(r"^0+(?=\d)|\.0*$", "", " ".join(folded.split()))
        if seen.setdefault(key, label) != label:
            plan.note(f"{shown(seen[key])} and {shown(label)} look alike, but are two vertices")
            return
