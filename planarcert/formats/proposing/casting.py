"""The fields of the edges or of the vertices, while they are given their roles."""

from collections.abc import Sequence

from planarcert.formats.meaning.fields import find, is_ignored
from planarcert.formats.meaning.records import NUMBER, Field
from planarcert.formats.plan import Settings
from planarcert.formats.proposing import shapes, words
from planarcert.formats.proposing.ranking import NAMED, POSSIBLE, STRUCTURE, Inquiry, Offer, Rank


def spelled(role: str) -> str:
    limits = {"min_degree": "least degree", "max_degree": "greatest degree"}
    return {"lower": "lower bound", "degree": "degree f", **limits}.get(role, role)


class Casting:
    """`scope` is "edges" or "nodes", as in `--ignore nodes:NAME`."""

    def __init__(self, fields: Sequence[Field], scope: str, inquiry: Inquiry) -> None:
        self.fields, self.scope, self.inquiry = fields, scope, inquiry
        # A field that is named in a doubt needs no note.
        self._mentioned: list[Field] = []

    def having(self, role: str) -> Field | None:
        """Return the field that has the role, from the plan or from the format."""
        plan = self.inquiry.plan
        if (name := getattr(plan, role)) is not None and (field := find(self.fields, name)):
            return field
        own = (role, NUMBER) if role == plan.main_role else (role,)
        return next((x for x in self.fields if x.role in own), None)

    def is_vacant(self, role: str) -> bool:
        return getattr(self.inquiry.plan, role) is None and not self.having(role)

    def spare(self) -> list[Field]:
        """Return the fields that have no role and are not ignored."""
        plan = self.inquiry.plan
        own = (*plan.edge_roles, "direction")
        if self.scope == "nodes":
            own = ("degree", "side", *plan.limit_roles)
        taken = [self.having(role) for role in (*own, "demand", "supply")]
        return [
            x for x in self.fields if not (x.role or x in taken or is_ignored(x, plan, self.scope))
        ]

    def numbers(self) -> list[Field]:
        return [x for x in self.spare() if x.numeric]

    def counts_rows(self, field: Field) -> bool:
        """Whether it is a column left of an edge's ends that counts up."""
        left_of_ends = field.number == list(self.fields).index(field) + 1
        return left_of_ends and shapes.is_running(field.values)

    def named_for(self, role: str) -> list[Field]:
        return [field for _, field in self.by_name(role)]

    def by_name(self, role: str) -> list[tuple[Rank, Field]]:
        """Return the spare fields with one of the role's own names, or else with such a word."""
        guesses = [(x, words.guess(str(x.name))) for x in self.spare()]
        own = [x for x, meant in guesses if meant == (role, words.OWN)]
        # An attribute that is declared and never given is no rival.
        own = [x for x in own if len(own) == 1 or any(v not in (None, "") for v in x.values)]
        own.sort(key=lambda x: words.preference(str(x.name), role))
        contained = [x for x, meant in guesses if meant == (role, words.CONTAINED) and x.numeric]
        return [(NAMED, x) for x in own] or [(STRUCTURE, x) for x in contained]

    def giving(self, field: Field, role: str) -> Settings:
        return {role: shapes.reference(field, self.fields)}

    def leaving(self, fields: Sequence[Field]) -> Settings:
        scope = "nodes:" if self.scope == "nodes" else ""
        return {"ignore": tuple(scope + shapes.reference(x, self.fields) for x in fields)}

    def cast(
        self, role: str, candidates: Sequence[tuple[Rank, Field]], vacant: Rank | None = None
    ) -> None:
        """Give the role to the best candidate. `vacant` is the rank of giving it to none."""
        fields = [field for _, field in candidates]
        offers = [Offer(rank, f"the {x.title}", self.giving(x, role)) for rank, x in candidates]
        if vacant and fields:
            offers.append(Offer(vacant, "absent", self.leaving(fields)))
        self._mentioned += fields
        names = ", ".join(str(x.name) for x in fields[:12])
        subject = f"the {spelled(role)}"
        self.inquiry.choose(subject, offers, f"{subject} could be any of the columns {names}")

    def doubt(self, field: Field, why: str, other: Settings | None = None) -> None:
        self._mentioned.append(field)
        self.inquiry.doubt(f"the {field.title} {why}", other or {}, self.leaving([field]))

    def refuse(self, field: Field, why: str, role: str | None = None) -> None:
        """Stop at a number that changes the problem in a way that none of ours can state.

        `role` is one that the field might have been meant for, and is offered too.
        """
        meant = [Offer(POSSIBLE, f"the {role}", self.giving(field, role))] if role else []
        left_out = Offer(POSSIBLE, "the problem without it", self.leaving([field]))
        raise self.inquiry.undecided(f"the {field.title} {why}", [*meant, left_out])

    def note_unused(self) -> None:
        """Ids need no note, nor does a field that is named for a role which the problem has not."""
        left = [x for x in self.numbers() if words.guess(str(x.name)).doubt != words.OWN]
        left = [x for x in left if x not in self._mentioned and not self.counts_rows(x)]
        if titles := [x.title for x in left[:8]]:
            self.inquiry.plan.note(f"the numbers in the {', the '.join(titles)} are not used")
