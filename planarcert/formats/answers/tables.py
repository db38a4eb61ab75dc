"""The tables that planarcert itself makes of a solution: `--solution x.csv` and `to_frame`.

Their header says what each column is, so nothing is guessed, whatever the vertices are called.
Weights and costs in them are passed over, since the instance has the ones that count.
"""

import csv
import io
import re
from collections.abc import Sequence
from typing import Any

from planarcert.formats.answers.answer import Answer, Item, amount_of, name_of
from planarcert.formats.answers.shapes import shape_of
from planarcert.formats.answers.vertices import side_answer
from planarcert.formats.meaning.terminals import Labels
from planarcert.formats.numerals import parse_number
from planarcert.model.errors import InputError
from planarcert.model.instance import Instance

_ENDS = "(source,target|row,column)(,key)?"


def _is_header(header: Sequence[Any], problem: str) -> bool:
    shape = shape_of(problem)
    numbers = ",amount(,unit_cost,cost)?" if shape.flow else "(,weight|,cost)?"
    pattern = "vertex,(side|spin)" if shape.side else _ENDS + numbers
    return re.fullmatch(pattern, ",".join(map(str, header))) is not None


def own_table(text: str, problem: str, instance: Instance) -> Answer | None:
    """Read a file that `--solution` could have written. Return None for any other."""
    first = text.partition("\n")[0].removesuffix("\r")
    delimiter = "\t" if "\t" in first else ","
    if not _is_header(header := first.split(delimiter), problem) or "key" in header:
        return None
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True))[1:]
        if any(len(row) != len(header) for row in rows):
            return None
        amounts = [parse_number(row[2]) if "amount" in header else 1 for row in rows]
    except (csv.Error, InputError):
        return None
    labels = Labels(instance)
    if shape_of(problem).side:
        spins = {row[0]: row[1] for row in rows}
        known = len(spins) == len(rows) and None not in map(labels.find, spins)
        return side_answer(spins, instance) if known else None
    if len(header) == 2 and None not in labels.pair(*header):
        # These are two vertices, so the list may have no header.
        return None
    if any(None in labels.pair(*row[:2]) for row in rows):
        return None
    return Answer(items=[Item(row[0], row[1], x) for row, x in zip(rows, amounts, strict=True)])


def own_frame(frame: Any, problem: str, instance: Instance) -> Answer | None:
    """Read a data frame that `to_frame` made, and marked as its own. Return None for any other."""
    marked = hasattr(frame, "columns") and "planarcert" in getattr(frame, "attrs", ())
    if not marked or not _is_header(frame.columns, problem):
        return None
    first, second = (map(name_of, frame.iloc[:, j]) for j in (0, 1))
    if shape_of(problem).side:
        return side_answer(dict(zip(first, second, strict=True)), instance)
    amounts = map(amount_of, frame["amount"]) if "amount" in frame else [1] * len(frame)
    keys = frame["key"] if "key" in frame else [None] * len(frame)
    return Answer(items=list(map(Item, first, second, amounts, keys)))
