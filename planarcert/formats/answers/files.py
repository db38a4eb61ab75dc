"""Answers as text: reading any solver's, and writing ours as a DIMACS solution."""

import re
from collections.abc import Iterable
from itertools import chain
from typing import Any

from planarcert.formats.answers.answer import Answer, Item
from planarcert.formats.answers.shapes import shape_of
from planarcert.formats.answers.tables import own_table
from planarcert.formats.answers.values import CLAIMS, answer_of
from planarcert.formats.answers.vertices import side_answer, spins_of_rows, walk_answer
from planarcert.formats.guards import at, shown
from planarcert.formats.meaning.terminals import Labels
from planarcert.formats.numerals import decimal_text, exact, parse_count, parse_number
from planarcert.formats.options import EDGE_ROLES
from planarcert.formats.proposing.dialect import find_delimiter
from planarcert.formats.proposing.words import SUGGESTED, guess, is_edge_header, is_own_id
from planarcert.formats.source import numbered_lines
from planarcert.formats.syntax.json_text import json_values
from planarcert.formats.tables.cells import SPACE, plain_name, split
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance

_Rows = list[tuple[int, list[str]]]
_PLACES = (("i", "j"), ("row", "col"), ("row", "column"), ("rowind", "colind"))


def read_answer(text: str, problem: str, instance: Instance) -> Answer:
    """Read a DIMACS solution, Blossom V output, a list of pairs, amounts or vertices, or JSON."""
    if (own := own_table(text, problem, instance)) is not None:
        return own
    if re.match(r"\s*(\{|\[)", text):
        values = list(json_values(text))
        if len(values) != 1:
            raise InputError(f"there are {len(values)} answers here, not one")
        return answer_of(values[0], problem, instance)
    lines = [(line, content) for line, content in numbered_lines(text) if content[0] not in "#%"]
    rows = [(line, split(content, find_delimiter([content]))) for line, content in lines]
    if not rows:
        raise InputError("there is no answer here; write [] for an empty solution")
    if len(rows) == 1 and (claim := CLAIMS.get(plain_name("".join(rows[0][1])))):
        return Answer(claim)
    shape = shape_of(problem)
    width = 3 if shape.flow else 1 if shape.side else 2
    if _is_dimacs([split(content, SPACE) for _, content in lines], width):
        return _dimacs_answer(lines, width)
    table = [words for _, words in rows]
    if shape.side and (spins := spins_of_rows(table, instance)):
        return spins
    # A walk's vertices stand in one row or one column, and its steps two to a row.
    widths = set(map(len, table))
    if shape.side or (shape.walk and (widths == {1} or (len(table) == 1 and widths != {2}))):
        return (side_answer if shape.side else walk_answer)([*chain(*table)], instance)
    if all(len(words) == 1 for _, words in rows) and len(rows) == instance.graph.m:
        amounts = []
        for line, [word] in rows:
            with at(f"line {line}"):
                amounts.append(parse_number(word))
        return answer_of(amounts, problem, instance)
    first, n = rows[0][1], instance.graph.n
    # A list of pairs that starts like Blossom V's output would have one pair too many.
    counts = shape_of(problem).disjoint and first == [str(n), str(n // 2)]
    answer = Answer(by_position=counts and len(rows) == n // 2 + 1)
    labels = Labels(instance)
    rows = rows[1:] if answer.by_position else _below_header(rows, width, labels)
    if _counts_from_zero(rows, labels):
        answer.note = "its rows and columns were counted from 0"
        rows = [(line, [*(str(int(x) + 1) for x in words[:2]), *words[2:]]) for line, words in rows]
    for line, words in rows:
        with at(f"line {line}"):
            columns = 3 if len(words) == 3 and not answer.by_position else width
            answer.items.append(_text_item(words, columns, answer.by_position))
    return answer


def _below_header(rows: _Rows, width: int, labels: Labels) -> _Rows:
    """A table of the chosen edges may keep its index, and the columns of the input."""
    header = rows[0][1]
    indexed = len(header) > width and not header[0]
    named = is_edge_header(header) or tuple(map(plain_name, header[:2])) in _PLACES
    if not (indexed or named) or labels.find(header[0]) is not None:
        return rows
    kept = [i for i, name in enumerate(header) if name and not _is_given(name)]
    if len(kept) < width or any(len(words) != len(header) for _, words in rows):
        return rows[1:]
    return [(line, [words[i] for i in kept]) for line, words in rows[1:]]


def _is_given(name: str) -> bool:
    role, doubt = guess(name) or ("", SUGGESTED)
    counts = is_own_id(name) and plain_name(name) != "row"
    return counts or (role in EDGE_ROLES and doubt < SUGGESTED)


def _counts_from_zero(rows: _Rows, labels: Labels) -> bool:
    """scipy counts from 0, and a matrix without names from 1."""
    if (
        labels.pair(0, 0) != (None, None)
        or None in (pair := labels.pair(1, 1))
        or len(set(pair)) < 2
    ):
        return False
    places = [x for _, words in rows for x in words[:2]]
    return "0" in places and all(re.fullmatch("[0-9]{1,9}", x) for x in places)


def _is_dimacs(rows: list[list[str]], width: int) -> bool:
    """A list of pairs may have vertices named s, m or c, but not lines of this shape."""
    tagged = [words for words in rows if words[0].lower() != "c"]
    tags = ("v",) if width == 1 else ("m", "f")
    if any(words[0].lower() in tags and len(words) == width + 1 for words in tagged):
        return True
    if len(tagged) != 1 or tagged[0][0].lower() != "s" or len(tagged[0]) != 2:
        return False
    return plain_name(tagged[0][1]) in CLAIMS or tagged[0][1].lstrip("+-")[:1].isdigit()


def _dimacs_answer(lines: list[tuple[int, str]], width: int) -> Answer:
    answer, stated = Answer(), False
    for line, content in lines:
        tag, *words = split(content, SPACE)
        with at(f"line {line}"):
            if tag.lower() == "s" and len(words) == 1 and not stated:
                stated = True
                answer.claim = CLAIMS.get(plain_name(words[0]), "solution")
                answer.value = parse_number(words[0]) if answer.claim == "solution" else None
            elif width == 1 and tag.lower() == "v":
                answer.side += words
            elif width > 1 and tag.lower() == "mf"[width - 2]:
                answer.items.append(_text_item(words, width, False))
            elif tag.lower() != "c":
                shape = ("'v vertex'", "'m u v'", "'f u v flow'")[width - 1]
                raise InputError(f"expected one 's value' and lines {shape}, not {shown(content)}")
    if (answer.items or answer.side) and answer.claim == "infeasible":
        raise InputError("the answer both claims that there is no solution and lists one")
    return answer


def _text_item(words: list[str], width: int, by_position: bool) -> Item:
    if len(words) != width:
        raise InputError(f"expected '{'u v' if width == 2 else 'u v flow'}'")
    if by_position:
        return Item(parse_count(words[0], "a vertex"), parse_count(words[1], "a vertex"))
    return Item(words[0], words[1], *map(parse_number, words[2:]))


def dimacs_solution(instance: Instance, certificate: dict[str, Any]) -> str:
    """Write `s value` with lines `m u v`, `f u v flow` or `v vertex`, in the instance's labels."""

    def names(ends: Iterable[int]) -> str:
        labels = [str(instance.label(v)) for v in ends]
        return " ".join(x if x.split() == [x] and x[0] not in "{#" else f'"{x}"' for x in labels)

    if certificate["status"] not in ("optimal", "bounded"):
        return f"s {certificate['status']}\n"
    lines = [f"s {decimal_text(exact(certificate['value']))}"]
    ends, shape = instance.graph.ends, shape_of(certificate["problem"])
    if "bound" in certificate:
        lines.append(f"c bound {decimal_text(exact(certificate['bound']))}")
    if shape.side:
        lines += [f"v {names([v])}" for v in certificate["solution"]]
    elif shape.walk:
        lines += [
            f"m {names(ends[d // 2][:: -1 if d % 2 else 1])}" for d in certificate["solution"]
        ]
    elif shape.flow:
        arcs = [*ends, *(pair[::-1] for pair in ends)]
        amounts = zip(arcs, map(exact, certificate["solution"]), strict=False)
        lines += [f"f {names(arc)} {decimal_text(x)}" for arc, x in amounts if x]
    else:
        lines += [f"m {names(ends[e])}" for e in certificate["solution"]]
    return "\n".join(lines) + "\n"
