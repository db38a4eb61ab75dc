"""A plan together with its purpose: the problem, and what completes the instance."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, replace

from planarcert.formats.meaning.degrees import Limit
from planarcert.formats.plan import Plan, parse_flags
from planarcert.model.problems import describe

EDGE_ROLES = ("weight", "capacity", "lower")
LIMIT_ROLES = ("max_degree", "min_degree")
VERTEX_ROLES = ("degree", "demand", "supply", *LIMIT_ROLES)


def _ignore(note: str) -> None:
    """Drop a note."""


@dataclass(frozen=True)
class ReadOptions(Plan):
    # Decides which roles are read. None: all of them.
    problem: str | None = None
    _: KW_ONLY
    # One f for all vertices, and the paths of the tables of vertices.
    f: int | Limit | None = None
    nodes: tuple[str, ...] = ()
    # Matchings are to be counted, so a repeated edge changes the answer.
    counting: bool = False
    # A doubt is an error.
    strict: bool = False
    # The input is a caller's own graph, whose attributes are numbers and not text.
    in_memory: bool = False
    # The input joins rows to columns, as an assignment's does, though the problem is a flow.
    sided: bool = False
    # The user gives a limit for the rows or for the columns, so it matters which is which.
    side_limits: bool = False
    # Which table of vertices is being read, from 1. It is 0 for the graph's own file.
    table: int = 0
    # Told of what the user may want to know about the reading.
    note: Callable[[str], None] = _ignore

    def reads(self, what: str) -> bool:
        """Whether the problem takes this from its input; see `Problem.reads`."""
        return what in describe(self.problem).reads or (self.sided and what == "rows")

    @property
    def is_flow(self) -> bool:
        return self.problem is not None and self.reads("capacity")

    @property
    def main_role(self) -> str:
        """The role of an edge's only number. Maximum flow has no weights."""
        return "capacity" if self.reads("capacity") and not self.reads("weight") else "weight"

    @property
    def edge_roles(self) -> list[str]:
        return [role for role in EDGE_ROLES if self.reads(role)]

    @property
    def vertex_roles(self) -> list[str]:
        degree = ["degree"] if self.reads("f") and self.f is None and not self.reads("rows") else []
        return degree + (["demand", "supply"] if self.reads("demand") else [])

    @property
    def limit_roles(self) -> list[str]:
        """A factor may have a range in place of its f, and an assignment may have limits."""
        limited = "degree" in self.vertex_roles or (self.reads("rows") and not self.is_flow)
        return list(LIMIT_ROLES) if limited else []

    def for_table(self, number: int) -> "ReadOptions":
        """Return the options for a table of vertices, from its own flags in `for_nodes`."""
        prefix = f"{number}:"
        words = [f"--{x.removeprefix(prefix)}" for x in self.for_nodes if x.startswith(prefix)]
        own = ReadOptions(self.problem, f=self.f, table=number, note=self.note)
        return replace(own, **parse_flags(words))
