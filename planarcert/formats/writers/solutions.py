"""A solution as a CSV or TSV table, which `answers/tables.py` reads back."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from planarcert.formats.meaning.sides import own_name
from planarcert.formats.writers.cells import text_labels, word
from planarcert.model.instance import Instance

_DELIMITERS = {"csv": ",", "tsv": "\t"}


def table_delimiter(path: str) -> str | None:
    """Return the delimiter that a file's extension calls for, or None if it is not a table's."""
    _, dot, extension = path.lower().rpartition(".")
    return _DELIMITERS.get(extension) if dot else None


def solution_text(
    instance: Instance, header: Sequence[str], rows: Iterable[Sequence[Any]], delimiter: str
) -> str:
    """Write rows that hold the ids of an edge's ends, or of one vertex, and then exact numbers."""
    width, labels = 1 if header[0] == "vertex" else 2, text_labels(instance)
    rows = list(rows)
    renamed = width == 2 and getattr(instance, "renamed", False)
    if renamed and all(row[0] in (instance.rows or ()) for row in rows):
        # Its place in the table tells a row from a column of the same name.
        labels = list(map(own_name, labels))
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([*(labels[v] for v in row[:width]), *map(word, row[width:])] for row in rows)
    return text.getvalue()
