"""What the name of a column or attribute says about it. The docs print these tables."""

import re
from collections.abc import Sequence, Set
from functools import lru_cache
from typing import NamedTuple

from planarcert.formats.tables.cells import looks_numeric, plain_name

# How sure a name is: it is the role's own, it contains that, or it only suggests the role.
OWN, CONTAINED, SUGGESTED = range(3)

# For each role: its own names, best first; the words or whole names that mean it; and the words
# that suggest it. The role "none" is for names that are no quantity of a problem.
ROLES = {
    "reverse": ("", "", "reverse rev backward back"),
    "weight": (
        "weight cost w weights wt",
        "weight weights cost costs unitcost kosten gewicht peso",
        "price fare fee toll profit score utility benefit gain penalty distance dist length len km "
        "miles time duration minutes hours seconds delay latency value val",
    ),
    "lower": (
        "lower low lowerbound",
        "lb lowbound lowerbounds lowerlimit minflow flowmin mincap capmin mincapacity capacitymin "
        "minimumflow minimumcapacity lowercap lowercapacity",
        "min minimum lower low lo lb floor least l required",
    ),
    "capacity": (
        "capacity cap upper",
        "capacity capacities cap caps kapazität capacidad ub upperbound upbound upperlimit maxflow "
        "flowmax maxcap maxcapacity weightlimit maxweight",
        "max maximum upper high hi ub limit bandwidth throughput",
    ),
    "balance": (
        "",
        "supplydemand demandsupply",
        "balance net excess surplus injection imbalance rhs",
    ),
    "demand": ("demand", "demand demands consumption need needs bedarf", ""),
    "supply": ("supply", "supply supplies production stock angebot", ""),
    "degree": ("f", "", ""),
}
# The own names of a vertex's least and greatest degree. Those of a capacity and of a lower bound
# serve too, where the problem has no other use for them.
LIMITS = {
    "min_degree": "fmin minf mindegree degreemin",
    "max_degree": "fmax maxf maxdegree degreemax",
}
IDS = "id index idx no nr num number row rowid edge arc link edgeid arcid linkid fid uid"
REMARKS = (
    "key name label title note notes comment comments remark remarks description type kind class "
    "category group color colour status year date timestamp x y z pos lat lon lng latitude "
    "longitude osmid geometry graphics shape style interaction"
)
# Names for an edge's first end and for its second, the surest first. Of the first four pairs,
# the one that stands first in the table counts.
ENDS = (
    *(("source", "target"), ("from", "to"), ("u", "v"), ("tail", "head")),
    ("source from u tail src origin von", "target to v head dst dest destination nach"),
    ("source start", "sink end"),
    (
        "node1 vertex1 v1 n1 id1 end1 nodea vertexa va na ida enda level0",
        "node2 vertex2 v2 n2 id2 end2 nodeb vertexb vb nb idb endb level1",
    ),
)
# Any word of a name that says that goods leave there, or arrive there.
SENDERS = "from source src origin start sender exporter"
RECEIVERS = "to target dst dest destination sink end receiver recipient importer"
# Names for two kinds of thing, such that worker 1 is not job 1.
SIDES = (
    "worker agent employee person staff student applicant candidate driver nurse doctor teacher "
    "reviewer user buyer bidder man supplier factory plant warehouse",
    "job task project machine shift position course school hospital slot paper item seller product "
    "woman customer store room route",
)
VERTICES = "id node vertex name label v"
TOTALS = (
    "total totals subtotal sum summe gesamt gesamtsumme totale totaal somme suma soma razem "
    "итого всего 合計 合计 总计 average mean"
)
AXES = ("x easting", "y northing", "z")
DEGREES = ("lon lng long longitude", "lat latitude")
_PARTNERS = 4
_ANY_ENDS = tuple(map(" ".join, zip(*ENDS, strict=True)))
# These may follow the name of a vertex, as in `from_id`, or stand beside that of an axis.
_NOUNS = "id name node vertex index idx label no nr code"
_BESIDE_AXIS = "(?:coord|coordinate|pos|point|m|km|mm)?"


class Guess(NamedTuple):
    # "" if the name says nothing.
    role: str
    doubt: int


@lru_cache
def _set(names: str) -> frozenset[str]:
    return frozenset(names.split())


def words(name: object) -> list[str]:
    """`maxCapacity`, `max_capacity` and `Max capacity (t)` have the same two."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"[(\[].*", "", str(name)[:200]))
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


@lru_cache(1024)
def guess(name: str) -> Guess:
    """The whole name counts first, then a last word such as `id` or `date`, then any word."""
    plain, parts = plain_name(name), words(name)
    for doubt in (OWN, CONTAINED):
        for role, names in ROLES.items():
            if plain in _set(names[doubt]):
                return Guess(role, doubt)
    if is_own_id(name) or is_remark(name) or _set(f"{_NOUNS} date year") & set(parts[-1:]):
        return Guess("none", OWN)
    if {"supply", "demand"} <= set(parts):
        return Guess("balance", CONTAINED)
    # `max_cost` is a cost and `time_min` a time, as the weight comes first in the table.
    for role, names in ROLES.items():
        for doubt in (CONTAINED, SUGGESTED):
            if _set(names[doubt]).intersection(parts):
                return Guess(role, doubt)
    return Guess("none", OWN) if _set(REMARKS) & set(parts[-1:]) else Guess("", SUGGESTED)


def preference(name: str, role: str) -> int:
    """Return the place of one of a role's own names among them."""
    return ROLES[role][OWN].split().index(plain_name(name))


