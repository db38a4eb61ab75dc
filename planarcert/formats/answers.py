"""Other solvers' answers, from files and from Python, and our own as a DIMACS solution."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from planarcert.formats.edge_list import is_edge_header
from planarcert.formats.guards import at, shown
from planarcert.formats.json_text import json_values
from planarcert.formats.node_link import label_of
from planarcert.formats.numerals import decimal_text, exact, parse_count, parse_number
from planarcert.formats.source import numbered_lines
from planarcert.formats.table import SPACE, plain_name, split
from planarcert.model.errors import InputError
from planarcert.model.instance import FLOW_PROBLEMS, MATCHING_PROBLEMS, Instance
from planarcert.model.numbers import Exact

_CLAIMS = {
    **dict.fromkeys(
        ("infeasible", "none", "null", "nosolution", "noperfectmatching"), "infeasible"
    ),
    "unbounded": "unbounded",
}
_SOLUTION_KEYS = ("solution", "matching", "edges", "pairs", "factor", "flow", "flows")


class Item(NamedTuple):
    """An edge that is taken, or an amount on an arc. `key` picks among parallel edges."""

    u: Any
    v: Any
    amount: Exact = 1
    key: Any = None


@dataclass
class Answer:
    # "solution", "infeasible" or "unbounded".
    claim: str = "solution"
    value: Exact | None = None
    items: list[Item] = field(default_factory=list)
    # Whether vertices are named by their place, from 0, and not by their label.
    by_position: bool = False


def read_answer(text: str, problem: str, order: int) -> Answer:
    """Read a DIMACS solution, Blossom V output, a list of pairs or JSON."""
    if re.match(r"\s*(\{|\[)", text):
        values = list(json_values(text))
        if len(values) != 1:
            raise InputError(f"there are {len(values)} answers here, not one")
        return answer_of(values[0], problem, from_json=True)
    rows = []
    for line, content in numbered_lines(text):
        if content[0] not in "#%":
            mark = next((mark for mark in ";," if mark in content and '"' not in content), SPACE)
            rows.append(
                (line, split(content, "\t" if "\t" in content and content[1:2] != "\t" else mark))
            )
    if not rows:
        raise InputError("there is no answer here; write [] for an empty solution")
    if len(rows) == 1 and (claim := _CLAIMS.get(plain_name("".join(rows[0][1])))):
        return Answer(claim)
    width = 3 if problem in FLOW_PROBLEMS else 2
    if _is_dimacs([words for _, words in rows], width):
        return _dimacs_answer(text, width)
    answer = Answer()
    if is_edge_header(rows[0][1]) and len(rows[0][1][0]) > 1:
        del rows[0]
    elif problem in MATCHING_PROBLEMS and rows[0][1] == [str(order), str(len(rows) - 1)]:
        # A list of pairs that starts like this would have one more than any matching can.
        if answer_is_blossom5 := len(rows) - 1 == order // 2:
            del rows[0]
        answer.by_position = answer_is_blossom5
    for line, words in rows:
        with at(f"line {line}"):
            answer.items.append(_text_item(words, width, answer.by_position))
    return answer


def _is_dimacs(rows: list[list[str]], width: int) -> bool:
    """A list of pairs may have vertices named s, m or c, but not lines of this shape."""
    tagged = [words for words in rows if words[0].lower() != "c"]
    if any(words[0].lower() in ("m", "f") and len(words) == width + 1 for words in tagged):
        return True
    if len(tagged) != 1 or tagged[0][0].lower() != "s" or len(tagged[0]) != 2:
        return False
    return plain_name(tagged[0][1]) in _CLAIMS or tagged[0][1].lstrip("+-")[:1].isdigit()


def _dimacs_answer(text: str, width: int) -> Answer:
    answer, stated = Answer(), False
    for line, content in numbered_lines(text):
        tag, *words = split(content, SPACE)
        with at(f"line {line}"):
            if tag.lower() == "s" and len(words) == 1 and not stated:
                stated = True
                answer.claim = _CLAIMS.get(plain_name(words[0]), "solution")
                answer.value = parse_number(words[0]) if answer.claim == "solution" else None
            elif tag.lower() == "mf"[width - 2]:
                answer.items.append(_text_item(words, width, False))
            elif tag[:1].lower() not in "c#%":
                shape = "'m u v'" if width == 2 else "'f u v flow'"
                raise InputError(f"expected one 's value' and lines {shape}, not {shown(content)}")
    if answer.items and answer.claim == "infeasible":
        raise InputError("the answer both claims that there is no solution and lists one")
    return answer


def _text_item(words: list[str], width: int, by_position: bool) -> Item:
    if len(words) != width:
        raise InputError(f"expected '{'u v' if width == 2 else 'u v flow'}'")
    if by_position:
        return Item(parse_count(words[0], "a vertex"), parse_count(words[1], "a vertex"))
    return Item(words[0], words[1], *map(parse_number, words[2:]))


def answer_of(value: Any, problem: str, from_json: bool = False) -> Answer:
    """Take what networkx or rustworkx return, or an object with status, value and solution."""
    flow, answer = problem in FLOW_PROBLEMS, Answer()
    if isinstance(value, Mapping) and _is_envelope(value):
        if value.get("format") == "planarcert":
            raise InputError("this is a certificate; `check` judges those")
        answer.claim = _CLAIMS.get(plain_name(str(value.get("status", ""))), "solution")
        answer.value = None if value.get("value") is None else exact(value["value"])
        value = next((value[key] for key in _SOLUTION_KEYS if key in value), None)
        if answer.claim != "solution":
            return answer
    elif (
        flow
        and isinstance(value, tuple | list)
        and len(value) == 2
        and isinstance(value[1], Mapping)
        and not isinstance(value[0], Mapping)
    ):
        answer.value, value = exact(value[0]), value[1]
    elif value is None or isinstance(value, str):
        if plain_name(str(value)) not in _CLAIMS:
            raise InputError(f"{shown(value)} is no answer; a claim is 'infeasible' or 'unbounded'")
        return Answer(_CLAIMS[plain_name(str(value))])
    if not isinstance(value, Iterable) or isinstance(value, str):
        raise InputError("the answer lists no solution")
    if not isinstance(value, Mapping):
        answer.items = [_item(entry, flow) for entry in value]
    elif flow:
        answer.items = _flow_items(value)
    else:
        # A dictionary of mates names each pair twice.
        pairs = {frozenset(map(str, pair) if from_json else pair): pair for pair in value.items()}
        answer.items = [Item(u, v) for u, v in pairs.values()]
    if from_json:
        answer.items = [
            item._replace(u=label_of(item.u), v=label_of(item.v)) for item in answer.items
        ]
    return answer


def _is_envelope(value: Mapping[Any, Any]) -> bool:
    listed = any(isinstance(value.get(key), list | set | tuple) for key in _SOLUTION_KEYS)
    stated = "status" in value or "value" in value
    return listed or stated or (len(value) == 1 and next(iter(value)) in _SOLUTION_KEYS)


def _item(entry: Any, flow: bool) -> Item:
    if isinstance(entry, Mapping):
        entry = [entry[key] for key in ("source", "target", "key", "flow") if key in entry]
    parts = list(entry) if isinstance(entry, Iterable) and not isinstance(entry, str) else []
    if len(parts) - flow not in (2, 3):
        raise InputError(
            f"{shown(entry)} is not {'(u, v, flow)' if flow else 'a pair of vertices'}"
        )
    amount = exact(parts.pop()) if flow else 1
    return Item(parts[0], parts[1], amount, *parts[2:])


def _flow_items(flows: Mapping[Any, Any]) -> list[Item]:
    items = []
    for u, row in flows.items():
        if not isinstance(row, Mapping):
            items.append(_item([*u, row] if isinstance(u, tuple) else u, True))
            continue
        for v, amounts in row.items():
            by_key = amounts if isinstance(amounts, Mapping) else {None: amounts}
            items += [Item(u, v, exact(amount), key) for key, amount in by_key.items()]
    return items


def dimacs_solution(instance: Instance, certificate: dict[str, Any]) -> str:
    """Write `s value` with `m u v` or `f u v flow` lines, in the instance's labels."""

    def names(ends: Iterable[int]) -> str:
        labels = [str(instance.label(v)) for v in ends]
        return " ".join(x if x.split() == [x] and x[0] not in "{#" else f'"{x}"' for x in labels)

    if certificate["status"] != "optimal":
        return f"s {certificate['status']}\n"
    lines = [f"s {decimal_text(exact(certificate['value']))}"]
    ends = instance.graph.ends
    if certificate["problem"] in FLOW_PROBLEMS:
        arcs = [*ends, *(pair[::-1] for pair in ends)]
        amounts = zip(arcs, map(exact, certificate["solution"]), strict=False)
        lines += [f"f {names(arc)} {decimal_text(x)}" for arc, x in amounts if x]
    else:
        lines += [f"m {names(ends[e])}" for e in certificate["solution"]]
    return "\n".join(lines) + "\n"
