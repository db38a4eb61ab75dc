"""A plan: everything there is to decide about reading a file, one flag for each decision.

The user's flags are a plan with gaps. `proposing/` fills the gaps, and `applying.py` follows the
result. The command line, `planarcert.read` and certificates all take their flags from `Plan`.
"""

import re
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any, NoReturn, Self

from planarcert.model.errors import InputError

# `convert` writes these, and all of `FORMATS` are read.
WRITTEN = (
    *("dimacs", "blossom5", "edgelist", "csv", "json", "graphml", "gml", "mtx"),
    *("graph6", "sparse6"),
)
FORMATS = (*WRITTEN, "planar_code", "tsplib", "metis", "pajek", "lgf", "xlsx", "konect", "arclist")
LAYOUTS = ("edges", "sides", "matrix", "adjacency", "triangle", "tableau", "points")
_DELIMITERS = {"tab": "\t", "\\t": "\t", "space": " "}

# Some fields of a plan, by name.
Settings = Mapping[str, Any]


def natural(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise ArgumentTypeError(f"{text!r} is not a whole number from 0 up")
    return int(text)


def _delimiter(text: str) -> str:
    mark = _DELIMITERS.get(text, text)
    if len(mark) != 1 or mark in '"\r\n':
        raise ArgumentTypeError(f"{text!r} is not one character, 'tab' or 'space'")
    return mark


def _flag(help: str, default: Any = None, **how: Any) -> Any:
    """A field, with what argparse needs to make it a flag."""
    return field(default=default, metadata={"help": help, **how})


def _name(help: str, default: Any = None, **how: Any) -> Any:
    return _flag(help, default, metavar="NAME", **how)


def _number(help: str, default: Any = None, **how: Any) -> Any:
    return _flag(help, default, metavar="N", type=natural, **how)


def _switch(help: str) -> Any:
    return _flag(help, False, action="store_true")


@dataclass(frozen=True, kw_only=True)
class Plan:
    """A NAME is a heading, an attribute, a column's number, or `#N` for the Nth column."""

    # From bytes to cells.
    format: str | None = _flag(", ".join(FORMATS), choices=FORMATS, metavar="FORMAT")
    encoding: str | None = _name("the text encoding, such as cp1251 or shift_jis")
    sheet: str | None = _name("the sheet of a workbook")
    delimiter: str | None = _flag(
        "what separates the cells: one character, 'tab' or 'space'", metavar="MARK", type=_delimiter
    )
    comments: str | None = _flag(
        "whether lines that start with #, % or // are comments", choices=("skip", "read")
    )
    # Which rows are the table.
    skip: int = _number("pass over the first N lines", 0)
    header: bool | None = _flag("whether the table has a header", action=BooleanOptionalAction)
    header_line: int | None = _number("the header is line N")
    index: bool = _switch("the first column has no heading, as R writes it")
    counts: int | None = _number("the first N rows give the numbers of vertices and edges")
    sized: bool = _switch("the first row gives a matrix's size, and its entries follow")
    footer: int | None = _number("leave out the last N rows")
    omit: tuple[int, ...] = _number("leave out line N; may be repeated", (), action="append")
    # What the table holds.
    layout: str | None = _flag("what a table or matrix holds", choices=LAYOUTS)
    ends: tuple[str, ...] = _name("the columns with an edge's two ends", (), nargs=2)
    labels: str | None = _name("the column that names the rows of a matrix, or the points")
    axes: tuple[str, ...] = _name("a column of coordinates; repeat it", (), action="append")
    # The column or attribute for each role.
    weight: str | None = _name("the column or attribute with the weights or costs")
    capacity: str | None = _name("the column or attribute with the capacities")
    lower: str | None = _name("the column or attribute with the lower bounds")
    demand: str | None = _name("the column or attribute with the demands")
    supply: str | None = _name("the column or attribute with the supplies")
    degree: str | None = _name("the column or attribute with each vertex's f")
    min_degree: str | None = _name("the column or attribute with each vertex's least degree")
    max_degree: str | None = _name("the column or attribute with each vertex's greatest degree")
    direction: str | None = _name("the column or attribute that says which edges are directed")
    side: str | None = _name("the column or attribute that puts each vertex on side 0 or 1")
    ignore: tuple[str, ...] = _name(
        "a column or attribute to leave out, also as edges:NAME or nodes:NAME; may be repeated",
        (),
        action="append",
    )
    # What the numbers and edges mean.
    decimal: str | None = _flag("a table's decimal mark", choices=("point", "comma"))
    zeros: str | None = _flag(
        "whether a zero in a matrix is an edge of weight 0, or no edge", choices=("edges", "absent")
    )
    parallel: str | None = _flag(
        "whether an edge that is listed in both directions is two edges, or one",
        choices=("keep", "merge"),
    )
    undirected: bool = _switch("let flow use edges either way")
    points: str = _flag(
        "join all pairs of points, or only neighbours in the triangulation (default: complete)",
        "complete",
        choices=("complete", "delaunay"),
    )
    triangulate: str | None = _flag(
        "triangulate points with three coordinates in space, or by x and y alone",
        choices=("space", "plane"),
    )
    distance: str | None = _name("the distance between points, such as manhattan or great-circle")
    digits: int | None = _number("round each distance to N decimals")
    for_nodes: tuple[str, ...] = _flag(
        "one of these flags for the Kth table of --nodes, as in 1:delimiter=tab or 2:no-header",
        (),
        metavar="K:FLAG",
        action="append",
    )

    def settings(self) -> dict[str, Any]:
        """Return the fields that have been decided."""
        return {x.name: own for x in fields(Plan) if (own := getattr(self, x.name)) != x.default}

    def amended(self, settings: Settings) -> Self:
        """Return the plan that results from adding these settings' flags to its own."""
        repeated = {
            name: tuple(dict.fromkeys((*getattr(self, name), *value)))
            for name, value in settings.items()
            if is_repeatable(name)
        }
        return replace(self, **{**settings, **repeated})


FLAGS = {x.name: x.metadata for x in fields(Plan)}


def is_repeatable(name: str) -> bool:
    return FLAGS[name].get("action") == "append"


def add_flags(group: Any) -> None:
    """Give an argparse parser or group one flag for each field of a plan."""
    for name, how in FLAGS.items():
        escaped = {"help": how["help"].replace("%", "%%"), "default": None}
        group.add_argument(f"--{name.replace('_', '-')}", **{**how, **escaped})


def settings_in(arguments: Any) -> dict[str, Any]:
    """Return the settings among parsed arguments."""
    given = {name: x for name in FLAGS if (x := getattr(arguments, name)) is not None}
    return {name: tuple(x) if isinstance(x, list) else x for name, x in given.items()}


def as_flags(settings: Settings) -> list[str]:
    """Return the words of a command line that has these settings."""
    return [word for flag in _flags(settings) for word in flag]


def for_table(number: int, settings: Settings) -> Settings:
    """Return the same settings for a table of vertices, counted from 1."""
    flags = ("=".join(flag).removeprefix("--") for flag in _flags(settings))
    return {"for_nodes": tuple(f"{number}:{flag}" for flag in flags)}


def _flags(settings: Settings) -> list[list[str]]:
    flags = []
    for name, value in settings.items():
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            flags.append([f"--{flag}" if value else f"--no-{flag}"])
        elif FLAGS[name].get("nargs"):
            flags.append([f"--{flag}", *value])
        else:
            for word in map(str, value if is_repeatable(name) else [value]):
                word = {"\t": "tab", " ": "space"}.get(word, word) if name == "delimiter" else word
                flags.append([f"--{flag}={word}"] if word[:1] == "-" else [f"--{flag}", word])
    return flags


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def parse_flags(words: Sequence[str]) -> dict[str, Any]:
    """Undo `as_flags`. Raises `InputError` for anything that is not a flag of a plan."""
    if not words:
        return {}
    parser = _Parser(add_help=False, allow_abbrev=False)
    add_flags(parser)
    return settings_in(parser.parse_args(words))