def is_quantity(name: str) -> bool:
    role, doubt = guess(name)
    return role == "weight" or (role in ("capacity", "lower") and doubt < SUGGESTED)


def is_limit(name: str, role: str) -> bool:
    return plain_name(name) in _set(LIMITS[role])


def is_own_id(name: str) -> bool:
    """Whether the name is one for the number of the row itself."""
    return plain_name(name) in _set(IDS) or name == "#" or words(name)[:1] == ["unnamed"]


def is_remark(name: str) -> bool:
    return plain_name(name) in _set(REMARKS)


def is_total(label: str) -> bool:
    parts = words(label)
    return parts == ["all"] or (len(parts) < 4 and bool(_set(TOTALS).intersection(parts)))


def is_extreme(label: str) -> bool:
    return bool({"min", "minimum", "max", "maximum"}.intersection(words(label)))


def is_backwards(first: str, second: str) -> bool:
    """Whether the names say that goods go from the second column to the first."""
    sends, gets = (
        [bool(_set(own) & set(words(x))) for x in (first, second)] for own in (SENDERS, RECEIVERS)
    )
    return (gets[0] or sends[1]) and not (sends[0] or gets[1])


def is_side(name: str) -> bool:
    return _core(name).removesuffix("s") in _set(" ".join(SIDES))


def names_things(name: str) -> bool:
    """Whether it heads a column of vertices, as `worker`, `node` and `id` do."""
    return is_side(name) or is_own_id(name) or plain_name(name) in _set(VERTICES) or "\\" in name


def _core(name: str) -> str:
    """`FromNodeId` and `from_city` are `from`, and `worker_id` is `worker`."""
    parts = words(name)
    if len(parts) > 1 and guess(name).role not in ("", "none"):
        return ""
    if len(parts) > 1 and parts[0] in ("from", "to", "source", "target", "origin", "destination"):
        return parts[0]
    return re.sub(rf"(?<=.)({_NOUNS.replace(' ', '|')})+$", "", "".join(parts))


def named_ends(names: Sequence[str]) -> tuple[list[int], list[int]] | None:
    """Return the positions of the names of a first end, and of a second."""
    for keys in (list(map(plain_name, names)), list(map(_core, names))):
        found = [_among(keys, list(map(_set, pair))) for pair in (*ENDS, _ANY_ENDS)]
        if partners := [x for x in found[:_PARTNERS] if x] or [x for x in found if x][:1]:
            return min(partners)
    return None


def named_sides(names: Sequence[str]) -> tuple[list[int], list[int]] | None:
    return _among([_core(name).removesuffix("s") for name in names], list(map(_set, SIDES)))


def _among(keys: list[str], pair: Sequence[Set[str]]) -> tuple[list[int], list[int]] | None:
    first, second = ([i for i, key in enumerate(keys) if key in known] for known in pair)
    return (first, second) if first and second else None


def named_axes(names: Sequence[str], axes: Sequence[str] = AXES) -> list[int]:
    """Return the positions of x, y and perhaps z, or none unless the first two are there."""
    keys = list(map(plain_name, names))
    patterns = (f"{_BESIDE_AXIS}(?:{axis.replace(' ', '|')}){_BESIDE_AXIS}" for axis in axes)
    found = [[i for i, key in enumerate(keys) if re.fullmatch(x, key)] for x in patterns]
    return [own[0] for own in found if own] if found[0] and found[1] else []


def hinted_degrees(names: Sequence[str]) -> list[int]:
    """Return the positions of the one longitude and the one latitude, in names like `stop_lat`."""
    found = [[i for i, x in enumerate(names) if _set(own) & set(words(x))] for own in DEGREES]
    single = all(len(own) == 1 for own in found) and found[0] != found[1]
    return [own[0] for own in found] if single else []


def stem(names: Sequence[str]) -> str | None:
    """Return what names such as `J1`, `J2` or `city_a`, `city_b` share."""
    parts = list(map(words, names))
    if len(parts) > 1 and all(len(x) > 1 and x[:-1] == parts[0][:-1] for x in parts):
        return "".join(parts[0][:-1])
    return None


def is_edge_header(cells: Sequence[str]) -> bool:
    """Whether it names both ends, or one end and a role."""
    if len(cells) > 100 or any(map(looks_numeric, cells)):
        return False
    names = set(map(plain_name, cells))
    kinds = *map(_set, _ANY_ENDS), {"weight", "cost", "capacity"}
    known = sum(bool(names & kind) for kind in kinds)
    return known > 1 or bool(named_ends(cells) or named_sides(cells))


def is_graph_header(cells: Sequence[str]) -> bool:
    if len(cells) > 100 or any(map(looks_numeric, cells)):
        return False
    return is_edge_header(cells) or bool(named_axes(cells) or named_axes(cells, DEGREES))


def is_vertex_header(cells: Sequence[str]) -> bool:
    named = any(plain_name(cell) in ("f", "demand", "supply", "bipartite") for cell in cells)
    return named and len(cells) > 1 and not any(map(looks_numeric, cells))
