"""Which fields of the vertices hold their least and greatest degrees."""

from contextlib import suppress

from planarcert.formats.meaning.degrees import limit_of
from planarcert.formats.meaning.records import Field
from planarcert.formats.proposing import words
from planarcert.formats.proposing.casting import Casting
from planarcert.formats.proposing.ranking import NAMED, POSSIBLE, STRUCTURE, USUAL, Inquiry, Rank
from planarcert.model.errors import PlanarcertError

# The bound on an edge whose names also serve for this limit on a vertex.
_BOUNDS = {"max_degree": "capacity", "min_degree": "lower"}


def cast_limits(vertices: Casting, inquiry: Inquiry, guessing: bool) -> None:
    """`guessing` says that no other table could bring a factor's f."""
    plan = inquiry.plan
    exact = not plan.reads("rows") and not vertices.is_vacant("degree")
    loosely = plan.reads("rows") or (guessing and plan.problem is not None and not exact)
    for role in filter(vertices.is_vacant, plan.limit_roles):
        own = [x for x in vertices.spare() if words.is_limit(str(x.name), role)]
        found = [(NAMED, x) for x in own] or (_likely(vertices, role) if loosely else [])
        for field in (x for _, x in found if not holds_limits(x) and x.numeric):
            vertices.doubt(field, "is not used as a limit, as it holds more than whole numbers")
        found = [(rank, x) for rank, x in found if holds_limits(x)]
        # A factor's f may stand beside it, or be meant to come from a flag or a certificate.
        incidental = exact or not (own or plan.table or plan.reads("rows"))
        vertices.cast(role, found, vacant=_rank_of_no_limit(found, incidental))


def _likely(vertices: Casting, role: str) -> list[tuple[Rank, Field]]:
    """A table of vertices is there for the problem's sake. Graph files carry all sorts."""
    plan = vertices.inquiry.plan
    if named := vertices.by_name(_BOUNDS[role]):
        return named
    found = [x for x in vertices.numbers() if words.guess(str(x.name)).role == _BOUNDS[role]]
    if plan.table and plan.reads("rows") and role == "max_degree" and len(vertices.fields) == 1:
        found = found or [x for x in vertices.numbers() if not words.guess(str(x.name)).role]
    if not plan.table:
        return [(POSSIBLE, x) for x in found]
    return [(STRUCTURE if _counts_partners(str(x.name)) else USUAL, x) for x in found]


def _counts_partners(name: str) -> bool:
    """`max` and `max_papers` do. `max_salary` and `age` may well be about something else."""
    return all(
        words.is_side(word) or words.guess(word).role in _BOUNDS.values()
        for word in words.words(name)
    )


def _rank_of_no_limit(found: list[tuple[Rank, Field]], incidental: bool) -> Rank:
    if all(rank is POSSIBLE for rank, _ in found):
        return USUAL
    return STRUCTURE if incidental else POSSIBLE


def holds_limits(field: Field) -> bool:
    """Whether some vertex has a value, and each value is a whole number from 0 up or a range."""
    with suppress(PlanarcertError):
        return len([limit_of(x) for x in field.values if x not in (None, "")]) > 0
    return False
