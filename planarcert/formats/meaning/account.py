"""The account of what was read, which travels with the instance."""

import shlex
from dataclasses import dataclass, field, fields
from typing import Any

from planarcert.formats.meaning.degrees import Limit
from planarcert.formats.plan import Settings, as_flags
from planarcert.model.display import counted
from planarcert.model.instance import Instance
from planarcert.model.point_sets import distance_words
from planarcert.model.problems import describe

_LISTED = 8
_ABSENT = {"weight": "no weights", "capacity": "no capacities", "demand": "no demands"}


@dataclass(frozen=True)
class Doubt:
    """A reason to think that the input was meant in another way."""

    why: str
    # The settings for the other reading, if there is one, and those that confirm the present one.
    other: Settings
    keep: Settings

    def __str__(self) -> str:
        other, keep = (shlex.join(as_flags(x)) for x in (self.other, self.keep))
        advice = [f"{other} for that"] * bool(other) + [f"{keep} to confirm"] * bool(keep)
        return f"{self.why}; give {', or '.join(advice)}" if advice else self.why

    def as_json(self) -> dict[str, Any]:
        return {"why": self.why, "options": as_flags(self.other), "confirm": as_flags(self.keep)}


@dataclass(frozen=True)
class ReadInstance(Instance):
    """An instance that remembers where its parts came from."""

    roles: tuple[tuple[str, str], ...] = ()
    unused: tuple[str, ...] = ()
    # If repeated edges were merged: for each edge, its number as the file lists them.
    listed_ids: tuple[int, ...] | None = None
    # Whether the two sides share a name, so that the labels are those of `side_label`.
    renamed: bool = False
    # The plan that it was read by, and the doubts about that plan.
    plan: Settings = field(default_factory=dict)
    doubts: tuple[Doubt, ...] = ()
    # Each vertex's limit as it was stated. `limits.with_bounds` makes `f_low` and `f` of them.
    limits: tuple[Limit | None, ...] | None = None
    # The vertices that have a supply from one table of vertices, and a demand from another.
    netted: frozenset[int] = frozenset()


def accounted(instance: Instance, roles: dict[str, str], *unused: str) -> ReadInstance:
    """Return the instance with these roles and unused fields added to its account."""
    parts = {x.name: getattr(instance, x.name) for x in fields(instance)}
    parts["roles"] = tuple((dict(parts.get("roles", ())) | roles).items())
    parts["unused"] = (*parts.get("unused", ()), *unused)
    return ReadInstance(**parts)


@dataclass(frozen=True)
class Reading:
    """What was read. `roles` names the field behind each role, and `str` gives it as a line."""

    vertices: int
    edges: int
    # "directed", "undirected", or "directions ignored" for arcs in a problem that has none.
    direction: str
    roles: dict[str, str]
    # The roles that the problem reads and no field fills, and the fields that have no role.
    absent: tuple[str, ...] = ()
    unused: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()

    def __str__(self) -> str:
        vertices = counted(self.vertices, "vertex", "vertices")
        parts = [f"{vertices}, {counted(self.edges, 'edge')}, {self.direction}"]
        parts += [f"{role}: {title}" for role, title in self.roles.items()]
        parts += [_ABSENT[role] for role in self.absent]
        if self.unused:
            more = len(self.unused) - _LISTED
            listed = ", ".join(self.unused[:_LISTED])
            parts.append(f"not used: {listed}" + f" and {more} more" * (more > 0))
        return "; ".join(parts)

    def as_json(self) -> dict[str, Any]:
        parts = {x.name: getattr(self, x.name) for x in fields(self)}
        return parts | {"doubts": [doubt.as_json() for doubt in self.doubts]}


def reading_of(instance: Instance, problem: str | None) -> Reading:
    asked = describe(problem)
    direction = "directed" if "capacity" in asked.reads else "directions ignored"
    roles = dict(getattr(instance, "roles", ()))
    if instance.points is not None:
        roles["weight"] = distance_words(instance.points)
    has = {"weight": instance.weights, "capacity": instance.capacities, "demand": instance.demands}
    return Reading(
        instance.graph.n,
        instance.graph.m,
        direction if instance.directed else "undirected",
        roles,
        tuple(role for role in has if problem and role in asked.reads and has[role] is None),
        getattr(instance, "unused", ()),
        getattr(instance, "doubts", ()),
    )


def as_listed(instance: Instance, proof: dict[str, Any]) -> dict[str, Any]:
    """Renumber a Kuratowski subgraph for `check`, which merges no edges to test planarity."""
    if (ids := getattr(instance, "listed_ids", None)) is None:
        return proof
    return proof | {"witness": {"kuratowski": [ids[e] for e in proof["witness"]["kuratowski"]]}}
