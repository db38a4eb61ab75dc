"""The one rule by which every question about a file is answered.

Each possible answer is an offer, ranked by its evidence. The user's flags come before all of them.

1. The best rank wins, and among equals the first offer.
2. A loser of the same rank or the next is a doubt.
3. If no offer is better than `POSSIBLE`, the reading stops.
"""

import shlex
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, NamedTuple

from planarcert.formats.meaning.account import Doubt
from planarcert.formats.options import VERTEX_ROLES, ReadOptions
from planarcert.formats.plan import Settings, as_flags, for_table, is_repeatable
from planarcert.model.errors import InputError


class Rank(IntEnum):
    DECLARED = 1  # The file's format says so.
    NAMED = 2  # A name says so; `words.py` has the names.
    STRUCTURE = 3  # The cells say so, by their types, counts, shared labels, symmetry or sums.
    USUAL = 4  # It is what such a file usually means for this problem.
    POSSIBLE = 5  # It accounts for every cell, and that is all.


DECLARED, NAMED, STRUCTURE, USUAL, POSSIBLE = Rank


class Offer(NamedTuple):
    rank: Rank
    # What the subject of the question would be, as in "a list of edges".
    meaning: str
    settings: Settings


def offer(rank: Rank, meaning: str, **settings: Any) -> Offer:
    return Offer(rank, meaning, settings)


class Undecided(InputError):
    """No reading has evidence. The message says why, and `offers` are the ways to go on."""

    def __init__(self, why: str, offers: Iterable[Offer] = ()) -> None:
        super().__init__(why)
        self.offers = list(offers)

    def advise(self) -> None:
        """Add each offer's flags to the message."""
        ways = [f"{shlex.join(as_flags(x.settings))} for {x.meaning}" for x in self.offers]
        self.args = (f"{self}; give {', or '.join(ways)}" if ways else str(self),)


@dataclass
class Inquiry:
    """The questions about one file: the flags it started from, the plan so far, and the doubts."""

    # The options of the whole command, and those that were given for this file.
    command: ReadOptions
    given: ReadOptions
    plan: ReadOptions
    doubts: list[Doubt] = field(default_factory=list)
    # The layouts and ends that lost. If a later question has no answer, one of these may be why.
    rivals: list[Offer] = field(default_factory=list)

    def set(self, **settings: Any) -> None:
        self.plan = self.plan.amended(settings)

    def choose(self, subject: str, offers: Iterable[Offer], stop: str = "") -> None:
        """Put the best offer into the plan. With no offer the plan stays as it is.

        Raises `Undecided`, with the message `stop`, if that offer is only `POSSIBLE`.
        """
        ranked: list[Offer] = []
        for x in sorted(filter(self._is_allowed, offers), key=lambda x: x.rank):
            if all(x.settings != earlier.settings for earlier in ranked):
                ranked.append(x)
        if not ranked:
            return
        best, *losers = ranked
        if best.rank is POSSIBLE and not best.settings.items() <= self.given.settings().items():
            raise self.undecided(stop or f"{subject} can be read in several ways", ranked)
        self.set(**best.settings)
        for rival in losers[:6]:
            if rival.rank <= best.rank + 1:
                why = f"{subject} is read as {best.meaning}, but could be {rival.meaning}"
                self.doubt(why, rival.settings, best.settings)
                if rival.settings.keys() & {"layout", "ends"}:
                    self.rivals.append(rival)

    def doubt(self, why: str, other: Settings, keep: Settings) -> None:
        where = f"table {self.plan.table} of --nodes: " if self.plan.table else ""
        self.doubts.append(Doubt(where + why, self._for_user(other), self._for_user(keep)))

    def undecided(self, why: str, offers: Iterable[Offer]) -> Undecided:
        ways = [*offers, *self.rivals]
        return Undecided(why, (x._replace(settings=self._for_user(x.settings)) for x in ways))

    def _is_allowed(self, offered: Offer) -> bool:
        given = self.given.settings()
        return all(
            is_repeatable(name) or name == "skip" or given.get(name, value) == value
            for name, value in offered.settings.items()
        )

    def _for_user(self, settings: Settings) -> Settings:
        """The roles in a single table of vertices have flags of their own."""
        plain = settings.keys() <= {*VERTEX_ROLES, "ignore"}
        if not self.plan.table or not settings or (plain and len(self.command.nodes) == 1):
            return settings
        return for_table(self.plan.table, settings)
